package dev.pdeservice.pde.solve.survey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Asks problems from practice for ordinary accuracies, and checks them between the nodes and in every frame.
 * {@code -Dpractice=all} gives the docs' figures, and any other value runs the problems whose names match it.
 */
class PracticeSurveyTest {
    private static final String QUICK =
            "pin fin|fuel|Thiem|carburising|Theis|ignite|daughter|T4|hot edge|thick tube|tank";
    private static final String CHOSEN = System.getProperty("practice", QUICK);
    private static final boolean WHOLE = CHOSEN.equals("all");
    private static final double SECONDS = Double.parseDouble(System.getProperty("practice.seconds", "5"));

    /** @param share the true error over what was allowed */
    private record Outcome(Practice problem, boolean met, double share) {}

    @Test
    void accuraciesAreMetSoonAndNeverFalsely() {
        Pattern names = Pattern.compile(WHOLE ? "" : CHOSEN);
        List<Outcome> outcomes = Stream.of(SteadyLines.all(), TransientLines.all(), Bodies.all())
                .flatMap(each -> each)
                .filter(problem -> names.matcher(problem.name()).find())
                .map(PracticeSurveyTest::attempt)
                .toList();
        double lines = metShare(
                "1D", outcomes.stream().filter(each -> each.problem().isLine()).toList());
        double others = metShare(
                "2D and 3D",
                outcomes.stream().filter(each -> !each.problem().isLine()).toList());

        assertThat(outcomes.stream()
                        .filter(each -> each.met() && !(each.share() <= 1))
                        .map(each -> each.problem().name()))
                .isEmpty();
        assertThat(Math.min(lines, others)).isGreaterThanOrEqualTo(WHOLE ? 0.9 : 1);
        assertThat(median(outcomes)).isGreaterThan(0.1);
    }

    /** The service is not told of the five seconds. The quick form has no clock at all. */
    private static Outcome attempt(Practice problem) {
        long started = System.nanoTime();
        DoubleSupplier seconds = () -> (System.nanoTime() - started) / 1e9;
        try {
            Solution solution = problem.job().plan().run(new Monitor() {
                @Override
                public boolean isCancelled() {
                    return !CHOSEN.equals(QUICK) && seconds.getAsDouble() > SECONDS;
                }
            });
            double taken = seconds.getAsDouble();
            AccuracyReport report = solution.summary().accuracy();
            Outcome outcome = new Outcome(problem, report.met(), problem.errorShare(solution));
            System.out.printf(
                    Locale.ROOT,
                    "%-46s %-7s %5.2f s, error %.2f of that allowed, nodes %s%n",
                    problem.name(),
                    report.met() ? "met" : "NOT MET",
                    taken,
                    outcome.share(),
                    report.levels().stream().map(AccuracyReport.Level::nodes).toList());
            return outcome;
        } catch (CancellationException | SolveFailedException | InvalidProblemException failure) {
            System.out.printf(Locale.ROOT, "%-46s NOT MET %s%n", problem.name(), failure);
            return new Outcome(problem, false, Double.NaN);
        }
    }

    private static double metShare(String kind, List<Outcome> outcomes) {
        long met = outcomes.stream().filter(Outcome::met).count();
        System.out.printf(
                Locale.ROOT,
                "%s: %d asked, %d met; true error over that allowed: median %.2f, largest %.2f%n",
                kind,
                outcomes.size(),
                met,
                median(outcomes),
                outcomes.stream()
                        .filter(Outcome::met)
                        .mapToDouble(Outcome::share)
                        .max()
                        .orElse(0));
        return outcomes.isEmpty() ? 1 : (double) met / outcomes.size();
    }

    private static double median(List<Outcome> outcomes) {
        double[] shares = outcomes.stream()
                .filter(Outcome::met)
                .mapToDouble(Outcome::share)
                .sorted()
                .toArray();
        return shares.length == 0 ? 0 : shares[shares.length / 2];
    }
}
