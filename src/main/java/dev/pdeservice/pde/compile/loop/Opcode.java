package dev.pdeservice.pde.compile.loop;

/** What an {@link Instruction} does. Its first operands are earlier values; the others are as described here. */
public enum Opcode {
    /** The number in slot a. */
    NUMBER(0, 1),
    /** The row in slot a, b nodes further on. */
    READ(0, 4),
    /** The same, for a row that has one value except within c nodes of its ends. */
    LEVEL(0, 1),
    /** What an earlier loop kept in slot a. */
    RECALL(0, 4),
    /** Writes a to the row in slot b. */
    WRITE(1, 4),
    /** Keeps a in slot b for a later loop. */
    KEEP(1, 4),
    /** Adds a to the {@link RunningSum} in slot b. */
    SUM(1, 10),
    /** Takes a into the {@code RunningExtent} in slot b. */
    EXTENT(1, 16),
    /** Notes whether the condition a equals b at any node, so that branch c is needed. */
    ENTER(1, 1),
    /** Applies a {@link RowFunction}. */
    CALL(3, 16),
    ADD(2, 1),
    SUBTRACT(2, 1),
    MULTIPLY(2, 1),
    DIVIDE(2, 2),
    MIN(2, 1),
    MAX(2, 1),
    ABS(1, 1),
    SQRT(1, 1),
    CHAIN(2, 5),
    LESS(2, 4),
    AT_MOST(2, 4),
    EQUAL(2, 6),
    CHOOSE(3, 4);

    private final int arity;
    private final int cost;

    Opcode(int arity, int cost) {
        this.arity = arity;
        this.cost = cost;
    }

    /** How many of its operands are values. */
    public int arity() {
        return arity;
    }

    /** In additions of vectors, by the work of compiling it. A load or a store brings a check of its index. */
    public int cost() {
        return cost;
    }

    public boolean isLeaf() {
        return arity == 0;
    }

    public boolean readsRow() {
        return isLeaf() && this != NUMBER;
    }

    /** Whether it puts a value into a slot, and has none of its own. */
    public boolean isStore() {
        return this == WRITE || this == KEEP || isReduction();
    }

    public boolean isReduction() {
        return this == SUM || this == EXTENT;
    }

    /** Whether generated code can do it. */
    public boolean fuses() {
        return this != CALL && this != ENTER;
    }

    /** Whether the interpreter has loops for it between a row and a number. */
    boolean takesNumbers() {
        return this == ADD || this == SUBTRACT || this == MULTIPLY || this == DIVIDE;
    }
}
