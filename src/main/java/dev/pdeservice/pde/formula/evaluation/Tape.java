package dev.pdeservice.pde.formula.evaluation;

import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.formula.tree.Bounds;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Call;
import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Expression.Constant;
import dev.pdeservice.pde.formula.tree.Expression.Variable;
import dev.pdeservice.pde.formula.tree.IntervalRules;
import dev.pdeservice.pde.formula.tree.LumpedValue;
import dev.pdeservice.pde.formula.tree.Operation;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An expression as straight-line code over numbered slots: the arguments, then the constants, then each call's result. */
public final class Tape implements PointFormula {
    private static final ThreadLocal<Scratch[]> SCRATCH =
            ThreadLocal.withInitial(() -> Stream.generate(Scratch::new).limit(8).toArray(Scratch[]::new));

    private static final AtomicLong MADE = new AtomicLong();

    /**
     * The slots as one tape left them. Along a side, or in a search for u at one face, few arguments change from one point
     * to the next, and what reads none of them keeps its value. Tapes share a few of these, and start afresh on another's.
     */
    private static final class Scratch {
        private double[] slots = new double[64];
        private long owner;
    }

    /** Stands for the arguments past the 63rd, and for lumped numbers. What reads one is computed afresh each time. */
    private static final long ALWAYS = 1L << 63;

    /** @param reads a bit for each argument that its result depends on */
    private record Step(Operation operation, int a, int b, int c, long reads) {
        /** Products and sums are most of a formula, and cost far less than the call that would choose them. */
        double apply(double[] slots) {
            if (operation == Builtin.MULTIPLY) {
                return slots[a] * slots[b];
            }
            return operation == Builtin.ADD ? slots[a] + slots[b] : operation.apply(slots[a], slots[b], slots[c]);
        }
    }

    private final long serial = MADE.incrementAndGet();
    private final int argumentCount;
    private final double[] constants;
    private final Step[] steps;
    private final int result;

    /** The arguments that the expression reads, which are often one or two of many. */
    private final int[] read;

    /**
     * The slots of the last {@link #over}, never written once they stand here. A search halves its box along one axis at a
     * time, and what does not read that axis keeps its bounds.
     */
    private volatile Bounds[] lastBounds;

    public Tape(Expression root, List<String> variables) {
        Map<Expression, Integer> slots = new HashMap<>();
        argumentCount = variables.size();
        for (int i = 0; i < argumentCount; i++) {
            slots.putIfAbsent(new Variable(variables.get(i)), i);
        }
        List<Double> numbers = new ArrayList<>();
        List<Call> calls = new ArrayList<>();
        for (Expression node : Walk.bottomUp(root)) {
            if (node instanceof Constant constant) {
                slots.put(node, argumentCount + numbers.size());
                numbers.add(constant.value());
            } else if (node instanceof Call call) {
                calls.add(call);
            } else if (node instanceof Variable variable && !slots.containsKey(node)) {
                throw new IllegalArgumentException(variable.name() + " is not among " + variables);
            }
        }
        constants = numbers.stream().mapToDouble(Double::doubleValue).toArray();
        steps = new Step[calls.size()];
        long[] reads = new long[slotCount()];
        Arrays.setAll(reads, slot -> slot < argumentCount ? bit(slot) : 0);
        for (int i = 0, slot = argumentCount + constants.length; i < steps.length; i++, slot++) {
            Call call = calls.get(i);
            int a = Walk.known(slots, call.argument(0));
            int b = Walk.known(slots, call.argument(1));
            int c = Walk.known(slots, call.argument(2));
            reads[slot] = reads[a] | reads[b] | reads[c];
            reads[slot] |= reads[slot] == 0 || call.operation() instanceof LumpedValue ? ALWAYS : 0;
            steps[i] = new Step(call.operation(), a, b, c, reads[slot]);
            slots.put(call, slot);
        }
        result = Walk.known(slots, root);
        read = IntStream.concat(
                        IntStream.of(result), Arrays.stream(steps).flatMapToInt(s -> IntStream.of(s.a, s.b, s.c)))
                .filter(slot -> slot < argumentCount)
                .distinct()
                .toArray();
        Bounds[] constantBounds = new Bounds[slotCount()];
        for (int i = 0; i < constants.length; i++) {
            constantBounds[argumentCount + i] = Bounds.of(constants[i]);
        }
        lastBounds = constantBounds;
    }

    private static long bit(int argument) {
        return 1L << Math.min(argument, 63);
    }

    private int slotCount() {
        return argumentCount + constants.length + steps.length;
    }

    @Override
    public double at(double[] arguments) {
        if (steps.length == 0) {
            return constants.length == 0 ? arguments[result] : constants[0];
        }
        Scratch[] all = SCRATCH.get();
        Scratch scratch = all[(int) serial & all.length - 1];
        long changed = scratch.owner == serial ? ALWAYS : takeOver(scratch);
        double[] slots = scratch.slots;
        scratch.owner = 0;
        for (int argument : read) {
            boolean same =
                    Double.doubleToRawLongBits(slots[argument]) == Double.doubleToRawLongBits(arguments[argument]);
            changed |= same ? 0 : bit(argument);
            slots[argument] = arguments[argument];
        }
        int next = argumentCount + constants.length;
        for (Step step : steps) {
            if ((step.reads & changed) != 0) {
                slots[next] = step.apply(slots);
            }
            next++;
        }
        scratch.owner = serial;
        return slots[result];
    }

    /** Returns what has changed, which is everything. */
    private long takeOver(Scratch scratch) {
        if (scratch.slots.length < slotCount()) {
            scratch.slots = new double[slotCount()];
        }
        System.arraycopy(constants, 0, scratch.slots, argumentCount, constants.length);
        return -1;
    }

    @Override
    public Interval over(double[] low, double[] high) {
        Bounds[] slots = lastBounds.clone();
        long changed = ALWAYS;
        for (int argument : read) {
            Bounds bounds = Bounds.between(low[argument], high[argument]);
            changed |= bounds.equals(slots[argument]) ? 0 : bit(argument);
            slots[argument] = bounds;
        }
        int next = argumentCount + constants.length;
        for (Step step : steps) {
            if ((step.reads & changed) != 0) {
                slots[next] = step.operation == Builtin.MULTIPLY && step.a == step.b
                        ? IntervalRules.square(slots[step.a])
                        : step.operation.bound(slots[step.a], slots[step.b], slots[step.c]);
            }
            next++;
        }
        lastBounds = slots;
        return slots[result].toInterval();
    }
}
