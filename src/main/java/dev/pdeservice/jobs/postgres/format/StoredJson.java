package dev.pdeservice.jobs.postgres.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.pdeservice.jobs.OutageException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * The JSON that the database holds. Every later release must open it, so it is written from records that serve nothing
 * else: {@link Manifest}, {@link StoredOutcome} and their parts. Never rename one of their components. One may be added if
 * it can be null; any other change needs a new {@link #FORMAT}, and a reader for each older one.
 */
public final class StoredJson {
    public static final int FORMAT = 2;

    /** ASCII, which a database of any encoding keeps. Doubles read back exactly; NaN and the infinities are strings. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .changeDefaultPropertyInclusion(usual -> usual.withValueInclusion(JsonInclude.Include.NON_NULL))
            .build();

    private StoredJson() {}

    public static String write(Object value) {
        return JSON.writeValueAsString(value);
    }

    public static <T> T read(String json, Class<T> type) {
        if (JSON.readValue(json, Versioned.class).format() > FORMAT) {
            throw fromLaterRelease();
        }
        return JSON.readValue(json, type);
    }

    public static String readText(String json) {
        return JSON.readValue(json, String.class);
    }

    /** During a rolling upgrade, another node can answer. */
    static OutageException fromLaterRelease() {
        return new OutageException(
                "A later release of the service stored this job, and this node cannot read it. Try again shortly.",
                Duration.ofSeconds(5));
    }

    static <A, B> @Nullable B ifPresent(@Nullable A value, Function<A, B> convert) {
        return value == null ? null : convert.apply(value);
    }

    /** Keeps the order. */
    static <A, B> Map<String, B> each(Map<String, A> values, Function<A, B> convert) {
        Map<String, B> converted = new LinkedHashMap<>();
        values.forEach((name, value) -> converted.put(name, convert.apply(value)));
        return converted;
    }

    record Versioned(int format) {}
}
