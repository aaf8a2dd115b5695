package dev.pdeservice.pde.formula.evaluation;

import dev.pdeservice.pde.compile.RowExpression;
import dev.pdeservice.pde.compile.RowGraph;
import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.formula.RowFormula;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Call;
import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Expression.Constant;
import dev.pdeservice.pde.formula.tree.Expression.Variable;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lowers an expression to a row graph. What is the same in every row is computed here, within a bound on memory. */
public final class RowCompiler implements RowExpression {
    /** Numbers kept of the parts that are the same in every row. Parts beyond it are computed for each row. */
    private static final int KEPT_BUDGET = 1 << 21;

    private static final int FEWEST_KEPT_PARTS = 4;

    private final Expression root;
    private final List<String> scalarNames;
    private final List<String> varyingNames;
    private final Map<Expression, double[]> kept = new HashMap<>();

    private RowCompiler(Expression root, List<String> scalars, List<String> varying) {
        this.root = root;
        this.scalarNames = List.copyOf(scalars);
        this.varyingNames = List.copyOf(varying);
    }

    /** As {@link Formula#onRows}. */
    public static RowFormula compile(
            Expression formula,
            int length,
            Map<String, double[]> fixed,
            List<String> scalars,
            List<String> varying,
            Runnable checkpoint) {
        Expression separated = Separation.of(formula, fixed, scalars);
        Expression root = Regrouping.of(separated, Pace.within(separated, fixed.keySet(), scalars));
        RowCompiler compiler = new RowCompiler(root, scalars, varying);
        compiler.keepFixedParts(length, fixed, checkpoint);
        return compiler.onRows(length, checkpoint);
    }

    private RowFormula onRows(int length, Runnable checkpoint) {
        return ProgrammedFormula.of(this, length, scalarNames.size(), varyingNames.size(), checkpoint);
    }

    /** Computes the largest parts that are the same in every row, as many as the budget holds. */
    private void keepFixedParts(int length, Map<String, double[]> fixed, Runnable checkpoint) {
        Map<Expression, Pace> paces = Pace.within(root, fixed.keySet(), scalarNames);
        List<String> names = List.copyOf(fixed.keySet());
        double[][] arguments = names.stream().map(fixed::get).toArray(double[][]::new);
        Walk.bottomUp(List.of(root), part -> paces.get(part) != Pace.VARYING).stream()
                .filter(part -> part instanceof Call && paces.get(part) == Pace.FIXED)
                .limit(Math.max(FEWEST_KEPT_PARTS, KEPT_BUDGET / Math.max(1, length)))
                .forEach(part -> {
                    double[] values = new double[length];
                    new RowCompiler(part, List.of(), names)
                            .onRows(length, checkpoint)
                            .evaluate(new double[0], arguments, values);
                    kept.put(part, values);
                });
        for (Expression node : Walk.bottomUp(List.of(root), kept::containsKey)) {
            if (node instanceof Variable variable && fixed.containsKey(variable.name())) {
                kept.put(node, arguments[names.indexOf(variable.name())].clone());
            }
        }
    }

    @Override
    public RowValue in(RowGraph graph, List<RowValue> scalars, List<RowValue> varying) {
        Map<Expression, RowValue> values = new HashMap<>();
        for (Expression node : Walk.bottomUp(List.of(root), kept::containsKey)) {
            double[] fixed = kept.get(node);
            if (fixed != null) {
                values.put(node, graph.constant(fixed));
            } else if (node instanceof Constant constant) {
                values.put(node, graph.constant(constant.value()));
            } else if (node instanceof Variable variable) {
                values.put(node, argument(variable.name(), scalars, varying));
            } else {
                values.put(node, lower((Call) node, values));
            }
        }
        return Walk.known(values, root);
    }

    private RowValue argument(String name, List<RowValue> scalars, List<RowValue> varying) {
        if (scalarNames.contains(name)) {
            return scalars.get(scalarNames.indexOf(name));
        }
        if (!varyingNames.contains(name)) {
            throw new IllegalArgumentException(name + " is not among " + scalarNames + varyingNames);
        }
        return varying.get(varyingNames.indexOf(name));
    }

    /** Whatever the graph has no operation for is called as the function that it is. */
    private static RowValue lower(Call call, Map<Expression, RowValue> values) {
        RowValue a = Walk.known(values, call.argument(0));
        RowValue b = Walk.known(values, call.argument(1));
        RowValue c = Walk.known(values, call.argument(2));
        if (!(call.operation() instanceof Builtin builtin)) {
            return a.call(call.operation(), b, c);
        }
        return switch (builtin) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.dividedBy(b);
            case NEGATE -> a.negated();
            case CHAIN, AND -> a.chain(b);
            case OR -> a.not().chain(b.not()).not();
            case NOT -> a.not();
            case LESS -> a.less(b);
            case AT_MOST -> a.atMost(b);
            case EQUAL -> a.equalTo(b);
            case UNEQUAL -> a.equalTo(b).not();
            case IF -> a.choose(b, c);
            case MIN -> a.min(b);
            case MAX -> a.max(b);
            case ABS -> a.abs();
            case SQRT -> a.sqrt();
            default -> a.call(call.operation(), b, c);
        };
    }
}
