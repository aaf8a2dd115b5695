package dev.pdeservice.jobs.postgres.tables;

import dev.pdeservice.jobs.postgres.format.StoredJson;
import dev.pdeservice.pde.solve.Preview;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A preview as {@code pde_preview} has it. */
public record StoredPreview(int format, @Nullable Double time, List<Series> axes, List<Series> fields, boolean named) {

    /** @param data big-endian doubles, which JSON holds in Base64 */
    record Series(String name, byte[] data) {}

    static void write(Sql sql, String id, Preview preview) throws SQLException {
        StoredPreview stored = new StoredPreview(
                StoredJson.FORMAT, preview.time(), pack(preview.axes()), pack(preview.fields()), preview.named());
        sql.update(
                "insert into pde_preview values (?, ?) on conflict (job_id) do update set body = excluded.body",
                id,
                StoredJson.write(stored));
    }

    public static Optional<Preview> read(Sql sql, String id) throws SQLException {
        return sql.first("""
                select body from pde_preview join pde_job on id = job_id
                where (id = ? or sweep_id = ?) and status <> 'succeeded'
                order by case_number desc limit 1""", row -> row.getString(1), id, id)
                .map(body -> StoredJson.read(body, StoredPreview.class))
                .map(stored -> new Preview(stored.time, unpack(stored.axes), unpack(stored.fields), stored.named));
    }

    /** The room that a job's preview takes; 0 if it has none. */
    public static long bytes(Sql sql, String id) throws SQLException {
        return sql.number("select sum(octet_length(body)) from pde_preview where job_id = ?", id);
    }

    private static List<Series> pack(Map<String, double[]> arrays) {
        return arrays.entrySet().stream()
                .map(array -> {
                    ByteBuffer data = ByteBuffer.allocate(Double.BYTES * array.getValue().length);
                    data.asDoubleBuffer().put(array.getValue());
                    return new Series(array.getKey(), data.array());
                })
                .toList();
    }

    private static Map<String, double[]> unpack(List<Series> packed) {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        for (Series series : packed) {
            double[] values = new double[series.data.length / Double.BYTES];
            ByteBuffer.wrap(series.data).asDoubleBuffer().get(values);
            arrays.put(series.name, values);
        }
        return arrays;
    }
}
