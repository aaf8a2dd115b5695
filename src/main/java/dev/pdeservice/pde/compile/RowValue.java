package dev.pdeservice.pde.compile;

import dev.pdeservice.pde.compile.loop.Instruction;
import dev.pdeservice.pde.compile.loop.Opcode;
import dev.pdeservice.pde.compile.loop.RowFunction;
import org.jspecify.annotations.Nullable;

/** A value at each node of a row, in a {@link RowGraph}. Arithmetic on it is rounded just as written. */
public final class RowValue {
    private final RowGraph graph;
    private final int position;

    /**
     * The value that this one negates, if it was made so. Rounding does not mind signs, so they move out of products and
     * into sums, where they cost nothing: then −a·b and a·b are one product.
     */
    private final @Nullable RowValue opposite;

    RowValue(RowGraph graph, int position) {
        this(graph, position, null);
    }

    private RowValue(RowGraph graph, int position, @Nullable RowValue opposite) {
        this.opposite = opposite;
        this.graph = graph;
        this.position = position;
    }

    int position() {
        return position;
    }

    /** A sum may start from the constant 0 at no cost. */
    public RowValue plus(RowValue other) {
        if (graph.isConstant(this, 0)) {
            return other;
        }
        if (other.opposite != null) {
            return with(Opcode.SUBTRACT, other.opposite);
        }
        return opposite != null ? other.with(Opcode.SUBTRACT, opposite) : with(Opcode.ADD, other);
    }

    public RowValue minus(RowValue other) {
        return other.opposite != null ? with(Opcode.ADD, other.opposite) : with(Opcode.SUBTRACT, other);
    }

    /** A factor that is the constant 1 costs nothing. */
    public RowValue times(RowValue other) {
        if (graph.isConstant(this, 1) || graph.isConstant(other, 1)) {
            return graph.isConstant(this, 1) ? other : this;
        }
        if (opposite != null) {
            return opposite.times(other).negated();
        }
        return other.opposite != null ? times(other.opposite).negated() : with(Opcode.MULTIPLY, other);
    }

    /** As {@link Arithmetic#divide}. */
    public RowValue dividedBy(RowValue other) {
        return with(Opcode.DIVIDE, other);
    }

    public RowValue negated() {
        return opposite != null
                ? opposite
                : new RowValue(graph, with(Opcode.MULTIPLY, graph.constant(-1)).position, this);
    }

    public RowValue min(RowValue other) {
        return with(Opcode.MIN, other);
    }

    public RowValue max(RowValue other) {
        return with(Opcode.MAX, other);
    }

    public RowValue abs() {
        return graph.apply(new Instruction(Opcode.ABS, position, 0, 0));
    }

    public RowValue sqrt() {
        return graph.apply(new Instruction(Opcode.SQRT, position, 0, 0));
    }

    /** As {@link Arithmetic#chain}. Of two conditions, it is their conjunction. */
    public RowValue chain(RowValue other) {
        return with(Opcode.CHAIN, other);
    }

    public RowValue less(RowValue other) {
        return with(Opcode.LESS, other);
    }

    public RowValue atMost(RowValue other) {
        return with(Opcode.AT_MOST, other);
    }

    public RowValue equalTo(RowValue other) {
        return with(Opcode.EQUAL, other);
    }

    /** The opposite of this condition. */
    public RowValue not() {
        return graph.constant(1).minus(this);
    }

    /** Chooses by this condition. A costly arm that no node takes is not computed. */
    public RowValue choose(RowValue then, RowValue otherwise) {
        return graph.apply(new Instruction(Opcode.CHOOSE, position, then.position, otherwise.position));
    }

    /** A function of this value and two more; pass any value again for an argument that it ignores. */
    public RowValue call(RowFunction function, RowValue second, RowValue third) {
        return graph.apply(new Instruction(Opcode.CALL, position, second.position, third.position, function));
    }

    private RowValue with(Opcode opcode, RowValue other) {
        if (!graph.equals(other.graph)) {
            throw new IllegalArgumentException("The values belong to different graphs");
        }
        return graph.apply(new Instruction(opcode, position, other.position, 0));
    }
}
