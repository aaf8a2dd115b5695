package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.nonlinear.ImplicitSolver;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import java.util.function.Supplier;

/** The {@link RungeKutta} loop over a tableau that has an error estimate. */
public final class EmbeddedTableau implements EmbeddedStepper {
    private final Tableau tableau;
    private final RungeKutta loop;
    private final RungeKutta.StageSolver stageSolver;
    private final boolean resizesDearly;
    private long stages;

    /** @param tolerance of the steps, which says how exactly their stages must be solved */
    public EmbeddedTableau(
            DiscreteSystem system,
            Tableau tableau,
            Supplier<ImplicitSolver> solver,
            boolean insideStep,
            double tolerance) {
        this.tableau = tableau;
        this.resizesDearly = !tableau.isExplicit() && !system.factorsCheaply();
        this.loop = new RungeKutta(system, step -> tableau, solver, insideStep);
        double newtonTolerance = Math.max(ImplicitSolver.TIGHT, Math.min(1e-2 * tolerance, 1e-7));
        this.stageSolver = (stage, state) -> solver.get().trySolve(stage, state, newtonTolerance);
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        loop.advance(state, steps, taps);
    }

    @Override
    public int estimateOrder() {
        return tableau.estimateOrder();
    }

    @Override
    public boolean resizesDearly() {
        return resizesDearly;
    }

    @Override
    public boolean attempt(State state, double size, double end) {
        stages += tableau.stages();
        return loop.attempt(state, tableau, size, end, stageSolver, true);
    }

    @Override
    public State result() {
        return loop.result();
    }

    @Override
    public double[] largestErrors(State state, double size) {
        return loop.largestErrors(state, tableau, size);
    }

    @Override
    public double borderError(double size, double tolerance) {
        return loop.borderError(tableau, size, tolerance);
    }

    @Override
    public void accept(State state, double size) {
        loop.accept(state, tableau, size);
    }

    @Override
    public long stages() {
        return stages;
    }
}
