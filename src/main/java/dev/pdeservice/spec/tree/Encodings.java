package dev.pdeservice.spec.tree;

import dev.pdeservice.spec.MalformedSpecException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds out how a body is encoded. The bytes count for more than the content type, which clients fill in by default. */
public final class Encodings {
    private static final Pattern DECLARED = Pattern.compile("(?i)charset\\s*=\\s*\"?(\\w[\\w.:-]*)");
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private Encodings() {}

    /** The text, without a byte-order mark or the padding that some editors leave at the end. */
    public static String decode(byte[] body, String contentType) {
        String text = wide(body)
                .map(charset -> strictly(body, charset)
                        .orElseThrow(() -> new MalformedSpecException(
                                1, 1, "the body starts as " + charset + " text, but is not. Send it as UTF-8.")))
                .or(() -> strictly(body, StandardCharsets.UTF_8))
                .or(() -> declared(contentType).flatMap(charset -> strictly(body, charset)))
                .orElseGet(() -> new String(body, WINDOWS));
        int from = 0;
        int to = text.length();
        while (from < to && text.charAt(from) == 0xFEFF) {
            from++;
        }
        while (to > from && (text.charAt(to - 1) == 0 || text.charAt(to - 1) == 0x1A)) {
            to--;
        }
        return text.substring(from, to);
    }

    /** UTF-16 or UTF-32, known by its mark or by the zero bytes of a first character that is ASCII. */
    private static Optional<Charset> wide(byte[] body) {
        if (body.length < Integer.BYTES) {
            return Optional.empty();
        }
        int start = ByteBuffer.wrap(body).getInt();
        if (start >>> 16 == 0) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if ((start & 0xFFFF) == 0) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (start >>> 16 == 0xFEFF || body[0] == 0) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return start >>> 16 == 0xFFFE || body[1] == 0 ? Optional.of(StandardCharsets.UTF_16LE) : Optional.empty();
    }

    /** Latin-1 is read as Windows-1252, as browsers read it. */
    private static Optional<Charset> declared(String contentType) {
        Matcher matcher = DECLARED.matcher(contentType);
        return matcher.find() && Charset.isSupported(matcher.group(1).replace('_', '-'))
                ? Optional.of(Charset.forName(matcher.group(1).replace('_', '-')))
                        .filter(charset -> !charset.equals(StandardCharsets.ISO_8859_1))
                : Optional.empty();
    }

    private static Optional<String> strictly(byte[] body, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(body)).toString());
        } catch (CharacterCodingException notThisCharset) {
            return Optional.empty();
        }
    }
}
