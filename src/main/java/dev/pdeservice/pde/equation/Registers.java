package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Lumped;
import dev.pdeservice.pde.model.Lumps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The present values of a problem's lumped numbers, for one solve. A problem is shared between solves, so each solve binds
 * its formulas to registers of its own. Whoever evaluates a formula at a state first loads that state's numbers.
 */
public final class Registers {
    /** Each number has its value, and its first two derivatives in time. */
    public static final int PARTS = 3;

    private final Map<String, Register> byName = new HashMap<>();
    private final double[] numbers;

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
            return derivative < PARTS ? numbers[PARTS * slot + derivative] : 0;
        }
    }

    public Registers(Lumps lumps) {
        List<? extends Lumped> all = lumps.readings();
        this.numbers = new double[PARTS * all.size()];
        for (int slot = 0; slot < all.size(); slot++) {
            byName.put(all.get(slot).name(), new Register(all.get(slot).name(), slot));
            numbers[PARTS * slot] = all.get(slot).at(0, 0);
        }
    }

    /** The same formula, reading these registers. */
    public Formula bind(Formula formula) {
        return formula.supplied(this::registerOf);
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
