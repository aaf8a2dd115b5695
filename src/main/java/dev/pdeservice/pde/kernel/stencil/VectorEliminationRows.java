package dev.pdeservice.pde.kernel.stencil;

import static dev.pdeservice.pde.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.pdeservice.pde.kernel.Lanes;
import jdk.incubator.vector.DoubleVector;

/** The vector twin of {@link EliminationRows}. */
final class VectorEliminationRows extends EliminationRows {

    @Override
    public void eliminate(
            Step step,
            double[] multiples,
            double[] carried,
            double[] shares,
            double[] before,
            double[] row,
            int at,
            int from,
            int to) {
        DoubleVector excess = DoubleVector.broadcast(SPECIES, step.excess);
        DoubleVector diagonal = DoubleVector.broadcast(SPECIES, step.diagonal);
        DoubleVector backward = DoubleVector.broadcast(SPECIES, step.backward);
        DoubleVector forward = DoubleVector.broadcast(SPECIES, step.forward);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
        DoubleVector flush = DoubleVector.broadcast(SPECIES, FLUSH);
        int i = from;
        for (int last = to - Lanes.COUNT; i <= last; i += Lanes.COUNT) {
            DoubleVector rest = fromArray(SPECIES, multiples, i)
                    .mul(diagonal)
                    .add(excess)
                    .add(fromArray(SPECIES, carried, i).mul(backward));
            DoubleVector inverse = one.div(rest.add(forward));
            rest.mul(inverse).intoArray(carried, i);
            inverse.mul(forward).intoArray(shares, i);
            DoubleVector value = fromArray(SPECIES, row, at + i)
                    .add(fromArray(SPECIES, before, at + i).mul(backward));
            value.mul(inverse).add(flush).sub(flush).intoArray(row, at + i);
        }
        super.eliminate(step, multiples, carried, shares, before, row, at, i, to);
    }

    @Override
    public void substitute(double[] shares, double[] after, double[] row, int at, int from, int to) {
        DoubleVector flush = DoubleVector.broadcast(SPECIES, FLUSH);
        int i = from;
        for (int last = to - Lanes.COUNT; i <= last; i += Lanes.COUNT) {
            DoubleVector value = fromArray(SPECIES, row, at + i)
                    .add(fromArray(SPECIES, shares, i).mul(fromArray(SPECIES, after, at + i)));
            value.add(flush).sub(flush).intoArray(row, at + i);
        }
        super.substitute(shares, after, row, at, i, to);
    }
}
