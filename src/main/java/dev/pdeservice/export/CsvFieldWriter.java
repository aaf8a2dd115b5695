package dev.pdeservice.export;

import dev.pdeservice.export.Selection.Rows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A header, then a line for each node: t, the axes, the value. */
final class CsvFieldWriter implements FieldWriter {
    /** Up to this many, the first axis's positions are formatted once and not for every row. */
    private static final int MOST_POSITIONS_KEPT = 1 << 14;

    @Override
    public String format() {
        return "csv";
    }

    @Override
    public String mediaType() {
        return Csv.MEDIA_TYPE;
    }

    @Override
    public void write(Selection selection, OutputStream out) throws IOException {
        int unknown = selection.unknowns().get(0);
        List<String> header = new ArrayList<>(selection.isSteady() ? List.of() : List.of("t"));
        header.addAll(selection.grid().axisNames());
        header.addAll(selection.columnNames(unknown));
        Csv csv = new Csv(out);
        for (String name : header) {
            csv.text(name);
        }
        csv.endLine();
        String[] positions = new String[Math.min(selection.size(0), MOST_POSITIONS_KEPT)];
        Arrays.setAll(positions, i -> Csv.digits(selection.position(0, i)));
        Lines lines = new Lines(selection, csv, positions);
        for (int frame : selection.frames()) {
            List<Rows> columns = selection.columns(unknown, frame);
            for (int k = 0; k < selection.size(2); k++) {
                for (int j = 0; j < selection.size(1); j++) {
                    lines.addRow(frame, j, k, columns);
                }
            }
        }
        csv.flush();
    }

    private record Lines(Selection selection, Csv csv, String[] positions) {

        void addRow(int frame, int j, int k, List<Rows> columns) throws IOException {
            String time = selection.isSteady() ? null : Csv.digits(selection.time(frame));
            String[] place = new String[selection.grid().dimensions() - 1];
            Arrays.setAll(place, index -> Csv.digits(selection.position(index + 1, index == 0 ? j : k)));
            double[][] rows = columns.stream().map(column -> column.read(j, k)).toArray(double[][]::new);
            for (int i = 0; i < rows[0].length; i++) {
                if (time != null) {
                    csv.ready(time);
                }
                csv.ready(i < positions.length ? positions[i] : Csv.digits(selection.position(0, i)));
                for (String position : place) {
                    csv.ready(position);
                }
                for (double[] row : rows) {
                    csv.number(row[i]);
                }
                csv.endLine();
            }
        }
    }
}
