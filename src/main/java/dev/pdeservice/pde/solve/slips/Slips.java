package dev.pdeservice.pde.solve.slips;

import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.model.Warning;
import java.util.ArrayList;
import java.util.List;

/** Runs every check for slips. */
public final class Slips {
    /** One wrong unit may empty a thousand materials, and the first few tell the story. */
    private static final int MOST_WARNINGS = 20;

    private Slips() {}

    public static List<Warning> in(Problem problem) {
        List<Warning> warnings = new ArrayList<>(problem.annotations().warnings());
        warnings.addAll(TimeScales.check(problem));
        EmptyRegions regions = new EmptyRegions(problem);
        for (Unknown unknown : problem.unknowns()) {
            GivenTemperatures temperatures = GivenTemperatures.of(problem, unknown);
            if (!problem.annotations().units().containsKey(unknown.name())) {
                temperatures.checkRadiation().ifPresent(warnings::add);
            }
            warnings.addAll(TableRanges.check(problem, unknown, temperatures));
            warnings.addAll(regions.check(unknown));
        }
        return warnings.stream().distinct().limit(MOST_WARNINGS).toList();
    }
}
