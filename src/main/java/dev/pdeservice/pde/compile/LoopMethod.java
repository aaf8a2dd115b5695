package dev.pdeservice.pde.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one method of a {@link CompiledLoop}. Each array and each value has a local variable. */
abstract sealed class LoopMethod permits VectorMethod, NodeMethod {
    /** The parameters that both methods start with. */
    static final int ROWS = 1;

    static final int NUMBERS = 2;
    static final int FROM = 3;
    static final int FIRST = 4;
    static final int END = 5;

    /** The local variable after the longest list of parameters, which holds the node. */
    static final int NODE = 8;

    final MethodVisitor out;
    final List<Instruction> code;

    /** The local variable of each instruction's value. */
    final int[] values;

    private final Map<Integer, Integer> arrays = new HashMap<>();
    private int locals = NODE + 1;

    LoopMethod(ClassWriter writer, Loop loop, String name, String descriptor) {
        this.out = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
        this.code = loop.code();
        this.values = new int[code.size()];
    }

    /** Writes what follows the fetching of the arrays. */
    abstract void writeBody();

    final void write() {
        out.visitCode();
        for (Instruction each : code) {
            if (each.opcode().isStore() || each.opcode().readsRow()) {
                arrays.computeIfAbsent(slotOf(each), slot -> {
                    out.visitVarInsn(Opcodes.ALOAD, ROWS);
                    out.visitLdcInsn(slot);
                    out.visitInsn(Opcodes.AALOAD);
                    return store(Opcodes.ASTORE);
                });
            }
        }
        writeBody();
        out.visitMaxs(0, 0);
        out.visitEnd();
    }

    /** Pops the stack into a new local variable, and returns that. */
    final int store(int opcode) {
        int local = locals;
        locals += opcode == Opcodes.DSTORE ? 2 : 1;
        out.visitVarInsn(opcode, local);
        return local;
    }

    /** Pushes the array that an instruction reads or writes. */
    final void pushArray(Instruction access) {
        out.visitVarInsn(Opcodes.ALOAD, Objects.requireNonNull(arrays.get(slotOf(access))));
    }

    /** Pushes the index in that array for the node in a local variable, without wrapping it. */
    final void pushIndex(Instruction access, int node) {
        out.visitVarInsn(Opcodes.ILOAD, node);
        if (access.opcode() == Opcode.RECALL || access.opcode() == Opcode.KEEP) {
            out.visitVarInsn(Opcodes.ILOAD, FROM);
            out.visitInsn(Opcodes.ISUB);
        } else if (access.opcode().isLeaf() && access.b() != 0) {
            out.visitLdcInsn(access.b());
            out.visitInsn(Opcodes.IADD);
        }
    }

    /** Pushes the value of an instruction that reads no row, from the local variables of single numbers. */
    final void pushArithmetic(Instruction each, int[] operands) {
        int arity = each.opcode().arity();
        for (int k = 0; k < arity; k++) {
            out.visitVarInsn(Opcodes.DLOAD, operands[each.operand(k)]);
        }
        String descriptor = "(" + "D".repeat(arity) + ")D";
        switch (each.opcode()) {
            case NUMBER -> pushNumber(each.a());
            case ADD -> out.visitInsn(Opcodes.DADD);
            case SUBTRACT -> out.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> out.visitInsn(Opcodes.DMUL);
            case MIN -> call(Math.class, "min", descriptor);
            case MAX -> call(Math.class, "max", descriptor);
            case ABS -> call(Math.class, "abs", descriptor);
            case SQRT -> call(Math.class, "sqrt", descriptor);
            case DIVIDE -> call(Arithmetic.class, "divide", descriptor);
            case CHAIN -> call(Arithmetic.class, "chain", descriptor);
            case LESS -> call(Arithmetic.class, "less", descriptor);
            case AT_MOST -> call(Arithmetic.class, "atMost", descriptor);
            case EQUAL -> call(Arithmetic.class, "equal", descriptor);
            case CHOOSE -> call(Arithmetic.class, "choose", descriptor);
            case READ, LEVEL, RECALL, WRITE, KEEP, SUM, EXTENT, ENTER, CALL ->
                throw new IllegalArgumentException(each + " is not arithmetic");
        }
    }

    final void call(Class<?> owner, String name, String descriptor) {
        out.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
    }

    /** Jumps if a comparison of two integers in local variables holds. */
    final void jump(int left, int comparison, int right, Label target) {
        out.visitVarInsn(Opcodes.ILOAD, left);
        out.visitVarInsn(Opcodes.ILOAD, right);
        out.visitJumpInsn(comparison, target);
    }

    private void pushNumber(int slot) {
        out.visitVarInsn(Opcodes.ALOAD, NUMBERS);
        out.visitLdcInsn(slot);
        out.visitInsn(Opcodes.DALOAD);
    }

    private static int slotOf(Instruction access) {
        return access.opcode().isStore() ? access.b() : access.a();
    }
}
