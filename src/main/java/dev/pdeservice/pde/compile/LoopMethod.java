package dev.pdeservice.pde.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes one method of a {@link CompiledLoop}. Each array and each value has a local variable. */
abstract sealed class LoopMethod permits VectorMethod, NodeMethod {
    /** The parameters that both methods start with. */
    static final int ROWS = 1;

    static final int NUMBERS = 2;
    static final int FROM = 3;
    static final int FIRST = 4;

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
            if (each.opcode().isStore() || (each.opcode().isLeaf() && each.opcode() != Opcode.NUMBER)) {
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

    final void pushNumber(int slot) {
        out.visitVarInsn(Opcodes.ALOAD, NUMBERS);
        out.visitLdcInsn(slot);
        out.visitInsn(Opcodes.DALOAD);
    }

    private static int slotOf(Instruction access) {
        return access.opcode().isStore() ? access.b() : access.a();
    }
}
