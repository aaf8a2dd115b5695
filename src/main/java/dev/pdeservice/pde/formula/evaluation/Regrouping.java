package dev.pdeservice.pde.formula.evaluation;

import dev.pdeservice.pde.formula.tree.Algebra;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Call;
import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gathers the terms of each sum, and the factors of each product, by their pace: in {@code sin(x)*sin(y)*exp(-t)} on
 * rows along x, one multiplication is left for each node. What feeds a comparison or another jump keeps its order, so
 * that rows and points round alike and agree on which side of it a node lies.
 */
public final class Regrouping {

    /** An operation that may be reordered, with its inverse. */
    private enum Family {
        SUM(Builtin.ADD, Builtin.SUBTRACT, 0),
        PRODUCT(Builtin.MULTIPLY, Builtin.DIVIDE, 1);

        private final Builtin direct;
        private final Builtin inverse;
        private final double neutral;

        Family(Builtin direct, Builtin inverse, double neutral) {
            this.direct = direct;
            this.inverse = inverse;
            this.neutral = neutral;
        }

        boolean has(Expression node) {
            return node.is(direct) || node.is(inverse) || (this == SUM && node.is(Builtin.NEGATE));
        }

        Term join(Term a, Term b) {
            if (a.inverted == b.inverted) {
                return new Term(Algebra.call(direct, a.value, b.value), a.inverted);
            }
            return a.inverted ? join(b, a) : new Term(Algebra.call(inverse, a.value, b.value), false);
        }
    }

    /** A term that is added or subtracted, or a factor that multiplies or divides. */
    private record Term(Expression value, boolean inverted) {}

    private final Map<Expression, Pace> paces;
    private final Set<Expression> beforeJump = new HashSet<>();
    private final Map<Expression, List<Expression>> users = new HashMap<>();
    private final Map<Expression, Expression> rewritten = new HashMap<>();

    private Regrouping(Map<Expression, Pace> paces) {
        this.paces = paces;
    }

    public static Expression of(Expression root, Map<Expression, Pace> paces) {
        return new Regrouping(paces).rewrite(root);
    }

    private Expression rewrite(Expression root) {
        List<Expression> order = Walk.bottomUp(root);
        for (int i = order.size() - 1; i >= 0; i--) {
            noteUses(order.get(i));
        }
        for (Expression node : order) {
            Family family = Family.SUM.has(node) ? Family.SUM : Family.PRODUCT;
            if (!family.has(node) || !isFree(node)) {
                List<Expression> arguments = node.arguments().stream()
                        .map(argument -> Walk.known(rewritten, argument))
                        .toList();
                rewritten.put(node, Algebra.rebuilt(node, arguments));
            } else if (!dissolvesInto(family, node)) {
                rewritten.put(node, regroup(family, node));
            }
        }
        return Walk.known(rewritten, root);
    }

    private void noteUses(Expression node) {
        if (beforeJump.contains(node)
                || (node instanceof Call call && call.operation() instanceof Builtin builtin && builtin.jumps())) {
            beforeJump.addAll(node.arguments());
        }
        for (Expression argument : node.arguments()) {
            users.computeIfAbsent(argument, any -> new ArrayList<>()).add(node);
        }
    }

    private boolean isFree(Expression node) {
        return paces.get(node) == Pace.VARYING && !beforeJump.contains(node);
    }

    /** Whether the node is a mere part of a longer sum or product. One with several users is computed once, whole. */
    private boolean dissolvesInto(Family family, Expression node) {
        List<Expression> above = users.getOrDefault(node, List.of());
        return family.has(node) && isFree(node) && above.size() == 1 && family.has(above.get(0));
    }

    private Expression regroup(Family family, Expression head) {
        Map<Pace, Term> groups = new EnumMap<>(Pace.class);
        Deque<Term> pending = new ArrayDeque<>();
        open(family, new Term(head, false), pending);
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            if (dissolvesInto(family, term.value)) {
                open(family, term, pending);
            } else {
                Term done = new Term(Walk.known(rewritten, term.value), term.inverted);
                groups.merge(Walk.known(paces, term.value), done, family::join);
            }
        }
        Term whole = groups.values().stream().reduce(family::join).orElseThrow();
        return whole.inverted ? Algebra.call(family.inverse, Algebra.number(family.neutral), whole.value) : whole.value;
    }

    private static void open(Family family, Term term, Deque<Term> pending) {
        List<Expression> parts = term.value.arguments();
        boolean invertsLast = !term.value.is(family.direct);
        pending.push(new Term(parts.get(parts.size() - 1), term.inverted != invertsLast));
        if (parts.size() == 2) {
            pending.push(new Term(parts.get(0), term.inverted));
        }
    }
}
