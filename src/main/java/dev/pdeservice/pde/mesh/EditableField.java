package dev.pdeservice.pde.mesh;

import dev.pdeservice.pde.kernel.Field;
import java.util.BitSet;

/** A field with shared rows, of which only those that are changed get an array of their own. */
public final class EditableField {
    private final Mesh mesh;
    private final Field field;
    private final BitSet owned = new BitSet();

    public EditableField(Mesh mesh, Field original) {
        this.mesh = mesh;
        this.field = Field.ofRows(mesh.shape(), original::row);
    }

    public double get(int node) {
        return mesh.get(field, node);
    }

    public void set(int node, double value) {
        if (value == get(node)) {
            return;
        }
        int row = mesh.row(node);
        if (!owned.get(row)) {
            field.exchange(row, field.row(row).clone());
            owned.set(row);
        }
        mesh.set(field, node, value);
    }

    public void add(int node, double amount) {
        set(node, get(node) + amount);
    }

    /** The field as it stands; later edits do not reach it. */
    public Field snapshot() {
        owned.clear();
        return Field.ofRows(mesh.shape(), field::row);
    }
}
