package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.InterpolationError;
import dev.pdeservice.pde.accuracy.LinkErrors;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.solve.Frames;
import dev.pdeservice.pde.solve.plan.Schedule;
import dev.pdeservice.pde.solve.plan.Task;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Watches a run for where its fields bend between the frames. A front makes its error all along its path, and the
 * frames show only where it ended.
 */
final class Bending implements ObjDoubleConsumer<Frames> {
    private final Grid grid;
    private final List<InterpolationError> interpolations;
    private final Team team;
    private final List<Track> tracks;
    private final List<Double> stops;
    private final double start;

    /** The share of the time so far that passes between looks. On a line, fronts are thin and looks are cheap. */
    private final double pause;

    private int nextStop;
    private double lastLook;

    /**
     * One unknown's errors of interpolation.
     *
     * @param ever the largest at any time
     * @param pending the same since the last frame, each times the time since the start
     * @param lasting those over the time of the frame that followed: what is made early has mostly died away by then
     */
    private record Track(BitSet excluded, List<LinkErrors> ever, List<LinkErrors> pending, List<LinkErrors> lasting) {}

    Bending(Designer designer, Task task, Team team) {
        TimeSpan span = task.problem().time();
        this.grid = task.problem().grid();
        this.interpolations = designer.interpolations(task, team);
        this.team = team;
        this.start = span == null ? 0 : span.start();
        this.stops = span == null || !designer.mayGrade(task)
                ? List.of()
                : Schedule.stops(span, task.problem().output());
        this.pause = grid.dimensions() == 1 ? 0.002 : 0.03;
        this.tracks = IntStream.range(0, task.problem().unknowns().size())
                .mapToObj(unknown -> new Track(
                        designer.unmeasured(unknown, grid, Double.NaN),
                        LinkErrors.on(grid),
                        LinkErrors.on(grid),
                        LinkErrors.on(grid)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    @Override
    public void accept(Frames fields, double time) {
        if (nextStop == stops.size()) {
            return;
        }
        double elapsed = time - start;
        if (time >= stops.get(nextStop)) {
            nextStop++;
            reachFrame(time);
        } else if (elapsed > (1 + pause) * lastLook) {
            lastLook = elapsed;
            for (int unknown = 0; unknown < tracks.size(); unknown++) {
                Track track = tracks.get(unknown);
                List<LinkErrors> now = LinkErrors.on(grid);
                interpolations
                        .get(unknown)
                        .measure(Subject.values(grid, fields, unknown, 0), track.excluded(), now, team);
                LinkErrors.absorb(track.ever(), 1, now);
                LinkErrors.absorb(track.pending(), elapsed, now);
            }
        }
    }

    /** To be called for the last frame too, if the run stopped early. */
    void reachFrame(double time) {
        tracks.replaceAll(track -> {
            LinkErrors.absorb(track.lasting(), 1 / (time - start), track.pending());
            return new Track(track.excluded(), track.ever(), LinkErrors.on(grid), track.lasting());
        });
    }

    List<LinkErrors> lasting(int unknown) {
        return tracks.get(unknown).lasting();
    }

    List<LinkErrors> ever(int unknown) {
        return tracks.get(unknown).ever();
    }
}
