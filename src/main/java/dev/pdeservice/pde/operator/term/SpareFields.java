package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import java.util.ArrayList;
import java.util.List;

/** Fields for whoever assembles a block of the Jacobian at every step, and has no use for the one before. */
public final class SpareFields {
    private final Shape shape;
    private final List<Field> fields = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private int taken;
    private int rowsTaken;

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

    /** A row with any values in it, for a field that shares those of its rows which are alike. */
    public synchronized double[] takeRow() {
        if (rowsTaken == rows.size()) {
            rows.add(new double[shape.nx()]);
        }
        return rows.get(rowsTaken++);
    }

    /** Takes back all the fields and rows that were handed out. */
    public synchronized void reclaim() {
        rowsTaken = 0;
        taken = 0;
    }
}
