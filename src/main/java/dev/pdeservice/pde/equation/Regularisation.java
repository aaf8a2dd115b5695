package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.curve.Continuations;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes a problem's formulas solvable at the places where they jump or end. A source that switches on an unknown may
 * have no solution on either side of its threshold, and a scheme's stages dip below a dry front, where u^1.5 has no value.
 */
public final class Regularisation {
    /** A ramp's width, as a share of its threshold. It is far below any tolerance, and yet millions of doubles wide. */
    private static final double WIDTH = 1e-9;

    /** For a threshold of zero in a field whose data are all zero. Doubles are dense there. */
    private static final double NARROWEST = 1e-40;

    /**
     * A conductivity such as 1/√u rises no further below this share of the data. A row of the matrix could not hold a
     * much wider span of links, and Kirchhoff's variable loses only the square root of it.
     */
    private static final double DRIEST = 1e-24;

    private final Problem problem;
    private final Variables variables;

    public Regularisation(Problem problem) {
        this.problem = problem;
        this.variables = Variables.of(problem);
    }

    /** An unknown's physics, as it is solved. */
    public Physics physics(Unknown unknown) {
        Physics given = Physics.of(problem, unknown);
        if (given.order() == Physics.Order.SECOND) {
            return given;
        }
        SourcedFormula source = given.source();
        SourcedFormula amount = given.amount();
        Physics solved = new Physics(
                given.order(),
                given.conductivity().stream()
                        .map(k -> k.as(Continuations.mirrored(
                                k.formula(), variables.unknowns(), base -> DRIEST * magnitude(base))))
                        .toList(),
                mirrored(given.capacity()),
                given.flow().stream().map(this::mirrored).toList(),
                ramped(source.as(Continuations.stopped(source.formula(), variables.unknowns())), given.order()),
                given.damping());
        return amount == null
                ? solved
                : solved.storing(
                        amount.as(Continuations.odd(
                                Continuations.ramped(amount.formula(), this::width), variables.unknowns())),
                        unknown.name());
    }

    /** The formulas, as they were given, that {@link #physics} continues past the end of their range. */
    public List<SourcedFormula> continued(Unknown unknown) {
        Physics given = Physics.of(problem, unknown);
        return Stream.of(given.conductivity(), given.flow(), List.of(given.capacity(), given.source()))
                .flatMap(List::stream)
                .filter(each -> given.order() != Physics.Order.SECOND
                        && !mirrored(each).formula().equals(each.formula()))
                .distinct()
                .toList();
    }

    private SourcedFormula mirrored(SourcedFormula coefficient) {
        return coefficient.as(Continuations.mirrored(coefficient.formula(), variables.unknowns(), base -> 0));
    }

    /** A source or an inflow with ramps for its jumps. An explicit scheme could not rest on a ramp, and keeps the jumps. */
    public SourcedFormula ramped(SourcedFormula load, Physics.Order order) {
        Formula formula = load.formula();
        boolean jumps =
                formula.usesAny(variables.unknowns()) && !formula.switches().isEmpty();
        return jumps && order != Physics.Order.SECOND && !problem.namesExplicitScheme()
                ? load.as(Continuations.ramped(formula, this::width))
                : load;
    }

    private double width(Formula left, Formula right) {
        Formula level = left.minus(right);
        List<String> unknowns = variables.unknowns();
        if (!level.usesAny(unknowns)
                || level.usesAny(variables
                        .state()
                        .subList(unknowns.size(), variables.state().size()))) {
            return 0;
        }
        double size = magnitude(left.usesAny(unknowns) ? right : left);
        if (size == 0 || (left.usesAny(unknowns) && right.usesAny(unknowns))) {
            size = Math.max(size, magnitude(level));
            for (String name : unknowns) {
                size = Math.max(size, magnitude(level.derivative(name).times(Formula.variable(name))));
            }
        }
        return size > 0 ? WIDTH * size : NARROWEST;
    }

    /** About how large a formula gets while the unknowns stay as small as their data; 0 if that cannot be told. */
    private double magnitude(Formula formula) {
        List<String> names = List.copyOf(formula.variables());
        double[] low = new double[names.size()];
        double[] high = new double[names.size()];
        for (int slot = 0; slot < low.length; slot++) {
            Interval range = range(names.get(slot));
            low[slot] = range.low();
            high[slot] = range.high();
        }
        Interval bounds = formula.atPoints(names).over(low, high);
        double size = Math.max(-bounds.low(), bounds.high());
        return Double.isFinite(size) ? size : 0;
    }

    private Interval range(String name) {
        int unknown = variables.unknowns().indexOf(name);
        if (unknown >= 0) {
            return Interval.of(data(problem.unknowns().get(unknown))
                    .map(Quantity::formula)
                    .filter(formula -> !formula.usesAny(variables.state()))
                    .mapToDouble(this::magnitude)
                    .max()
                    .orElse(0));
        }
        TimeSpan span = problem.time();
        if (name.equals(Variables.TIME) && span != null) {
            return new Interval(span.start(), span.end());
        }
        // A boundary's formulas also read a point just inside it, and the normal.
        int axis = variables.axes().indexOf(name.replace("#", ""));
        return axis < 0
                ? new Interval(-1, 1)
                : new Interval(
                        problem.grid().axes().get(axis).from(),
                        problem.grid().axes().get(axis).to());
    }

    private static Stream<Quantity> data(Unknown unknown) {
        Stream<Quantity> onBoundary = unknown.boundaries().stream()
                .flatMap(boundary -> boundary.segments().stream())
                .flatMap(segment -> level(segment.condition()));
        return Stream.concat(Stream.ofNullable(unknown.initial()), onBoundary);
    }

    private static Stream<Quantity> level(Condition condition) {
        if (condition instanceof Condition.Dirichlet fixed) {
            return Stream.of(fixed.value());
        }
        return condition instanceof Condition.Convection film ? Stream.of(film.ambient()) : Stream.of();
    }
}
