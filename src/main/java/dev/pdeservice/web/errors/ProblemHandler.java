package dev.pdeservice.web.errors;

import dev.pdeservice.jobs.BusyException;
import dev.pdeservice.jobs.KeyReusedException;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.jobs.UnavailableException;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.spec.MalformedSpecException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns whatever a route throws into problem details, and counts the specs that were refused. */
@RestControllerAdvice
class ProblemHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);

    private final Map<ErrorCode, Counter> refusals = new EnumMap<>(ErrorCode.class);

    ProblemHandler(MeterRegistry registry) {
        for (ErrorCode code :
                List.of(ErrorCode.MALFORMED_JSON, ErrorCode.BODY_TOO_LARGE, ErrorCode.INVALID_SPEC, ErrorCode.BUSY)) {
            refusals.put(
                    code,
                    Counter.builder("pde.jobs.refused")
                            .description("Specs that were refused")
                            .tag("code", code.name())
                            .register(registry));
        }
    }

    @ExceptionHandler
    ResponseEntity<ProblemJson> refused(ApiException e) {
        return answer(ProblemJson.of(e.code(), message(e)));
    }

    @ExceptionHandler
    ResponseEntity<ProblemJson> malformed(MalformedSpecException e) {
        return answer(ProblemJson.of(ErrorCode.MALFORMED_JSON, message(e)).at(e.line(), e.column()));
    }

    @ExceptionHandler
    ResponseEntity<ProblemJson> invalid(InvalidProblemException e) {
        List<Fault> faults = e.faults();
        String detail = faults.size() == 1
                ? faults.get(0).detail()
                : "The spec has " + faults.size() + " faults; 'errors' gives the place and the cure of each.";
        return answer(ProblemJson.of(ErrorCode.INVALID_SPEC, detail).with(faults));
    }

    @ExceptionHandler
    ResponseEntity<ProblemJson> unavailable(UnavailableException e) {
        ErrorCode code = switch (e.reason()) {
            case NOT_FOUND -> ErrorCode.NOT_FOUND;
            case EXPIRED -> ErrorCode.EXPIRED;
            case NOT_READY -> ErrorCode.NOT_READY;
        };
        return answer(ProblemJson.of(code, message(e)));
    }

    @ExceptionHandler
    ResponseEntity<ProblemJson> busy(BusyException e) {
        return answer(ProblemJson.of(ErrorCode.BUSY, message(e)), retryAfter(e.retryAfter()));
    }

    @ExceptionHandler
    ResponseEntity<ProblemJson> outage(OutageException e) {
        return answer(ProblemJson.of(ErrorCode.UNAVAILABLE, message(e)), retryAfter(e.retryAfter()));
    }

    @ExceptionHandler
    ResponseEntity<ProblemJson> keyReused(KeyReusedException e) {
        return answer(ProblemJson.of(ErrorCode.KEY_REUSED, message(e)));
    }

    @ExceptionHandler(InvalidParameterException.class)
    ResponseEntity<ProblemJson> undecodable() {
        return answer(ProblemJson.of(ErrorCode.INVALID_PARAMETER, "The query must be percent-encoded UTF-8."));
    }

    @ExceptionHandler
    @Nullable
    ResponseEntity<ProblemJson> other(Exception e, HttpServletResponse response) throws Exception {
        if (DisconnectedClientHelper.isClientDisconnectedException(e)) {
            return null;
        }
        if (response.isCommitted()) {
            // The container then breaks the connection, which tells the client that its download is not whole.
            throw e;
        }
        response.resetBuffer();
        if (e instanceof ErrorResponse known && known.getStatusCode().is4xxClientError()) {
            return answer(forStatus(known.getStatusCode().value()), known.getHeaders());
        }
        LOG.error("A request failed", e);
        return answer(forStatus(500));
    }

    /** The problem for a request that the framework or the container refused. */
    static ProblemJson forStatus(int status) {
        ErrorCode code = ErrorCode.of(status);
        String detail = switch (code) {
            case NOT_FOUND -> "There is no such route. /swagger-ui.html lists them all.";
            case METHOD_NOT_ALLOWED -> "The route does not take this method. 'Allow' lists those that it takes.";
            case NOT_ACCEPTABLE -> "The route has no form that 'Accept' allows. Ask for application/json.";
            case TOO_SLOW ->
                "The body stopped before its end (server.tomcat.connection-timeout). Send it without a pause, and check its Content-Length.";
            case INTERNAL -> "The service failed, through no fault of the request. Its log has the cause.";
            default -> "The request cannot be read. Check its address, headers and length.";
        };
        return ProblemJson.of(Objects.requireNonNullElse(HttpStatus.resolve(status), code.status()), code, detail);
    }

    private ResponseEntity<ProblemJson> answer(ProblemJson problem) {
        return answer(problem, HttpHeaders.EMPTY);
    }

    private ResponseEntity<ProblemJson> answer(ProblemJson problem, HttpHeaders headers) {
        Counter counter = refusals.get(problem.code());
        if (counter != null) {
            counter.increment();
        }
        return ResponseEntity.status(problem.status())
                .headers(headers)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(problem);
    }

    private static HttpHeaders retryAfter(Duration wait) {
        HttpHeaders headers = new HttpHeaders();
        headers.set(
                HttpHeaders.RETRY_AFTER,
                Long.toString(Math.max(1, wait.plusMillis(999).toSeconds())));
        return headers;
    }

    private static String message(Exception e) {
        return String.valueOf(e.getMessage());
    }
}
