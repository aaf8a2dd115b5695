package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Team;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Lends out frontal matrices. Only a few are in use at once, so one that a parent has added up serves a later front, of
 * this factorisation or the next. Each member of the team has its own small ones, which stay in its cache, and all share
 * the large ones.
 */
final class FrontStore {
    private static final int SMALL = 1 << 13;

    private final Supplier<FrontalMatrix> blanks;
    private final Scratch<Shelf> small;
    private final Shelf large = new Shelf();

    FrontStore(boolean symmetric, Team team) {
        this.blanks = symmetric ? CholeskyFront::new : LuFront::new;
        this.small = new Scratch<>(team, Shelf::new);
    }

    /** Where to take a matrix for a front from, and to put it back. */
    Shelf shelfFor(int member, Front front) {
        return front.length() <= SMALL ? small.of(member) : large;
    }

    /** The matrices that are not in use, smallest first. */
    final class Shelf {
        private final List<FrontalMatrix> idle = new ArrayList<>();

        /** The smallest that is large enough, or else the largest, which will have to grow. */
        synchronized FrontalMatrix take(Front front) {
            int length = front.length();
            int index = 0;
            while (index < idle.size() - 1 && idle.get(index).capacity() < length) {
                index++;
            }
            return idle.isEmpty() ? blanks.get() : idle.remove(index);
        }

        synchronized void putBack(FrontalMatrix dense) {
            int index = idle.size();
            while (index > 0 && idle.get(index - 1).capacity() > dense.capacity()) {
                index--;
            }
            idle.add(index, dense);
        }
    }
}
