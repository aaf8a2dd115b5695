package dev.pdeservice.jobs.postgres.format;

import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.solve.Solution;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a solution's values into chunks, in the order that {@link Manifest} gives. It holds one row at a time. */
public final class Chunker {
    /** 128 KB: large enough to hide a round trip, and small enough that a download can keep several. */
    public static final int VALUES_A_CHUNK = 1 << 14;

    private final Solution solution;
    private final Iterator<double[]> history;
    private final Iterator<double[]> trailer;
    private final long rowCount;
    private final double[] row;
    private long rowsRead;
    private long valuesLeft;
    private int chunksMade;
    private DoubleBuffer unread = DoubleBuffer.allocate(0);

    public record Chunk(int number, byte[] data) {}

    public Chunker(Solution solution) {
        this.solution = solution;
        List<double[]> series = new ArrayList<>();
        series.add(solution.history().times());
        series.addAll(solution.history().probes().values());
        List<double[]> last = solution.history().groups().stream()
                .skip(1)
                .flatMap(group -> group.values().stream())
                .toList();
        if (Stream.concat(series.stream(), last.stream()).anyMatch(values -> values.length != series.get(0).length)) {
            throw new IllegalArgumentException("Each series of a history must have a value for each time");
        }
        history = series.iterator();
        Grid grid = solution.problem().grid();
        row = new double[grid.size(0)];
        List<double[]> numbers = IntStream.range(0, solution.frameCount())
                .mapToObj(solution.frames()::numbers)
                .toList();
        trailer = Stream.concat(last.stream(), numbers.stream()).iterator();
        rowCount = (long) grid.rowCount() * solution.problem().unknowns().size() * solution.frameCount();
        valuesLeft = (long) (series.size() + last.size()) * series.get(0).length
                + rowCount * row.length
                + (long) numbers.size() * numbers.get(0).length;
    }

    public boolean hasNext() {
        return valuesLeft > 0;
    }

    public List<Chunk> next(int most) {
        List<Chunk> chunks = new ArrayList<>();
        while (hasNext() && chunks.size() < most) {
            int count = (int) Math.min(valuesLeft, VALUES_A_CHUNK);
            byte[] data = new byte[count * Double.BYTES];
            fill(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer());
            valuesLeft -= count;
            chunks.add(new Chunk(chunksMade++, data));
        }
        return chunks;
    }

    private void fill(DoubleBuffer chunk) {
        while (chunk.hasRemaining()) {
            if (!unread.hasRemaining()) {
                unread = DoubleBuffer.wrap(
                        history.hasNext() ? history.next() : rowsRead < rowCount ? nextRow() : trailer.next());
            }
            int count = Math.min(chunk.remaining(), unread.remaining());
            chunk.put(unread.slice(unread.position(), count));
            unread.position(unread.position() + count);
        }
    }

    private double[] nextRow() {
        int rows = solution.problem().grid().rowCount();
        int unknowns = solution.problem().unknowns().size();
        long field = rowsRead / rows;
        solution.frames().readRow((int) (field % unknowns), (int) (field / unknowns), (int) (rowsRead % rows), row);
        rowsRead++;
        return row;
    }
}
