package dev.pdeservice.pde.compile;

import dev.pdeservice.pde.compile.loop.Instruction;
import dev.pdeservice.pde.compile.loop.Opcode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One arm of a choice, or the trunk that is always evaluated. Branches form a tree, and are equal by identity. */
final class Branch {
    /** A cheaper arm is computed at every node, which is quicker than asking whether any node takes it. */
    private static final int WORTH_SKIPPING = Opcode.CALL.cost();

    private final @Nullable Branch parent;
    private final int condition;
    private final int takenAt;
    private final int depth;
    private long cost;

    private Branch(@Nullable Branch parent, int condition, int takenAt) {
        this.parent = parent;
        this.condition = condition;
        this.takenAt = takenAt;
        this.depth = parent == null ? 0 : parent.depth + 1;
    }

    /**
     * For each instruction, the innermost branch worth skipping that holds all its uses. It is null for a leaf, and for
     * what leads to no output.
     */
    static @Nullable Branch[] homes(List<Instruction> instructions) {
        List<Branch> all = new ArrayList<>(List.of(new Branch(null, -1, 1)));
        @Nullable Branch[] homes = new Branch[instructions.size()];
        for (int position = homes.length - 1; position >= 0; position--) {
            Instruction instruction = instructions.get(position);
            Branch home = instruction.opcode().isStore() ? all.get(0) : homes[position];
            if (home == null) {
                continue;
            }
            // What comes before an arm's condition cannot wait for it.
            while (home.condition >= position) {
                home = home.parent();
            }
            homes[position] = home;
            home.cost += instruction.opcode().cost();
            for (int k = 0; k < instruction.opcode().arity(); k++) {
                int operand = instruction.operand(k);
                if (!instructions.get(operand).opcode().isLeaf()) {
                    Branch use = home;
                    if (instruction.opcode() == Opcode.CHOOSE && k > 0) {
                        use = new Branch(home, instruction.a(), k == 1 ? 1 : 0);
                        all.add(use);
                    }
                    Branch other = homes[operand];
                    homes[operand] = other == null ? use : use.commonAncestor(other);
                }
            }
        }
        for (int n = all.size() - 1; n > 0; n--) {
            all.get(n).parent().cost += all.get(n).cost;
        }
        for (int position = 0; position < homes.length; position++) {
            Branch home = homes[position];
            while (home != null && !home.isTrunk() && home.cost < WORTH_SKIPPING) {
                home = home.parent();
            }
            homes[position] = home;
        }
        return homes;
    }

    private Branch commonAncestor(Branch other) {
        Branch a = this;
        Branch b = other;
        while (!a.equals(b)) {
            if (a.depth > b.depth) {
                a = a.parent();
            } else {
                b = b.parent();
            }
        }
        return a;
    }

    boolean isTrunk() {
        return parent == null;
    }

    /** The trunk is its own. */
    Branch parent() {
        return parent == null ? this : parent;
    }

    /** The position of its condition. */
    int condition() {
        return condition;
    }

    /** The value of the condition at which this arm is needed. */
    int takenAt() {
        return takenAt;
    }
}
