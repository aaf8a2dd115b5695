package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.linalg.FarLinks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The derivatives of one row's rates with respect to one unknown, as they are gathered. They travel backwards through the
 * network a row at a time: a weight for each node of the row, with the row and the shift at which they have arrived.
 * It is scratch space.
 */
public final class Influences {
    private final int unknown;
    private final double[] level;
    private final List<FarLinks.Bundle> bundles = new ArrayList<>();
    private final Deque<double[]> spare = new ArrayDeque<>();

    public Influences(int unknown, int length) {
        this.unknown = unknown;
        this.level = new double[length];
    }

    int unknown() {
        return unknown;
    }

    public void clear() {
        bundles.forEach(bundle -> spare.push(bundle.weights()));
        bundles.clear();
        Arrays.fill(level, 0);
    }

    /** For each node, the sum of its weights. It is kept apart, so that it is exactly zero where only differences are read. */
    public double[] level() {
        return level;
    }

    /** Their arrays are reused after {@link #clear}. */
    public List<FarLinks.Bundle> bundles() {
        return bundles;
    }

    /** The weights of the nodes so many places on in a row, to be added to. */
    double[] of(int row, int shift) {
        int wrapped = Math.floorMod(shift, level.length);
        for (FarLinks.Bundle bundle : bundles) {
            if (bundle.otherRow() == row && bundle.shift() == wrapped) {
                return bundle.weights();
            }
        }
        double[] weights = borrow();
        Arrays.fill(weights, 0);
        bundles.add(new FarLinks.Bundle(row, wrapped, weights));
        return weights;
    }

    /** A row with any values in it. */
    double[] borrow() {
        return spare.isEmpty() ? new double[level.length] : spare.pop();
    }

    void giveBack(double[] row) {
        spare.push(row);
    }

    /** Borrows a row, and fills it with some weights times the entries of another row so many places on. */
    double[] product(double[] weights, double[] factors, int shift) {
        double[] product = borrow();
        int first = Math.floorMod(shift, product.length);
        System.arraycopy(factors, first, product, 0, product.length - first);
        System.arraycopy(factors, 0, product, product.length - first, first);
        for (int i = 0; i < product.length; i++) {
            product[i] *= weights[i];
        }
        return product;
    }
}
