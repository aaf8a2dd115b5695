package dev.pdeservice.pde.formula.evaluation;

import static dev.pdeservice.pde.formula.tree.Algebra.ZERO;
import static dev.pdeservice.pde.formula.tree.Algebra.add;
import static dev.pdeservice.pde.formula.tree.Algebra.call;
import static dev.pdeservice.pde.formula.tree.Algebra.multiply;
import static dev.pdeservice.pde.formula.tree.Algebra.subtract;

import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.tree.Algebra;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Call;
import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Operation;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes sines, cosines and exponentials out of the loop over nodes by the addition theorems: a travelling wave {@code
 * sin(x - t)} becomes {@code sin(x)*cos(t) - cos(x)*sin(t)}, whose factors are computed once, or once a row.
 *
 * <p>That keeps the absolute error near an ulp but not the relative one, which {@code sin(x - t)/(x - t)} would show.
 * So it is done only in formulas where nothing at the nodes could magnify it.
 */
public final class Separation {
    /** Exponentials of numbers within this, and their products, are far from overflow and underflow. */
    private static final double SAFE_EXPONENT = 300;

    private static final Set<Builtin> BENIGN = Set.of(
            Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY, Builtin.NEGATE, Builtin.SIN, Builtin.COS, Builtin.EXP);

    /** A sum of a part that is the same in every row and one that is the same along a row. */
    private record Split(Expression fixed, Expression uniform) {}

    private final Map<Expression, Pace> paces;
    private final Map<Expression, Split> splits = new HashMap<>();
    private final List<String> variables = new ArrayList<>();
    private final double[] low;
    private final double[] high;

    private Separation(Expression root, Map<String, double[]> fixed, List<String> scalars) {
        paces = Pace.within(root, fixed.keySet(), scalars);
        variables.addAll(fixed.keySet());
        variables.addAll(scalars);
        low = new double[variables.size()];
        high = new double[variables.size()];
        for (int i = 0; i < low.length; i++) {
            double[] values = fixed.getOrDefault(variables.get(i), new double[0]);
            low[i] = Arrays.stream(values).min().orElse(-Double.MAX_VALUE);
            high[i] = Arrays.stream(values).max().orElse(Double.MAX_VALUE);
        }
    }

    public static Expression of(Expression root, Map<String, double[]> fixed, List<String> scalars) {
        if (Walk.bottomUp(root).stream().noneMatch(Separation::hasAdditionTheorem)) {
            return root;
        }
        Separation separation = new Separation(root, fixed, scalars);
        return separation.paces.keySet().stream().allMatch(separation::isBenign)
                ? Walk.fold(root, separation::rewrite)
                : root;
    }

    private static boolean hasAdditionTheorem(Expression node) {
        return node.is(Builtin.SIN) || node.is(Builtin.COS) || node.is(Builtin.EXP);
    }

    private boolean isBenign(Expression node) {
        if (!(node instanceof Call call) || paces.get(node) != Pace.VARYING) {
            return true;
        }
        return call.is(Builtin.DIVIDE)
                ? paces.get(call.argument(1)) != Pace.VARYING
                : BENIGN.stream().anyMatch(call::is);
    }

    private Expression rewrite(Expression node, List<Expression> arguments) {
        Pace pace = Walk.known(paces, node);
        if (pace != Pace.VARYING) {
            splits.put(node, pace == Pace.FIXED ? new Split(node, ZERO) : new Split(ZERO, node));
            return node;
        }
        if (node instanceof Call call) {
            Split a = splits.get(call.argument(0));
            Split b = splits.get(call.argument(1));
            if (a != null && hasAdditionTheorem(call) && (!call.is(Builtin.EXP) || staysInRange(a))) {
                return expanded(call, a.fixed, a.uniform);
            }
            if (a != null && b != null) {
                noteIfLinear(call, a, b);
            }
        }
        return Algebra.rebuilt(node, arguments);
    }

    private void noteIfLinear(Call node, Split a, Split b) {
        Operation f = node.operation();
        Expression left = node.argument(0);
        Expression right = node.argument(1);
        if (node.is(Builtin.ADD) || node.is(Builtin.SUBTRACT)) {
            splits.put(node, new Split(call(f, a.fixed, b.fixed), call(f, a.uniform, b.uniform)));
        } else if (node.is(Builtin.NEGATE)) {
            splits.put(node, new Split(call(f, a.fixed), call(f, a.uniform)));
        } else if (paces.get(right) == Pace.CONSTANT) {
            splits.put(node, new Split(call(f, a.fixed, right), call(f, a.uniform, right)));
        } else if (paces.get(left) == Pace.CONSTANT) {
            splits.put(node, new Split(multiply(left, b.fixed), multiply(left, b.uniform)));
        }
    }

    /** Whether one factor cannot overflow where the other vanishes, as in exp(1000·x)·exp(−1000·t). */
    private boolean staysInRange(Split exponent) {
        Interval fixed = new Tape(exponent.fixed, variables).over(low, high);
        Interval uniform = new Tape(exponent.uniform, variables).over(low, high);
        return fixed.high() <= SAFE_EXPONENT && (fixed.low() >= -SAFE_EXPONENT || uniform.high() <= SAFE_EXPONENT);
    }

    private static Expression expanded(Call node, Expression a, Expression b) {
        if (node.is(Builtin.EXP)) {
            return multiply(call(Builtin.EXP, a), call(Builtin.EXP, b));
        }
        Expression sinA = call(Builtin.SIN, a);
        Expression cosA = call(Builtin.COS, a);
        Expression sinB = call(Builtin.SIN, b);
        Expression cosB = call(Builtin.COS, b);
        return node.is(Builtin.SIN)
                ? add(multiply(sinA, cosB), multiply(cosA, sinB))
                : subtract(multiply(cosA, cosB), multiply(sinA, sinB));
    }
}
