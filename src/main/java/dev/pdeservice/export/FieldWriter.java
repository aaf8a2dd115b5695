package dev.pdeservice.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One file format. A writer holds a few rows at a time, however large the field. */
public interface FieldWriter {

    /** Every format of data, the default first. */
    static List<FieldWriter> all() {
        return List.of(
                new JsonFieldWriter(),
                new CsvFieldWriter(),
                new NpyFieldWriter(),
                new VtkFieldWriter(),
                new NetcdfFieldWriter());
    }

    /** The value of the {@code format} parameter. */
    String format();

    String mediaType();

    /** What a file's name ends in, after the dot. */
    default String extension() {
        return format();
    }

    /** Why the format cannot hold the selection, and what to do, if it cannot. */
    default Optional<String> objection(Selection selection) {
        return Optional.empty();
    }

    /** Writes a selection to which there is no objection, and leaves the stream open. */
    void write(Selection selection, OutputStream out) throws IOException;

    /** The file of a selection to which there is no objection. */
    default Export export(Selection selection) {
        String subject = selection.kind().name().toLowerCase(Locale.ROOT);
        return new Export(subject, extension(), format(), mediaType(), out -> write(selection, out));
    }
}
