package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.RowPass;
import dev.pdeservice.pde.operator.term.Flows;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * F of some unknowns, and whatever the caller makes of it, in one pass over each row. F is zero at nodes that are not
 * free. Where a boundary takes part, the pass stops between the terms and the rest to let its faces in.
 */
public final class Rates {
    private final List<Operator> operators;
    private final boolean tally;
    private final RowPass pass;

    /**
     * @param tally whether anybody will ask for the flows
     * @param sequel says what becomes of each operator's F
     */
    public Rates(List<Operator> operators, boolean tally, BiConsumer<PassBuilder, List<RowValue>> sequel) {
        this.operators = operators;
        this.tally = tally;
        this.pass = new RowPass(operators.get(0).pool(), 6 * operators.size(), builder -> {
            List<RowValue> rates = operators.stream()
                    .map(operator -> operator.sumOfTerms(builder, tally))
                    .toList();
            if (operators.stream().anyMatch(operator -> operator.needsClosing(tally))) {
                rates = builder.amend(
                        rates,
                        operators.stream().map(each -> each.closing(tally)).toList());
            }
            sequel.accept(builder, rates);
        });
    }

    public void evaluate(double time, Fields values) {
        for (Operator operator : operators) {
            operator.prepare(time, values);
        }
        pass.run(time, values);
    }

    /** Evaluates, and writes the flows that make up each operator's F. */
    public void evaluate(double time, Fields values, List<Flows> flows) {
        if (!tally) {
            throw new IllegalStateException("This pass sums no flows.");
        }
        evaluate(time, values);
        for (int n = 0; n < operators.size(); n++) {
            operators.get(n).sumFlows(time, values, flows.get(n));
        }
    }
}
