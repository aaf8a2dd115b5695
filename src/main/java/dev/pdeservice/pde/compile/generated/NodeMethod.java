package dev.pdeservice.pde.compile.generated;

import dev.pdeservice.pde.compile.loop.Arithmetic;
import dev.pdeservice.pde.compile.loop.Instruction;
import dev.pdeservice.pde.compile.loop.Loop;
import dev.pdeservice.pde.compile.loop.Opcode;
import dev.pdeservice.pde.compile.loop.RunningSum;
import dev.pdeservice.pde.kernel.RunningExtent;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes {@link CompiledLoop#nodes}, for the few nodes at the ends of a row. */
final class NodeMethod extends LoopMethod {
    private static final int TO = 7;
    private static final int LENGTH = 8;

    /** For each offset, the local variable of its wrapped index. */
    private final Map<Integer, Integer> neighbours = new HashMap<>();

    NodeMethod(ClassWriter writer, Loop loop) {
        super(writer, loop, "nodes", 7);
    }

    @Override
    void writeBody() {
        forEachRow(this::writeRow);
    }

    private void writeRow() {
        copy(FROM, NODE);
        skipVectors();
        whileLess(NODE, TO, () -> {
            writeNode();
            out.visitIincInsn(NODE, 1);
            skipVectors();
        });
    }

    private void skipVectors() {
        Label outside = new Label();
        jump(NODE, Opcodes.IF_ICMPNE, FIRST, outside);
        copy(END, NODE);
        out.visitLabel(outside);
    }

    private void writeNode() {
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
