package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import java.util.ArrayList;
import java.util.List;

/** Fields for whoever assembles a block of the Jacobian at every step, and has no use for the one before. */
public final class SpareFields {
    private final Shape shape;
    private final List<Field> fields = new ArrayList<>();
    private int taken;

    public SpareFields(Shape shape) {
        this.shape = shape;
    }

    /** A field with any values in it. */
    public Field take() {
        if (taken == fields.size()) {
            fields.add(Field.zeros(shape));
        }
        return fields.get(taken++);
    }

    /** Takes back all the fields that were handed out. */
    public void reclaim() {
        taken = 0;
    }
}
