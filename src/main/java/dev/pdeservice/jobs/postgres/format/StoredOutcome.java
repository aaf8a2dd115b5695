package dev.pdeservice.jobs.postgres.format;

import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.pde.model.Warning;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a job ended: with a summary, with an error, or with neither if it was cancelled. See {@link StoredJson}. */
public record StoredOutcome(
        int format,
        @Nullable StoredSummary summary,
        boolean namedFields,
        @Nullable Note error) {

    public static StoredOutcome of(Outcome outcome) {
        if (outcome instanceof Outcome.Success success) {
            return new StoredOutcome(
                    StoredJson.FORMAT, StoredSummary.of(success.summary()), success.namedFields(), null);
        }
        Note error =
                outcome instanceof Outcome.Failure failure ? new Note(failure.code(), failure.detail(), null) : null;
        return new StoredOutcome(StoredJson.FORMAT, null, false, error);
    }

    public Outcome restore() {
        if (summary != null) {
            return new Outcome.Success(summary.restore(), namedFields);
        }
        return error != null ? new Outcome.Failure(error.code(), error.detail()) : new Outcome.Cancellation();
    }

    /** An error or a warning, under the code that the API gives it. */
    record Note(String code, String detail, @Nullable String pointer) {
        static Note of(Warning warning) {
            return new Note(warning.code().name(), warning.detail(), warning.pointer());
        }

        Warning warning() {
            return Arrays.stream(Warning.Code.values())
                    .filter(known -> known.name().equals(code))
                    .map(known -> new Warning(known, detail, pointer))
                    .findAny()
                    .orElseThrow(StoredJson::fromLaterRelease);
        }
    }
}
