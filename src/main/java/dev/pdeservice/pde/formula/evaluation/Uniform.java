package dev.pdeservice.pde.formula.evaluation;

import dev.pdeservice.pde.compile.RowExpression;
import dev.pdeservice.pde.compile.RowGraph;
import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.formula.RowFormula;
import dev.pdeservice.pde.formula.tree.Bounds;
import java.util.Arrays;
import java.util.List;

/** A formula that is a plain number, as most are, and needs no compiling. */
public record Uniform(double value) implements PointFormula, RowFormula, RowExpression {

    @Override
    public double at(double[] arguments) {
        return value;
    }

    @Override
    public Interval over(double[] low, double[] high) {
        return Bounds.of(value).toInterval();
    }

    @Override
    public void evaluate(double[] scalars, double[][] varying, double[] into) {
        Arrays.fill(into, value);
    }

    @Override
    public RowValue in(RowGraph graph, List<RowValue> scalars, List<RowValue> varying) {
        return graph.constant(value);
    }

    @Override
    public RowFormula copy() {
        return this;
    }
}
