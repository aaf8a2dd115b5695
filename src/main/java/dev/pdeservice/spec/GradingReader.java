package dev.pdeservice.spec;

import dev.pdeservice.pde.accuracy.GeometryGrading;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the axes whose spacing has a smallest and a largest cell. Their lines are laid once the whole problem is known. */
final class GradingReader {
    private static final int MOST_INTERVALS = 1_000_000;

    /** As a share of the axis. Interfaces nearer to each other than this are one. */
    private static final double LEAST_SHARE = 1e-9;

    private final Map<String, GeometryGrading> gradings = new HashMap<>();
    private final Value domain;

    GradingReader(Value domain, Scope scope) {
        this.domain = domain;
        for (String name : Names.ALL_AXES) {
            Value spacing = domain.get(name).get("spacing");
            if (isGraded(domain.get(name)) && spacing.isObjectOf(Keys.SPACING)) {
                double smallest = scope.positive(spacing.get("smallest"));
                double largest = scope.positive(spacing.get("largest"));
                if (smallest > largest) {
                    spacing.get("smallest")
                            .invalid("This is above 'largest', " + Words.number(largest) + ". Exchange the two.");
                }
                gradings.put(name, new GeometryGrading(smallest, largest));
            }
        }
    }

    static boolean isGraded(Value axis) {
        return axis.get("spacing").node().isObject();
    }

    /** The problem on its true grid. Until now each of these axes has had only its ends. */
    Problem apply(Problem problem) {
        List<Axis> axes = problem.grid().axes().stream()
                .map(axis -> graded(problem, axis))
                .toList();
        if (domain.faults().count() > 0) {
            throw domain.faults().refusal();
        }
        return gradings.isEmpty() ? problem : problem.withGrid(problem.grid().withAxes(axes));
    }

    private Axis graded(Problem problem, Axis ends) {
        GeometryGrading grading = gradings.get(ends.name());
        if (grading == null) {
            return ends;
        }
        Value spacing = domain.get(ends.name()).get("spacing");
        double least = LEAST_SHARE * (Math.abs(ends.from()) + Math.abs(ends.to()));
        if (grading.smallest() < least) {
            spacing.get("smallest")
                    .invalid("Cells this small are lost in round-off. Give " + Words.number(least) + " or more.");
            return ends;
        }
        return grading.apply(problem, ends, MOST_INTERVALS).orElseGet(() -> {
            spacing.fault(
                    Fault.Code.TOO_LARGE,
                    "The limit on a graded axis is " + MOST_INTERVALS + " intervals. Give larger cells.");
            return ends;
        });
    }
}
