package dev.pdeservice.pde.operator.pass;

import dev.pdeservice.pde.compile.NumberSlot;
import dev.pdeservice.pde.compile.RowGraph;
import dev.pdeservice.pde.compile.RowSlot;
import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.compile.loop.RunningSum;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.RunningExtent;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * Takes the description of a {@link RowPass}: what it reads at a node and its neighbours, and what becomes of the values
 * that it computes. An offset is a number of nodes along an axis, and every axis closes into a ring.
 */
public final class PassBuilder {
    /** A held node and the link to it make the first two entries of a row differ from the rest. */
    private static final int WIDEST_MARGIN = 2;

    /** One row of an unknown, given by its index, or of a field. */
    private record Input(Object source, int axis, int offset) {}

    private final RowPass pass;
    private final RowPool pool;
    private final Shape shape;
    private final boolean careful;
    private final List<Phase> phases = new ArrayList<>();
    private final Map<Input, RowSlot> inputs = new HashMap<>();
    private final Map<Integer, RowValue> coordinates = new HashMap<>();
    private final Set<RowValue> hoped = new LinkedHashSet<>();
    private final Set<RowValue> summed = new HashSet<>();
    private Phase.Draft draft;
    private int scratchRows;

    PassBuilder(RowPass pass, RowPool pool, boolean careful) {
        this.pass = pass;
        this.pool = pool;
        this.shape = pool.mesh.shape();
        this.careful = careful;
        this.draft = new Phase.Draft(shape.nx());
    }

    public RowGraph graph() {
        return draft.graph;
    }

    public RowValue constant(double value) {
        return draft.graph.constant(value);
    }

    /** A number that is asked for in each run. */
    public RowValue number(DoubleSupplier value) {
        NumberSlot slot = draft.graph.number();
        draft.passNumbers.add(new Phase.PassNumber(slot, value));
        return draft.graph.read(slot);
    }

    public RowValue time() {
        return coordinates.computeIfAbsent(-1, key -> number(pass::time));
    }

    /** Where the row's nodes lie along axis 1 or 2. */
    public RowValue coordinate(int axis) {
        return coordinates.computeIfAbsent(axis, key -> {
            NumberSlot slot = draft.graph.number();
            draft.rowNumbers.add(
                    new Phase.RowNumber(slot, row -> pool.mesh.coordinate(Mesh.NODES, axis, shape.index(row, axis))));
            return draft.graph.read(slot);
        });
    }

    public RowValue unknown(int index, int axis, int offset) {
        return read(index, () -> pass.values().get(index), axis, offset, false);
    }

    /** @param changes whether its entries may be others in a later run; if not, rows or fields of one value are numbers */
    public RowValue coefficient(Field field, boolean changes, int axis, int offset) {
        return !changes && isUniform(field)
                ? constant(field.row(0)[0])
                : read(field, () -> field, axis, offset, !changes);
    }

    private static boolean isUniform(Field field) {
        double first = field.row(0)[0];
        return margin(field) == 0 && Arrays.stream(field.rows()).allMatch(row -> Double.compare(row[0], first) == 0);
    }

    /** A field that is asked for in each run, at the node itself. */
    public RowValue field(Supplier<Field> field) {
        return read(field, field, 0, 0, false);
    }

    private RowValue read(Object source, Supplier<Field> field, int axis, int offset, boolean fixed) {
        int across = axis == 0 ? 0 : offset % shape.size(axis);
        RowSlot slot = inputs.computeIfAbsent(new Input(source, across == 0 ? 0 : axis, across), input -> {
            RowSlot made = draft.graph.levelRow(fixed ? margin(field.get()) : -1);
            (fixed ? draft.fixedFields : draft.fields).add(new Phase.FieldBinding(made, field, input.axis, across));
            return made;
        });
        return draft.graph.read(slot, axis == 0 ? offset : 0);
    }

    /** The narrowest margin within which every row has one value, or −1 if that is too wide to be of use. */
    static int margin(Field field) {
        Shape shape = field.shape();
        int margin = 0;
        int length = shape.nx();
        for (int row = 0; row < shape.rows() && margin <= WIDEST_MARGIN; row++) {
            double[] entries = field.row(row);
            boolean seen = row > 0 && entries == field.row(row - 1);
            for (int i = 0; !seen && i < length && margin <= WIDEST_MARGIN; i++) {
                if (Double.compare(entries[i], entries[length / 2]) != 0) {
                    margin = Math.max(margin, 1 + Math.min(i, length - 1 - i));
                }
            }
        }
        return margin <= WIDEST_MARGIN ? margin : -1;
    }

    /** What a task writes, for whatever cannot be said as an expression. */
    public RowValue computed(RowTask task) {
        Scratch<double[][]> rows = pool.get(scratchRows++);
        draft.before.add(new Phase.Hook(task, rows));
        return read(rows);
    }

    private RowValue read(Scratch<double[][]> rows) {
        RowSlot slot = draft.graph.row();
        draft.scratch.add(new Phase.ScratchBinding(slot, rows));
        return draft.graph.read(slot, 0);
    }

    /** Writes a value to a field, which is asked for in each run. */
    public void store(RowValue value, Supplier<Field> into) {
        draft.fields.add(new Phase.FieldBinding(draft.graph.write(value), into, 0, 0));
    }

    /** Takes the range of a value over the whole pass, in an extent for each member of the team. */
    public void observe(RowValue value, List<RunningExtent> members) {
        draft.extents.add(new Phase.ExtentBinding(draft.graph.extent(value), members));
    }

    private Scratch<double[][]> hold(RowValue value) {
        Scratch<double[][]> rows = pool.get(scratchRows++);
        draft.scratch.add(new Phase.ScratchBinding(draft.graph.write(value), rows));
        return rows;
    }

    /** Sums a value over all the nodes. Like {@link #hopeFinite}, it notices one that is not finite. */
    public void sum(RowValue value, Tally into) {
        summed.add(value);
        draft.sums.add(new Phase.SumBinding(
                draft.graph.sum(value), new Scratch<>(pool.team, RunningSum::new), new double[2 * pool.bands], into));
    }

    /** Whether formulas must be read by themselves, since one that was fused had no value somewhere. */
    public boolean isCareful() {
        return careful;
    }

    /** Has the pass run again with care, should this value not be finite at every node. */
    public void hopeFinite(RowValue value) {
        hoped.add(value);
    }

    /**
     * Lets a task change each value in place, and returns the changed ones. That ends a row program and starts another,
     * so no other value from before may be used afterwards.
     */
    public List<RowValue> amend(List<RowValue> values, List<RowTask> tasks) {
        List<Scratch<double[][]>> rows = values.stream().map(this::hold).toList();
        endPhase();
        for (int n = 0; n < rows.size(); n++) {
            draft.before.add(new Phase.Hook(tasks.get(n), rows.get(n)));
        }
        return rows.stream().map(this::read).toList();
    }

    private void endPhase() {
        hoped.removeAll(summed);
        hoped.forEach(value -> sum(value, new Tally()));
        phases.add(new Phase(draft, pool));
        draft = new Phase.Draft(shape.nx());
        List.of(inputs, coordinates).forEach(Map::clear);
        List.of(hoped, summed).forEach(Set::clear);
    }

    Phase[] phases() {
        endPhase();
        return phases.toArray(Phase[]::new);
    }
}
