package dev.pdeservice.pde.formula;

import dev.pdeservice.pde.formula.tree.Algebra;
import dev.pdeservice.pde.formula.tree.Bounds;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Tabulated values, as a function that formulas can call. The first axis runs fastest. Beyond its axes it is flat. */
public final class Table {
    private final int arity;
    private final Function<List<Expression>, Expression> call;

    private Table(int arity, Function<List<Expression>, Expression> call) {
        this.arity = arity;
        this.call = call;
    }

    /** Exact at the nodes and multilinear between them. */
    public static Table linear(List<double[]> axes, double[] values) {
        return of(Samples.of(axes, values), axes.size());
    }

    /**
     * Each value holds from its node up to the next. It is written as values(floor(position(x))), where position counts
     * the nodes up to x, so its jumps are found as those of any other formula are.
     */
    public static Table steps(List<double[]> axes, double[] values) {
        List<double[]> counts = axes.stream()
                .map(axis -> IntStream.range(0, axis.length).asDoubleStream().toArray())
                .toList();
        List<Table> positions = IntStream.range(0, axes.size())
                .mapToObj(axis -> linear(List.of(axes.get(axis)), counts.get(axis)))
                .toList();
        Table byCount = linear(counts, values);
        return new Table(axes.size(), arguments -> {
            List<Expression> cell = new ArrayList<>();
            for (int axis = 0; axis < arguments.size(); axis++) {
                cell.add(Algebra.call(Builtin.FLOOR, positions.get(axis).call(List.of(arguments.get(axis)))));
            }
            return byCount.call(cell);
        });
    }

    /**
     * A table of one variable that starts again a period after its first point. If its points stop short of that, a linear
     * one returns to its first value in a straight line.
     *
     * @param period at least the span of the arguments
     */
    public static Table periodic(double[] arguments, double[] values, double period, boolean inSteps) {
        int last = arguments.length - 1;
        double start = arguments[0];
        if (inSteps) {
            return steps(List.of(arguments), values).wrapped(start, period);
        }
        boolean closed = start + period - arguments[last] <= 4 * Math.ulp(Math.abs(start) + period);
        double size = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        if (closed && Math.abs(values[last] - values[0]) > 4 * Math.ulp(size)) {
            return linear(List.of(arguments), values).wrapped(start, period);
        }
        int seam = closed ? last : last + 1;
        double[] nodes = Arrays.copyOf(arguments, seam + 1);
        double[] cycle = Arrays.copyOf(values, seam + 1);
        nodes[seam] = start + period;
        cycle[seam] = values[0];
        return of(Samples.of(List.of(nodes), cycle).repeating(period), 1);
    }

    private static Table of(Samples samples, int arity) {
        Bounds range = samples.range();
        return new Table(
                arity, arguments -> range.isPoint() ? Algebra.number(range.low()) : Algebra.call(samples, arguments));
    }

    /** For a table that jumps where it starts again: mod marks that place as a jump. */
    private Table wrapped(double start, double period) {
        return new Table(1, arguments -> {
            Expression since = Algebra.subtract(arguments.get(0), Algebra.number(start));
            Expression phase = Algebra.call(Builtin.MOD, since, Algebra.number(period));
            return call(List.of(Algebra.add(phase, Algebra.number(start))));
        });
    }

    /** How many arguments it takes. */
    public int arity() {
        return arity;
    }

    /** The table as a formula of these variables, one for each of its axes. */
    public Formula of(List<String> variables) {
        if (variables.size() != arity) {
            throw new IllegalArgumentException("Each axis needs its variable");
        }
        return new Formula(call(
                variables.stream().<Expression>map(Expression.Variable::new).toList()));
    }

    Expression call(List<Expression> arguments) {
        return call.apply(arguments);
    }
}
