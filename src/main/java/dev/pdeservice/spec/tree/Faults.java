package dev.pdeservice.spec.tree;

import static dev.pdeservice.pde.model.Fault.Code.TOO_LARGE;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The faults found so far in one spec. */
public final class Faults {
    /** Reading stops at this many, so that junk costs little to refuse. */
    static final int MOST = 200;

    private final Set<Fault> found = new LinkedHashSet<>();
    private final Set<String> misspelt = new HashSet<>();

    public void add(Fault fault) {
        found.add(fault);
        if (found.size() >= MOST) {
            found.add(
                    new Fault("", TOO_LARGE, "Reading stopped at " + MOST + " faults. Mend these to see any others."));
            throw refusal();
        }
    }

    public int count() {
        return found.size();
    }

    /** Notes that an unknown key was surely meant for this place, whose absence is then no further fault. */
    public void noteMisspelt(String pointer) {
        misspelt.add(pointer);
    }

    boolean isMisspelt(String pointer) {
        return misspelt.contains(pointer);
    }

    public InvalidProblemException refusal() {
        return new InvalidProblemException(List.copyOf(found));
    }
}
