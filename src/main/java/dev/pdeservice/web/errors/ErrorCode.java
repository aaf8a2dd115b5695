package dev.pdeservice.web.errors;

import org.springframework.http.HttpStatus;

/** Why a request was refused: the {@code code} of its problem details. */
public enum ErrorCode {
    MALFORMED_JSON(HttpStatus.BAD_REQUEST, "The body cannot be read; `line` and `column` say where."),
    INVALID_PARAMETER(HttpStatus.BAD_REQUEST, "A query parameter or a header has a value that cannot be used."),
    UNAUTHORIZED(HttpStatus.UNAUTHORIZED, "The service asks for an API key or a token, and got no valid one."),
    FORBIDDEN(HttpStatus.FORBIDDEN, "The request comes from a page on an origin that is not allowed."),
    NOT_FOUND(HttpStatus.NOT_FOUND, "There is no such job, example or route."),
    METHOD_NOT_ALLOWED(HttpStatus.METHOD_NOT_ALLOWED, "The route does not take this method."),
    NOT_ACCEPTABLE(HttpStatus.NOT_ACCEPTABLE, "The route has no form that `Accept` allows."),
    TOO_SLOW(HttpStatus.REQUEST_TIMEOUT, "The body took too long to arrive."),
    NOT_READY(HttpStatus.CONFLICT, "The job has no result: it has not ended, or it failed or was cancelled."),
    EXPIRED(HttpStatus.GONE, "The job is no longer kept."),
    PRECONDITION_FAILED(HttpStatus.PRECONDITION_FAILED, "`If-Match` or `If-None-Match` does not hold."),
    BODY_TOO_LARGE(HttpStatus.CONTENT_TOO_LARGE, "The body is over the service's limit."),
    INVALID_SPEC(HttpStatus.UNPROCESSABLE_CONTENT, "The spec has faults; `errors` lists them all."),
    KEY_REUSED(HttpStatus.UNPROCESSABLE_CONTENT, "The `Idempotency-Key` stands for another spec."),
    BUSY(HttpStatus.TOO_MANY_REQUESTS, "The service or your quota is full; try again after `Retry-After` seconds."),
    INTERNAL(HttpStatus.INTERNAL_SERVER_ERROR, "A fault of the service."),
    UNAVAILABLE(HttpStatus.SERVICE_UNAVAILABLE, "The service cannot serve now; try again after `Retry-After` seconds.");

    private final HttpStatus status;
    private final String meaning;

    ErrorCode(HttpStatus status, String meaning) {
        this.status = status;
        this.meaning = meaning;
    }

    /** The code for a status that the framework or the container chose. */
    static ErrorCode of(int status) {
        return switch (status) {
            case 404 -> NOT_FOUND;
            case 405 -> METHOD_NOT_ALLOWED;
            case 406 -> NOT_ACCEPTABLE;
            case 408 -> TOO_SLOW;
            case 412 -> PRECONDITION_FAILED;
            case 413 -> BODY_TOO_LARGE;
            case 503 -> UNAVAILABLE;
            default -> status < 500 ? INVALID_PARAMETER : INTERNAL;
        };
    }

    public HttpStatus status() {
        return status;
    }

    public String meaning() {
        return meaning;
    }
}
