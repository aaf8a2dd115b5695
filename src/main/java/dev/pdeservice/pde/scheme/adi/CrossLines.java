package dev.pdeservice.pde.scheme.adi;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;

/**
 * Solves (I + scale · rate · A) w = rhs on all lines of the second or third axis, which make one {@link Sheet} in 2D
 * and many in 3D. Threads share whole sheets if there are enough, or else the halves or strips of columns of each. The
 * solves wait on memory, so a row's right-hand side is made, and its solution used, while the row is in cache.
 */
final class CrossLines {
    private static final int NARROWEST_STRIP = 64;

    /** About how many node updates a node's share of the work is worth. */
    private static final long COST = 4;

    private final Team team;
    private final Field w;
    private final Producer producer;
    private final Consumer consumer;
    private final boolean cyclic;
    private final int width;
    private final int length;
    private final int sheetStride;
    private final int sheetCount;
    private final int groups;
    private final int strips;

    /** One for each member if there are more sheets than members, or else one for each sheet. */
    private final Sheet[] sheets;

    private final Team.RangeTask wholeSheets = this::solveSheets;
    private final Team.RangeTask inwards = this::eliminateHalves;
    private final Team.RangeTask outwards = this::substituteHalves;
    private final Team.RangeTask everyRow = this::produceRows;
    private final Team.RangeTask everyStrip = this::solveStrips;
    private double scale;

    CrossLines(AxisPart part, int axis, Field w, Producer producer, Consumer consumer, Team team) {
        Shape shape = w.shape();
        this.team = team;
        this.w = w;
        this.producer = producer;
        this.consumer = consumer;
        this.cyclic = part.isCyclic();
        this.width = shape.nx();
        this.length = shape.size(axis);
        this.sheetStride = axis == 1 ? shape.ny() : 1;
        this.sheetCount = shape.rows() / length;
        this.groups = (length - 1) / RowLines.GROUP + 1;
        this.strips = Math.max(1, Math.min(team.maxThreads(), width / NARROWEST_STRIP));
        this.sheets = new Sheet[Math.min(sheetCount, team.maxThreads())];
        Sheet.Columns alike = Sheet.equalColumns(part);
        Arrays.setAll(sheets, index -> new Sheet(part, axis, alike));
    }

    /** No row of a sheet is consumed until all of them are produced. */
    void solve(double scale) {
        this.scale = scale;
        if (sheetCount > sheets.length) {
            team.forRanges(sheetCount, COST * length * width, wholeSheets);
            return;
        }
        for (int index = 0; index < sheetCount; index++) {
            sheets[index].moveTo(w, index * sheetStride, scale);
        }
        if (sheetCount == 1 && !cyclic && team.maxThreads() <= 2) {
            team.forRanges(2, COST * length * width / 2, inwards);
            sheets[0].join(0, width);
            team.forRanges(2, (long) length * width / 2, outwards);
        } else {
            team.forRanges(sheetCount * groups, COST * width * RowLines.GROUP, everyRow);
            team.forRanges(sheetCount * strips, COST * length * width / strips, everyStrip);
        }
    }

    private void solveSheets(int member, int from, int to) {
        Sheet sheet = sheets[member];
        for (int index = from; index < to; index++) {
            sheet.moveTo(w, index * sheetStride, scale);
            for (int group = 0; group < groups; group++) {
                produce(member, sheet, group);
            }
            solveStrip(sheet, 0, width);
        }
    }

    private void eliminateHalves(int member, int from, int to) {
        Sheet sheet = sheets[0];
        for (int half = from; half < to; half++) {
            for (int n = 0; n < (half == 0 ? sheet.middle() : length - sheet.middle()); n++) {
                int j = half == 0 ? n : length - 1 - n;
                if (n == 0 || j % RowLines.GROUP == (half == 0 ? 0 : RowLines.GROUP - 1)) {
                    produce(member, sheet, j / RowLines.GROUP);
                }
                sheet.eliminate(j, 0, width);
                if (n % 32 == 31) {
                    team.checkpoint();
                }
            }
        }
    }

    private void substituteHalves(int member, int from, int to) {
        Sheet sheet = sheets[0];
        for (int half = from; half < to; half++) {
            int direction = half == 0 ? -1 : 1;
            for (int j = sheet.middle() - 1 + half; j >= 0 && j < length; j += direction) {
                sheet.substitute(j, 0, width);
                consumer.consume(sheet.row(j), 0, width);
            }
        }
    }

    private void produceRows(int member, int from, int to) {
        for (int index = from; index < to; index++) {
            produce(member, sheets[index / groups], index % groups);
        }
    }

    /** The groups are the same however the work is shared, since the way a row is solved shows in its last bit. */
    private void produce(int member, Sheet sheet, int group) {
        int first = group * RowLines.GROUP;
        producer.produce(member, sheet.row(first), Math.min(RowLines.GROUP, length - first));
    }

    private void solveStrips(int member, int from, int to) {
        for (int index = from; index < to; index++) {
            long strip = index % strips;
            solveStrip(sheets[index / strips], (int) (width * strip / strips), (int) (width * (strip + 1) / strips));
        }
    }

    private void solveStrip(Sheet sheet, int from, int to) {
        if (cyclic) {
            sheet.solveRings(from, to);
        } else {
            sheet.solveLines(from, to);
        }
        for (int j = 0; j < length; j++) {
            consumer.consume(sheet.row(j), from, to);
        }
    }

    /** Writes the right-hand sides of some rows that follow each other along the axis. */
    @FunctionalInterface
    interface Producer {
        void produce(int member, int first, int count);
    }

    /** Reads part of a row of the solution. */
    @FunctionalInterface
    interface Consumer {
        void consume(int row, int from, int to);
    }
}
