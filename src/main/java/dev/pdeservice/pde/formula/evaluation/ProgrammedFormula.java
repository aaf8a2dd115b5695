package dev.pdeservice.pde.formula.evaluation;

import dev.pdeservice.pde.compile.NumberSlot;
import dev.pdeservice.pde.compile.RowExpression;
import dev.pdeservice.pde.compile.RowGraph;
import dev.pdeservice.pde.compile.RowMachine;
import dev.pdeservice.pde.compile.RowProgram;
import dev.pdeservice.pde.compile.RowSlot;
import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.formula.RowFormula;
import java.util.List;
import java.util.stream.Stream;

/** A formula as a row program of its own. It can also join a larger one. */
final class ProgrammedFormula implements RowFormula, RowExpression {

    /** What all copies share. */
    private record Shared(
            RowExpression expression,
            RowProgram program,
            List<NumberSlot> scalars,
            List<RowSlot> varying,
            RowSlot result,
            Runnable checkpoint) {}

    private final Shared shared;
    private final RowMachine machine;

    private ProgrammedFormula(Shared shared) {
        this.shared = shared;
        this.machine = shared.program.machine(shared.checkpoint);
    }

    static RowFormula of(RowExpression expression, int length, int scalarCount, int varyingCount, Runnable checkpoint) {
        RowGraph graph = new RowGraph(length);
        List<NumberSlot> scalars =
                Stream.generate(graph::number).limit(scalarCount).toList();
        List<RowSlot> varying = Stream.generate(graph::row).limit(varyingCount).toList();
        RowSlot result = graph.write(expression.in(
                graph,
                scalars.stream().map(graph::read).toList(),
                varying.stream().map(slot -> graph.read(slot, 0)).toList()));
        return new ProgrammedFormula(new Shared(expression, graph.program(), scalars, varying, result, checkpoint));
    }

    @Override
    public void evaluate(double[] scalars, double[][] varying, double[] into) {
        for (int n = 0; n < shared.scalars.size(); n++) {
            machine.set(shared.scalars.get(n), scalars[n]);
        }
        for (int n = 0; n < Math.min(varying.length, shared.varying.size()); n++) {
            machine.bind(shared.varying.get(n), varying[n]);
        }
        machine.bind(shared.result, into);
        machine.run();
    }

    @Override
    public RowValue in(RowGraph graph, List<RowValue> scalars, List<RowValue> varying) {
        return shared.expression.in(graph, scalars, varying);
    }

    @Override
    public RowFormula copy() {
        return new ProgrammedFormula(shared);
    }
}
