package dev.pdeservice.jobs.postgres.tables;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prepared statements on a connection. A parameter may also be an {@link Instant}, or a collection of strings. */
public record Sql(Connection connection) {

    /** Reads the row that a result set stands on. */
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    public <T> List<T> list(String query, Row<T> reader, @Nullable Object... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            bind(statement, parameters);
            try (ResultSet rows = statement.executeQuery()) {
                List<T> read = new ArrayList<>();
                while (rows.next()) {
                    read.add(reader.read(rows));
                }
                return read;
            }
        }
    }

    public <T> Optional<T> first(String query, Row<T> reader, @Nullable Object... parameters) throws SQLException {
        return list(query, reader, parameters).stream().findFirst();
    }

    /** The one value of a query; 0 for null. */
    public long number(String query, @Nullable Object... parameters) throws SQLException {
        return first(query, row -> row.getLong(1), parameters).orElseThrow();
    }

    /** Runs a query, and says whether it gave a row. */
    public boolean any(String query, @Nullable Object... parameters) throws SQLException {
        return first(query, row -> true, parameters).isPresent();
    }

    /** Returns the count of rows that were changed. */
    public int update(String command, @Nullable Object... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(command)) {
            bind(statement, parameters);
            return statement.executeUpdate();
        }
    }

    private void bind(PreparedStatement statement, @Nullable Object... parameters) throws SQLException {
        for (int index = 0; index < parameters.length; index++) {
            Object value = parameters[index];
            if (value instanceof Instant instant) {
                value = instant.atOffset(ZoneOffset.UTC);
            } else if (value instanceof Collection<?> texts) {
                value = connection.createArrayOf("text", texts.toArray());
            }
            statement.setObject(index + 1, value);
        }
    }
}
