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
import dev.pdeservice.pde.formula.tree.Operation;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An expression as straight-line code over numbered slots: the arguments, then the constants, then each call's result. */
public final class Tape implements PointFormula {
    /** One for all tapes, since no evaluation starts another. */
    private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[64]);

    private record Step(Operation operation, int a, int b, int c) {}

    private final int argumentCount;
    private final double[] constants;
    private final Step[] steps;
    private final int result;

    /** The arguments that the expression reads, which are often one or two of many. */
    private final int[] read;

    /** The slots of {@link #over}, with the constants in place. */
    private final Bounds[] constantBounds;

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
        for (int i = 0; i < steps.length; i++) {
            Call call = calls.get(i);
            steps[i] = new Step(
                    call.operation(),
                    Walk.known(slots, call.argument(0)),
                    Walk.known(slots, call.argument(1)),
                    Walk.known(slots, call.argument(2)));
            slots.put(call, argumentCount + constants.length + i);
        }
        result = Walk.known(slots, root);
        read = IntStream.concat(
                        IntStream.of(result), Arrays.stream(steps).flatMapToInt(s -> IntStream.of(s.a, s.b, s.c)))
                .filter(slot -> slot < argumentCount)
                .distinct()
                .toArray();
        constantBounds = new Bounds[slotCount()];
        for (int i = 0; i < constants.length; i++) {
            constantBounds[argumentCount + i] = Bounds.of(constants[i]);
        }
    }

    private int slotCount() {
        return argumentCount + constants.length + steps.length;
    }

    private void run(double[] arguments, double[] slots) {
        int next = 0;
        for (; next < argumentCount; next++) {
            slots[next] = arguments[next];
        }
        for (double constant : constants) {
            slots[next++] = constant;
        }
        for (Step step : steps) {
            slots[next++] = step.operation.apply(slots[step.a], slots[step.b], slots[step.c]);
        }
    }

    @Override
    public double at(double[] arguments) {
        if (steps.length == 0) {
            return constants.length == 0 ? arguments[result] : constants[0];
        }
        double[] slots = SCRATCH.get();
        if (slots.length < slotCount()) {
            slots = new double[slotCount()];
            SCRATCH.set(slots);
        }
        run(arguments, slots);
        return slots[result];
    }

    @Override
    public Interval over(double[] low, double[] high) {
        Bounds[] slots = constantBounds.clone();
        for (int argument : read) {
            slots[argument] = Bounds.between(low[argument], high[argument]);
        }
        int next = argumentCount + constants.length;
        for (Step step : steps) {
            slots[next++] = step.operation == Builtin.MULTIPLY && step.a == step.b
                    ? IntervalRules.square(slots[step.a])
                    : step.operation.bound(slots[step.a], slots[step.b], slots[step.c]);
        }
        return slots[result].toInterval();
    }
}
