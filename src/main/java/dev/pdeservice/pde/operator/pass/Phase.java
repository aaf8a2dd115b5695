package dev.pdeservice.pde.operator.pass;

import dev.pdeservice.pde.compile.Arithmetic;
import dev.pdeservice.pde.compile.NumberSlot;
import dev.pdeservice.pde.compile.RowGraph;
import dev.pdeservice.pde.compile.RowMachine;
import dev.pdeservice.pde.compile.RowProgram;
import dev.pdeservice.pde.compile.RowSlot;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** One row program of a pass, with where its inputs and outputs lie, and the plain Java that runs before and after it. */
final class Phase {
    /** A slot that takes a row of a field: the pass's own if the axis is 0, else one so many steps along that axis. */
    record FieldBinding(RowSlot slot, Supplier<Field> field, int axis, int offset) {}

    record ScratchBinding(RowSlot slot, Scratch<double[]> rows) {}

    record PassNumber(NumberSlot slot, DoubleSupplier value) {}

    record RowNumber(NumberSlot slot, IntToDoubleFunction value) {}

    record Hook(RowTask task, Scratch<double[]> rows) {}

    /** What is to become a phase. */
    static final class Draft {
        final RowGraph graph;
        final List<FieldBinding> fields = new ArrayList<>();
        final List<ScratchBinding> scratch = new ArrayList<>();
        final List<PassNumber> passNumbers = new ArrayList<>();
        final List<RowNumber> rowNumbers = new ArrayList<>();
        final List<Runnable> starters = new ArrayList<>();
        final List<Hook> before = new ArrayList<>();
        final List<Hook> after = new ArrayList<>();

        Draft(int length) {
            this.graph = new RowGraph(length);
        }
    }

    private final int ny;
    private final int nz;
    private final FieldBinding[] bindings;
    private final ScratchBinding[] scratch;
    private final PassNumber[] passNumbers;
    private final RowNumber[] rowNumbers;
    private final Runnable[] starters;
    private final Hook[] before;
    private final Hook[] after;
    private final Scratch<RowMachine> machines;

    /** What the bindings stand for in the present run. */
    private final Field[] fields;

    Phase(Draft draft, Shape shape, Team team) {
        this.ny = shape.ny();
        this.nz = shape.nz();
        this.bindings = draft.fields.toArray(FieldBinding[]::new);
        this.scratch = draft.scratch.toArray(ScratchBinding[]::new);
        this.passNumbers = draft.passNumbers.toArray(PassNumber[]::new);
        this.rowNumbers = draft.rowNumbers.toArray(RowNumber[]::new);
        this.starters = draft.starters.toArray(Runnable[]::new);
        this.before = draft.before.toArray(Hook[]::new);
        this.after = draft.after.toArray(Hook[]::new);
        this.fields = new Field[bindings.length];
        RowProgram program = draft.graph.program();
        this.machines = new Scratch<>(team, () -> program.machine(team::checkpoint));
    }

    /** Readies it for a run, and looks up the fields. */
    void start() {
        for (Runnable starter : starters) {
            starter.run();
        }
        for (int n = 0; n < fields.length; n++) {
            Field field = bindings[n].field.get();
            // A write would take the array from the other cores' caches.
            if (fields[n] != field) {
                fields[n] = field;
            }
        }
    }

    /** Readies a member's machine for a range of rows. */
    void enter(int member) {
        RowMachine machine = machines.of(member);
        for (ScratchBinding each : scratch) {
            machine.bind(each.slot, each.rows.of(member));
        }
        for (PassNumber each : passNumbers) {
            machine.set(each.slot, each.value.getAsDouble());
        }
    }

    void run(int member, int row, double time, Fields values) {
        for (Hook hook : before) {
            hook.task.run(member, row, time, values, hook.rows.of(member));
        }
        RowMachine machine = machines.of(member);
        int k = row / ny;
        int j = row - k * ny;
        for (int n = 0; n < fields.length; n++) {
            FieldBinding each = bindings[n];
            int neighbour = each.axis == 0
                    ? row
                    : each.axis == 1
                            ? Arithmetic.wrap(j + each.offset, ny) + k * ny
                            : j + Arithmetic.wrap(k + each.offset, nz) * ny;
            machine.bind(each.slot, fields[n].row(neighbour));
        }
        for (RowNumber each : rowNumbers) {
            machine.set(each.slot, each.value.applyAsDouble(row));
        }
        machine.run();
        for (Hook hook : after) {
            hook.task.run(member, row, time, values, hook.rows.of(member));
        }
    }
}
