package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.calculus.Remainder;
import dev.pdeservice.pde.curve.Continuations;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.network.Closure;
import dev.pdeservice.pde.operator.network.DifferenceNetwork;
import dev.pdeservice.pde.operator.network.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The numerical form of a {@link Remainder} whose first derivatives carry the field along. A drift f inside a divergence
 * passes a link as
 *
 * <pre>(f(left) + f(right))/2 − E·(right − left)/Δx,   E = k (P coth P − 1),   P = speed·Δx/2k</pre>
 *
 * With the nodes' values for left and right, that is exponential fitting (Scharfetter and Gummel), which keeps a field
 * positive and finds Boltzmann's equilibrium; with no diffusion it is Rusanov's flux. A deferred correction then puts in
 * their place values that Koren's limiter has carried to the middle of the link. An equation that is nonlinear in its
 * first derivatives is treated alike, with slopes for values (Osher and Shu).
 */
final class Upwinding {
    private static final Formula ZERO = Formula.constant(0);

    private final Problem problem;
    private final Calculus calculus;
    private final Unknown unknown;
    private final String field;
    private final Physics physics;
    private final Remainder remainder;

    Upwinding(Problem problem, Calculus calculus, int index, Physics physics) {
        this.problem = problem;
        this.calculus = calculus;
        this.unknown = problem.unknowns().get(index);
        this.field = unknown.name();
        this.physics = physics;
        this.remainder = Remainders.of(problem, unknown);
    }

    /** A formula from a template whose variables a, b, c and d stand for the arguments. */
    static Formula of(String template, Formula... arguments) {
        Map<String, Formula> named = new HashMap<>();
        for (int n = 0; n < arguments.length; n++) {
            named.put(Character.toString('a' + n), arguments[n]);
        }
        return Formula.parse(template, named.keySet(), Map.of()).with(named);
    }

    /** The part of an unknown's flux along an axis that has no derivative of its own; zero if it is to be left central. */
    private Formula drift(Unknown of, int axis) {
        if (!(of.equation() instanceof Equation.Text text)
                || text.form().order() > 2
                || text.form().timeOrder() == 2
                || problem.method().advection() == Method.Advection.CENTRAL) {
            return ZERO;
        }
        if (text.form().orders().get(axis) == 2
                && text.form().conductivity().get(axis).isZero()) {
            // There is diffusion, but no conductivity to fit the drift to.
            return ZERO;
        }
        Formula flux = text.form().remainder().flux().get(axis);
        for (String name : flux.variables()) {
            Jet jet = calculus.jet(name);
            boolean own = jet != null && jet.order() > 0 && jet.field().equals(of.name());
            Formula factor = own ? calculus.factor(flux, name) : null;
            if (calculus.partial(name) != null
                    || (own
                            && (factor == null
                                    || !calculus.isPlain(factor)
                                    || name.equals(
                                            new Jet(of.name(), calculus.axes().get(axis)).name())))) {
                return ZERO;
            }
            flux = own ? flux.with(name, ZERO) : flux;
        }
        // A stage may dip below a dry front, where u^1.5 has no value.
        return Continuations.stopped(flux, calculus.fields());
    }

    /** The fields whose fluxes along an axis are tied to this one's through their values, and so share their waves. */
    List<Unknown> system(int axis) {
        List<Unknown> laws = problem.unknowns().stream()
                .filter(each -> each.equation() instanceof Equation.Text text
                        && text.form().timeOrder() == 1)
                .filter(each -> !drift(each, axis).isZero() && calculus.isPlain(drift(each, axis)))
                .toList();
        List<Unknown> tied = new ArrayList<>(List.of(unknown));
        for (int n = 0; n < tied.size() && laws.contains(unknown); n++) {
            Unknown known = tied.get(n);
            laws.stream()
                    .filter(other -> !tied.contains(other)
                            && (drift(known, axis).uses(other.name())
                                    || drift(other, axis).uses(known.name())))
                    .forEach(tied::add);
        }
        return tied;
    }

    /** Whether the flux along an axis carries anything. */
    boolean carries(int axis) {
        return drift(unknown, axis).uses(field) || system(axis).size() > 1;
    }

    /**
     * The fastest wave times the capacity. For a system, the eigenvalues' mean and variance follow from two traces, and
     * bound them (Laguerre and Samuelson); for two fields that bound is exact.
     */
    private Formula speed(int axis) {
        List<Unknown> system = system(axis);
        if (system.size() == 1) {
            return of("abs(a)", drift(unknown, axis).derivative(field));
        }
        BiFunction<Unknown, Unknown, Formula> entry = (row, column) -> drift(row, axis)
                .derivative(column.name())
                .dividedBy(((Equation.Text) row.equation()).form().capacity());
        Formula trace = ZERO;
        Formula squares = ZERO;
        for (Unknown row : system) {
            trace = trace.plus(entry.apply(row, row));
            for (Unknown column : system) {
                squares = squares.plus(entry.apply(row, column).times(entry.apply(column, row)));
            }
        }
        return of(
                "d*(abs(a)/c + sqrt(abs((c - 1)/c*(b - a*a/c))))",
                trace,
                squares,
                Formula.constant(system.size()),
                physics.capacity().formula());
    }

    /** The numerical drift between two states, each given as the values of the system's fields. */
    private Formula between(int axis, Map<String, Formula> left, Map<String, Formula> right, Formula gap) {
        Map<String, Formula> middle = new HashMap<>();
        left.forEach(
                (name, value) -> middle.put(name, of("(a + b)/2", value, Objects.requireNonNull(right.get(name)))));
        Formula speed = speed(axis);
        Formula fastest = Stream.of(left, right, middle)
                .map(speed::with)
                .distinct()
                .reduce((a, b) -> of("max(a, b)", a, b))
                .orElseThrow();
        Formula upwind = of("a*abs(b)/2", fastest, gap);
        Formula k = physics.conductivity().get(axis).formula().with(middle);
        Formula added = k.isZero() || problem.method().advection() == Method.Advection.UPWIND
                ? upwind
                : of("if(a <= 1e-3*b, if(b > 0, a*a/(3*b), 0), if(a >= 20*b, a - b, a/tanh(a/b) - b))", upwind, k);
        Formula drift = drift(unknown, axis);
        Formula rise = Objects.requireNonNull(right.get(field)).minus(Objects.requireNonNull(left.get(field)));
        return of("(a + b)/2 + c*d", drift.with(left), drift.with(right), added, rise.dividedBy(gap));
    }

    private Map<String, Formula> state(int axis, Function<String, Formula> value) {
        return system(axis).stream().map(Unknown::name).collect(Collectors.toMap(name -> name, value));
    }

    /** The remainder's flux along an axis, on the links. */
    Formula flux(DifferenceNetwork network, int axis) {
        Formula flux = remainder.flux().get(axis);
        return network.onLinks(axis, carries(axis) ? withoutDrift(axis).plus(fromNodes(network, axis)) : flux);
    }

    /** The terms of the flux in the field's own derivatives, in which it is linear. */
    private Formula withoutDrift(int axis) {
        Formula flux = remainder.flux().get(axis);
        return calculus.axes().stream()
                .map(along -> new Jet(field, along))
                .map(jet -> flux.derivative(jet.name()).times(jet.formula()))
                .reduce(ZERO, Formula::plus);
    }

    private Formula fromNodes(DifferenceNetwork network, int axis) {
        return between(
                axis,
                state(axis, name -> network.atEnd(axis, name, 0)),
                state(axis, name -> network.atEnd(axis, name, 1)),
                network.gap(axis));
    }

    /** The flux along an axis on a face that fixes the value some way off its node, in jets. */
    Formula acrossArm(Closure closure, int axis) {
        if (!carries(axis)) {
            return remainder.flux().get(axis);
        }
        Formula gap = Formula.variable(Trace.DISTANCE).times(closure.normal(axis));
        Formula numerical = between(
                axis,
                state(axis, name -> name.equals(field) ? closure.atNode(name) : Formula.variable(name)),
                state(axis, Formula::variable),
                gap);
        return withoutDrift(axis).plus(Formula.choose(closure.normal(axis), numerical, ZERO));
    }

    /**
     * Whether the limited correction is made along an axis. Fitting alone is kept where it is second order on any useful
     * grid, and for a drift along another field's gradient, which mostly seeks an equilibrium.
     */
    boolean isCorrected(int axis) {
        Formula k = physics.conductivity().get(axis).formula();
        return mayCorrect()
                && carries(axis)
                && (k.isZero()
                        || (calculus.isData(k)
                                && calculus.isPlain(drift(unknown, axis))
                                && !AdvectionChoice.isGentle(problem, axis, speed(axis), k)));
    }

    /** Forward Euler would steepen what the limiter leaves, and is stable with the plain upwind flux alone. */
    private boolean mayCorrect() {
        Method method = problem.method();
        return method.advection() == Method.Advection.AUTO
                && method.scheme() != Method.Scheme.EXPLICIT
                && !(method.scheme() == Method.Scheme.THETA && Objects.requireNonNullElse(method.theta(), 0.5) < 0.5);
    }

    /** What the limited values add to the {@link #flux}. */
    Formula fluxCorrection(DifferenceNetwork network, int axis) {
        if (!isCorrected(axis)) {
            return ZERO;
        }
        IntFunction<Map<String, Formula>> limited = end -> state(axis, name -> {
            Formula own = network.onLinks(axis, new Jet(name, calculus.axes().get(axis)).formula());
            Formula beyond = network.slopeNearby(axis, name, 2 * end - 1, true);
            Formula rise = network.gap(axis).times(limited(axis, beyond, own));
            return end == 0
                    ? network.atEnd(axis, name, 0).plus(rise)
                    : network.atEnd(axis, name, 1).minus(rise);
        });
        Formula correction = between(axis, limited.apply(0), limited.apply(1), network.gap(axis))
                .minus(fromNodes(network, axis));

        Formula k = physics.conductivity().get(axis).formula();
        if (!k.isZero() && hasWall() && calculus.factor(drift(unknown, axis), field) != null) {
            // Against a wall, diffusion comes to balance the drift. Fitting is exact there, so the correction fades
            // out.
            Formula whole =
                    k.times(new Jet(field, calculus.axes().get(axis)).formula()).plus(fromNodes(network, axis));
            correction = of("if(b == 0, 0, a/(1 + (a/b)^2))", correction, whole);
        }
        return network.onLinks(axis, correction);
    }

    private boolean hasWall() {
        return unknown.boundaries().stream()
                .flatMap(boundary -> boundary.segments().stream())
                .anyMatch(segment -> segment.condition() instanceof Condition.Insulated);
    }

    /** Half the limited slope, by the formulas of {@link Limiter}: Koren's for a front that is followed, else the smooth one. */
    private Formula limited(int axis, Formula upwind, Formula central) {
        TimeSpan span = problem.time();
        Method.Scheme scheme = problem.method().scheme();
        boolean follows = span != null
                && (span.step() == null || scheme == Method.Scheme.RK4 || scheme == Method.Scheme.RK45)
                && physics.conductivity().get(axis).formula().isZero();
        // Fields that each went all the way to a dry neighbour's value would leave their ratio, such as q/h, to chance.
        Formula most =
                system(axis).size() > 1 && speed(axis).usesAny(calculus.fields()) ? of("0.6*a", central) : central;
        return follows
                ? minmod(upwind, minmod(most, of("(a + 2*b)/6", upwind, central)))
                : of("if(a*b > 0, 1.5*a*b/(2*a + b), 0)", upwind, central);
    }

    private static Formula minmod(Formula a, Formula b) {
        return of("max(0, min(a, b)) + min(0, max(a, b))", a, b);
    }

    /** Whether the equation is of first order and nonlinear in the field's gradient, as Hamilton and Jacobi's is. */
    boolean steepens() {
        return Remainders.order(unknown) == 1
                && physics.order() != Physics.Order.SECOND
                && calculus.order(remainder.rest(), field, "") == 1
                && problem.method().advection() != Method.Advection.CENTRAL;
    }

    boolean isRestCorrected() {
        return steepens() && mayCorrect();
    }

    /** The remainder's rest at the nodes. */
    Formula rest(DifferenceNetwork network) {
        return steepens() ? hamiltonian(network, false) : network.atNodes(remainder.rest());
    }

    Formula restCorrection(DifferenceNetwork network) {
        return isRestCorrected() ? hamiltonian(network, true).minus(hamiltonian(network, false)) : ZERO;
    }

    private Formula hamiltonian(DifferenceNetwork network, boolean limited) {
        // Extrapolating past an open side would let a steady solution enter there.
        boolean steady = physics.order() == Physics.Order.STEADY;
        Map<String, Formula> behind = new HashMap<>();
        Map<String, Formula> ahead = new HashMap<>();
        Map<String, Formula> mean = new HashMap<>();
        for (int axis = 0; axis < calculus.axes().size(); axis++) {
            int along = axis;
            IntFunction<Formula> slope = offset -> network.slopeNearby(along, field, offset, steady);
            Formula bend = slope.apply(0).minus(slope.apply(-1));
            Formula left = limited
                    ? of(
                            "a + b/2",
                            slope.apply(-1),
                            minmod(bend, slope.apply(-1).minus(slope.apply(-2))))
                    : slope.apply(-1);
            Formula right = limited
                    ? of("a - b/2", slope.apply(0), minmod(bend, slope.apply(1).minus(slope.apply(0))))
                    : slope.apply(0);
            String name = new Jet(field, calculus.axes().get(axis)).name();
            behind.put(name, left);
            ahead.put(name, right);
            mean.put(name, of("(a + b)/2", left, right));
        }
        if (steady) {
            return network.atNodes(godunov(behind, ahead));
        }
        Formula rate = remainder.rest().with(mean);
        for (String name : new TreeSet<>(mean.keySet())) {
            Formula left = Objects.requireNonNull(behind.get(name));
            Formula right = Objects.requireNonNull(ahead.get(name));
            Formula speed = remainder.rest().derivative(name);
            rate = rate.plus(of(
                    "max(abs(a), abs(b))*(d - c)/2",
                    speed.with(name, left).with(mean),
                    speed.with(name, right).with(mean),
                    left,
                    right));
        }
        return network.atNodes(rate);
    }

    /**
     * Godunov's form of a rate that is even and concave in each slope (Rouy and Tourin): along each axis it takes the
     * steeper way down. Where none leads down, as in a flat first guess, a Laplacian gives Newton's method a direction.
     */
    private Formula godunov(Map<String, Formula> behind, Map<String, Formula> ahead) {
        Map<String, Formula> descents = new HashMap<>();
        Formula steepness = ZERO;
        Formula bends = ZERO;
        for (String name : new TreeSet<>(behind.keySet())) {
            Formula left = Objects.requireNonNull(behind.get(name));
            Formula right = Objects.requireNonNull(ahead.get(name));
            Formula descent = of("max(0, max(a, -b))", left, right);
            descents.put(name, descent);
            steepness = steepness.plus(descent);
            bends = bends.plus(right.minus(left));
        }
        Formula rate = remainder.rest();
        Formula level = rate.with(descents.keySet().stream().collect(Collectors.toMap(name -> name, name -> ZERO)));
        return Formula.choose(steepness, rate.with(descents), level.plus(bends));
    }
}
