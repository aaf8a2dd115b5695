package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.operator.linear.LinearForm;
import dev.pdeservice.pde.scheme.catalog.AdiScheme;
import dev.pdeservice.pde.scheme.catalog.ChebyshevScheme;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.scheme.catalog.LeapfrogScheme;
import dev.pdeservice.pde.scheme.catalog.NewmarkScheme;
import dev.pdeservice.pde.scheme.catalog.RungeKuttaScheme;
import dev.pdeservice.pde.scheme.catalog.ThetaScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds the scheme that the spec names or leaves open, or says why it cannot serve and what can. */
final class SchemeChoice {
    private static final String POINTER = "/method/scheme";

    /** ADI's splitting error stays below its other errors while a step is this share of the slowest mode's life. */
    private static final double ADI_REACH = 0.1;

    private final Problem problem;
    private final ProblemTraits traits;
    private final TimeSpan span;
    private final Method.Scheme scheme;

    private SchemeChoice(Problem problem, ProblemTraits traits, TimeSpan span) {
        this.problem = problem;
        this.traits = traits;
        this.span = span;
        this.scheme = problem.method().scheme();
    }

    /** The choice from the formulas alone. {@link Setup} may still change an automatic one, once it has the operator. */
    static TimeScheme of(Problem problem, ProblemTraits traits, TimeSpan span) {
        return new SchemeChoice(problem, traits, span).choose();
    }

    private TimeScheme choose() {
        TimeScheme found = switch (scheme) {
            case AUTO -> automatic();
            case EXPLICIT -> theta(0);
            case IMPLICIT -> theta(1);
            case CRANK_NICOLSON -> theta(0.5);
            case THETA -> theta(Objects.requireNonNullElse(problem.method().theta(), 0.5));
            case COMPACT -> compact();
            case ADI -> adi();
            case RK4 -> RungeKuttaScheme.rk4();
            case RK45 -> RungeKuttaScheme.rk45(false);
            case STIFF -> RungeKuttaScheme.stiff(false);
            case TR_BDF2 -> RungeKuttaScheme.trBdf2(false);
            case RKC -> new ChebyshevScheme(false);
            case LEAPFROG -> new LeapfrogScheme(false);
            case NEWMARK -> new NewmarkScheme(false);
        };
        requireKind(found.isForWaves());
        if (!found.isForWaves() && !traits.all(Physics.Order.FIRST) && (found.hasStepLimit() || !found.usesSolver())) {
            throw unsupported(
                    "cannot step heat together with a wave or a steady field, nor terms such as u_xt",
                    "'stiff' or 'auto'");
        }
        return found;
    }

    /** The slopes of a wave's rate are stiff, as diffusion is, and take the same schemes as a wave beside heat. */
    private boolean hasWavesAlone() {
        return traits.all(Physics.Order.SECOND) && !Remainders.hasRateTerms(problem);
    }

    private void requireKind(boolean forWaves) {
        if (hasWavesAlone() && !forWaves) {
            throw unsupported("is for heat and diffusion", "'leapfrog', 'newmark' or 'auto'");
        }
        if (forWaves && !hasWavesAlone()) {
            throw unsupported("is for waves alone, with no terms such as u_xt", "'crank-nicolson', 'stiff' or 'auto'");
        }
    }

    private TimeScheme theta(double theta) {
        return new ThetaScheme(scheme.label(), theta, false);
    }

    private TimeScheme compact() {
        requireKind(false);
        Grid grid = problem.grid();
        if (grid.dimensions() > 1
                || grid.coordinates() != Coordinates.CARTESIAN
                || !(grid.axes().get(0) instanceof Axis.Uniform)
                || !isPlainDiffusion()
                || traits.hasReaction()
                || !(diffusivity(0) > 0)) {
            throw unsupported(
                    "needs one field on a uniform Cartesian axis, with constant coefficients and no flow or decay",
                    "'crank-nicolson' or 'auto'");
        }
        double width = grid.axes().get(0).width(0);
        return new CompactScheme(grid.axes().get(0), width * width / (12 * diffusivity(0)));
    }

    private TimeScheme adi() {
        requireKind(false);
        if (problem.grid().dimensions() == 1) {
            throw unsupported("needs two or three axes", "'crank-nicolson', which is ADI in one dimension");
        }
        if (problem.unknowns().size() > 1
                || !traits.isLinear()
                || !problem.cutouts().isEmpty()) {
            throw unsupported(
                    "needs one linear equation on a whole box, with no cutouts", "'crank-nicolson' or 'auto'");
        }
        if (!LinearForm.serves(traits)) {
            throw unsupported("cannot split a source that reads a gradient", "'velocity' for that term, or 'auto'");
        }
        if (problem.grid().dimensions() == 3 && traits.hasDrift()) {
            throw unsupported("is not stable with flow in three dimensions", "'crank-nicolson' or 'auto'");
        }
        return new AdiScheme(false);
    }

    private TimeScheme automatic() {
        boolean solverNamed = problem.method().solver() != Method.Solver.AUTO;
        if (hasWavesAlone()) {
            // A speed that changes may outrun a given step at any time.
            boolean speedChanges = traits.transportChanges();
            return solverNamed || (speedChanges && span.step() != null) ? Setup.NEWMARK : Setup.LEAPFROG;
        }
        Double step = span.step();
        if (step == null) {
            return Setup.STIFF;
        }
        if (!traits.hasFixedMatrix()
                || traits.isBordered()
                || !problem.lumps().switches().isEmpty()
                || !traits.all(Physics.Order.FIRST)
                || !traits.timeline(span).isSmooth()) {
            return RungeKuttaScheme.trBdf2(true);
        }
        boolean splits = !solverNamed
                && problem.grid().dimensions() > 1
                && problem.cutouts().isEmpty()
                && problem.method().neumann() == Method.Neumann.GHOST
                && isPlainDiffusion()
                && step * slowestRate() <= ADI_REACH;
        return splits ? new AdiScheme(true) : new ThetaScheme(Method.Scheme.CRANK_NICOLSON.label(), 0.5, true);
    }

    private boolean isPlainDiffusion() {
        return LinearForm.serves(traits)
                && traits.hasFixedMatrix()
                && traits.hasConstantCoefficients()
                && !traits.hasDrift();
    }

    private double diffusivity(int axis) {
        Physics physics = traits.physics().get(0);
        return physics.conductivity()
                .get(axis)
                .formula()
                .dividedBy(physics.capacity().formula())
                .constantValue()
                .orElse(0);
    }

    /** α (π/L)² along the axis where that is largest. */
    private double slowestRate() {
        List<Axis> axes = problem.grid().axes();
        return IntStream.range(0, axes.size())
                .mapToDouble(a -> diffusivity(a)
                        * Math.pow(Math.PI / (axes.get(a).to() - axes.get(a).from()), 2))
                .max()
                .orElseThrow();
    }

    private InvalidProblemException unsupported(String reason, String others) {
        return new InvalidProblemException(
                POINTER,
                Fault.Code.UNSUPPORTED,
                "The scheme '" + scheme.label() + "' " + reason + ". Use " + others + ".");
    }
}
