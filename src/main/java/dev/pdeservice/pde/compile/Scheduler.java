package dev.pdeservice.pde.compile;

import dev.pdeservice.pde.compile.loop.Instruction;
import dev.pdeservice.pde.compile.loop.Loop;
import dev.pdeservice.pde.compile.loop.Opcode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a graph into loops, in the order in which it was written. A loop ends at a call, at the border of a branch and
 * when it is full. Values that outlive their loop are kept in slots after the caller's, which are reused.
 */
final class Scheduler {
    /**
     * The {@link Opcode#cost} at which a loop is full: enough for two reacting fields on a plane. C2 takes seconds over
     * it. At about twice as much it runs out of nodes, and allocates every vector.
     */
    static final int LONGEST_LOOP = 150;

    /** A loop, and the number of the branch that needs it; 0 is the trunk. */
    record Pass(Loop loop, int branch) {}

    /** The positions of a loop's instructions, and of the values that it takes from outside. */
    private static final class Group {
        private final int branch;
        private final List<Integer> members = new ArrayList<>();
        private final Set<Integer> values = new HashSet<>();
        private int cost;

        Group(int branch) {
            this.branch = branch;
        }
    }

    private final List<Instruction> instructions;
    private final List<Group> groups = new ArrayList<>();
    private final Map<Branch, Integer> branches = new HashMap<>();
    private final Map<Integer, Group> lastUsers = new HashMap<>();
    private final Map<Integer, Integer> kept = new HashMap<>();
    private final Deque<Integer> free = new ArrayDeque<>();
    private final List<Pass> passes;
    private int slots;

    /** @param slots how many rows the caller binds */
    Scheduler(List<Instruction> graph, int slots) {
        this.instructions = new ArrayList<>(graph);
        this.slots = slots;
        @Nullable Branch[] homes = Branch.homes(graph);
        for (int position = 0; position < homes.length; position++) {
            Branch home = homes[position];
            if (home != null) {
                place(position, enter(home));
            }
        }
        this.passes = groups.stream().map(this::pass).toList();
    }

    List<Pass> passes() {
        return passes;
    }

    /** The caller's slots, and those for kept values. */
    int slotCount() {
        return slots;
    }

    int branchCount() {
        return branches.size() + 1;
    }

    /** The number of a branch. At its first use it is entered, after any around it; their conditions come earlier. */
    private int enter(Branch home) {
        Deque<Branch> unentered = new ArrayDeque<>();
        for (Branch branch = home; !branch.isTrunk() && !branches.containsKey(branch); branch = branch.parent()) {
            unentered.push(branch);
        }
        for (Branch branch : unentered) {
            int number = branches.size() + 1;
            branches.put(branch, number);
            instructions.add(new Instruction(Opcode.ENTER, branch.condition(), branch.takenAt(), number));
            place(instructions.size() - 1, branches.getOrDefault(branch.parent(), 0));
        }
        return branches.getOrDefault(home, 0);
    }

    private void place(int position, int branch) {
        Instruction instruction = instructions.get(position);
        if (groups.isEmpty() || !admits(groups.get(groups.size() - 1), instruction, branch)) {
            groups.add(new Group(branch));
        }
        Group group = groups.get(groups.size() - 1);
        for (int k = 0; k < instruction.opcode().arity(); k++) {
            group.cost += group.values.add(instruction.operand(k)) ? fetchCost(instruction.operand(k)) : 0;
            lastUsers.put(instruction.operand(k), group);
        }
        group.members.add(position);
        group.values.add(position);
        group.cost += instruction.opcode().cost();
    }

    /** A value from an earlier loop is read again if it is a leaf, and recalled if not. */
    private int fetchCost(int position) {
        Opcode opcode = instructions.get(position).opcode();
        return (opcode.isLeaf() ? opcode : Opcode.RECALL).cost();
    }

    private boolean admits(Group group, Instruction next, int branch) {
        if (group.branch != branch) {
            return false;
        }
        if (next.opcode().isStore() && group.values.contains(next.a()) && group.cost < LONGEST_LOOP + 16) {
            return true;
        }
        return group.cost < LONGEST_LOOP
                && next.opcode().fuses()
                && instructions.get(group.members.get(0)).opcode().fuses();
    }

    private Pass pass(Group group) {
        List<Instruction> code = new ArrayList<>();
        Map<Integer, Integer> local = new HashMap<>();
        List<Integer> spent = new ArrayList<>();
        for (int position : group.members) {
            Instruction own = instructions
                    .get(position)
                    .renumbered(operand -> local.computeIfAbsent(operand, key -> {
                        Integer slot = kept.get(key);
                        code.add(slot == null ? instructions.get(key) : new Instruction(Opcode.RECALL, slot, 0, 0));
                        if (slot != null && group.equals(lastUsers.get(key))) {
                            spent.add(slot);
                        }
                        return code.size() - 1;
                    }));
            local.put(position, code.size());
            code.add(own);
        }
        for (int position : group.members) {
            if (!group.equals(lastUsers.getOrDefault(position, group))) {
                int slot = free.isEmpty() ? slots++ : free.pop();
                kept.put(position, slot);
                code.add(new Instruction(Opcode.KEEP, Objects.requireNonNull(local.get(position)), slot, 0));
            }
        }
        spent.forEach(free::push);
        return new Pass(new Loop(List.copyOf(code)), group.branch);
    }
}
