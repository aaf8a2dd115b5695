package dev.pdeservice.export;

import dev.pdeservice.pde.solve.History;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A solution's history: {@code t}, then a column for each series. Names that clash get their kind before them. */
public final class HistoryCsvWriter implements FieldWriter {
    /** In the order of {@link History#groups}. */
    private static final List<String> KINDS = List.of("probes", "monitors", "scalars", "switches");

    @Override
    public String format() {
        return "csv";
    }

    @Override
    public String mediaType() {
        return Csv.MEDIA_TYPE;
    }

    @Override
    public String subject(Selection selection) {
        return "history";
    }

    @Override
    public void write(Selection selection, OutputStream out) throws IOException {
        History history = selection.solution().history();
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
