package dev.pdeservice.pde.fit;

import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.FitReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts the end of a fit into figures, and says what should make a user doubt them. */
record FitVerdict(Fit fit, Linearisation best) {
    /** An error this many times wider for the sake of other parameters, and wider than its value, is their doing. */
    private static final double ENTANGLED = 10;

    /** From this many times wider, the small errors of the grid and the model count for more than the noise. */
    private static final double FRAGILE = 200;

    /** A misfit of this share of the readings' own spread is more than a detail, unless it is noise. */
    private static final double POOR = 0.05;

    /** Too few to tell a trend from noise. */
    private static final int FEW_READINGS = 8;

    /** Residuals of this many times their stated sigma are not the readings' fault. */
    private static final double MANY_SIGMAS = 3;

    FitReport report(int solves) {
        Map<String, FitReport.Fitted> parameters = new LinkedHashMap<>();
        for (int each = 0; each < fit.parameters().size(); each++) {
            parameters.put(name(each), new FitReport.Fitted(best.values()[each], best.standardError(each)));
        }
        return new FitReport(parameters, rms(fit, best), solves);
    }

    static double rms(Fit fit, Linearisation at) {
        double sum = 0;
        int from = 0;
        for (Fit.Measurement each : fit.measurements()) {
            sum += Math.pow(Linearisation.norm(differences(each, at, from)), 2);
            from += each.values().length;
        }
        return Math.sqrt(sum / from);
    }

    private static double[] differences(Fit.Measurement measurement, Linearisation at, int from) {
        double sigma = Objects.requireNonNullElse(measurement.sigma(), 1.0);
        return Arrays.stream(at.residuals(), from, from + measurement.values().length)
                .map(each -> each * sigma)
                .toArray();
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        IntStream.range(0, fit.parameters().size())
                .forEach(each -> ofParameter(each).ifPresent(warnings::add));
        List<Integer> entangled = best.free().stream().filter(this::isEntangled).toList();
        if (!entangled.isEmpty()) {
            warnings.add(new Warning(
                    Warning.Code.NOT_IDENTIFIABLE,
                    "The readings hardly tell " + names(entangled)
                            + " apart from the other parameters, so noise or a slight error of the grid or the model moves them far. Fit fewer parameters, or add readings of another kind or at another place.",
                    "/fit/parameters"));
        }
        misfit().ifPresent(detail -> warnings.add(new Warning(
                Warning.Code.POOR_FIT,
                detail
                        + " The model may lack something, or other starting values may fit better. The standard errors do not allow for that.",
                "/fit/measured")));
        return warnings;
    }

    private Optional<Warning> ofParameter(int parameter) {
        String pointer = "/fit/parameters/" + name(parameter);
        String own = names(List.of(parameter));
        String value = Figures.brief(best.values()[parameter]);
        return Optional.ofNullable(
                switch (best.role(parameter)) {
                    case FREE -> null;
                    case AT_BOUND ->
                        new Warning(
                                Warning.Code.AT_BOUND,
                                own + " ended on its bound of " + value
                                        + ", and the readings ask for a value beyond it. Widen the bound, or check the model.",
                                pointer);
                    case NO_EFFECT ->
                        new Warning(
                                Warning.Code.NOT_IDENTIFIABLE,
                                "What was measured does not respond to " + own + " near " + value
                                        + ", so that value means nothing. Leave it out of the fit, start elsewhere, or measure something that it changes.",
                                pointer);
                    case REDUNDANT ->
                        new Warning(
                                Warning.Code.NOT_IDENTIFIABLE,
                                "The readings cannot tell " + own + " apart from " + names(best.imitators(parameter))
                                        + ": other combinations fit as well. " + own + " was held at " + value
                                        + ". Fit one parameter fewer, or add readings of another kind, such as a heat flow.",
                                pointer);
                });
    }

    private boolean isEntangled(int parameter) {
        Double error = best.standardError(parameter);
        return error != null
                && best.inflation(parameter) > (error > Math.abs(best.values()[parameter]) ? ENTANGLED : FRAGILE);
    }

    /** Noise changes from one reading to the next by √2 times its size, and a trend by much less: Durbin and Watson's test. */
    private Optional<String> misfit() {
        if (fit.measurements().get(0).sigma() != null && best.scatter() > MANY_SIGMAS) {
            return Optional.of(
                    "The best fit misses the readings by " + Figures.brief(best.scatter()) + " times their sigma.");
        }
        int from = 0;
        for (Fit.Measurement each : fit.measurements()) {
            double[] misses = differences(each, best, from);
            from += misses.length;
            double miss = Linearisation.norm(misses);
            double mean = Arrays.stream(each.values()).average().orElseThrow();
            double spread = Linearisation.norm(
                    Arrays.stream(each.values()).map(value -> value - mean).toArray());
            double change = Linearisation.norm(IntStream.range(1, misses.length)
                    .mapToDouble(i -> misses[i] - misses[i - 1])
                    .toArray());
            if (misses.length >= FEW_READINGS && spread > 0 && miss > POOR * spread && change < 0.7 * miss) {
                return Optional.of("The best fit misses '" + each.series() + "' by an rms of "
                        + Figures.brief(miss / Math.sqrt(misses.length)) + ", in a trend and not at random.");
            }
        }
        return Optional.empty();
    }

    private String name(int parameter) {
        return fit.parameters().get(parameter).name();
    }

    private String names(List<Integer> parameters) {
        return parameters.stream().map(each -> "'" + name(each) + "'").collect(Collectors.joining(" and "));
    }
}
