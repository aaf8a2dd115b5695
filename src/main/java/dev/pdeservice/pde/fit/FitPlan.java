package dev.pdeservice.pde.fit;

import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.pde.solve.Preview;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.pde.solve.run.Transcript;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A fit that can be run, with its cost. Like a {@link Plan}, it is cheap to queue. */
public final class FitPlan {
    /** Of the Jacobian: its columns and their basis, for two points, and the optimiser's two. */
    private static final int COPIES = 7;

    /** A reading's time and value, its stop, and its residual in the trials at hand. */
    private static final int BYTES_A_READING = 250;

    /** An adaptive run is costed at about this many steps, and each reading ends one. */
    private static final double USUAL_STEPS = 200;

    private static final int FRAMES_AT_READINGS = 8;

    private final Fit fit;
    private final Function<Map<String, Double>, Problem> problems;
    private final Limits limits;
    private final Plan first;

    /**
     * Checks the problem at the first guess.
     *
     * @param problems gives the problem with other values for the fit's parameters
     * @throws InvalidProblemException as {@link Plan#of} does
     */
    public FitPlan(Fit fit, Function<Map<String, Double>, Problem> problems, Limits limits) {
        this.fit = fit;
        this.problems = problems;
        this.limits = limits;
        first = Plan.of(problems.apply(Map.of()), limits);
    }

    /** The solve at the first guess. */
    public Plan first() {
        return first;
    }

    /** As {@link Plan#memoryBytes}. Values that need more reserve it. */
    public long memoryBytes() {
        return first.memoryBytes() + ownBytes(fit, first.problem());
    }

    /** As {@link Plan#work}. */
    public double work() {
        return first.work() * usualSolves(fit) * Math.max(1, fit.readings() / USUAL_STEPS);
    }

    static int usualSolves(Fit fit) {
        return 6 * (2 * fit.parameters().size() + 1);
    }

    static long ownBytes(Fit fit, Problem problem) {
        TimeSpan span = problem.time();
        return fit.readings()
                        * (BYTES_A_READING
                                + (long) COPIES
                                        * Double.BYTES
                                        * fit.parameters().size())
                + (span == null || span.step() != null ? 0 : Transcript.BYTES);
    }

    static void reserve(Monitor monitor, long bytes) {
        if (!monitor.reserve(bytes)) {
            throw new InvalidProblemException(
                    "/fit/parameters",
                    Fault.Code.TOO_LARGE,
                    "The solve needs more memory than is free. Bound the parameters that set the size of the grid.");
        }
    }

    /**
     * Fits, and returns the solve at the best values. Where an accuracy study chooses the grid, the fit is made on the grid
     * for the first guess, and then again on the grid for the values that it found.
     *
     * @throws SolveFailedException if the fit does not converge, or the problem has no answer at the first guess
     */
    public Solution run(Monitor monitor) {
        long started = System.nanoTime();
        TrialSolver trials = new TrialSolver(fit, problems, limits, monitor);
        Monitor whole = new WithoutProgress(monitor, ownBytes(fit, first.problem()));
        double[] values =
                fit.parameters().stream().mapToDouble(Fit.Adjustable::start).toArray();
        Accuracy accuracy = first.problem().accuracy();
        if (accuracy != null && !(accuracy instanceof Accuracy.Estimate)) {
            trials.resolveAs(solve(framedAtReadings(at(values)), trials, whole).problem());
            values = Descent.from(values, fit, new ForwardModel(fit, trials)).values();
            trials.resolveAs(solve(framedAtReadings(at(values)), trials, whole).problem());
        }
        FitVerdict verdict = new FitVerdict(fit, Descent.from(values, fit, new ForwardModel(fit, trials)));
        Solution solution = solve(at(verdict.best().values()), trials, whole);
        Summary summary = solution.summary()
                .fitted((System.nanoTime() - started) / 1e9, verdict.report(trials.solves()), verdict.warnings());
        return new Solution(solution.problem(), solution.times(), solution.frames(), solution.history(), summary);
    }

    private Problem at(double[] values) {
        return problems.apply(fit.named(values));
    }

    /** A tolerance holds in saved frames, so a grid that is to serve the readings is chosen with frames among them. */
    private Problem framedAtReadings(Problem problem) {
        TimeSpan span = problem.time();
        if (span == null) {
            return problem;
        }
        List<Double> stops = Transcript.stops(fit);
        List<Double> times = IntStream.rangeClosed(1, FRAMES_AT_READINGS)
                .mapToObj(n -> stops.get(Math.max(0, stops.size() * n / FRAMES_AT_READINGS - 1)))
                .distinct()
                .toList();
        Output own = problem.output();
        return problem.withOutput(new Output(null, times, own.probes(), false, own.monitors()));
    }

    /** Solves whole, with frames and accuracy. */
    private Solution solve(Problem problem, TrialSolver trials, Monitor monitor) {
        Plan plan = Plan.of(problem, limits);
        reserve(monitor, plan.memoryBytes());
        Solution solution = plan.run(monitor);
        AccuracyReport study = solution.summary().accuracy();
        trials.count(study == null ? 1 : study.solves());
        return solution;
    }

    /** For a whole solve within a fit, whose own progress would end the fit's, and whose memory comes on top of the fit's. */
    private record WithoutProgress(Monitor outer, long heldBytes) implements Monitor {
        @Override
        public void preview(Supplier<Preview> latest, boolean last) {
            outer.preview(latest, last);
        }

        @Override
        public boolean isCancelled() {
            return outer.isCancelled();
        }

        @Override
        public boolean reserve(long bytes) {
            return outer.reserve(heldBytes + bytes);
        }

        @Override
        public double secondsLeft() {
            return outer.secondsLeft();
        }
    }
}
