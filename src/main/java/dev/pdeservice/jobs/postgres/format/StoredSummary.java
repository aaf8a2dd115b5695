package dev.pdeservice.jobs.postgres.format;

import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.solve.Summary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Summary} as it is stored. See {@link StoredJson} before changing this. */
record StoredSummary(
        @Nullable String scheme,
        @Nullable String solver,
        String kernel,
        int threads,
        long nodes,
        @Nullable Long steps,
        @Nullable Double time,
        @Nullable Long iterations,
        @Nullable Long newtonIterations,
        @Nullable Double residual,
        double solveSeconds,
        @Nullable Double fourier,
        @Nullable Double courant,
        @Nullable Double peclet,
        Map<String, StoredField> fields,
        @Nullable StoredAccuracy accuracy,
        List<StoredOutcome.Note> warnings,
        @Nullable Map<String, String> units,
        @Nullable StoredLumped lumped,
        @Nullable StoredFit fit) {

    static StoredSummary of(Summary summary) {
        Summary.MethodUsed method = summary.method();
        return new StoredSummary(
                method.scheme(),
                method.solver(),
                method.kernel(),
                method.threads(),
                summary.nodes(),
                summary.steps(),
                summary.time(),
                summary.iterations(),
                summary.newtonIterations(),
                summary.residual(),
                summary.solveSeconds(),
                summary.fourier(),
                summary.courant(),
                summary.peclet(),
                StoredJson.each(summary.fields(), StoredField::of),
                StoredJson.ifPresent(summary.accuracy(), StoredAccuracy::of),
                summary.warnings().stream().map(StoredOutcome.Note::of).toList(),
                summary.units().isEmpty() ? null : summary.units(),
                StoredLumped.of(summary.lumped()),
                StoredJson.ifPresent(summary.fit(), StoredFit::of));
    }

    Summary restore() {
        return new Summary(
                new Summary.MethodUsed(scheme, solver, kernel, threads),
                nodes,
                steps,
                time,
                iterations,
                newtonIterations,
                residual,
                solveSeconds,
                fourier,
                courant,
                peclet,
                StoredJson.each(fields, StoredField::restore),
                StoredJson.ifPresent(accuracy, StoredAccuracy::restore),
                warnings.stream().map(StoredOutcome.Note::warning).toList(),
                units == null ? Map.of() : units,
                lumped == null ? LumpedSummary.NONE : lumped.restore(),
                StoredJson.ifPresent(fit, StoredFit::restore));
    }
}
