package dev.pdeservice.web;

import dev.pdeservice.jobs.BusyException;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.LimitSettings;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.spec.SpecDocument;
import dev.pdeservice.spec.SpecLimits;
import dev.pdeservice.web.errors.ApiException;
import dev.pdeservice.web.errors.ErrorCode;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/**
 * Reads a spec from a request's own bytes, and bounds what reading and checking may cost. {@code @RequestBody} would not
 * do: {@code curl -d} calls its body a form, and Spring would decode it as one.
 */
@Component
public class SpecBodyReader {
    /** A body up to this size is too light to be charged to the memory budget. */
    private static final int LIGHT_BYTES = 1 << 16;

    /** The bytes, their text, and the strict JSON that is made of it as its buffer grows. */
    private static final int HEAP_FOR_A_BYTE = 6;

    /** A number in the tree and in the problem's arrays; or half of a string, a key, a list or an object. */
    private static final int HEAP_FOR_A_MARK = 48;

    /** A row of CSV, as its numbers under each reading of its decimal mark or date, and then in a table. */
    private static final int HEAP_FOR_A_ROW = 128;

    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Form json;
    private final Form yaml;
    private final MemoryBudget memory;
    private final Slots uploads;
    private final Duration uploadTime;
    private final Semaphore checks;

    private record Form(int bytes, String setting, String cure, SpecLimits limits) {}

    SpecBodyReader(LimitSettings limits, RequestSettings requests, OpenRequests open, MemoryBudget memory) {
        int bytes = Math.toIntExact(limits.bodySize().toBytes());
        long yamlBytes = limits.yamlSize().toBytes();
        json = new Form(bytes, "body-size", "A formula or a table is far shorter than node values.", limits.ofJson());
        yaml = yamlBytes < bytes
                ? new Form((int) yamlBytes, "yaml-size", "Send a spec this long as JSON.", limits.ofYaml())
                : new Form(bytes, json.setting(), json.cure(), limits.ofYaml());
        this.memory = memory;
        uploads = open.uploads();
        uploadTime = requests.uploadTime();
        checks = new Semaphore(requests.mostChecks());
    }

    /** Reads a request's spec, and judges it in one of the few places that there are for such work. */
    public <T> T check(HttpServletRequest request, Function<SpecDocument, T> judge) {
        Form form = SpecDocument.isYaml(request.getContentType()) ? yaml : json;
        try (MemoryBudget.Claim claim = memory.emptyClaim()) {
            byte[] body = receive(request, form, claim);
            if (body.length > LIGHT_BYTES) {
                charge(claim, heapFor(body, form.limits()));
            }
            awaitPlace();
            try {
                return judge.apply(SpecDocument.parse(body, request.getContentType(), form.limits()));
            } finally {
                checks.release();
            }
        }
    }

    /** Sends a request's spec back as strict JSON. A long one stays charged until its client has taken it. */
    public void convert(HttpServletRequest request, HttpServletResponse response) throws IOException {
        byte[] strict = check(request, spec -> spec.losslessJson().getBytes(StandardCharsets.UTF_8));
        try (MemoryBudget.Claim claim = memory.emptyClaim()) {
            if (strict.length > LIGHT_BYTES) {
                charge(claim, strict.length);
            }
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.setContentLength(strict.length);
            response.getOutputStream().write(strict);
        }
    }

    private byte[] receive(HttpServletRequest request, Form form, MemoryBudget.Claim claim) {
        long declared = request.getContentLengthLong();
        if (declared > form.bytes()) {
            throw tooLarge(form);
        }
        try {
            InputStream in = request.getInputStream();
            if (declared >= 0 && declared <= in.available()) {
                return in.readNBytes((int) declared);
            }
            Client client = ClientArguments.of(request.getUserPrincipal());
            uploads.take(client);
            try {
                return upload(in, declared < 0 ? form.bytes() + 1 : (int) declared, form, claim);
            } finally {
                uploads.release(client);
            }
        } catch (IOException e) {
            throw new ApiException(ErrorCode.MALFORMED_JSON, "The body broke off before its end. Send it again.");
        }
    }

    /** The buffer grows with what has come, so a client cannot take memory by merely announcing a long body. */
    private byte[] upload(InputStream in, int most, Form form, MemoryBudget.Claim claim) throws IOException {
        long deadline = System.nanoTime() + uploadTime.toNanos();
        byte[] buffer = new byte[Math.min(most, LIGHT_BYTES)];
        int length = 0;
        while (length < most) {
            if (length == buffer.length) {
                int larger = (int) Math.min(most, 2L * length);
                charge(claim, 2L * larger);
                buffer = Arrays.copyOf(buffer, larger);
            }
            int count = in.read(buffer, length, buffer.length - length);
            if (count < 0) {
                break;
            }
            length += count;
            if (System.nanoTime() - deadline > 0) {
                throw new ApiException(
                        ErrorCode.TOO_SLOW,
                        "The body took over " + uploadTime.toMillis() / 1000.0
                                + " s to arrive (pde.requests.upload-time). Send it faster, or send a shorter one.");
            }
        }
        if (length > form.bytes()) {
            throw tooLarge(form);
        }
        return length == buffer.length ? buffer : Arrays.copyOf(buffer, length);
    }

    private static long heapFor(byte[] body, SpecLimits limits) {
        long commas = 0;
        long others = 0;
        long rows = 0;
        for (byte mark : body) {
            // In a JSON string each line ends in an escape.
            rows += mark == '\\' ? 1 : 0;
            commas += mark == ',' ? 1 : 0;
            others += mark == '"' || mark == '[' || mark == ']' || mark == '{' || mark == '}' ? 1 : 0;
        }
        long marks = Math.min(commas, limits.numbers()) + Math.min(others, 2L * limits.items());
        return HEAP_FOR_A_BYTE * (long) body.length + HEAP_FOR_A_MARK * marks + HEAP_FOR_A_ROW * rows;
    }

    private void charge(MemoryBudget.Claim claim, long bytes) {
        claim.require(
                bytes,
                "a body this long",
                why -> new ApiException(ErrorCode.BODY_TOO_LARGE, "Reading the body " + why + " " + json.cure()));
    }

    private void awaitPlace() {
        try {
            if (checks.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new BusyException(
                "The service is checking as many specs as it may (pde.requests.checks). Try again shortly.", PATIENCE);
    }

    private static ApiException tooLarge(Form form) {
        return new ApiException(
                ErrorCode.BODY_TOO_LARGE,
                "The body is over the limit of " + form.bytes() + " bytes (pde.limits." + form.setting() + "). "
                        + form.cure());
    }
}
