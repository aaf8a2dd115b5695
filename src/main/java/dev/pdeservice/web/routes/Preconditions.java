package dev.pdeservice.web.routes;

import dev.pdeservice.web.errors.ApiException;
import dev.pdeservice.web.errors.ErrorCode;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import org.springframework.http.CacheControl;
import org.springframework.http.ETag;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

/**
 * A request's {@code If-Match} and {@code If-None-Match}, judged as RFC 9110 says in section 13. Spring's own check passes
 * over {@code If-Match} and {@code If-None-Match: *} on a GET.
 *
 * <p>Every tag is weak, because the same answer may come compressed or not.
 */
record Preconditions(List<ETag> ifNoneMatch) {
    /** A cache must ask each time, since the job may have been deleted. */
    static final CacheControl REVALIDATE = CacheControl.noCache().cachePrivate();

    /**
     * Refuses a failing {@code If-Match}. It compares strongly, so no weak tag meets it, and only {@code *} passes. Call
     * this once the resource has been found: a 404 goes before a 412.
     */
    static Preconditions of(HttpServletRequest request) {
        if (request.getHeader(HttpHeaders.IF_MATCH) != null
                && tags(request, HttpHeaders.IF_MATCH).stream().noneMatch(ETag::isWildcard)) {
            throw new ApiException(
                    ErrorCode.PRECONDITION_FAILED,
                    "'If-Match' is met only by a strong ETag, and this service's are weak. Send '*', or leave it out.");
        }
        return new Preconditions(tags(request, HttpHeaders.IF_NONE_MATCH));
    }

    static boolean areIn(HttpServletRequest request) {
        return request.getHeader(HttpHeaders.IF_MATCH) != null || request.getHeader(HttpHeaders.IF_NONE_MATCH) != null;
    }

    static ETag tag(String version) {
        return new ETag(version, true);
    }

    /** Whether the client says that it has this version already. */
    boolean match(String version) {
        return ifNoneMatch.stream().anyMatch(known -> known.isWildcard() || known.compare(tag(version), false));
    }

    /** 200 with the body, or 304. */
    <T> ResponseEntity<T> answer(String version, T body) {
        return answer(version, HttpHeaders.EMPTY, body);
    }

    <T> ResponseEntity<T> answer(String version, HttpHeaders headers, T body) {
        boolean known = match(version);
        ResponseEntity.BodyBuilder answer = ResponseEntity.status(known ? HttpStatus.NOT_MODIFIED : HttpStatus.OK)
                .headers(headers)
                .eTag(tag(version).formattedTag())
                .cacheControl(REVALIDATE);
        return known ? answer.build() : answer.body(body);
    }

    /** Where a GET would get 304, a request to change the resource gets 412. */
    void allowChangeOf(String version) {
        if (match(version)) {
            throw new ApiException(
                    ErrorCode.PRECONDITION_FAILED,
                    "The job matches 'If-None-Match', so it was left as it is. Leave the header out to change it.");
        }
    }

    private static List<ETag> tags(HttpServletRequest request, String header) {
        return Collections.list(request.getHeaders(header)).stream()
                .flatMap(line -> ETag.parse(line).stream())
                .toList();
    }
}
