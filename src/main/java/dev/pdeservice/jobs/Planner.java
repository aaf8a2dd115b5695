package dev.pdeservice.jobs;

import dev.pdeservice.pde.fit.FitPlan;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Sweep;
import dev.pdeservice.pde.solve.Analysis;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.spec.SpecDocument;
import dev.pdeservice.spec.SpecLimits;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Checks specs against this service's limits. Whatever judges a spec does so here, so that all agree. */
public final class Planner {
    /** Roughly, for the text, its tree and the problem that is read from it. */
    public static final long HEAP_FOR_A_SPEC_BYTE = 12;

    /** After this long, no further case of a sweep is checked while its caller waits. */
    private static final long PATIENCE_NANOS = 1_000_000_000;

    /** A spec was within the limits when it was accepted, and must still open if they have been lowered since. */
    private static final int ANY = 1 << 27;

    private static final SpecLimits NO_LIMITS =
            new SpecLimits(ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY);

    private final Limits limits;
    private final JobStore store;

    Planner(Limits limits, JobStore store) {
        this.limits = limits;
        this.store = store;
    }

    /** Reads a spec that was accepted, from the strict JSON that a store keeps. */
    public static SpecDocument reopen(byte[] spec) {
        return SpecDocument.parse(spec, "application/json; charset=utf-8", NO_LIMITS);
    }

    /**
     * Reads and plans a spec.
     *
     * @throws InvalidProblemException with every fault that was found
     */
    public Submission submission(SpecDocument document, boolean callerWaits) {
        Sweep sweep = document.sweep().orElse(null);
        String spec = document.json();
        if (sweep == null) {
            return new Submission(document.name(), spec, work(document), callerWaits, null);
        }
        // Each case reads the spec anew, so that a sweep which waits holds no more than its text.
        Submission.Cases cases = new Submission.Cases(
                sweep, number -> monitor -> solve(spec.getBytes(StandardCharsets.UTF_8), sweep.at(number), monitor));
        Work dearest = survey(
                document,
                sweep,
                this::work,
                (a, b) -> new Work(
                        a.equation(),
                        a.scheme(),
                        Math.max(a.cost(), b.cost()),
                        Math.max(a.memoryBytes(), b.memoryBytes()),
                        Math.max(a.resultBytes(), b.resultBytes()),
                        a.solver()));
        Work first = new Work(
                dearest.equation(),
                dearest.scheme(),
                dearest.cost(),
                dearest.memoryBytes() + HEAP_FOR_A_SPEC_BYTE * spec.length(),
                dearest.resultBytes(),
                cases.solvers().apply(0));
        return new Submission(document.name(), spec, first, callerWaits, cases);
    }

    /**
     * Plans and solves a spec that was accepted, so that a refusal becomes the error of its job.
     *
     * @param parameters those of a sweep's case; otherwise none
     */
    public Solution solve(byte[] spec, Map<String, Double> parameters, Monitor monitor) {
        Work work = work(reopen(spec).withParameters(parameters));
        if (!monitor.reserve(work.memoryBytes())) {
            throw new InvalidProblemException(
                    "/domain",
                    Fault.Code.TOO_LARGE,
                    "The solve needs " + (work.memoryBytes() >> 20)
                            + " MB, which is more than was set aside, and other jobs "
                            + "hold the rest (pde.jobs.memory-budget). Submit it again, as a job of its own.");
        }
        return work.solver().apply(monitor);
    }

    /**
     * What a spec would do; of a sweep, what the first case that was checked would, and of a fit, its first solve. It is refused as a submission is,
     * except for an unstable step.
     */
    public Analysis analysis(SpecDocument document) {
        Optional<Sweep> sweep = document.sweep();
        Analysis analysis = sweep.map(cases -> survey(document, cases, this::describe, (first, later) -> first))
                .orElseGet(() -> describe(document));
        long others = (sweep.map(Sweep::count).orElse(1) - 1) * analysis.resultBytes();
        store.checkSize(document.json(), analysis.memoryBytes() + others, analysis.resultBytes() + others);
        return analysis;
    }

    private Work work(SpecDocument document) {
        return document.fit()
                .map(fit -> Work.of(new FitPlan(
                        fit, values -> document.withParameters(values).problem(), limits)))
                .orElseGet(() -> Work.of(Plan.of(document.problem(), limits)));
    }

    private Analysis describe(SpecDocument document) {
        // A fit is read for its faults alone.
        document.fit();
        return Analysis.of(document.problem(), limits);
    }

    /**
     * Checks the corners of a sweep, where its largest case nearly always is, and the other cases too if a corner is
     * refused. A case that is refused will fail alone, so the sweep is refused only if none that was checked is sound.
     */
    private static <T> T survey(
            SpecDocument document, Sweep sweep, Function<SpecDocument, T> check, BinaryOperator<T> merge) {
        Set<Integer> order = new LinkedHashSet<>(sweep.corners());
        int corners = order.size();
        T sound = null;
        InvalidProblemException refusal = null;
        IntStream.range(0, sweep.count()).forEach(order::add);
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        int checked = 0;
        for (int number : order) {
            boolean enough = checked >= corners && refusal == null;
            if (enough || checked++ > 1 && System.nanoTime() - deadline > 0) {
                break;
            }
            try {
                T found = check.apply(document.withParameters(sweep.at(number)));
                sound = sound == null ? found : merge.apply(sound, found);
            } catch (InvalidProblemException e) {
                if (e.faults().stream().anyMatch(fault -> fault.code() == Fault.Code.UNKNOWN_KEY)) {
                    throw e;
                }
                refusal = Objects.requireNonNullElse(refusal, e);
            }
        }
        if (sound == null) {
            throw Objects.requireNonNull(refusal);
        }
        return sound;
    }
}
