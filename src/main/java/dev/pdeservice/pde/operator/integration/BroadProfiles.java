package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The profiles of one job that vary all over the body, have no narrow feature, and whose point values have served on some
 * grid. They keep point values on all its grids. A finer one has no need to look again, and a coarser one is only there to
 * be compared with, which is best done by the same rule. Safe to share between threads.
 */
public final class BroadProfiles {
    /** A fit may bring new ones with each solve. */
    private static final int MOST = 1000;

    private final Set<Key> known = ConcurrentHashMap.newKeySet();

    private record Key(Formula profile, Formula inside, List<Interval> box) {
        static Key of(Cells cells, Formula profile) {
            List<Interval> box = cells.mesh().grid().axes().stream()
                    .map(axis -> new Interval(axis.from(), axis.to()))
                    .toList();
            return new Key(profile, cells.inside(), box);
        }
    }

    boolean contains(Cells cells, Formula profile) {
        return known.contains(Key.of(cells, profile));
    }

    void add(Cells cells, Formula profile) {
        if (known.size() < MOST) {
            known.add(Key.of(cells, profile));
        }
    }
}
