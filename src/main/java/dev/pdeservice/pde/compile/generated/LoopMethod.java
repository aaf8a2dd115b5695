package dev.pdeservice.pde.compile.generated;

import dev.pdeservice.pde.compile.loop.Arithmetic;
import dev.pdeservice.pde.compile.loop.Bindings;
import dev.pdeservice.pde.compile.loop.Instruction;
import dev.pdeservice.pde.compile.loop.Loop;
import dev.pdeservice.pde.compile.loop.Opcode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one method of a {@link CompiledLoop}. Each array and each value has a local variable. */
abstract sealed class LoopMethod permits VectorMethod, NodeMethod {
    /** The parameters that both methods start with. */
    private static final int SLOTS = 1;

    private static final int ROW = 2;
    private static final int ROW_END = 3;
    static final int FROM = 4;
    static final int FIRST = 5;
    static final int END = 6;

    /** The local variable after the longest list of parameters, which holds the node. */
    static final int NODE = 9;

    /**
     * C2 knows which variables a loop leaves unchanged only among the first so many. With any other it may keep the
     * checks of an array in the loop, or leave a vector on the heap.
     */
    private static final int TRACKED_LOCALS = 63;

    final MethodVisitor out;
    final List<Instruction> code;

    /** The local variable of each instruction's value. */
    final int[] values;

    private final Map<Integer, Integer> arrays = new HashMap<>();
    private int lowLocals = NODE + 1;
    private int locals = TRACKED_LOCALS;

    /** @param integers how many parameters follow the bindings */
    LoopMethod(ClassWriter writer, Loop loop, String name, int integers) {
        String descriptor = "(" + Type.getDescriptor(Bindings.class) + "I".repeat(integers) + ")V";
        this.out = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
        this.code = loop.code();
        this.values = new int[code.size()];
    }

    /** Writes what follows the fetching of the arrays that serve all the rows. */
    abstract void writeBody();

    final void write() {
        out.visitCode();
        fetchArrays(opcode -> opcode == Opcode.LEVEL || opcode.isReduction());
        writeBody();
        out.visitInsn(Opcodes.RETURN);
        out.visitMaxs(0, 0);
        out.visitEnd();
    }

    /** Writes a loop over the rows, which fetches each one's arrays. */
    final void forEachRow(Runnable writeRow) {
        whileLess(ROW, ROW_END, () -> {
            fetchArrays(opcode -> opcode.isStore() || opcode.readsRow());
            writeRow.run();
            out.visitIincInsn(ROW, 1);
        });
    }

    /** Writes a loop as javac does, with its test at the top. C2 does not count the turns of a nested one otherwise. */
    final void whileLess(int counter, int limit, Runnable writeTurn) {
        Label next = new Label();
        Label done = new Label();
        out.visitLabel(next);
        jump(counter, Opcodes.IF_ICMPGE, limit, done);
        writeTurn.run();
        out.visitJumpInsn(Opcodes.GOTO, next);
        out.visitLabel(done);
    }

    /** Copies an integer from one local variable to another. */
    final void copy(int from, int to) {
        out.visitVarInsn(Opcodes.ILOAD, from);
        out.visitVarInsn(Opcodes.ISTORE, to);
    }

    /** As {@link Bindings#row}, which is not called, since C2 soon stops inlining in so long a method. */
    private void fetchArrays(Predicate<Opcode> wanted) {
        for (Instruction each : code) {
            if (wanted.test(each.opcode())) {
                arrays.computeIfAbsent(slotOf(each), slot -> {
                    pushEntry("tables", "[[[D", slot, Opcodes.AALOAD);
                    pushEntry("starts", "[I", slot, Opcodes.IALOAD);
                    pushEntry("strides", "[I", slot, Opcodes.IALOAD);
                    out.visitVarInsn(Opcodes.ILOAD, ROW);
                    out.visitInsn(Opcodes.IMUL);
                    out.visitInsn(Opcodes.IADD);
                    out.visitInsn(Opcodes.AALOAD);
                    return each.opcode() == Opcode.LEVEL ? store(Opcodes.ASTORE) : hold(Opcodes.ASTORE);
                });
            }
        }
    }

    /** Pushes an entry of one of the arrays of the {@link Bindings}. */
    private void pushEntry(String field, String descriptor, int slot, int load) {
        out.visitVarInsn(Opcodes.ALOAD, SLOTS);
        out.visitFieldInsn(Opcodes.GETFIELD, Type.getInternalName(Bindings.class), field, descriptor);
        out.visitLdcInsn(slot);
        out.visitInsn(load);
    }

    /** Pops the stack into a new local variable, and returns that. */
    final int store(int opcode) {
        int local = locals;
        locals += opcode == Opcodes.DSTORE ? 2 : 1;
        out.visitVarInsn(opcode, local);
        return local;
    }

    /** As {@link #store}, for an integer or a reference that a loop is to read. */
    final int hold(int opcode) {
        if (lowLocals == TRACKED_LOCALS) {
            return store(opcode);
        }
        out.visitVarInsn(opcode, lowLocals);
        return lowLocals++;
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
            case NUMBER -> pushEntry("numbers", "[D", each.a(), Opcodes.DALOAD);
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

    private static int slotOf(Instruction access) {
        return access.opcode().isStore() ? access.b() : access.a();
    }
}
