package dev.pdeservice.web.errors;

import dev.pdeservice.pde.model.Fault;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

@Schema(
        name = "Problem",
        description = "Why a request was refused, as RFC 9457 problem details.",
        requiredProperties = {"type", "title", "status", "code", "detail"})
public record ProblemJson(
        @Schema(description = "Always about:blank; `code` tells problems apart.")
        String type,

        @Schema(description = "The name of the HTTP status.")
        String title,

        @Schema(description = "The HTTP status.") int status,
        @Schema(description = "The kind of problem.") ErrorCode code,

        @Schema(description = "What is wrong, and what would be right.")
        String detail,

        @Schema(description = "With MALFORMED_JSON, counted from 1.") @Nullable
        Integer line,

        @Schema(description = "With MALFORMED_JSON, counted from 1.") @Nullable
        Integer column,

        @Schema(description = "With INVALID_SPEC: every fault.") @Nullable
        List<FaultJson> errors) {

    static ProblemJson of(HttpStatus status, ErrorCode code, String detail) {
        return new ProblemJson("about:blank", status.getReasonPhrase(), status.value(), code, detail, null, null, null);
    }

    static ProblemJson of(ErrorCode code, String detail) {
        return of(code.status(), code, detail);
    }

    ProblemJson at(int atLine, int atColumn) {
        return new ProblemJson(type, title, status, code, detail, atLine, atColumn, errors);
    }

    ProblemJson with(List<Fault> faults) {
        List<FaultJson> listed = faults.stream().map(FaultJson::of).toList();
        return new ProblemJson(type, title, status, code, detail, line, column, listed);
    }

    @Schema(
            name = "Fault",
            description = "One fault of a spec.",
            requiredProperties = {"pointer", "code", "detail"})
    record FaultJson(
            @Schema(description = "Its place in the spec, as a JSON pointer.")
            String pointer,

            @Schema(description = "The kind of fault.") Fault.Code code,

            @Schema(description = "What is wrong, and what would be right.")
            String detail,

            @Schema(description = "With UNSTABLE_STEP: the largest stable step.") @Nullable
            Double maxStableStep) {

        static FaultJson of(Fault fault) {
            return new FaultJson(fault.pointer(), fault.code(), fault.detail(), fault.maxStableStep());
        }
    }
}
