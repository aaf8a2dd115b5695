package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.diagnostics.Seams;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.solve.Frames;
import dev.pdeservice.pde.solve.Preview;
import dev.pdeservice.pde.system.State;
import java.util.function.Supplier;

/** Makes previews of a run's state as it changes. */
record Previews(Discretisation system, State state) implements Supplier<Preview>, Frames {

    @Override
    public Preview get() {
        Double time = system.problem().time() == null ? null : state.time();
        return Preview.of(system.problem(), time, this, 0);
    }

    /** The state is the only frame. */
    @Override
    public void readRow(int unknown, int frame, int row, double[] into) {
        Grid grid = system.problem().grid();
        Shape shape = system.shape();
        int meshRow = Seams.meshRow(grid, shape, row);
        System.arraycopy(state.values().list().get(unknown).row(meshRow), 0, into, 0, shape.nx());
        system.operators().get(unknown).geometry().hideOutside(meshRow, into);
        Seams.close(grid, shape, into);
    }
}
