package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Cutout;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What could be read of the domain.
 *
 * @param grid null if it is at fault
 * @param axes the sound ones, by name
 * @param openAxes those whose lines are yet to be laid, by a search or from the geometry
 * @param cutoutsKnown false if the spec means to have cutouts that could not be read
 */
public record Domain(
        @Nullable Grid grid, Map<String, Axis> axes, Set<String> openAxes, List<Cutout> cutouts, boolean cutoutsKnown) {

    public boolean mayHaveCutouts() {
        return !cutoutsKnown || !cutouts.isEmpty();
    }
}
