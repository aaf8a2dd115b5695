package dev.pdeservice.jobs.postgres;

import dev.pdeservice.jobs.postgres.format.Manifest;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.solve.Frames;
import dev.pdeservice.pde.solve.History;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One reader's view of a stored result. It fetches chunks as they are needed, and keeps a few. */
final class StoredValues implements Frames {
    /** The flux in a box reads each unknown in three planes, and a row may straddle two chunks. */
    private static final int CHUNKS_AN_UNKNOWN = 6;

    private final Manifest manifest;
    private final Grid grid;
    private final Series probes;
    private final Series monitors;
    private final Series scalars;
    private final Series switches;
    private final IntFunction<byte[]> source;
    private final Recent<Integer, DoubleBuffer> chunks;

    StoredValues(Manifest manifest, IntFunction<byte[]> source) {
        this.manifest = manifest;
        this.source = source;
        grid = manifest.grid();
        chunks = new Recent<>(CHUNKS_AN_UNKNOWN * manifest.unknowns());
        probes = new Series(manifest.probes(), manifest.historyLength());
        long frames = Math.max(1, manifest.times().size()) * grid.nodeCount() * manifest.unknowns();
        monitors = new Series(manifest.monitors(), probes.end() + frames);
        scalars = new Series(manifest.scalars(), monitors.end());
        switches = new Series(manifest.switches(), scalars.end());
    }

    /** The problem is the spec's, whose grid may differ from the result's. */
    Solution solution(Problem problem, Summary summary) {
        History history = new History(series(0), probes, monitors, scalars, switches);
        return new Solution(problem.withGrid(grid), manifest.times(), this, history, summary);
    }

    @Override
    public void readRow(int unknown, int frame, int row, double[] into) {
        long history = (manifest.probes().size() + 1L) * manifest.historyLength();
        long field = (long) frame * manifest.unknowns() + unknown;
        read(history + (field * grid.rowCount() + row) * grid.size(0), into, grid.size(0));
    }

    @Override
    public double[] numbers(int frame) {
        double[] values = new double[Objects.requireNonNullElse(manifest.numbersAFrame(), 0)];
        read(switches.end() + (long) frame * values.length, values, values.length);
        return values;
    }

    private double[] series(long start) {
        double[] values = new double[manifest.historyLength()];
        read(start, values, values.length);
        return values;
    }

    private void read(long start, double[] into, int length) {
        int size = manifest.valuesAChunk();
        for (int done = 0; done < length; ) {
            int offset = (int) ((start + done) % size);
            int count = Math.min(length - done, size - offset);
            chunk((int) ((start + done) / size)).get(offset, into, done, count);
            done += count;
        }
    }

    private DoubleBuffer chunk(int number) {
        return chunks.find(number).orElseGet(() -> {
            DoubleBuffer values = ByteBuffer.wrap(source.apply(number))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer();
            chunks.put(number, values);
            return values;
        });
    }

    /** Read on first use, since a download of a field has no need of them. */
    private final class Series extends AbstractMap<String, double[]> {
        private final List<String> names;
        private final long start;
        private final Map<String, double[]> read = new LinkedHashMap<>();

        Series(@Nullable List<String> names, long start) {
            this.names = names == null ? List.of() : names;
            this.start = start;
        }

        long end() {
            return start + (long) size() * manifest.historyLength();
        }

        @Override
        public int size() {
            return names.size();
        }

        @Override
        public synchronized Set<Entry<String, double[]>> entrySet() {
            for (int n = read.size(); n < size(); n++) {
                read.put(names.get(n), series(start + (long) n * manifest.historyLength()));
            }
            return read.entrySet();
        }
    }
}
