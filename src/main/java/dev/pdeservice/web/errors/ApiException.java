package dev.pdeservice.web.errors;

/** Refuses a request. The message is for the user. */
public final class ApiException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final ErrorCode code;

    public ApiException(ErrorCode code, String detail) {
        super(detail, null, false, false);
        this.code = code;
    }

    /** Refuses a parameter's value, and says what it should be. */
    public static ApiException invalid(String parameter, String value, String wanted) {
        return new ApiException(
                ErrorCode.INVALID_PARAMETER, "'" + parameter + "' is '" + value + "', but must be " + wanted + ".");
    }

    ErrorCode code() {
        return code;
    }
}
