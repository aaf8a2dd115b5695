package dev.pdeservice.jobs.postgres.format;

import dev.pdeservice.pde.solve.FitReport;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link FitReport} as it is stored. See {@link StoredJson} before changing this. */
record StoredFit(Map<String, Found> parameters, double rms, int solves) {
    static StoredFit of(FitReport report) {
        return new StoredFit(
                StoredJson.each(report.parameters(), each -> new Found(each.value(), each.standardError())),
                report.rms(),
                report.solves());
    }

    FitReport restore() {
        return new FitReport(
                StoredJson.each(parameters, each -> new FitReport.Fitted(each.value(), each.standardError())),
                rms,
                solves);
    }

    record Found(double value, @Nullable Double standardError) {}
}
