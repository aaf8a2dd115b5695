package dev.pdeservice.pde.operator.pass;

import dev.pdeservice.pde.compile.NumberSlot;
import dev.pdeservice.pde.compile.RowGraph;
import dev.pdeservice.pde.compile.RowMachine;
import dev.pdeservice.pde.compile.RowProgram;
import dev.pdeservice.pde.compile.RowSlot;
import dev.pdeservice.pde.compile.loop.Arithmetic;
import dev.pdeservice.pde.compile.loop.RunningSum;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.RunningExtent;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One row program of a pass, with where its inputs and outputs lie, and the plain Java that runs before it. */
final class Phase {
    /** A slot that takes a row of a field: the pass's own if the axis is 0, else one so many steps along that axis. */
    record FieldBinding(RowSlot slot, Supplier<Field> field, int axis, int offset) {}

    record ScratchBinding(RowSlot slot, Scratch<double[][]> rows) {}

    /** @param bands the net and the gross sum of each band in turn */
    record SumBinding(RowSlot slot, Scratch<RunningSum> sums, double[] bands, Tally total) {}

    /** @param members an extent for each member of the team */
    record ExtentBinding(RowSlot slot, List<RunningExtent> members) {}

    record PassNumber(NumberSlot slot, DoubleSupplier value) {}

    record RowNumber(NumberSlot slot, IntToDoubleFunction value) {}

    record Hook(RowTask task, Scratch<double[][]> rows) {}

    /** What is to become a phase. */
    static final class Draft {
        final RowGraph graph;
        final List<FieldBinding> fields = new ArrayList<>();
        final List<FieldBinding> fixedFields = new ArrayList<>();
        final List<SumBinding> sums = new ArrayList<>();
        final List<ExtentBinding> extents = new ArrayList<>();
        final List<ScratchBinding> scratch = new ArrayList<>();
        final List<PassNumber> passNumbers = new ArrayList<>();
        final List<RowNumber> rowNumbers = new ArrayList<>();
        final List<Hook> before = new ArrayList<>();

        Draft(int length) {
            this.graph = new RowGraph(length);
        }
    }

    private final int bandRows;
    private final int ny;
    private final int nz;
    private final FieldBinding[] bindings;
    private final ScratchBinding[] scratch;
    private final PassNumber[] passNumbers;
    private final RowNumber[] rowNumbers;
    private final SumBinding[] sums;
    private final ExtentBinding[] extents;
    private final Hook[] before;
    private final Scratch<RowMachine> machines;

    /** What the bindings stand for in the present run. */
    private final Field[] fields;

    /** How many bindings come before those of fields that never change. */
    private final int varying;

    /** The rows that cannot go in one run of the machine with the row before. Most rows can. */
    private final BitSet breaks = new BitSet();

    Phase(Draft draft, RowPool pool) {
        Shape shape = pool.mesh.shape();
        Team team = pool.team;
        RowProgram program = draft.graph.program();
        this.bandRows = pool.bandRows;
        this.ny = shape.ny();
        this.nz = shape.nz();
        this.bindings =
                Stream.concat(draft.fields.stream(), draft.fixedFields.stream()).toArray(FieldBinding[]::new);
        this.varying = draft.fields.size();
        this.scratch = draft.scratch.toArray(ScratchBinding[]::new);
        this.passNumbers = draft.passNumbers.toArray(PassNumber[]::new);
        this.rowNumbers = draft.rowNumbers.stream()
                .filter(each -> program.reads(each.slot))
                .toArray(RowNumber[]::new);
        this.sums = draft.sums.toArray(SumBinding[]::new);
        this.extents = draft.extents.toArray(ExtentBinding[]::new);
        this.before = draft.before.toArray(Hook[]::new);
        this.fields = new Field[bindings.length];
        this.machines = new Scratch<>(team, () -> program.machine(team::checkpoint));
        for (int n = varying; n < fields.length; n++) {
            fields[n] = bindings[n].field.get();
        }
        for (int row = 1; row <= shape.rows(); row++) {
            breaks.set(row, row == shape.rows() || row % bandRows == 0 || !continuesAt(row));
        }
    }

    /** Whether the numbers and the level rows are those of the row before, and no ring closes in between. */
    private boolean continuesAt(int row) {
        boolean same = Arrays.stream(rowNumbers)
                .allMatch(each -> each.value.applyAsDouble(row) == each.value.applyAsDouble(row - 1));
        for (int n = 0; same && n < bindings.length; n++) {
            int index = indexOf(bindings[n], row % ny, row / ny);
            int former = indexOf(bindings[n], (row - 1) % ny, (row - 1) / ny);
            same = index == former + 1
                    && (bindings[n].slot.margin() < 0 || fields[n].row(index) == fields[n].row(former));
        }
        return same;
    }

    /** Readies it for a run, and looks up the fields. */
    void start() {
        for (ExtentBinding each : extents) {
            each.members.forEach(RunningExtent::clear);
        }
        for (int n = 0; n < varying; n++) {
            Field field = bindings[n].field.get();
            // A write would take the array from the other cores' caches.
            if (fields[n] != field) {
                fields[n] = field;
            }
        }
    }

    /** Readies a member's machine for a range of bands. */
    void enter(int member) {
        RowMachine machine = machines.of(member);

        for (SumBinding each : sums) {
            each.sums.of(member).clear();
            machine.bind(each.slot, each.sums.of(member));
        }
        for (ExtentBinding each : extents) {
            machine.bind(each.slot, each.members.get(member));
        }
        for (PassNumber each : passNumbers) {
            machine.set(each.slot, each.value.getAsDouble());
        }
    }

    /** Computes a band, and keeps its sums. */
    void run(int member, int band, double time, Fields values) {
        int first = band * bandRows;
        int end = Math.min(first + bandRows, ny * nz);
        for (int row = first; row < end; row++) {
            for (Hook hook : before) {
                hook.task.run(member, row, time, values, hook.rows.of(member)[row - first]);
            }
        }
        RowMachine machine = machines.of(member);
        int row = first;
        while (row < end) {
            int count = breaks.nextSetBit(row + 1) - row;
            for (ScratchBinding each : scratch) {
                machine.bind(each.slot, each.rows.of(member), row - first);
            }
            moveTo(machine, row);
            machine.run(count);
            row += count;
        }
        keepSums(member, band);
    }

    private void moveTo(RowMachine machine, int row) {
        int k = row / ny;
        int j = row - k * ny;
        for (int n = 0; n < fields.length; n++) {
            machine.bind(bindings[n].slot, fields[n].rows(), indexOf(bindings[n], j, k));
        }
        for (RowNumber each : rowNumbers) {
            machine.set(each.slot, each.value.applyAsDouble(row));
        }
    }

    private void keepSums(int member, int band) {
        for (SumBinding each : sums) {
            RunningSum sum = each.sums.of(member);
            each.bands[2 * band] = sum.net();
            each.bands[2 * band + 1] = sum.gross();
            sum.clear();
        }
    }

    /** Adds up the bands' sums in order, and returns whether all are finite. */
    boolean finish() {
        boolean finite = true;
        for (SumBinding each : sums) {
            double net = 0;
            double gross = 0;
            for (int at = 0; at < each.bands.length; at += 2) {
                net += each.bands[at];
                gross += each.bands[at + 1];
            }
            each.total.net = net;
            each.total.gross = gross;
            finite &= Double.isFinite(gross);
        }
        return finite;
    }

    /** The row of its field that a binding takes in row j of plane k. */
    private int indexOf(FieldBinding each, int j, int k) {
        int alongY = each.axis == 1 ? Arithmetic.wrap(j + each.offset, ny) : j;
        int alongZ = each.axis == 2 ? Arithmetic.wrap(k + each.offset, nz) : k;
        return alongY + alongZ * ny;
    }
}
