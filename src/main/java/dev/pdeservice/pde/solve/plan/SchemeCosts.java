package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.term.Faces;
import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.catalog.ChebyshevScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.stability.StabilityBounds;
import java.util.stream.IntStream;

/**
 * Rough times of the adaptive schemes over a run, in nanoseconds an equation on two cores. Steps that adapt cannot be
 * counted beforehand, so the counts are those of a run that starts abruptly and then follows its sources.
 *
 * @param system the problem's own, or that of a smaller stand-in
 * @param problem the true one
 */
public record SchemeCosts(Discretisation system, Problem problem, TimeSpan span, StabilityBounds bounds) {
    public static final TimeScheme RKC = new ChebyshevScheme(true);

    /** A run that is over in this many nanoseconds keeps the scheme of higher order. */
    private static final double BRIEF = 2e8;

    /** The counts are rough, so a scheme of lower order must promise to be this many times faster. */
    private static final double MARGIN = 1.5;

    /** Whether {@code rkc} can serve, and is clearly cheaper than the scheme that {@code auto} has settled on. */
    boolean chebyshevBeats(TimeScheme settled) {
        if (!(settled.equals(Setup.STIFF) || settled.equals(Setup.RK45))
                || grid().dimensions() == 1
                || problem.method().solver() != Method.Solver.AUTO
                || span.stopWhen() instanceof TimeSpan.Steady) {
            return false;
        }
        double cost = settled.usesSolver() ? implicit() : dormandPrince();
        return cost * grid().nodeCount() * system.operators().size() > BRIEF
                && MARGIN * chebyshev() < cost
                && ChebyshevScheme.serves(system);
    }

    /** How many explicit stages take as long as the whole run by {@code stiff}. */
    public double stagesOfImplicitRun() {
        return implicit() / stage();
    }

    /** Equal steps would take the most stages, and none takes fewer than two. Whatever watches the run sees each step. */
    private double chebyshev() {
        double steps = steps(2500, 100, 0.5);
        double watching =
                (span.stopWhen() == null ? 0 : 2) + (problem.output().monitors().isEmpty() ? 0 : 10);
        return stage() * Math.sqrt(steps * (duration() * bounds.decay() + 4 * steps)) + watching * steps;
    }

    /** Six stages a step, each of which reads all the slopes before it. */
    private double dormandPrince() {
        return 6 * (stage() + 0.15) * duration() / Setup.RK45.safeStep(bounds);
    }

    private double implicit() {
        double step = (grid().dimensions() == 3 ? 700 : 200)
                * (system.traits().hasFixedMatrix() ? 1 : 8)
                * (system.operators().size() > 1 ? 2 : 1);
        return step * steps(80, 3, 0.25);
    }

    /**
     * @param least at the default tolerance
     * @param perGrowth as many more for each factor of e by which a source could multiply u
     * @param power of the tolerance, by which they fall
     */
    private double steps(double least, double perGrowth, double power) {
        return (least + perGrowth * duration() * bounds.growth())
                * Math.pow(Adaptive.DEFAULT_TOLERANCE / Adaptive.toleranceOf(span), power);
    }

    /** One fused pass, the passes for conductivities that change, and the faces that are evaluated one by one. */
    private double stage() {
        boolean open = system.operators().stream()
                .anyMatch(operator -> IntStream.range(0, operator.faces().size())
                        .anyMatch(face -> Faces.passes(operator.faces().get(face))));
        double facesPerNode = grid().axes().stream()
                .mapToDouble(axis -> 2.0 / axis.intervals())
                .sum();
        return 0.7 + (system.traits().transportChanges() ? 8 : 0) + (open ? 50 * facesPerNode : 0);
    }

    private Grid grid() {
        return problem.grid();
    }

    private double duration() {
        return span.end() - span.start();
    }
}
