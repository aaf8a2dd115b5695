package dev.pdeservice.pde.solve;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;

import com.sun.management.ThreadMXBean;
import dev.pdeservice.pde.Job;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints a line for each job: what one more step allocates, in fields (for each block, if it makes a new matrix), and the job's name. */
final class StepAllocation {
    static final String NEW_MATRICES = ", new sparse factors";

    private static final int ALONG_X = 300;
    private static final int ALONG_Y = 31;
    private static final double STEP = 1e-4;
    private static final int FEW_STEPS = 6;
    private static final int MORE_STEPS = 16;

    private StepAllocation() {}

    static Map<String, Job> jobs() {
        String boundaries = "{xMin: %s, xMax: %s, others: %s}".formatted(fixed("2 + sin(3*y)"), film(3, 1), INSULATED);
        // Long rows, so that a stray field stands out from the few small objects that a row may cost.
        Job linear = Job.plate(ALONG_X, ALONG_Y)
                .with("/domain/x/to", 10)
                .with("/boundaries", boundaries)
                .withFormula("/equation/source", "sin(x + t)*y")
                .with("/initial", 2);
        String field = "{equation: {type: heat, diffusivity: 1, source: %s}, initial: 2, boundaries: %s}";
        Map<String, Job> nonlinear = new LinkedHashMap<>();
        nonlinear.put("reaction", linear.withFormula("/equation/source", "u - u^3"));
        nonlinear.put("k(u)", linear.withFormula("/equation/diffusivity", "0.5 + 0.1*u^2"));
        nonlinear.put("C(u)", linear.with("/equation", "{type: heat, conductivity: 1, capacity: 1 + u^2}"));
        nonlinear.put("radiation", linear.with("/boundaries/xMax", "{type: radiation, emissivity: 1, ambient: 90}"));
        nonlinear.put(
                "coupled",
                Job.of("domain: %s", linear.spec().get("domain"))
                        .with("/fields/a", field, "-a*b^2", boundaries)
                        .with("/fields/b", field, "a*b^2 - b", boundaries));

        Map<String, Job> jobs = new LinkedHashMap<>();
        for (String method :
                List.of("explicit", "crank-nicolson, solver: multigrid", "implicit, solver: banded", "rk4", "adi")) {
            jobs.put("linear, " + method, linear.with("/method", "{scheme: %s}", method));
        }
        for (String scheme : List.of("explicit", "crank-nicolson")) {
            nonlinear.forEach((name, job) -> jobs.put(name + ", " + scheme, job.by(scheme)));
        }
        // Left to choose, this job takes one solver for the few steps and the other for more, and their set-ups do not
        // cancel.
        Job varying = jobs.remove("k(u), crank-nicolson");
        for (String solver : List.of("multigrid", "sparse")) {
            jobs.put("k(u), crank-nicolson, " + solver, varying.with("/method/solver", solver));
        }
        // Each step of these assembles and factors a new matrix.
        Map<String, Job> changing = new LinkedHashMap<>();
        changing.put("k(x, y, t)", linear.withFormula("/equation/diffusivity", "1 + 100*t*x*y"));
        changing.put(
                "a peak in C(u)",
                linear.with("/equation", "{type: heat, conductivity: 1}")
                        .withFormula("/equation/capacity", "if(abs(u - 2.02) < 0.01, 20, 1)"));
        changing.put(
                "coupled in time",
                nonlinear
                        .get("coupled")
                        .withFormula("/fields/a/equation/source", "(b - a)*t*x*y")
                        .withFormula("/fields/b/equation/source", "a - b"));
        changing.forEach((name, job) ->
                jobs.put(name + NEW_MATRICES, job.with("/method", "{scheme: implicit, solver: sparse}")));
        return jobs;
    }

    public static void main(String[] arguments) {
        double field = Double.BYTES * (ALONG_X + 1) * (ALONG_Y + 1);
        jobs().forEach((name, job) -> {
            // The first run loads classes, and is long enough to choose the same solver as the other two. Those have
            // the same set-up and summary, which cancel.
            bytes(job, FEW_STEPS);
            double extra = bytes(job, MORE_STEPS) - bytes(job, FEW_STEPS);
            int unknowns = Math.max(1, job.spec().path("fields").size());
            int blocks = name.endsWith(NEW_MATRICES) ? unknowns * unknowns : 1;
            System.out.println(extra / (MORE_STEPS - FEW_STEPS) / field / blocks + " " + name);
        });
    }

    private static long bytes(Job job, int steps) {
        Limits oneThread = new Limits(1L << 30, 1_000_000, 10, 1_000_000, 1);
        Plan plan = Plan.of(
                job.with("/time", "{end: %s, step: %s}", steps * STEP, STEP).problem(), oneThread);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        plan.run(Monitor.NONE);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
