package dev.pdeservice.jobs.postgres.format;

import dev.pdeservice.pde.model.Sweep;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Sweep} as it is stored. See {@link StoredJson} before changing this. */
public record StoredSweep(int format, Map<String, List<Double>> values) {
    public static @Nullable String write(@Nullable Sweep sweep) {
        return sweep == null ? null : StoredJson.write(new StoredSweep(StoredJson.FORMAT, sweep.values()));
    }

    public static @Nullable Sweep read(@Nullable String json) {
        return json == null
                ? null
                : new Sweep(StoredJson.read(json, StoredSweep.class).values());
    }
}
