package dev.pdeservice.pde.fit;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import dev.pdeservice.pde.solve.run.Run;
import dev.pdeservice.pde.solve.run.Transcript;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a fit's problem for trial values, only as far as the last reading, and landing on the time of each. */
final class TrialSolver {
    private static final Variant WITHOUT_FRAMES = new Variant(null, 1, false);

    private final Fit fit;
    private final Function<Map<String, Double>, Problem> problems;
    private final PlanningContext terms;
    private final Monitor monitor;
    private final List<Double> stops;
    private @Nullable Problem resolved;
    private int solves;

    /** A solve, as far as another needs it to go the same way. */
    record Trial(Grid grid, Transcript transcript) {}

    TrialSolver(Fit fit, Function<Map<String, Double>, Problem> problems, Limits limits, Monitor monitor) {
        this.fit = fit;
        this.problems = problems;
        this.monitor = monitor;
        stops = Transcript.stops(fit);
        // The stops save no frames, so the limit on those does not apply.
        Limits own =
                new Limits(limits.memoryBytes(), limits.nodes(), Integer.MAX_VALUE, limits.steps(), limits.threads());
        terms = new PlanningContext(own, monitor::isCancelled, false, false);
    }

    /** From now on, solves on the grid and with the step or tolerance that an accuracy study chose. */
    void resolveAs(Problem chosen) {
        resolved = chosen;
    }

    /** Counts solves, here or elsewhere. Their number is not known beforehand, so progress only draws near its end. */
    void count(int more) {
        solves += more;
        monitor.progress(solves / (solves + FitPlan.usualSolves(fit) / 3.0));
    }

    int solves() {
        return solves;
    }

    /**
     * Solves once.
     *
     * @param pinned a trial whose grid and steps are to be kept; null for those that suit the values
     * @throws SolveFailedException also if the spec cannot take the values
     */
    Trial solve(double[] values, @Nullable Trial pinned) {
        Map<String, Double> named = fit.named(values);
        try (Team team = Team.of(terms.limits().threads(), monitor::isCancelled)) {
            team.checkpoint();
            Problem problem = cut(problems.apply(named), pinned);
            Task task = Task.of(problem, terms, WITHOUT_FRAMES);
            FitPlan.reserve(monitor, task.memoryBytes() + FitPlan.ownBytes(fit, problem));
            count(1);
            Transcript transcript = new Transcript(fit, pinned == null ? null : pinned.transcript());
            Run.transcribe(task, team, monitor, transcript);
            return new Trial(problem.grid(), transcript);
        } catch (InvalidProblemException e) {
            throw new SolveFailedException(
                    SolveFailedException.Code.NOT_CONVERGED, "With " + Figures.named(named) + ": " + e.getMessage());
        } catch (SolveFailedException e) {
            throw new SolveFailedException(
                    e.code(), "With " + Figures.named(named) + ": " + e.getMessage(), e.pointer());
        }
    }

    private Problem cut(Problem given, @Nullable Trial pinned) {
        Problem model = Objects.requireNonNullElse(resolved, given);
        Grid grid = resolved == null ? given.grid() : stretched(resolved.grid(), given.grid());
        if (pinned != null && !intervals(grid).equals(intervals(pinned.grid()))) {
            grid = stretched(pinned.grid(), grid);
        }
        TimeSpan own = given.time();
        TimeSpan steps = model.time();
        if (own == null || steps == null) {
            return given.withGrid(grid).solvedOnce(null, model.method());
        }
        TimeSpan span = new TimeSpan(own.start(), stops.get(stops.size() - 1), steps.step(), steps.tolerance(), null);
        Output output = new Output(
                null, stops, given.output().probes(), false, given.output().monitors());
        return given.withGrid(grid).withOutput(output).solvedOnce(span, model.method());
    }

    private static List<Integer> intervals(Grid grid) {
        return grid.axes().stream().map(Axis::intervals).toList();
    }

    /** The lines of one grid between the ends of another, since a parameter may move those. */
    private static Grid stretched(Grid lines, Grid ends) {
        return lines.withAxes(IntStream.range(0, lines.dimensions())
                .mapToObj(axis -> stretched(lines.axes().get(axis), ends.axes().get(axis)))
                .toList());
    }

    private static Axis stretched(Axis lines, Axis ends) {
        if (lines.from() == ends.from() && lines.to() == ends.to()) {
            return lines;
        }
        if (lines instanceof Axis.Uniform) {
            return new Axis.Uniform(lines.name(), ends.from(), ends.to(), lines.intervals());
        }
        double ratio = (ends.to() - ends.from()) / (lines.to() - lines.from());
        return new Axis.Graded(
                lines.name(),
                IntStream.rangeClosed(0, lines.intervals())
                        .mapToObj(i -> i == lines.intervals()
                                ? ends.to()
                                : ends.from() + ratio * (lines.line(i) - lines.from()))
                        .toList());
    }
}
