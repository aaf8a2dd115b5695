package dev.pdeservice.jobs;

import dev.pdeservice.pde.solve.Analysis;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.spec.SpecDocument;

/** Checks specs against this service's limits. Whatever judges a spec does so here, so that all agree. */
public final class Planner {
    private final Limits limits;
    private final JobStore store;

    Planner(Limits limits, JobStore store) {
        this.limits = limits;
        this.store = store;
    }

    /**
     * Reads and plans a spec.
     *
     * @throws dev.pdeservice.pde.model.InvalidProblemException with every fault that was found
     */
    public Submission submission(SpecDocument document, boolean callerWaits) {
        Work work = Work.of(Plan.of(document.problem(), limits));
        return new Submission(document.name(), document.json(), work, callerWaits);
    }

    /** What a spec would do. It is refused as a submission is, except for an unstable step. */
    public Analysis analysis(SpecDocument document) {
        Analysis analysis = Analysis.of(document.problem(), limits);
        store.checkSize(document.json(), analysis.memoryBytes(), analysis.resultBytes());
        return analysis;
    }
}
