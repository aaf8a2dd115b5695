package dev.pdeservice.spec;

import dev.pdeservice.pde.solve.Classification;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Value;
import java.util.List;

/** Reads the coefficients of a·u_xx + b·u_xy + c·u_yy. */
final class CoefficientReader {
    private static final Keys KEYS = Keys.of("a b c");

    private CoefficientReader() {}

    static Classification classify(Value root, SpecLimits limits) {
        if (root.isObjectOf(KEYS)) {
            Scope scope = new Scope(new Names(List.of(), true, false, List.of(), true), limits);
            double a = scope.number(root.get("a"));
            double b = scope.number(root.get("b"));
            double c = scope.number(root.get("c"));
            if (a == 0 && b == 0 && c == 0) {
                root.invalid(
                        "With a, b and c all zero the equation is not of second order. Give one that is not zero.");
            }
            if (root.faults().count() == 0) {
                return Classification.of(a, b, c);
            }
        }
        throw root.faults().refusal();
    }
}
