package dev.pdeservice.pde.formula.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operation on arguments. Not a record, whose hash and equality would recurse and revisit shared subtrees. */
public final class Call implements Expression {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final Operation operation;
    private final List<Expression> arguments;
    private final long hash;
    private final boolean condition;

    Call(Operation operation, List<Expression> arguments) {
        this.operation = operation;
        this.arguments = List.copyOf(arguments);
        long mixed = operation instanceof Builtin builtin ? builtin.name().hashCode() : operation.hashCode();
        for (Expression argument : arguments) {
            mixed = Long.rotateLeft(mixed * GOLDEN_RATIO, 29)
                    + (argument instanceof Call call ? call.hash : argument.hashCode());
        }
        this.hash = mixed * GOLDEN_RATIO;
        this.condition = operation instanceof Builtin builtin && yieldsCondition(builtin, arguments);
    }

    private static boolean yieldsCondition(Builtin builtin, List<Expression> arguments) {
        return switch (builtin) {
            case AND, OR, NOT -> true;
            case MULTIPLY, MIN, MAX, IF -> arguments.stream().allMatch(Expression::isCondition);
            default -> builtin.isComparison();
        };
    }

    public Operation operation() {
        return operation;
    }

    @Override
    public List<Expression> arguments() {
        return arguments;
    }

    /** Past the last argument it gives the last again, so that every call can be treated as having three. */
    public Expression argument(int index) {
        return arguments.get(Math.min(index, arguments.size() - 1));
    }

    @Override
    public boolean isCondition() {
        return condition;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(hash);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Call call && hash == call.hash && hasStructureOf(call));
    }

    @SuppressWarnings("ReferenceEquality") // Identity is what spares a second visit to a shared subtree.
    private boolean hasStructureOf(Call other) {
        IdentityHashMap<Call, Call> matched = new IdentityHashMap<>(4);
        Deque<Expression> pairs = new ArrayDeque<>(List.of(this, other));
        while (!pairs.isEmpty()) {
            Expression left = pairs.pop();
            Expression right = pairs.pop();
            if (left instanceof Call a && right instanceof Call b) {
                if (a.hash != b.hash || !a.operation.equals(b.operation)) {
                    return false;
                }
                if (a != b && matched.put(a, b) != b) {
                    for (int i = 0; i < a.arguments.size(); i++) {
                        pairs.push(b.argument(i));
                        pairs.push(a.argument(i));
                    }
                }
            } else if (!left.equals(right)) {
                return false;
            }
        }
        return true;
    }
}
