package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.nonlinear.Effort;
import dev.pdeservice.pde.nonlinear.ImplicitSolver;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.linear.LinearForm;
import dev.pdeservice.pde.operator.term.Antidiffusion;
import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.BoundedStepper;
import dev.pdeservice.pde.scheme.Chebyshev;
import dev.pdeservice.pde.scheme.EmbeddedStepper;
import dev.pdeservice.pde.scheme.EmbeddedTableau;
import dev.pdeservice.pde.scheme.Leapfrog;
import dev.pdeservice.pde.scheme.RannacherStepper;
import dev.pdeservice.pde.scheme.RungeKutta;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Tableau;
import dev.pdeservice.pde.scheme.adi.LineStepper;
import dev.pdeservice.pde.scheme.explicit.MarchingEuler;
import dev.pdeservice.pde.scheme.explicit.MarchingLeapfrog;
import dev.pdeservice.pde.stability.StabilityTracker;
import dev.pdeservice.pde.system.Border;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the steppers that a {@link TimeScheme} asks for. The general loop serves every operator; a tuned stepper takes its
 * place only where all the terms fit a {@link LinearForm}, the matrix is fixed, and there are no scalars, switches or readings in it.
 */
public final class Steppers {
    private final Discretisation space;
    private final DiscreteSystem system;
    private final TimeSpan span;
    private final TimeScheme scheme;
    private final SolverKind kind;
    private final Effort effort;
    private final Timeline timeline;
    private final boolean fixedForm;

    /** Whether the data are read just inside a step's ends, as {@link RungeKutta} explains. */
    private final boolean insideStep;

    private @Nullable ImplicitSolver solver;
    private @Nullable LinearForm form;
    private @Nullable LineStepper line;
    private @Nullable StabilityTracker tracker;
    private double readAt;

    public Steppers(
            Discretisation space, Border border, TimeSpan span, TimeScheme scheme, SolverKind kind, Effort effort) {
        this.space = space;
        this.system = new DiscreteSystem(space, border);
        this.span = span;
        this.scheme = scheme;
        this.kind = kind;
        this.effort = effort;
        this.timeline = space.traits().timeline(span);
        this.fixedForm = !system.isBordered()
                && space.traits().fed().isEmpty()
                && system.hasFixedMatrix()
                && LinearForm.serves(space.traits())
                && !space.isMassless(span.start(), Values.zero(space.shape()));
        this.insideStep = scheme.automatic() && timeline.hasJumps();
    }

    /** @param step the usual size of step */
    public Stepper fixed(double step) {
        // Any time would do, but a load may have no value at the very start.
        readAt = span.start() + Math.min(step, span.end() - span.start()) / 2;
        Stepper main = scheme.stepper(this, step);
        if (!scheme.automatic() || scheme.isForWaves()) {
            return main;
        }
        double damped = space.traits().has(Physics.Order.SECOND) ? 0 : step;
        Stepper euler = implicitTheta(size -> 1);
        Stepper bounded = (system.hasDeferredTerms() || !system.isLinear()) && damped > 0
                ? new BoundedStepper(system, main, euler)
                : main;
        return new RannacherStepper(bounded, euler, timeline, span.start(), damped);
    }

    /** @param firstStep short enough to resolve the fastest mode */
    public Adaptive adaptive(double firstStep) {
        return new Adaptive(system, span, timeline, scheme.embedded(this).orElseThrow(), firstStep);
    }

    EmbeddedStepper embedded(Tableau tableau) {
        return new EmbeddedTableau(system, tableau, this::solver, timeline.hasJumps(), Adaptive.toleranceOf(span));
    }

    EmbeddedStepper chebyshev() {
        return new Chebyshev(system, this::fastestDecay, timeline.hasJumps());
    }

    private double fastestDecay(State state) {
        if (tracker == null) {
            tracker = new StabilityTracker(space, state, bounds -> true);
        }
        return tracker.bounds(state).decay();
    }

    /** @param tableaus the tableau for a size of step */
    public Stepper rungeKutta(DoubleFunction<Tableau> tableaus) {
        return new RungeKutta(system, tableaus, this::solver, insideStep);
    }

    Stepper forwardEuler() {
        return marches(Physics.Order.FIRST) && !insideStep
                ? new MarchingEuler(form())
                : rungeKutta(size -> Tableau.theta(0));
    }

    /**
     * Tells limited advection of each step of a scheme that leans on the old time level.
     *
     * @param lean 1 − 2θ
     */
    Stepper leaningBack(double lean, Stepper stepper) {
        List<Antidiffusion> limiters = space.operators().stream()
                .flatMap(operator -> operator.terms(Antidiffusion.class))
                .toList();
        if (limiters.isEmpty() || lean <= 0) {
            return stepper;
        }
        return (state, steps, taps) -> {
            limiters.forEach(limiter -> limiter.lagBy(lean * steps.size()));
            stepper.advance(state, steps, taps);
        };
    }

    Stepper leapfrog(double step) {
        return marches(Physics.Order.SECOND)
                ? new MarchingLeapfrog(space, form(), step)
                : bordered(new Leapfrog(system));
    }

    Stepper alternatingDirections() {
        return bordered(new LineStepper(space, fixedForm ? form() : null, size -> 0.5, insideStep));
    }

    private Stepper bordered(Stepper fields) {
        return system.isBordered() ? new BorderedStepper(system, fields) : fields;
    }

    /** On a line whose matrix needs no pivoting, Thomas' algorithm is the whole step. */
    Stepper implicitTheta(DoubleUnaryOperator thetas) {
        if (fixedForm
                && space.shape().dimensions() == 1
                && kind == SolverKind.BANDED
                && space.traits().all(Physics.Order.FIRST)
                && isDominant(form().matrix())) {
            effort.solved(kind, new LinearSolver.Outcome(true, 0, 0));
            line = line == null ? new LineStepper(space, form(), thetas, insideStep) : line.with(thetas);
            return line;
        }
        return rungeKutta(size -> Tableau.theta(thetas.applyAsDouble(size)));
    }

    private static boolean isDominant(Stencil line) {
        return Stream.of(line.excess(), line.forward().get(0), line.backward().get(0))
                .flatMapToDouble(field -> Arrays.stream(field.row(0)))
                .noneMatch(entry -> entry < 0);
    }

    /** A one-sided condition sets a node from another row, which a march cannot wait for. */
    private boolean marches(Physics.Order order) {
        return fixedForm && space.traits().all(order) && system.method().neumann() != Method.Neumann.ONE_SIDED;
    }

    private LinearForm form() {
        if (form == null) {
            form = new LinearForm(space, readAt);
        }
        return form;
    }

    /** Made when first needed, since explicit schemes never do. */
    private ImplicitSolver solver() {
        if (solver == null) {
            solver = new ImplicitSolver(system, kind, effort, fraction -> {});
        }
        return solver;
    }
}
