package dev.pdeservice.pde.solve;

import com.sun.management.GarbageCollectorMXBean;
import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.solve.plan.Footprint;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Measures what solves take of the heap, in a JVM of its own with the service's collector. That JVM gives back every
 * empty region after a full collection, so the size of its heap then counts the regions in use, gaps and all. It collects
 * at each of a solve's checkpoints at which the heap, garbage included, could hold a new peak. The
 * kernels are scalar, since vectors make garbage until they are compiled.
 */
final class PeakMemory implements AutoCloseable {
    /** The heap is counted in regions of 1 MB, before and during the solve. */
    static final long RESOLUTION = 2 << 20;

    /** Of its charge, what a job's peak should be at least. */
    static final double LEAST_SHARE = 0.2;

    private final Process process;
    private final Writer specs;
    private final Scanner answers;

    /**
     * In bytes.
     *
     * @param peak at the moment when it was the largest share of the charge
     * @param charged at that moment: the estimate, or what a solve to a tolerance had reserved
     * @param kept by the solution alone
     * @param keptCharged for it by the in-memory store
     */
    record Reading(long peak, long charged, long kept, long keptCharged) {}

    PeakMemory() throws IOException {
        process = new ProcessBuilder(List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseG1GC",
                        "-XX:G1HeapRegionSize=1m",
                        "-Xms4m",
                        "-Xmx2g",
                        "-XX:MinHeapFreeRatio=0",
                        "-XX:MaxHeapFreeRatio=0",
                        "-XX:MarkSweepDeadRatio=0",
                        "-XX:ParallelGCThreads=1",
                        "-XX:ActiveProcessorCount=2",
                        "-XX:TieredStopAtLevel=1",
                        "-Xnoclassgc",
                        "-cp",
                        System.getProperty("java.class.path"),
                        PeakMemory.class.getName()))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        specs = process.outputWriter(StandardCharsets.UTF_8);
        answers = new Scanner(process.getInputStream(), StandardCharsets.UTF_8);
    }

    /**
     * @param exact whether to find each peak to 4%. Otherwise it is found only as far as it takes to tell whether it is
     *     over the charge, or under {@link #LEAST_SHARE} of it, which needs far fewer collections.
     */
    Reading of(Job job, boolean exact) throws IOException {
        specs.write(exact + " " + job.spec() + "\n");
        specs.flush();
        String answer = answers.nextLine();
        if (!answer.startsWith("{")) {
            throw new AssertionError(answer);
        }
        return JsonMapper.shared().readValue(answer, Reading.class);
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    /** Answers each line, the arguments of {@link #of}, with a line. */
    public static void main(String[] args) {
        // The solver's classes and tables belong to the service, not to its first job.
        JsonMapper.shared().writeValueAsString(new Reading(0, 0, 0, 0));
        Job.plate(8, 8).from("x", "end: 1").solve();
        Scanner lines = new Scanner(System.in, StandardCharsets.UTF_8);
        while (lines.hasNextLine()) {
            try {
                boolean exact = lines.nextBoolean();
                Job job = new Job((ObjectNode) JsonMapper.shared().readTree(lines.nextLine()));
                System.out.println(JsonMapper.shared().writeValueAsString(measure(job, exact)));
            } catch (RuntimeException e) {
                System.out.println(e.toString().replace('\n', ' '));
            }
        }
    }

    private static Reading measure(Job job, boolean exact) {
        Plan plan = job.plan();
        Gauge gauge =
                new Gauge(Analysis.of(plan.problem(), Limits.ofThisMachine()).memoryBytes(), exact);
        Solution solution = plan.run(gauge);
        long kept = heapInUse() - gauge.before;
        Reference.reachabilityFence(plan);
        return new Reading(gauge.peak, gauge.chargedAtPeak, kept, Footprint.of(solution));
    }

    /** From the collector's own record, since the solve's other thread may enlarge the heap again at once. */
    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getPlatformMXBeans(GarbageCollectorMXBean.class).stream()
                .filter(collector -> collector.getName().equals("G1 Old Generation"))
                .flatMap(collector -> collector.getLastGcInfo().getMemoryUsageAfterGc().entrySet().stream())
                .filter(pool -> pool.getKey().startsWith("G1"))
                .mapToLong(pool -> pool.getValue().getCommitted())
                .sum();
    }

    private static final class Gauge implements Monitor {
        /** A new peak is looked for only when it could be this much higher, which bounds the collections. */
        private static final double STEP = 1.04;

        final long before = heapInUse();
        long peak;
        long chargedAtPeak;
        private final boolean exact;
        private long charged;
        private long live;
        private long objectsWhenCollected = objects();

        Gauge(long estimate, boolean exact) {
            this.exact = exact;
            charged = estimate;
            chargedAtPeak = estimate;
        }

        @Override
        public synchronized boolean reserve(long bytes) {
            charged = Math.max(charged, bytes);
            return true;
        }

        /** Gaps can double what new objects take. */
        @Override
        public synchronized boolean isCancelled() {
            long atMost = live + 2 * (objects() - objectsWhenCollected);
            double found = share(peak, chargedAtPeak);
            double worthFinding =
                    exact || found < LEAST_SHARE ? STEP * Math.max(LEAST_SHARE, found) : Math.max(1, found);
            if (share(atMost, charged) > worthFinding) {
                live = heapInUse() - before;
                objectsWhenCollected = objects();
                if (share(live, charged) > found) {
                    peak = live;
                    chargedAtPeak = charged;
                }
            }
            return false;
        }

        private static double share(long bytes, long charged) {
            return (double) (bytes - RESOLUTION) / charged;
        }

        private static long objects() {
            return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        }
    }
}
