package dev.pdeservice.pde.solve;

import dev.pdeservice.pde.diagnostics.FluxField;
import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Warning;
import java.util.List;

/**
 * What a solve gives.
 *
 * @param problem with the grid that the frames lie on, which under {@code accuracy} is the service's choice
 * @param times of the frames; empty for a steady problem, which has one frame
 */
public record Solution(Problem problem, List<Double> times, Frames frames, History history, Summary summary) {

    public int frameCount() {
        return Math.max(1, times.size());
    }

    /** The memory that frames and history take. */
    public long bytes() {
        long values = problem.grid().nodeCount() * problem.unknowns().size() * frameCount()
                + (long) frames.numbers(0).length * frameCount();
        return Double.BYTES * (values + history.times().length * (history.seriesCount() + 1L));
    }

    /** −k∇u in one frame, computed as it is read. For one thread. */
    public FluxRows flux(int unknown, int frame) {
        double time = times.isEmpty() ? 0 : times.get(frame);
        Registers registers = new Registers(problem.lumps());
        double[] numbers = frames.numbers(frame);
        registers.restore(numbers);
        return new FluxField(
                numbers.length == 0 ? problem : registers.bind(problem),
                unknown,
                time,
                (field, row, into) -> frames.readRow(field, frame, row, into))::readRow;
    }

    Solution withWarningsFirst(List<Warning> warnings) {
        return new Solution(problem, times, frames, history, summary.withWarningsFirst(warnings));
    }

    /** A flux field, read a row at a time. */
    public interface FluxRows {
        /** Fills {@code into} with one component along one row. Nodes outside the body are NaN. */
        void readRow(int axis, int row, double[] into);
    }
}
