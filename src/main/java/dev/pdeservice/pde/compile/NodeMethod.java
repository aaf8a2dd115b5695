package dev.pdeservice.pde.compile;

import dev.pdeservice.pde.kernel.RunningExtent;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes {@link CompiledLoop#nodes}, for the few nodes at the ends of a row. */
final class NodeMethod extends LoopMethod {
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
        jump(NODE, Opcodes.IF_ICMPNE, FIRST, outsideGap);
        out.visitVarInsn(Opcodes.ILOAD, END);
        out.visitVarInsn(Opcodes.ISTORE, NODE);
        out.visitLabel(outsideGap);
        jump(NODE, Opcodes.IF_ICMPGE, TO, done);
        for (int n = 0; n < code.size(); n++) {
            Instruction each = code.get(n);
            if (each.opcode().isReduction()) {
                pushArray(each);
                out.visitVarInsn(Opcodes.DLOAD, values[each.a()]);
                call(each.opcode() == Opcode.SUM ? RunningSum.class : RunningExtent.class, "include", "([DD)V");
            } else if (each.opcode().isStore()) {
                pushArray(each);
                pushIndex(each, NODE);
                out.visitVarInsn(Opcodes.DLOAD, values[each.a()]);
                out.visitInsn(Opcodes.DASTORE);
            } else if (each.opcode().readsRow()) {
                pushEntry(each);
                values[n] = store(Opcodes.DSTORE);
            } else {
                pushArithmetic(each, values);
                values[n] = store(Opcodes.DSTORE);
            }
        }
        out.visitIincInsn(NODE, 1);
        out.visitJumpInsn(Opcodes.GOTO, next);
        out.visitLabel(done);
        out.visitInsn(Opcodes.RETURN);
    }

    private void pushEntry(Instruction read) {
        pushArray(read);
        if (read.b() == 0) {
            pushIndex(read, NODE);
        } else {
            out.visitVarInsn(Opcodes.ILOAD, neighbours.computeIfAbsent(read.b(), offset -> {
                pushIndex(read, NODE);
                out.visitVarInsn(Opcodes.ILOAD, LENGTH);
                call(Arithmetic.class, "wrap", "(II)I");
                return store(Opcodes.ISTORE);
            }));
        }
        out.visitInsn(Opcodes.DALOAD);
    }
}
