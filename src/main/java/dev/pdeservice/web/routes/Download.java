package dev.pdeservice.web.routes;

import dev.pdeservice.export.Export;
import dev.pdeservice.export.FieldWriter;
import dev.pdeservice.export.Selection;
import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.web.errors.ApiException;
import dev.pdeservice.web.errors.ErrorCode;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;

/** Sends part of a job's result, in one format, as it is written. */
record Download(String jobId, Export file) {
    /** The bytes of doubles hardly compress. */
    private static final Set<String> TEXT = Set.of("json", "csv");

    private static final Set<String> SHOWN_IN_PLACE = Set.of("json", "png", "gif");

    private static final Pattern TAKES_GZIP =
            Pattern.compile("(?:^|,)\\s*+gzip\\s*+(?:$|,|;\\s*+q=(?:1|0\\.0*+[1-9]))", Pattern.CASE_INSENSITIVE);

    /** Refuses a selection that the writer's format cannot hold. */
    static Download of(String jobId, Selection selection, FieldWriter writer) {
        writer.objection(selection).ifPresent(why -> {
            throw new ApiException(ErrorCode.INVALID_PARAMETER, why);
        });
        return new Download(jobId, writer.export(selection));
    }

    void send(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Preconditions preconditions = Preconditions.of(request);
        String version = jobId + "-" + file.format();
        response.addHeader(HttpHeaders.VARY, "Accept, Accept-Encoding");
        response.setHeader(HttpHeaders.CACHE_CONTROL, Preconditions.REVALIDATE.getHeaderValue());
        response.setHeader(HttpHeaders.ETAG, Preconditions.tag(version).formattedTag());
        if (preconditions.match(version)) {
            response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
            return;
        }
        response.setContentType(file.mediaType());
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, disposition());
        String encodings = request.getHeader(HttpHeaders.ACCEPT_ENCODING);
        boolean gzip = TEXT.contains(file.format())
                && encodings != null
                && TAKES_GZIP.matcher(encodings).find();
        if (gzip) {
            response.setHeader(HttpHeaders.CONTENT_ENCODING, "gzip");
        }
        if (HttpMethod.HEAD.matches(request.getMethod())) {
            response.flushBuffer();
            return;
        }
        try {
            write(response.getOutputStream(), gzip);
        } catch (RuntimeException e) {
            if (response.isCommitted()) {
                // No handler may answer this, or a file that broke off would end as if it were whole.
                throw new IllegalStateException("The download broke off", e);
            }
            response.resetBuffer();
            // Nothing has left yet, so problem details take the file's place, and must not be labelled as it was.
            List.of(HttpHeaders.CONTENT_ENCODING, HttpHeaders.CONTENT_DISPOSITION, HttpHeaders.ETAG)
                    .forEach(name -> response.setHeader(name, null));
            throw e;
        }
    }

    private void write(OutputStream out, boolean gzip) throws IOException {
        if (!gzip) {
            file.content().writeTo(out);
            return;
        }
        QuickGzip zipped = new QuickGzip(out);
        try {
            file.content().writeTo(zipped);
            zipped.finish();
        } finally {
            zipped.release();
        }
    }

    static String fileName(String kind, String jobId, String extension) {
        String part = CaseId.of(jobId).map(each -> "-case-" + each.number()).orElse("");
        return kind + "-" + jobId.substring(0, 8) + part + "." + extension;
    }

    private String disposition() {
        String name = fileName(file.subject(), jobId, file.extension());
        return (SHOWN_IN_PLACE.contains(file.format()) ? ContentDisposition.inline() : ContentDisposition.attachment())
                .filename(name)
                .build()
                .toString();
    }

    /** The container's level cannot be set, and on digits it takes several times as long to save little more. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }

        /** Unlike {@link #close}, this does not make a file that broke off look whole. */
        void release() {
            def.end();
        }
    }
}
