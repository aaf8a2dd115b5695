package dev.pdeservice.pde.fit;

import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.model.SolveFailedException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least sum of squares. Hipparchus' Levenberg-Marquardt knows no bounds, so it moves only the parameters that are
 * free, and is started again whenever those change: the method of the active set. Whether the search has converged is judged
 * here, from the Gauss-Newton step that is left, since the optimiser also stops when it is merely stuck.
 */
final class Descent {
    private static final int MOST_ITERATIONS = 100;

    /** No step changes a value by more than about this factor, so that none leaps onto a plateau. */
    private static final double LONGEST_STEP = Math.log(10);

    /** The search aims at this share of a standard error, or of each value. */
    private static final double AIM_ERRORS = 0.01;

    private static final double AIM_DIGITS = 1e-7;

    /** What will do once no step helps, as happens at the noise of adaptive steps. */
    private static final double STUCK_ERRORS = 0.5;

    private static final double STUCK_DIGITS = 1e-4;

    private final Fit fit;
    private final ForwardModel model;
    private Linearisation best;
    private int iterations;
    private String obstacle = "";

    private Descent(Fit fit, ForwardModel model, double[] start) {
        this.fit = fit;
        this.model = model;
        best = model.linearise(model.at(start));
    }

    /** @throws SolveFailedException if it does not converge */
    static Linearisation from(double[] start, Fit fit, ForwardModel model) {
        return new Descent(fit, model, start).run();
    }

    private Linearisation run() {
        while (!best.isWithin(AIM_ERRORS, AIM_DIGITS) && iterations < MOST_ITERATIONS) {
            Linearisation before = best;
            new Leg().run();
            boolean gained = Linearisation.norm(best.residuals()) < 0.99 * Linearisation.norm(before.residuals());
            if (!gained && best.free().equals(before.free())) {
                break;
            }
        }
        if (IntStream.range(0, fit.parameters().size())
                .allMatch(each -> best.role(each) == Linearisation.Role.NO_EFFECT)) {
            throw failure(
                    "what was measured does not respond to any parameter there. Start from values at which it does, "
                            + "and check that the spec's formulas use the parameters.");
        }
        if (!best.isWithin(STUCK_ERRORS, STUCK_DIGITS)) {
            throw failure((iterations < MOST_ITERATIONS
                            ? "no step from there helps"
                            : "it has used its " + MOST_ITERATIONS + " iterations")
                    + ". Start from better values, give bounds, or check that the model can match the readings."
                    + obstacle);
        }
        return best;
    }

    private SolveFailedException failure(String why) {
        return new SolveFailedException(
                SolveFailedException.Code.NOT_CONVERGED,
                "The fit did not converge. It stopped at " + Figures.named(fit.named(best.values()))
                        + ", with an rms of " + Figures.brief(FitVerdict.rms(fit, best)) + ": " + why,
                "/fit");
    }

    /** One run of the optimiser, over the parameters that are free at its start. */
    private final class Leg implements ValueAndJacobianFunction {
        private final List<Integer> free = best.free();
        private final List<Stretch> stretches = free.stream()
                .map(each -> Stretch.of(
                        fit.parameters().get(each),
                        best.values()[each],
                        Linearisation.norm(best.residuals()) / Linearisation.norm(best.column(each))))
                .toList();

        /** The optimiser asks for the residuals of one point several times. */
        private double[] tried = best.values();

        private ForwardModel.@Nullable Point found;

        void run() {
            new LevenbergMarquardtOptimizer()
                    .withParameterRelativeTolerance(AIM_DIGITS / 10)
                    .optimize(new LeastSquaresBuilder()
                            .model(this)
                            .lazyEvaluation(true)
                            .start(variables())
                            .target(new double[best.residuals().length])
                            .parameterValidator(this::shortened)
                            .checker((iteration, previous, current) -> endsAfterStep())
                            .maxEvaluations(Integer.MAX_VALUE)
                            .maxIterations(Integer.MAX_VALUE)
                            .build());
        }

        /** Called for each step that the optimiser accepts, which is the last that it tried. */
        private boolean endsAfterStep() {
            best = model.linearise(Objects.requireNonNull(found));
            obstacle = "";
            return ++iterations >= MOST_ITERATIONS
                    || best.isWithin(AIM_ERRORS, AIM_DIGITS)
                    || !best.free().equals(free);
        }

        private double[] variables() {
            return IntStream.range(0, free.size())
                    .mapToDouble(k -> stretches.get(k).variable(best.values()[free.get(k)]))
                    .toArray();
        }

        private RealVector shortened(RealVector wanted) {
            double[] from = variables();
            double share = LONGEST_STEP / wanted.getLInfDistance(new ArrayRealVector(from));
            return new ArrayRealVector(IntStream.range(0, from.length)
                    .mapToDouble(k -> stretches
                            .get(k)
                            .withinBounds(
                                    share < 1 ? from[k] + share * (wanted.getEntry(k) - from[k]) : wanted.getEntry(k)))
                    .toArray());
        }

        /** Values at which the problem has no answer get residuals that make the optimiser step back. */
        @Override
        public RealVector computeValue(double[] variables) {
            double[] values = best.values().clone();
            for (int k = 0; k < free.size(); k++) {
                values[free.get(k)] = stretches.get(k).value(variables[k]);
            }
            if (Arrays.equals(values, best.values())) {
                return new ArrayRealVector(best.residuals());
            }
            if (!Arrays.equals(values, tried)) {
                tried = values;
                found = null;
                try {
                    found = model.at(values);
                } catch (SolveFailedException e) {
                    obstacle = " A step failed. " + e.getMessage();
                }
            }
            return found == null
                    ? new ArrayRealVector(best.residuals()).mapMultiply(2)
                    : new ArrayRealVector(found.residuals());
        }

        /** Asked for only at the latest point that was accepted. */
        @Override
        public RealMatrix computeJacobian(double[] variables) {
            RealMatrix jacobian = new Array2DRowRealMatrix(best.residuals().length, free.size());
            for (int k = 0; k < free.size(); k++) {
                double slope = stretches.get(k).slope(best.values()[free.get(k)]);
                jacobian.setColumn(
                        k,
                        Arrays.stream(best.column(free.get(k)))
                                .map(entry -> entry * slope)
                                .toArray());
            }
            return jacobian;
        }

        @Override
        public Pair<RealVector, RealMatrix> value(RealVector variables) {
            return new Pair<>(computeValue(variables.toArray()), computeJacobian(variables.toArray()));
        }
    }
}
