package dev.pdeservice.pde.compile.generated;

import dev.pdeservice.pde.compile.loop.Instruction;
import dev.pdeservice.pde.compile.loop.Loop;
import dev.pdeservice.pde.compile.loop.Opcode;
import dev.pdeservice.pde.compile.loop.RunningSum;
import dev.pdeservice.pde.kernel.Lanes;
import dev.pdeservice.pde.kernel.RunningExtent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes {@link CompiledLoop#vectors}. It calls the Vector API directly, as the hand-written kernels do. Whatever follows
 * from numbers and level rows alone is computed before the first row, and spread over a vector. Sums and extents stay in
 * registers to the end of a stretch.
 */
final class VectorMethod extends LoopMethod {
    private static final String API = "jdk/incubator/vector/";
    private static final String DOUBLES = API + "DoubleVector";
    private static final String LONGS = API + "LongVector";
    private static final String SPECIES = "L" + API + "VectorSpecies;";
    private static final String VECTOR = "L" + API + "Vector;";
    private static final String MASK = "L" + API + "VectorMask;";
    private static final String COMPARISON = "L" + API + "VectorOperators$Comparison;";
    private static final String RESULT = ")L" + DOUBLES + ";";

    /** Zeros for the nodes of a last group that the group before it has summed, and ones for the others. */
    static final double[] WEIGHTS = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};

    /** Whether each instruction has the same value at every node. */
    private final boolean[] invariant;

    /** The local variables of the constants that the operations themselves need. */
    private final Map<Double, Integer> constants = new HashMap<>();

    /** For each reduction, the local variables that hold the vectors at its {@link #places}. */
    private final Map<Instruction, int[]> accumulators = new LinkedHashMap<>();

    private final int padding;
    private int signBit;

    VectorMethod(ClassWriter writer, Loop loop, int padding) {
        super(writer, loop, "vectors", 5);
        this.padding = padding;
        this.invariant = new boolean[code.size()];
    }

    @Override
    void writeBody() {
        for (int n = 0; n < padding; n++) {
            pushSpread(() -> out.visitLdcInsn(0.0));
            out.visitInsn(Opcodes.POP);
        }
        spreadInvariants();
        // whole = end − (end − first) mod GROUP
        int whole = integer(() -> {
            out.visitVarInsn(Opcodes.ILOAD, END);
            combine(END, Opcodes.ISUB, FIRST);
            out.visitLdcInsn(Loop.GROUP - 1);
            out.visitInsn(Opcodes.IAND);
            out.visitInsn(Opcodes.ISUB);
        });
        forEachRow(() -> writeRow(whole));
    }

    /** A row is one stretch of whole groups, and if nodes are left over, another of one group that ends with them. */
    private void writeRow(int whole) {
        int start = integer(() -> out.visitVarInsn(Opcodes.ILOAD, FIRST));
        int stop = integer(() -> out.visitVarInsn(Opcodes.ILOAD, whole));
        int weightsAt = integer(() -> out.visitLdcInsn(Loop.GROUP));
        whileLess(start, stop, () -> {
            writeStretch(start, stop, weightsAt);
            Label last = new Label();
            copy(END, start);
            jump(stop, Opcodes.IF_ICMPEQ, END, last);
            out.visitIincInsn(start, -Loop.GROUP);
            out.visitLabel(last);
            copy(END, stop);
            combine(END, Opcodes.ISUB, whole);
            out.visitVarInsn(Opcodes.ISTORE, weightsAt);
        });
    }

    /** A plain counted loop, whose indices C2 checks before it starts. */
    private void writeStretch(int start, int stop, int weightsAt) {
        code.stream().filter(each -> each.opcode().isReduction()).forEach(this::startAccumulators);
        copy(start, NODE);
        whileLess(NODE, stop, () -> {
            IntStream.range(0, code.size()).filter(n -> !invariant[n]).forEach(this::writeInstruction);
            out.visitIincInsn(NODE, Lanes.COUNT);
        });
        accumulators.forEach((reduction, locals) -> {
            if (reduction.opcode() == Opcode.SUM) {
                keepSums(reduction, locals, weightsAt);
            } else {
                keepBounds(reduction, locals);
            }
        });
    }

    private void writeInstruction(int n) {
        Instruction each = code.get(n);
        if (each.opcode() == Opcode.SUM) {
            addToSums(values[each.a()], Objects.requireNonNull(accumulators.get(each)));
        } else if (each.opcode() == Opcode.EXTENT) {
            widen(values[each.a()], Objects.requireNonNull(accumulators.get(each)));
        } else if (each.opcode().isStore()) {
            load(values[each.a()]);
            pushArray(each);
            pushIndex(each, NODE);
            invoke("intoArray", "([DI)V");
        } else {
            push(each);
            values[n] = store(Opcodes.ASTORE);
        }
    }

    /** Where a reduction's vectors lie in its array. A sum needs as many of each kind as make a group. */
    private static int[] places(Instruction reduction) {
        return reduction.opcode() == Opcode.EXTENT
                ? new int[] {RunningExtent.MOST, RunningExtent.LEAST, RunningExtent.MOST_FLIPPED}
                : IntStream.of(RunningSum.NET, RunningSum.GROSS)
                        .flatMap(at -> IntStream.iterate(at, i -> i < at + Loop.GROUP, i -> i + Lanes.COUNT))
                        .toArray();
    }

    /** A stretch's sums start from zero, and its bounds from those so far. */
    private void startAccumulators(Instruction reduction) {
        int[] places = places(reduction);
        int[] locals = new int[places.length];
        for (int k = 0; k < places.length; k++) {
            if (reduction.opcode() == Opcode.SUM) {
                pushSpread(() -> out.visitLdcInsn(0.0));
            } else {
                pushKept(reduction, places[k]);
                asLongs();
            }
            locals[k] = store(Opcodes.ASTORE);
        }
        accumulators.put(reduction, locals);
    }

    /** @param weightsAt the local variable that says where in {@link #WEIGHTS} those of the stretch start */
    private void keepSums(Instruction reduction, int[] locals, int weightsAt) {
        int[] places = places(reduction);
        for (int k = 0; k < places.length; k++) {
            int lane = k * Lanes.COUNT % Loop.GROUP;
            load(locals[k]);
            pushVector(
                    () -> out.visitFieldInsn(
                            Opcodes.GETSTATIC, Type.getInternalName(VectorMethod.class), "WEIGHTS", "[D"),
                    () -> {
                        out.visitVarInsn(Opcodes.ILOAD, weightsAt);
                        out.visitLdcInsn(lane);
                        out.visitInsn(Opcodes.IADD);
                    });
            invoke("mul", "(" + VECTOR + RESULT);
            pushKept(reduction, places[k]);
            invoke("add", "(" + VECTOR + RESULT);
            keep(reduction, places[k]);
        }
    }

    private void keepBounds(Instruction reduction, int[] locals) {
        int[] places = places(reduction);
        for (int k = 0; k < places.length; k++) {
            load(locals[k]);
            out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, LONGS, "reinterpretAsDoubles", "(" + RESULT, false);
            keep(reduction, places[k]);
        }
    }

    private void pushKept(Instruction reduction, int place) {
        pushVector(() -> pushArray(reduction), () -> out.visitLdcInsn(place));
    }

    /** Pops a vector into a reduction's array. */
    private void keep(Instruction reduction, int place) {
        pushArray(reduction);
        out.visitLdcInsn(place);
        invoke("intoArray", "([DI)V");
    }

    /** Where a group is several vectors, their partial sums take turns: the one just used goes to the back. */
    private void addToSums(int value, int[] sums) {
        int each = sums.length / 2;
        for (int front = 0; front < sums.length; front += each) {
            load(sums[front]);
            load(value);
            if (front > 0) {
                invoke("abs", "(" + RESULT);
            }
            invoke("add", "(" + VECTOR + RESULT);
            for (int k = front; k < front + each; k++) {
                if (k + 1 < front + each) {
                    load(sums[k + 1]);
                }
                out.visitVarInsn(Opcodes.ASTORE, sums[k]);
            }
        }
    }

    /** As {@code VectorExtremes.widen}. Adding the sign bit flips it. */
    private void widen(int value, int[] bounds) {
        load(value);
        asLongs();
        int bits = store(Opcodes.ASTORE);
        onLongs("add", bits, signBit);
        int flipped = store(Opcodes.ASTORE);
        for (int k = 0; k < bounds.length; k++) {
            onLongs(k == 1 ? "min" : "max", bounds[k], k == 2 ? flipped : bits);
            out.visitVarInsn(Opcodes.ASTORE, bounds[k]);
        }
    }

    private void spreadInvariants() {
        if (has(Opcode.DIVIDE, Opcode.CHAIN, Opcode.LESS, Opcode.AT_MOST, Opcode.EQUAL, Opcode.CHOOSE)) {
            DoubleStream.of(0, 1, Double.NaN)
                    .forEach(each -> constants.put(each, spread(() -> out.visitLdcInsn(each))));
        }
        if (has(Opcode.EXTENT)) {
            pushSpread(() -> out.visitLdcInsn(-0.0));
            asLongs();
            signBit = hold(Opcodes.ASTORE);
        }
        int[] numbers = new int[code.size()];
        Map<Integer, Integer> levels = new HashMap<>();
        Map<Integer, Integer> vectors = new HashMap<>();
        for (int n = 0; n < code.size(); n++) {
            Instruction each = code.get(n);
            int[] operands =
                    IntStream.range(0, each.opcode().arity()).map(each::operand).toArray();
            if (each.opcode() == Opcode.LEVEL) {
                invariant[n] = true;
                numbers[n] = levels.computeIfAbsent(each.a(), slot -> {
                    pushArray(each);
                    pushIndex(each, FIRST);
                    out.visitInsn(Opcodes.DALOAD);
                    return store(Opcodes.DSTORE);
                });
            } else if (!each.opcode().readsRow()
                    && !each.opcode().isStore()
                    && Arrays.stream(operands).allMatch(operand -> invariant[operand])) {
                invariant[n] = true;
                pushArithmetic(each, numbers);
                numbers[n] = store(Opcodes.DSTORE);
            } else {
                Arrays.stream(operands)
                        .filter(operand -> invariant[operand])
                        .forEach(operand -> values[operand] = vectors.computeIfAbsent(
                                numbers[operand], local -> spread(() -> out.visitVarInsn(Opcodes.DLOAD, local))));
            }
        }
    }

    private boolean has(Opcode... some) {
        return code.stream().map(Instruction::opcode).anyMatch(List.of(some)::contains);
    }

    private int constant(double value) {
        return Objects.requireNonNull(constants.get(value));
    }

    private int integer(Runnable pushValue) {
        pushValue.run();
        return hold(Opcodes.ISTORE);
    }

    private void combine(int left, int operation, int right) {
        out.visitVarInsn(Opcodes.ILOAD, left);
        out.visitVarInsn(Opcodes.ILOAD, right);
        out.visitInsn(operation);
    }

    private void pushVector(Runnable pushArray, Runnable pushIndex) {
        pushSpecies();
        pushArray.run();
        pushIndex.run();
        out.visitMethodInsn(Opcodes.INVOKESTATIC, DOUBLES, "fromArray", "(" + SPECIES + "[DI" + RESULT, false);
    }

    private void asLongs() {
        invoke("reinterpretAsLongs", "()L" + LONGS + ";");
    }

    private void onLongs(String name, int a, int b) {
        load(a);
        load(b);
        out.visitMethodInsn(Opcodes.INVOKEVIRTUAL, LONGS, name, "(" + VECTOR + ")L" + LONGS + ";", false);
    }

    private int spread(Runnable pushNumber) {
        pushSpread(pushNumber);
        return hold(Opcodes.ASTORE);
    }

    private void pushSpread(Runnable pushNumber) {
        pushSpecies();
        pushNumber.run();
        out.visitMethodInsn(Opcodes.INVOKESTATIC, DOUBLES, "broadcast", "(" + SPECIES + "D" + RESULT, false);
    }

    /** Pushes an instruction's value. Each case mirrors a method of {@link Arithmetic} or an operator of Java. */
    private void push(Instruction each) {
        Opcode opcode = each.opcode();
        int a = opcode.arity() > 0 ? values[each.a()] : 0;
        int b = opcode.arity() > 1 ? values[each.b()] : 0;
        switch (opcode) {
            case READ, RECALL -> pushVector(() -> pushArray(each), () -> pushIndex(each, NODE));
            case ADD -> binary("add", a, b);
            case SUBTRACT -> binary("sub", a, b);
            case MULTIPLY -> binary("mul", a, b);
            case MIN -> binary("min", a, b);
            case MAX -> binary("max", a, b);
            case DIVIDE -> {
                load(a);
                binary("add", b, constant(0));
                invoke("div", "(" + VECTOR + RESULT);
            }
            case ABS, SQRT -> {
                load(a);
                invoke(opcode.name().toLowerCase(Locale.ROOT), "(" + RESULT);
            }
            case CHAIN -> {
                binary("mul", a, b);
                blend(constant(0), a, "EQ", constant(0));
                blend(constant(0), b, "EQ", constant(0));
            }
            case LESS -> truth(a, b, "LT", "GE");
            case AT_MOST -> truth(a, b, "LE", "GT");
            case EQUAL -> {
                truth(a, b, "EQ", "LT");
                blend(constant(0), a, "GT", b);
            }
            case CHOOSE -> {
                load(constant(Double.NaN));
                blend(b, a, "EQ", constant(1));
                blend(values[each.c()], a, "EQ", constant(0));
            }
            case NUMBER, LEVEL, WRITE, KEEP, SUM, EXTENT, ENTER, CALL ->
                throw new IllegalArgumentException(each + " has no generated value");
        }
    }

    private void truth(int a, int b, String holds, String fails) {
        load(constant(Double.NaN));
        blend(constant(1), a, holds, b);
        blend(constant(0), a, fails, b);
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
