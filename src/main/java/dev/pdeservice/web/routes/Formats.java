package dev.pdeservice.web.routes;

import dev.pdeservice.export.FieldWriter;
import dev.pdeservice.web.errors.ApiException;
import dev.pdeservice.web.errors.ErrorCode;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Chooses a download's format. */
final class Formats {
    private Formats() {}

    /** The one that {@code format} names, or else the one that {@code Accept} likes best; of equals, the first. */
    static FieldWriter choose(List<FieldWriter> writers, @Nullable String format, @Nullable String accept) {
        FieldWriter named = Parameters.oneOf("format", format, writers, FieldWriter::format);
        if (named != null) {
            return named;
        }
        List<MediaType> ranges = ranges(accept);
        Comparator<MediaType> preference = Comparator.comparingDouble(MediaType::getQualityValue)
                .thenComparingInt(Formats::precision)
                .thenComparingInt(range -> -ranges.indexOf(range));
        FieldWriter best = null;
        MediaType bestRange = MediaType.ALL;
        for (FieldWriter writer : writers) {
            // RFC 9110: the most precise range that matches gives a type its quality, and 0 rules it out.
            MediaType range = ranges.stream()
                    .filter(candidate -> candidate.includes(MediaType.parseMediaType(writer.mediaType())))
                    .max(Comparator.comparingInt(Formats::precision))
                    .orElse(null);
            if (range != null
                    && range.getQualityValue() > 0
                    && (best == null || preference.compare(range, bestRange) > 0)) {
                best = writer;
                bestRange = range;
            }
        }
        if (best == null) {
            List<String> offered = writers.stream().map(FieldWriter::mediaType).toList();
            throw new ApiException(
                    ErrorCode.NOT_ACCEPTABLE, "'Accept' must allow one of " + String.join(", ", offered) + ".");
        }
        return best;
    }

    /** The same choice for a route that offers only JSON and CSV. */
    static boolean prefersCsv(@Nullable String format, @Nullable String accept) {
        List<FieldWriter> both = FieldWriter.all().stream()
                .filter(writer -> List.of("json", "csv").contains(writer.format()))
                .toList();
        return choose(both, format, accept).format().equals("csv");
    }

    private static int precision(MediaType range) {
        return range.isWildcardType() ? 0 : range.isWildcardSubtype() ? 1 : 2;
    }

    private static List<MediaType> ranges(@Nullable String accept) {
        if (accept == null || accept.isBlank()) {
            return List.of(MediaType.ALL);
        }
        try {
            return MediaType.parseMediaTypes(accept);
        } catch (InvalidMediaTypeException e) {
            throw ApiException.invalid("Accept", accept, "a list of media types");
        }
    }
}
