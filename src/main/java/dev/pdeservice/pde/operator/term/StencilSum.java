package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.FarLinks;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A sum of stencils. While only one has links it shares that one's fields, which then cost no memory. */
public final class StencilSum {
    private final Team team;
    private final Supplier<Field> blanks;
    private @Nullable Field scratch;
    private Stencil sum;
    private boolean linked;
    private boolean owned;
    private @Nullable FarLinks far;

    /**
     * Starts from a diagonal, which is only read.
     *
     * @param blanks gives it fields of its own, with any values in them
     */
    public StencilSum(Field excess, Supplier<Field> blanks, Team team) {
        List<Field> none = Collections.nCopies(excess.shape().dimensions(), Field.uniform(excess.shape(), 0));
        this.team = team;
        this.blanks = blanks;
        this.sum = new Stencil(excess, none, none);
    }

    /** Adds the links of a stencil that has no excess. */
    public void addLinks(Stencil links) {
        if (!linked) {
            sum = new Stencil(sum.excess(), links.forward(), links.backward());
            linked = true;
            return;
        }
        Stencil own = writable();
        for (int axis = 0; axis < own.shape().dimensions(); axis++) {
            FieldMath.addTo(own.forward().get(axis), 1, links.forward().get(axis), team);
            FieldMath.addTo(own.backward().get(axis), 1, links.backward().get(axis), team);
        }
    }

    /** The sum so far, in rows of its own to which a term may add. */
    public Stencil writable() {
        if (!owned) {
            sum = new Stencil(copy(sum.excess()), copies(sum.forward()), copies(sum.backward()));
            linked = true;
            owned = true;
        }
        return sum;
    }

    private List<Field> copies(List<Field> fields) {
        return fields.stream().map(this::copy).toList();
    }

    private Field copy(Field field) {
        Field copy = blanks.get();
        copy.copyFrom(field);
        return copy;
    }

    /** A field for a term to work in, with any values in it. */
    Field scratch() {
        scratch = scratch == null ? blanks.get() : scratch;
        return scratch;
    }

    /** Adds links past the nearest neighbours. Only one term of an unknown has any. */
    public void addFar(@Nullable FarLinks links) {
        if (far != null) {
            throw new IllegalStateException("The sum has far links already.");
        }
        far = links;
    }

    public Stencil result() {
        return sum.withFar(far);
    }
}
