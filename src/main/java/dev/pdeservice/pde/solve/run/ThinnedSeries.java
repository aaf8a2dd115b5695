package dev.pdeservice.pde.solve.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Several series on common times, in a bounded number of entries. The steps fall into stretches of equal length. Of
 * each stretch the last step stays, and those at which a series is lowest or highest, so an oscillation keeps its
 * envelope and a series that only rises or falls is thinned evenly. When the record is full, the stretches double.
 */
final class ThinnedSeries {
    private final int capacity;
    private final Entry[] lowest;
    private final Entry[] highest;
    private List<Entry> kept = new ArrayList<>();
    private Entry latest;
    private long stride = 1;

    @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
    private record Entry(long step, double time, double[] values) {}

    /** @param capacity the most entries, which is exceeded only if the series' extremes alone are more */
    ThinnedSeries(int capacity, double start, double[] values) {
        this.capacity = capacity;
        this.lowest = new Entry[values.length];
        this.highest = new Entry[values.length];
        this.latest = new Entry(0, start, values);
        restart(latest);
    }

    long steps() {
        return latest.step();
    }

    double[] latest() {
        return latest.values();
    }

    /** Takes in the next step, and keeps the array. */
    void add(double time, double[] values) {
        take(new Entry(steps() + 1, time, values));
        if (kept.size() >= capacity) {
            doubleStretches();
        }
    }

    private void take(Entry entry) {
        latest = entry;
        for (int series = 0; series < lowest.length; series++) {
            double value = entry.values()[series];
            // A tie goes to the later step, which may be the stretch's last and so cost no entry.
            if (value <= lowest[series].values()[series]) {
                lowest[series] = entry;
            }
            if (value >= highest[series].values()[series]) {
                highest[series] = entry;
            }
        }
        if ((entry.step() & (stride - 1)) == 0) {
            closeStretch();
        }
    }

    private void closeStretch() {
        if (stride > 1) {
            kept.addAll(innerExtremes());
        }
        open(latest);
    }

    /** The extremes of the open stretch that lie between its first entry and the latest, in order. */
    private Collection<Entry> innerExtremes() {
        long opened = kept.get(kept.size() - 1).step();
        Set<Entry> inner = new TreeSet<>(Comparator.comparingLong(Entry::step));
        for (Entry[] extremes : List.of(lowest, highest)) {
            for (Entry entry : extremes) {
                if (entry.step() > opened && entry.step() < latest.step()) {
                    inner.add(entry);
                }
            }
        }
        return inner;
    }

    private void open(Entry entry) {
        kept.add(entry);
        Arrays.fill(lowest, entry);
        Arrays.fill(highest, entry);
    }

    private void restart(Entry first) {
        kept = new ArrayList<>();
        open(first);
    }

    /** A longer stretch's extremes are among those of its halves, so the entries kept are all that it needs. */
    private boolean doubleStretches() {
        if (stride > steps()) {
            return false;
        }
        List<Entry> earlier = entries();
        stride *= 2;
        restart(earlier.get(0));
        earlier.subList(1, earlier.size()).forEach(this::take);
        return true;
    }

    /** Those kept, and those that the open stretch would leave. */
    private List<Entry> entries() {
        List<Entry> entries = new ArrayList<>(kept);
        if (kept.get(kept.size() - 1).step() < latest.step()) {
            entries.addAll(innerExtremes());
            entries.add(latest);
        }
        return entries;
    }

    /** The times, then each series. */
    List<double[]> columns() {
        List<Entry> entries = entries();
        if (entries.size() > capacity && doubleStretches()) {
            return columns();
        }
        List<double[]> columns = new ArrayList<>();
        columns.add(entries.stream().mapToDouble(Entry::time).toArray());
        IntStream.range(0, lowest.length)
                .mapToObj(series -> entries.stream()
                        .mapToDouble(entry -> entry.values()[series])
                        .toArray())
                .forEach(columns::add);
        return columns;
    }
}
