package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.tree.Lumped;
import dev.pdeservice.pde.model.Lumps;
import dev.pdeservice.pde.model.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The present values of a problem's lumped numbers, for one solve. A problem is shared between solves, so each solve binds
 * its formulas to registers of its own. Whoever evaluates a formula at a state first loads that state's numbers.
 */
public final class Registers {
    /** Each number has its value, and its first two derivatives in time. */
    public static final int PARTS = 3;

    private final Map<String, Register> byName = new HashMap<>();
    private final double[] numbers;
    private final double[] slopes;
    private double sloped;

    private final class Register implements Lumped {
        private final String name;
        private final int slot;

        Register(String name, int slot) {
            this.name = name;
            this.slot = slot;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public double at(double time, int derivative) {
            if (derivative == 0 && slopes[slot] != 0) {
                return numbers[PARTS * slot] + slopes[slot] * (time - sloped);
            }
            return derivative < PARTS ? numbers[PARTS * slot + derivative] : 0;
        }
    }

    public Registers(Lumps lumps) {
        List<Lumped> all = lumps.all();
        this.slopes = new double[all.size()];
        this.numbers = new double[PARTS * all.size()];
        for (int slot = 0; slot < all.size(); slot++) {
            byName.put(all.get(slot).name(), new Register(all.get(slot).name(), slot));
            numbers[PARTS * slot] = all.get(slot).at(0, 0);
            numbers[PARTS * slot + 1] = all.get(slot).at(0, 1);
        }
    }

    /** The same formula, reading these registers. */
    public Formula bind(Formula formula) {
        return formula.supplied(this::registerOf);
    }

    /** The same problem, with its fields' formulas reading these registers. */
    public Problem bind(Problem problem) {
        return problem.withUnknowns(
                problem.unknowns().stream().map(new Rewriting(this::bind)::of).toList());
    }

    /** The numbers that the formulas of a problem's fields read. */
    public static List<Lumped> readBy(Problem problem) {
        Set<Lumped> found = new LinkedHashSet<>();
        Rewriting search = new Rewriting(formula -> {
            found.addAll(formula.lumped());
            return formula;
        });
        if (!problem.lumps().isEmpty()) {
            problem.unknowns().forEach(search::of);
        }
        return List.copyOf(found);
    }

    /** Whether a formula reads no lumped numbers but these. */
    public boolean supplies(Formula formula) {
        return formula.lumped().stream().allMatch(Register.class::isInstance);
    }

    /** For a scheme that reads data anywhere in a step: each value now moves in a straight line from an earlier one. */
    public void ramp(double[] earlier, double from, double to) {
        sloped = to;
        Arrays.setAll(slopes, slot -> (numbers[PARTS * slot] - earlier[PARTS * slot]) / (to - from));
    }

    /** Ends a {@link #ramp}. */
    public void level() {
        Arrays.fill(slopes, 0);
    }

    /** The values without their derivatives, as they are saved with a frame. */
    public double[] values() {
        return IntStream.range(0, slopes.length)
                .mapToDouble(slot -> numbers[PARTS * slot])
                .toArray();
    }

    public void restore(double[] values) {
        for (int slot = 0; slot < values.length; slot++) {
            numbers[PARTS * slot] = values[slot];
        }
    }

    /** Where a number's value stands among the {@link #numbers}. Its derivatives follow it. */
    public int indexOf(Lumped number) {
        return PARTS * registerOf(number).slot;
    }

    private Register registerOf(Lumped number) {
        Register register = byName.get(number.name());
        if (register == null) {
            throw new IllegalArgumentException(number.name() + " is not among the problem's lumps");
        }
        return register;
    }

    /** The registers themselves, to be read and written in place. */
    public double[] numbers() {
        return numbers;
    }
}
