package dev.pdeservice.pde.compile.loop;

import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One operation in a list. An operand that is a value is the position of the instruction that makes it.
 *
 * @param function what a {@link Opcode#CALL} applies
 */
public record Instruction(
        Opcode opcode, int a, int b, int c, @Nullable RowFunction function) {

    public Instruction(Opcode opcode, int a, int b, int c) {
        this(opcode, a, b, c, null);
    }

    public int operand(int index) {
        return index == 0 ? a : index == 1 ? b : c;
    }

    /** The same operation on values that have other positions. */
    public Instruction renumbered(IntUnaryOperator position) {
        int arity = opcode.arity();
        return new Instruction(
                opcode,
                arity > 0 ? position.applyAsInt(a) : a,
                arity > 1 ? position.applyAsInt(b) : b,
                arity > 2 ? position.applyAsInt(c) : c,
                function);
    }

    /** Its result, where all its operands are positions in {@code numbers}. */
    public double apply(double[] numbers) {
        double x = numbers[a];
        double y = numbers[b];
        return switch (opcode) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> Arithmetic.divide(x, y);
            case MIN -> Math.min(x, y);
            case MAX -> Math.max(x, y);
            case ABS -> Math.abs(x);
            case SQRT -> Math.sqrt(x);
            case CHAIN -> Arithmetic.chain(x, y);
            case LESS -> Arithmetic.less(x, y);
            case AT_MOST -> Arithmetic.atMost(x, y);
            case EQUAL -> Arithmetic.equal(x, y);
            case CHOOSE -> Arithmetic.choose(x, y, numbers[c]);
            case CALL -> Objects.requireNonNull(function).apply(x, y, numbers[c]);
            case NUMBER, READ, LEVEL, RECALL, WRITE, KEEP, SUM, EXTENT, ENTER ->
                throw new IllegalStateException(opcode + " is not arithmetic");
        };
    }
}
