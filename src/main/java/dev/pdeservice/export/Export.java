package dev.pdeservice.export;

import java.io.IOException;
import java.io.OutputStream;

/**
 * A file that is ready to be written: a writer, bound to its data.
 *
 * @param subject what its name starts with
 * @param extension what its name ends in, after the dot
 * @param format the value of the {@code format} parameter
 */
public record Export(String subject, String extension, String format, String mediaType, Content content) {

    /** The bytes of a file. */
    @FunctionalInterface
    public interface Content {
        /** Leaves the stream open. */
        void writeTo(OutputStream out) throws IOException;
    }
}
