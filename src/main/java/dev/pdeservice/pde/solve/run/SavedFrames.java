package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.diagnostics.Seams;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.solve.Frames;
import java.util.ArrayList;
import java.util.List;

/** Frames in memory, on the mesh's own rows. */
final class SavedFrames implements Frames {
    private final Grid grid;
    private final List<Fields> frames = new ArrayList<>();
    private final List<Double> times = new ArrayList<>();

    SavedFrames(Grid grid) {
        this.grid = grid;
    }

    /** Keeps the fields themselves, not a copy. */
    void add(double time, Fields values) {
        times.add(time);
        frames.add(values);
    }

    Fields first() {
        return frames.get(0);
    }

    List<Double> times() {
        return List.copyOf(times);
    }

    /** Blanks the nodes outside the body, once nothing more is to be computed from them. */
    void hideOutside(Discretisation system) {
        for (int frame = 0; !system.problem().cutouts().isEmpty() && frame < frames.size(); frame++) {
            for (Operator operator : system.operators()) {
                Rows.update(
                        frames.get(frame).get(operator.index()),
                        system.team(),
                        (member, row, values) -> operator.geometry().hideOutside(row, values));
            }
        }
    }

    @Override
    public void readRow(int unknown, int frame, int row, double[] into) {
        Field field = frames.get(frame).get(unknown);
        System.arraycopy(
                field.row(Seams.meshRow(grid, field.shape(), row)),
                0,
                into,
                0,
                field.shape().nx());
        Seams.close(grid, field.shape(), into);
    }
}
