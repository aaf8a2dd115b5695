package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.operator.pass.PassBuilder;

/** A number at each node or link that a {@link Difference} can read: an unknown, or a {@link NetworkStage}. */
sealed interface Operand permits Operand.OfUnknown, NetworkStage {
    RowValue in(PassBuilder pass, int axis, int offset);

    double at(int row, int i, Values values);

    boolean reads(int unknown);

    /** Adds for each node a multiple of its derivatives so many places on in a row. */
    void spread(int row, int shift, double[] weights, Influences into);

    /** The values of an unknown. */
    record OfUnknown(int index) implements Operand {
        @Override
        public RowValue in(PassBuilder pass, int axis, int offset) {
            return pass.unknown(index, axis, offset);
        }

        @Override
        public double at(int row, int i, Values values) {
            return values.row(index, row)[i];
        }

        @Override
        public boolean reads(int unknown) {
            return unknown == index;
        }

        @Override
        public void spread(int row, int shift, double[] weights, Influences into) {
            FieldMath.addTo(into.of(row, shift), 1, weights);
        }
    }
}
