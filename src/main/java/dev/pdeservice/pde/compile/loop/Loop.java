package dev.pdeservice.pde.compile.loop;

import java.util.List;

/** The instructions of one pass over a row. It holds no data, so equal loops can share a generated class. */
public record Loop(List<Instruction> code) {
    /**
     * Generated code takes the nodes between a row's edges in groups of this many, whatever the width of its vectors. The
     * last group overlaps the one before it, so that no nodes are left over.
     */
    public static final int GROUP = 8;

    /** The sum of its {@link Opcode#cost}s. */
    public int cost() {
        return code.stream().mapToInt(each -> each.opcode().cost()).sum();
    }

    /** Whether generated code can run it and would save a pass; one operation is a tight loop already. */
    public boolean isWorthCompiling() {
        return code.stream().allMatch(each -> each.opcode().fuses())
                && code.stream()
                                .filter(each -> !each.opcode().isLeaf()
                                        && (!each.opcode().isStore()
                                                || each.opcode().isReduction()))
                                .count()
                        > 1;
    }

    /**
     * How many nodes at the start (−1) or end (1) of a row cannot go in vectors, because what they read wraps round or
     * lies in a level row's margin.
     */
    public int edge(int side) {
        return code.stream()
                .filter(each -> each.opcode() == Opcode.READ || each.opcode() == Opcode.LEVEL)
                .mapToInt(each -> each.c() + side * each.b())
                .reduce(0, Math::max);
    }
}
