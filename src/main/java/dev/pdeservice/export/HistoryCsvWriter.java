package dev.pdeservice.export;

import dev.pdeservice.pde.solve.History;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A solution's history: {@code t}, then a column for each series. Names that clash get their kind before them. */
public final class HistoryCsvWriter {
    /** In the order of {@link History#groups}. */
    private static final List<String> KINDS = List.of("probes", "monitors", "scalars", "switches");

    private HistoryCsvWriter() {}

    public static Export export(History history) {
        return new Export("history", "csv", "csv", Csv.MEDIA_TYPE, out -> write(history, out));
    }

    private static void write(History history, OutputStream out) throws IOException {
        List<String> names = new ArrayList<>(List.of("t"));
        history.names().forEach(names::addAll);
        List<double[]> columns = new ArrayList<>(List.of(history.times()));
        Csv csv = new Csv(out);
        csv.text("t");
        for (int kind = 0; kind < KINDS.size(); kind++) {
            for (Map.Entry<String, double[]> series : history.groups().get(kind).entrySet()) {
                String name = series.getKey();
                csv.text(Collections.frequency(names, name) == 1 ? name : KINDS.get(kind) + "." + name);
                columns.add(series.getValue());
            }
        }
        csv.endLine();
        for (int step = 0; step < history.times().length; step++) {
            for (double[] column : columns) {
                csv.number(column[step]);
            }
            csv.endLine();
        }
        csv.flush();
    }
}
