package dev.pdeservice.pde.fit;

import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.model.SolveFailedException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The residuals of a fit as a function of its parameters: each is (computed − measured)/σ. */
final class ForwardModel {
    /** A central difference over this share of a value errs by about 10⁻⁸, and stands far above the solvers' noise. */
    private static final double STEP = 1e-4;

    /** A change in the residuals below this share of the readings' size could be that noise. */
    private static final double FAINT = 1e-8;

    /** Above this share, the difference is over too long a way to be a derivative. */
    private static final double STRONG = 1e-2;

    private static final double RESIZE = 100;
    private static final int MOST_RESIZES = 3;

    private final Fit fit;
    private final TrialSolver solver;
    private final double[] measured;
    private final double[] sigmas;

    /** The residuals at some values, and the solve that gave them. */
    record Point(double[] values, double[] residuals, TrialSolver.Trial trial) {
        double norm() {
            return Linearisation.norm(residuals);
        }
    }

    ForwardModel(Fit fit, TrialSolver solver) {
        this.fit = fit;
        this.solver = solver;
        measured = fit.measurements().stream()
                .flatMapToDouble(each -> Arrays.stream(each.values()))
                .toArray();
        sigmas = fit.measurements().stream()
                .flatMapToDouble(each ->
                        Arrays.stream(each.values()).map(value -> Objects.requireNonNullElse(each.sigma(), 1.0)))
                .toArray();
    }

    /**
     * Solves on the grid and the steps that suit these values.
     *
     * @throws SolveFailedException if the problem cannot be solved with them, for whatever reason
     */
    Point at(double[] values) {
        return at(values, null);
    }

    private Point at(double[] values, TrialSolver.@Nullable Trial pinned) {
        TrialSolver.Trial trial = solver.solve(values, pinned);
        double[] residuals = trial.transcript().values();
        Arrays.setAll(residuals, i -> (residuals[i] - measured[i]) / sigmas[i]);
        if (!Double.isFinite(Linearisation.norm(residuals))) {
            throw new SolveFailedException(
                    SolveFailedException.Code.NOT_FINITE,
                    "With " + Figures.named(fit.named(values)) + ", a measured probe or monitor has no finite value.");
        }
        return new Point(values, residuals, trial);
    }

    /** The residuals' derivatives at a point, by differences on its own grid and steps. */
    Linearisation linearise(Point point) {
        double[] readings = new double[measured.length];
        Arrays.setAll(readings, i -> measured[i] / sigmas[i]);
        double size = Linearisation.norm(readings) + point.norm();
        double[][] columns = new double[point.values().length][];
        Arrays.setAll(columns, parameter -> derivative(point, parameter, size));
        return new Linearisation(fit, point.values(), point.residuals(), columns, size);
    }

    /** Zeros if the parameter has no effect. A value near 0 says nothing of its scale, so the step may be resized. */
    private double[] derivative(Point point, int parameter, double size) {
        double value = point.values()[parameter];
        double step = value == 0 ? STEP : STEP * Math.abs(value);
        for (int resizes = 0; resizes <= MOST_RESIZES; resizes++) {
            // A long step goes only away from 0, where a problem is apt to change its nature.
            boolean reachesZero = step > Math.abs(value) / 2;
            Point low = moved(point, parameter, reachesZero && value > 0 ? 0 : -step);
            Point high = moved(point, parameter, reachesZero && value < 0 ? 0 : step);
            double[] change = new double[measured.length];
            Arrays.setAll(change, i -> high.residuals()[i] - low.residuals()[i]);
            double share = Linearisation.norm(change) / size;
            if (!(share > FAINT)) {
                step *= RESIZE;
            } else if (share > STRONG && value == 0 && resizes < MOST_RESIZES) {
                step /= RESIZE;
            } else {
                double run = high.values()[parameter] - low.values()[parameter];
                return Arrays.stream(change).map(rise -> rise / run).toArray();
            }
        }
        return new double[measured.length];
    }

    /** A bound, or a value at which the problem has no answer, makes the difference one-sided. */
    private Point moved(Point point, int parameter, double step) {
        Fit.Adjustable bounds = fit.parameters().get(parameter);
        double[] values = point.values().clone();
        values[parameter] = Math.max(bounds.min(), Math.min(bounds.max(), values[parameter] + step));
        try {
            return at(values, point.trial());
        } catch (SolveFailedException beyondReach) {
            return at(point.values(), point.trial());
        }
    }
}
