package dev.pdeservice.pde.compile;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes {@link CompiledLoop#vectors}. It calls the Vector API directly, as the hand-written kernels do, and spreads
 * numbers and level rows over vectors before the loop.
 */
final class VectorMethod extends LoopMethod {
    private static final int END = 5;

    private static final String API = "jdk/incubator/vector/";
    private static final String DOUBLES = API + "DoubleVector";
    private static final String SPECIES = "L" + API + "VectorSpecies;";
    private static final String VECTOR = "L" + API + "Vector;";
    private static final String MASK = "L" + API + "VectorMask;";
    private static final String COMPARISON = "L" + API + "VectorOperators$Comparison;";
    private static final String RESULT = ")L" + DOUBLES + ";";

    private final Map<Integer, Integer> levels = new HashMap<>();
    private int zero;
    private int one;
    private int undefined;

    VectorMethod(ClassWriter writer, Loop loop) {
        super(writer, loop, "vectors", "([[D[DIII)I");
    }

    @Override
    void writeBody() {
        spreadInvariants();
        // end = first + loopBound(end − first)
        pushSpecies();
        out.visitVarInsn(Opcodes.ILOAD, END);
        out.visitVarInsn(Opcodes.ILOAD, FIRST);
        out.visitInsn(Opcodes.ISUB);
        out.visitMethodInsn(Opcodes.INVOKEINTERFACE, API + "VectorSpecies", "loopBound", "(I)I", true);
        out.visitVarInsn(Opcodes.ILOAD, FIRST);
        out.visitInsn(Opcodes.IADD);
        out.visitVarInsn(Opcodes.ISTORE, END);
        out.visitVarInsn(Opcodes.ILOAD, FIRST);
        out.visitVarInsn(Opcodes.ISTORE, NODE);
        Label next = new Label();
        Label done = new Label();
        out.visitLabel(next);
        out.visitVarInsn(Opcodes.ILOAD, NODE);
        out.visitVarInsn(Opcodes.ILOAD, END);
        out.visitJumpInsn(Opcodes.IF_ICMPGE, done);
        for (int n = 0; n < code.size(); n++) {
            Instruction each = code.get(n);
            if (each.opcode().isStore()) {
                load(values[each.a()]);
                pushArray(each);
                pushIndex(each, NODE);
                invoke("intoArray", "([DI)V");
            } else if (each.opcode() != Opcode.NUMBER && each.opcode() != Opcode.LEVEL) {
                push(each);
                values[n] = store(Opcodes.ASTORE);
            }
        }
        out.visitVarInsn(Opcodes.ILOAD, NODE);
        pushSpecies();
        out.visitMethodInsn(Opcodes.INVOKEINTERFACE, API + "VectorSpecies", "length", "()I", true);
        out.visitInsn(Opcodes.IADD);
        out.visitVarInsn(Opcodes.ISTORE, NODE);
        out.visitJumpInsn(Opcodes.GOTO, next);
        out.visitLabel(done);
        out.visitVarInsn(Opcodes.ILOAD, END);
        out.visitInsn(Opcodes.IRETURN);
    }

    private void spreadInvariants() {
        zero = spread(() -> out.visitLdcInsn(0.0));
        one = spread(() -> out.visitLdcInsn(1.0));
        undefined = spread(() -> out.visitLdcInsn(Double.NaN));
        for (int n = 0; n < code.size(); n++) {
            Instruction each = code.get(n);
            if (each.opcode() == Opcode.NUMBER) {
                values[n] = spread(() -> pushNumber(each.a()));
            } else if (each.opcode() == Opcode.LEVEL) {
                values[n] = levels.computeIfAbsent(
                        each.a(),
                        slot -> spread(() -> {
                            pushArray(each);
                            pushIndex(each, FIRST);
                            out.visitInsn(Opcodes.DALOAD);
                        }));
            }
        }
    }

    private int spread(Runnable pushNumber) {
        pushSpecies();
        pushNumber.run();
        out.visitMethodInsn(Opcodes.INVOKESTATIC, DOUBLES, "broadcast", "(" + SPECIES + "D" + RESULT, false);
        return store(Opcodes.ASTORE);
    }

    /** Pushes an instruction's value. Each case mirrors a method of {@link Arithmetic} or an operator of Java. */
    private void push(Instruction each) {
        Opcode opcode = each.opcode();
        int a = opcode.arity() > 0 ? values[each.a()] : 0;
        int b = opcode.arity() > 1 ? values[each.b()] : 0;
        switch (opcode) {
            case READ, RECALL -> {
                pushSpecies();
                pushArray(each);
                pushIndex(each, NODE);
                out.visitMethodInsn(Opcodes.INVOKESTATIC, DOUBLES, "fromArray", "(" + SPECIES + "[DI" + RESULT, false);
            }
            case ADD -> binary("add", a, b);
            case SUBTRACT -> binary("sub", a, b);
            case MULTIPLY -> binary("mul", a, b);
            case MIN -> binary("min", a, b);
            case MAX -> binary("max", a, b);
            case DIVIDE -> {
                load(a);
                binary("add", b, zero);
                invoke("div", "(" + VECTOR + RESULT);
            }
            case ABS, SQRT -> {
                load(a);
                invoke(opcode.name().toLowerCase(Locale.ROOT), "(" + RESULT);
            }
            case CHAIN -> {
                binary("mul", a, b);
                blend(zero, a, "EQ", zero);
                blend(zero, b, "EQ", zero);
            }
            case LESS -> truth(a, b, "LT", "GE");
            case AT_MOST -> truth(a, b, "LE", "GT");
            case EQUAL -> {
                truth(a, b, "EQ", "LT");
                blend(zero, a, "GT", b);
            }
            case CHOOSE -> {
                load(undefined);
                blend(b, a, "EQ", one);
                blend(values[each.c()], a, "EQ", zero);
            }
            case NUMBER, LEVEL, WRITE, KEEP, ENTER, CALL ->
                throw new IllegalArgumentException(each + " has no generated value");
        }
    }

    private void truth(int a, int b, String holds, String fails) {
        load(undefined);
        blend(one, a, holds, b);
        blend(zero, a, fails, b);
    }

    /** Replaces the lanes of the vector on the stack in which a comparison holds. */
    private void blend(int replacement, int left, String comparison, int right) {
        load(replacement);
        load(left);
        out.visitFieldInsn(Opcodes.GETSTATIC, API + "VectorOperators", comparison, COMPARISON);
        load(right);
        invoke("compare", "(" + COMPARISON + VECTOR + ")" + MASK);
        invoke("blend", "(" + VECTOR + MASK + RESULT);
    }

    private void binary(String name, int a, int b) {
        load(a);
        load(b);
        invoke(name, "(" + VECTOR + RESULT);
    }

    private void load(int local) {
        out.visitVarInsn(Opcodes.ALOAD, local);
    }

    private void invoke(String name, String descriptor) {
        out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, DOUBLES, name, descriptor, false);
    }

    private void pushSpecies() {
        out.visitFieldInsn(Opcodes.GETSTATIC, DOUBLES, "SPECIES_PREFERRED", SPECIES);
    }
}
