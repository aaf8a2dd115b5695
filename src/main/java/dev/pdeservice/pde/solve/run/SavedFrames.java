package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.diagnostics.Seams;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.StoredRows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.solve.Frames;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Frames in memory, on the mesh's own rows. */
final class SavedFrames implements Frames {
    private final Grid grid;
    private final Shape shape;
    private final List<List<StoredRows>> frames = new ArrayList<>();
    private final Supplier<double[]> present;
    private final List<double[]> numbers = new ArrayList<>();
    private final List<Double> times = new ArrayList<>();

    /** The times of the frames that were {@linkplain #offer offered} and are still kept. */
    private final List<Double> optional = new ArrayList<>();

    private final int required;
    private long offered;
    private long stride = 1;
    private @Nullable Fields first;

    /** @param present gives the lumped numbers as they are when a frame is added */
    SavedFrames(Problem problem, Supplier<double[]> present) {
        this.present = present;
        grid = problem.grid();
        shape = Mesh.shapeOf(problem);
        required = 2 + problem.output().times().size();
    }

    /** May keep the fields' own rows, so their values must not change afterwards. */
    void add(double time, Fields values) {
        first = times.isEmpty() ? values : first;
        times.add(time);
        numbers.add(present.get());
        frames.add(values.list().stream().map(StoredRows::new).toList());
    }

    /** Saves a step's frame if there is room. When the room runs out, every other one goes and the stride doubles. */
    void offer(State state, Team team, int room) {
        if (++offered % stride != 0) {
            return;
        }
        add(state.time(), state.values().copy(team));
        optional.add(state.time());
        if (optional.size() + required > room) {
            for (int n = (optional.size() - 1) / 2 * 2; n >= 0; n -= 2) {
                int frame = Collections.binarySearch(times, optional.remove(n));
                times.remove(frame);
                numbers.remove(frame);
                frames.remove(frame);
            }
            stride *= 2;
        }
    }

    /** Until {@link #finish}. */
    Fields first() {
        return Objects.requireNonNull(first);
    }

    List<Double> times() {
        return List.copyOf(times);
    }

    /** Blanks the nodes outside the body, once nothing more is to be computed from them. */
    void finish(Discretisation system) {
        first = null;
        Scratch<double[]> scratch = Scratch.ofRows(system.team(), shape);
        for (int frame = 0; !system.problem().cutouts().isEmpty() && frame < frames.size(); frame++) {
            for (Operator operator : system.operators()) {
                StoredRows field = frames.get(frame).get(operator.index());
                system.team().forRanges(shape.rows(), shape.nx(), (member, from, to) -> {
                    double[] values = scratch.of(member);
                    for (int row = from; row < to; row++) {
                        field.read(row, values);
                        operator.geometry().hideOutside(row, values);
                        field.write(row, values);
                    }
                });
            }
        }
    }

    @Override
    public void readRow(int unknown, int frame, int row, double[] into) {
        frames.get(frame).get(unknown).read(Seams.meshRow(grid, shape, row), into);
        Seams.close(grid, shape, into);
    }

    @Override
    public double[] numbers(int frame) {
        return numbers.get(frame);
    }
}
