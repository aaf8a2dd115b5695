package dev.pdeservice.jobs.postgres;

import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Planner;
import dev.pdeservice.jobs.postgres.tables.CaseRows;
import dev.pdeservice.jobs.postgres.tables.Database;
import dev.pdeservice.jobs.postgres.tables.Sql;
import dev.pdeservice.pde.model.Problem;
import java.lang.ref.SoftReference;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;

/** Stored specs, and the problems of those whose results were read lately. */
public final class Specs {
    private static final int REMEMBERED = 32;

    private final Database database;
    private final Recent<String, SoftReference<Problem>> problems = new Recent<>(REMEMBERED);
    private final Object reading = new Object();

    Specs(Database database) {
        this.database = database;
    }

    /** A case has the spec of its sweep. */
    static Optional<byte[]> read(Sql sql, String id) throws SQLException {
        return sql.first("select body from pde_spec where job_id = ?", row -> row.getBytes(1), CaseId.submitted(id));
    }

    /** Reads one spec at a time, and downloads share the problem, because a long spec takes many times its length. */
    public Optional<Problem> problem(String id, Map<String, Double> fitted) {
        return remembered(id).or(() -> {
            synchronized (reading) {
                return remembered(id).or(() -> load(id, fitted));
            }
        });
    }

    private Optional<Problem> remembered(String id) {
        return problems.find(id).map(SoftReference::get);
    }

    private Optional<Problem> load(String id, Map<String, Double> fitted) {
        Map<String, Double> parameters = database.call(sql -> CaseRows.parameters(sql, id));
        Optional<Problem> problem = database.call(sql -> read(sql, id))
                .map(body -> Planner.reopen(body)
                        .withParameters(parameters)
                        .withParameters(fitted)
                        .problem());
        problem.ifPresent(found -> problems.put(id, new SoftReference<>(found)));
        return problem;
    }
}
