package dev.pdeservice.jobs.memory;

import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Idempotency;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobStatus;
import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.jobs.Work;
import dev.pdeservice.pde.model.Sweep;
import dev.pdeservice.pde.solve.Preview;
import dev.pdeservice.pde.solve.Solution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A job in the store, and what it is charged. Guarded by the store's lock. */
final class Entry {
    /** A job's record and its places in the indexes. */
    private static final long BYTES_A_JOB = 760;

    private static final long BYTES_A_KEY = 250;
    private static final long BYTES_A_PROBLEM = 2000;

    /** Two characters of a formula can become a node of its tree. */
    private static final long BYTES_A_QUOTED_CHARACTER = 40;

    /** Of a table's text only two columns are kept, with their counts if it is in steps. Each row ends in an escape. */
    private static final long BYTES_A_CSV_ROW = 4 * Double.BYTES;

    private static final String CSV_KEY = "\"csv\":";

    /** A summary with a few probes, which is promised to each case of a sweep. */
    private static final long BYTES_A_SUMMARY = 2000;

    final String spec;

    /** The entry of its sweep, if it is a case. */
    final @Nullable Entry sweep;

    /** Those that have joined the queue so far, if it is a sweep. */
    final List<Entry> cases;

    /** What a sweep has promised to each case. */
    final long bytesACase;

    /** What the cases that have ended hold. */
    long bytesOfCases;

    int casesEnded;

    /** What its solve takes beside the result. */
    final long workingBytes;

    long position;
    Job job;
    List<Consumer<Job>> listeners = List.of();

    /** Promised until the job ends, and then held. */
    long resultBytes;

    @Nullable
    Result result;

    @Nullable
    Preview preview;

    int readers;

    private final long textBytes;

    /** Of the problem that was read from the spec, while a plan or a solution holds it. */
    private long problemBytes;

    Entry(Job job, String spec, Work work) {
        this.job = job;
        this.spec = spec;
        sweep = null;
        workingBytes = Math.max(0, work.memoryBytes() - work.resultBytes());
        Idempotency idempotency = job.idempotency();
        textBytes = bytesOf(spec)
                + (job.name() == null ? 0 : bytesOf(job.name()))
                + (idempotency == null ? 0 : BYTES_A_KEY + idempotency.key().length());
        problemBytes = problemBytes(spec);
        Sweep values = job.sweep();
        cases = values == null ? List.of() : new ArrayList<>();
        bytesACase = BYTES_A_JOB + problemBytes + BYTES_A_SUMMARY + work.resultBytes();
        resultBytes = values == null ? work.resultBytes() : values.count() * bytesACase;
    }

    /** The next case of a sweep, which shares its spec and is charged to it. */
    private Entry(Entry sweep) {
        this.sweep = sweep;
        job = sweep.job.queuedCase(sweep.cases.size());
        spec = sweep.spec;
        workingBytes = sweep.workingBytes;
        textBytes = 0;
        problemBytes = sweep.problemBytes;
        cases = List.of();
        bytesACase = 0;
    }

    void addCase() {
        cases.add(new Entry(this));
    }

    /** The cases that have not ended. They are among the latest, so the search starts there. */
    List<Entry> casesInHand() {
        List<Entry> inHand = new ArrayList<>();
        for (int number = cases.size() - 1; inHand.size() < cases.size() - casesEnded; number--) {
            if (!cases.get(number).job.hasEnded()) {
                inHand.add(cases.get(number));
            }
        }
        return inHand;
    }

    Optional<Entry> leadingCase() {
        return cases.stream()
                .filter(each -> each.job.status() == JobStatus.SUCCEEDED)
                .findFirst();
    }

    /** The values that stand in place of the spec's own in its result: those of its case, and those that were fitted. */
    Map<String, Double> parameters() {
        Map<String, Double> values = new HashMap<>(swept());
        if (job.end() != null && job.end().outcome() instanceof Outcome.Success success) {
            values.putAll(success.summary().fittedValues());
        }
        return values;
    }

    private Map<String, Double> swept() {
        return sweep == null
                ? Map.of()
                : Objects.requireNonNull(sweep.job.sweep())
                        .at(CaseId.of(job.id()).orElseThrow().number());
    }

    /** The {@link #recordBytes} of a new job that has neither a name nor a key. */
    static long recordBytes(String spec) {
        return BYTES_A_JOB + bytesOf(spec) + problemBytes(spec);
    }

    /** Takes the job's solution, if it ended with one. Otherwise its preview stays. */
    void keep(@Nullable Solution solution) {
        result = solution == null ? null : Result.of(solution, spec);
        preview = result == null ? preview : null;
        resultBytes = result != null ? result.bytes() : preview != null ? preview.bytes() : 0;
        if (!(result instanceof Result.Whole)) {
            problemBytes = 0;
        }
    }

    long recordBytes() {
        return BYTES_A_JOB + textBytes + problemBytes;
    }

    long bytes() {
        return recordBytes() + resultBytes + bytesOfCases;
    }

    /** The JVM keeps a string in one byte a character if it can. */
    private static long bytesOf(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > 0xff) {
                return 2L * text.length();
            }
        }
        return text.length();
    }

    private static long problemBytes(String spec) {
        long bytes = BYTES_A_PROBLEM;
        boolean quoted = false;
        boolean csv = false;
        for (int at = 0; at < spec.length(); at++) {
            char next = spec.charAt(at);
            at += next == '\\' ? 1 : 0;
            quoted ^= next == '"';
            csv = next == '"' ? quoted && spec.startsWith(CSV_KEY, at - CSV_KEY.length()) : csv;
            if (csv) {
                bytes += next == '\\' ? BYTES_A_CSV_ROW : 0;
            } else {
                bytes += quoted ? BYTES_A_QUOTED_CHARACTER : next == ',' ? Double.BYTES : 0;
            }
        }
        return bytes;
    }
}
