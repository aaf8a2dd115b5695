package dev.pdeservice.jobs;

import java.util.Optional;

/**
 * Names one case of a sweep. A case is a job of its own, under the id {@link #id}, so it is queued, run, stopped and
 * retried as any job is. No list shows it, it counts for no quota, and it is kept for as long as its sweep.
 */
public record CaseId(String sweep, int number) {
    /** Empty for the id of a job that a client submitted. */
    public static Optional<CaseId> of(String id) {
        int slash = id.indexOf('/');
        return slash < 0
                ? Optional.empty()
                : Optional.of(new CaseId(id.substring(0, slash), Integer.parseInt(id.substring(slash + 1))));
    }

    /** The id of the job that the client submitted: the sweep's for a case, and otherwise the same. */
    public static String submitted(String id) {
        return of(id).map(CaseId::sweep).orElse(id);
    }

    public String id() {
        return sweep + "/" + number;
    }

    public CaseId next() {
        return new CaseId(sweep, number + 1);
    }
}
