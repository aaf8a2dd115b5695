package dev.pdeservice.pde.compile;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes {@link CompiledLoop#nodes}, for the few nodes at the ends of a row. */
final class NodeMethod extends LoopMethod {
    private static final int REACHED = 5;
    private static final int TO = 6;
    private static final int LENGTH = 7;

    /** For each offset, the local variable of its wrapped index. */
    private final Map<Integer, Integer> neighbours = new HashMap<>();

    NodeMethod(ClassWriter writer, Loop loop) {
        super(writer, loop, "nodes", "([[D[DIIIII)V");
    }

    @Override
    void writeBody() {
        Label next = new Label();
        Label outsideGap = new Label();
        Label done = new Label();
        out.visitVarInsn(Opcodes.ILOAD, FROM);
        out.visitVarInsn(Opcodes.ISTORE, NODE);
        out.visitLabel(next);
        jump(Opcodes.IF_ICMPNE, FIRST, outsideGap);
        out.visitVarInsn(Opcodes.ILOAD, REACHED);
        out.visitVarInsn(Opcodes.ISTORE, NODE);
        out.visitLabel(outsideGap);
        jump(Opcodes.IF_ICMPGE, TO, done);
        for (int n = 0; n < code.size(); n++) {
            Instruction each = code.get(n);
            if (each.opcode().isStore()) {
                pushArray(each);
                pushIndex(each, NODE);
                out.visitVarInsn(Opcodes.DLOAD, values[each.a()]);
                out.visitInsn(Opcodes.DASTORE);
            } else {
                push(each);
                values[n] = store(Opcodes.DSTORE);
            }
        }
        out.visitIincInsn(NODE, 1);
        out.visitJumpInsn(Opcodes.GOTO, next);
        out.visitLabel(done);
        out.visitInsn(Opcodes.RETURN);
    }

    /** Compares the node with a parameter. */
    private void jump(int comparison, int parameter, Label target) {
        out.visitVarInsn(Opcodes.ILOAD, NODE);
        out.visitVarInsn(Opcodes.ILOAD, parameter);
        out.visitJumpInsn(comparison, target);
    }

    private void push(Instruction each) {
        int arity = each.opcode().arity();
        for (int k = 0; k < arity; k++) {
            out.visitVarInsn(Opcodes.DLOAD, values[each.operand(k)]);
        }
        switch (each.opcode()) {
            case NUMBER -> pushNumber(each.a());
            case READ, LEVEL, RECALL -> pushEntry(each);
            case ADD -> out.visitInsn(Opcodes.DADD);
            case SUBTRACT -> out.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> out.visitInsn(Opcodes.DMUL);
            case MIN -> call(Math.class, "min", arity);
            case MAX -> call(Math.class, "max", arity);
            case ABS -> call(Math.class, "abs", arity);
            case SQRT -> call(Math.class, "sqrt", arity);
            case DIVIDE -> call(Arithmetic.class, "divide", arity);
            case CHAIN -> call(Arithmetic.class, "chain", arity);
            case LESS -> call(Arithmetic.class, "less", arity);
            case AT_MOST -> call(Arithmetic.class, "atMost", arity);
            case EQUAL -> call(Arithmetic.class, "equal", arity);
            case CHOOSE -> call(Arithmetic.class, "choose", arity);
            case WRITE, KEEP, ENTER, CALL -> throw new IllegalArgumentException(each + " has no generated value");
        }
    }

    private void pushEntry(Instruction read) {
        pushArray(read);
        if (read.b() == 0) {
            pushIndex(read, NODE);
        } else {
            out.visitVarInsn(Opcodes.ILOAD, neighbours.computeIfAbsent(read.b(), offset -> {
                pushIndex(read, NODE);
                out.visitVarInsn(Opcodes.ILOAD, LENGTH);
                out.visitMethodInsn(
                        Opcodes.INVOKESTATIC, Type.getInternalName(Arithmetic.class), "wrap", "(II)I", false);
                return store(Opcodes.ISTORE);
            }));
        }
        out.visitInsn(Opcodes.DALOAD);
    }

    private void call(Class<?> owner, String name, int arity) {
        out.visitMethodInsn(
                Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, "(" + "D".repeat(arity) + ")D", false);
    }
}
