package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.nonlinear.Effort;
import dev.pdeservice.pde.nonlinear.ImplicitSolver;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Timeline;
import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.Leapfrog;
import dev.pdeservice.pde.scheme.RannacherStepper;
import dev.pdeservice.pde.scheme.RungeKutta;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Tableau;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Picks the stepper for a scheme from the operator's properties. */
public final class Steppers {
    private final Discretisation system;
    private final TimeSpan span;
    private final TimeScheme recipe;
    private final SolverKind kind;
    private final Effort effort;
    private final Timeline timeline;
    private @Nullable ImplicitSolver solver;

    public Steppers(Discretisation system, TimeSpan span, TimeScheme recipe, SolverKind kind, Effort effort) {
        this.system = system;
        this.span = span;
        this.recipe = recipe;
        this.kind = kind;
        this.effort = effort;
        this.timeline = new Timeline(system.traits(), span);
    }

    /** Made when first needed, since explicit schemes never do. */
    public ImplicitSolver solver() {
        if (solver == null) {
            solver = new ImplicitSolver(system, kind, effort, fraction -> {});
        }
        return solver;
    }

    /** @param step the usual size of step */
    public Stepper fixed(double step) {
        FastSteppers fast = new FastSteppers(system, span, step, readsInsideStep());
        Stepper main = switch (recipe.family()) {
            case LEAPFROG -> fast.leapfrog(step).orElseGet(() -> new Leapfrog(system));
            case ADI -> fast.adi();
            case THETA ->
                (recipe.usesSolver() ? fast.thomas(recipe::thetaFor, kind, effort) : fast.euler())
                        .orElseGet(() -> general(recipe::tableau));
            default -> general(recipe::tableau);
        };
        if (!recipe.guarded() || system.traits().all(Physics.Order.SECOND)) {
            return main;
        }
        double damped = system.traits().has(Physics.Order.SECOND) ? 0 : step;
        Stepper euler = fast.thomas(size -> 1, kind, effort).orElseGet(() -> general(size -> Tableau.BACKWARD_EULER));
        return new RannacherStepper(main, euler, timeline, span.start(), damped);
    }

    /** @param firstStep short enough to resolve the fastest mode */
    public Adaptive adaptive(double firstStep) {
        return new Adaptive(system, span, timeline, recipe.tableau(firstStep), this::solver, firstStep);
    }

    private RungeKutta general(DoubleFunction<Tableau> tableaus) {
        return new RungeKutta(system, tableaus, this::solver, readsInsideStep());
    }

    private boolean readsInsideStep() {
        return recipe.guarded() && timeline.hasJumps();
    }
}
