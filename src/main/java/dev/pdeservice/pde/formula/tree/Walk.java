package dev.pdeservice.pde.formula.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Visits expressions without recursion, each distinct subtree once. */
public final class Walk {
    private Walk() {}

    /** Every distinct node, each after its arguments, and these from left to right. */
    public static List<Expression> bottomUp(Expression root) {
        return root instanceof Call ? bottomUp(List.of(root), node -> false) : List.of(root);
    }

    /** The same for several roots, without looking inside the nodes that count as leaves. */
    public static List<Expression> bottomUp(List<Expression> roots, Predicate<Expression> isLeaf) {
        List<Expression> order = new ArrayList<>();
        Set<Expression> seen = new HashSet<>();
        Deque<Expression> path = new ArrayDeque<>();
        Deque<Iterator<Expression>> remaining = new ArrayDeque<>(List.of(roots.iterator()));
        while (!remaining.isEmpty()) {
            if (remaining.element().hasNext()) {
                Expression node = remaining.element().next();
                if (seen.add(node)) {
                    path.push(node);
                    remaining.push((isLeaf.test(node) ? List.<Expression>of() : node.arguments()).iterator());
                }
            } else {
                remaining.pop();
                if (!path.isEmpty()) {
                    order.add(path.pop());
                }
            }
        }
        return order;
    }

    /** A result for every node, made from the node and the results for its arguments. */
    public static <T> Map<Expression, T> foldAll(Expression root, BiFunction<Expression, List<T>, T> rule) {
        Map<Expression, T> results = new HashMap<>();
        for (Expression node : bottomUp(root)) {
            List<T> below = new ArrayList<>(3);
            node.arguments().forEach(argument -> below.add(known(results, argument)));
            results.put(node, rule.apply(node, below));
        }
        return results;
    }

    public static <T> T fold(Expression root, BiFunction<Expression, List<T>, T> rule) {
        return known(foldAll(root, rule), root);
    }

    /** The entry of a node that the walk has passed. */
    public static <T> T known(Map<Expression, T> results, Expression node) {
        return Objects.requireNonNull(results.get(node));
    }
}
