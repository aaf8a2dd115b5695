package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the solvers of one run did. */
public final class Effort {
    private @Nullable SolverKind solver;
    private long matrices;
    private long iterations;
    private long newtonIterations;
    private double residual;
    private boolean unstable;
    private final Map<Integer, Double> surplus = new TreeMap<>();

    public void solved(SolverKind kind, LinearSolver.Outcome outcome) {
        solver = kind;
        iterations += outcome.iterations();
        residual = outcome.residual();
    }

    void factored() {
        matrices++;
    }

    void newtonStep() {
        newtonIterations++;
    }

    void measured(double relativeResidual) {
        residual = relativeResidual;
    }

    void floated(int unknown, double[] leftOver) {
        surplus.put(unknown, Arrays.stream(leftOver).map(Math::abs).sum());
    }

    void forgetInstability() {
        unstable = false;
    }

    void foundUnstable() {
        unstable = true;
    }

    /** Whether the steady state that was found would not last. */
    public boolean isUnstable() {
        return unstable;
    }

    /** The solver that ran last, if any did. */
    public @Nullable SolverKind solver() {
        return solver;
    }

    /** How many matrices were factored, or given a hierarchy. */
    public long matrices() {
        return matrices;
    }

    public long iterations() {
        return iterations;
    }

    public long newtonIterations() {
        return newtonIterations;
    }

    /** Of the last solve, relative to that of its first guess. */
    public double residual() {
        return residual;
    }

    /** For each unknown whose level floats, by how much its sources and inflows last failed to balance. */
    public Map<Integer, Double> surplus() {
        return surplus;
    }
}
