package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.nonlinear.Effort;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.linear.LinearForm;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.adi.LineStepper;
import dev.pdeservice.pde.scheme.explicit.MarchingEuler;
import dev.pdeservice.pde.scheme.explicit.MarchingLeapfrog;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Says which of the tuned steppers an operator allows, and makes them. All need one linear equation. */
final class FastSteppers {
    private final Discretisation system;
    private final double readAt;
    private final boolean fixed;
    private final boolean insideStep;
    private @Nullable LinearForm form;

    /** @param insideStep as for {@link RungeKutta} */
    FastSteppers(Discretisation system, TimeSpan span, double step, boolean insideStep) {
        this.system = system;
        // Any time would do, but a load may have no value at the very start.
        this.readAt = span.start() + Math.min(step, span.end() - span.start()) / 2;
        this.fixed = system.traits().hasFixedMatrix() && LinearForm.serves(system.problem(), system.traits());
        this.insideStep = insideStep;
    }

    private LinearForm form() {
        if (form == null) {
            form = new LinearForm(system, readAt);
        }
        return form;
    }

    /** A one-sided condition sets a node from another row, which a march cannot wait for. */
    private boolean marches(Physics.Order order) {
        return fixed && system.traits().all(order) && system.problem().method().neumann() != Method.Neumann.ONE_SIDED;
    }

    Optional<Stepper> euler() {
        return marches(Physics.Order.FIRST) && !insideStep ? Optional.of(new MarchingEuler(form())) : Optional.empty();
    }

    Optional<Stepper> leapfrog(double step) {
        return marches(Physics.Order.SECOND)
                ? Optional.of(new MarchingLeapfrog(system, form(), step))
                : Optional.empty();
    }

    Stepper adi() {
        return new LineStepper(system, fixed ? form() : null, size -> 0.5, insideStep);
    }

    /** The θ family in 1D, where Thomas' algorithm is the solver and needs no pivoting. */
    Optional<Stepper> thomas(DoubleUnaryOperator thetas, SolverKind kind, Effort effort) {
        if (!fixed
                || system.shape().dimensions() > 1
                || kind != SolverKind.BANDED
                || !system.traits().all(Physics.Order.FIRST)
                || !isDominant(form().matrix())) {
            return Optional.empty();
        }
        effort.solved(kind, new LinearSolver.Outcome(true, 0, 0));
        return Optional.of(new LineStepper(system, form(), thetas, insideStep));
    }

    private static boolean isDominant(Stencil line) {
        for (Field field :
                List.of(line.excess(), line.forward().get(0), line.backward().get(0))) {
            for (double entry : field.row(0)) {
                if (entry < 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
