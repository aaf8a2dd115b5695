package dev.pdeservice.export;

import java.util.Arrays;

/** One scalar in one frame, read along any axis. */
public final class FrameLines {
    private final Selection selection;
    private final Selection.Rows rows;

    FrameLines(Selection selection, Selection.Rows rows) {
        this.selection = selection;
        this.rows = rows;
    }

    /** The values along an axis, through the node whose three indices are given. */
    public double[] along(int axis, int[] through) {
        if (axis == 0) {
            return rows.read(through[1], through[2]).clone();
        }
        double[] line = new double[selection.size(axis)];
        Arrays.setAll(
                line, index -> rows.read(axis == 1 ? index : through[1], axis == 2 ? index : through[2])[through[0]]);
        return line;
    }
}
