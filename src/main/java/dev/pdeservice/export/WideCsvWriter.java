package dev.pdeservice.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** The table that a textbook prints: a row for each time and a column for each node, under the nodes' positions. */
public final class WideCsvWriter implements FieldWriter {

    @Override
    public String format() {
        return "csv";
    }

    @Override
    public String mediaType() {
        return Csv.MEDIA_TYPE;
    }

    @Override
    public Optional<String> objection(Selection selection) {
        return selection.freeAxes().size() > 1
                ? Optional.of(
                        "layout=wide needs a field along one axis. Use 'slice' to pick a line, or leave 'layout' out.")
                : Optional.empty();
    }

    @Override
    public void write(Selection selection, OutputStream out) throws IOException {
        int axis = selection.freeAxes().stream().findFirst().orElse(0);
        Csv csv = new Csv(out);
        if (!selection.isSteady()) {
            csv.text("t");
        }
        for (int node = 0; node < selection.size(axis); node++) {
            csv.number(selection.position(axis, node));
        }
        csv.endLine();
        for (int frame : selection.frames()) {
            if (!selection.isSteady()) {
                csv.number(selection.time(frame));
            }
            for (double value : selection.lines(frame, 0).along(axis, new int[3])) {
                csv.number(value);
            }
            csv.endLine();
        }
        csv.flush();
    }
}
