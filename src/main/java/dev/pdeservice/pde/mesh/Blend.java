package dev.pdeservice.pde.mesh;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** How to average a coefficient over a box that several regions share. */
public final class Blend {
    private final double[][] points;
    private final double[] shares;
    private final double[] strandShares;
    private final double[][] strandLengths;

    Blend(double[][] points, double[] shares, double[] strandShares, double[][] strandLengths) {
        this.points = points;
        this.shares = shares;
        this.strandShares = strandShares;
        this.strandLengths = strandLengths;
    }

    public int size() {
        return points.length;
    }

    /** Where to read the coefficient for a region. */
    public double[] point(int region) {
        return points[region];
    }

    public double share(int region) {
        return shares[region];
    }

    /** The blend of some of its regions, as layers along one strand. */
    public Blend keeping(IntPredicate region) {
        int[] kept = IntStream.range(0, size()).filter(region).toArray();
        if (kept.length == size()) {
            return this;
        }
        double sum = Arrays.stream(kept).mapToDouble(this::share).sum();
        double[] parts =
                Arrays.stream(kept).mapToDouble(each -> shares[each] / sum).toArray();
        return new Blend(
                Arrays.stream(kept).mapToObj(this::point).toArray(double[][]::new),
                parts,
                new double[] {1},
                new double[][] {parts});
    }

    /** The mean by volume: right for capacities and sources. */
    public double mean(double[] values) {
        double sum = 0;
        for (int region = 0; region < shares.length; region++) {
            sum += shares[region] * values[region];
        }
        return sum;
    }

    /** Resistances add along a strand, and conductances across strands. A negative part is passed on as it is. */
    public double conductivity(double[] k) {
        for (int region = 0; region < shares.length; region++) {
            if (k[region] < 0) {
                return k[region];
            }
        }
        double sum = 0;
        for (int strand = 0; strand < strandShares.length; strand++) {
            sum += strandShares[strand] / resistance(strand, k);
        }
        return sum;
    }

    /** Along each strand the parts count by their resistance, or by length if some do not conduct. */
    public double meanByResistance(double[] values, double[] k) {
        double sum = 0;
        for (int strand = 0; strand < strandShares.length; strand++) {
            double resistance = resistance(strand, k);
            for (int region = 0; region < shares.length; region++) {
                double length = strandLengths[strand][region];
                double share = length > 0 && Double.isFinite(resistance) ? length / k[region] / resistance : length;
                sum += strandShares[strand] * share * values[region];
            }
        }
        return sum;
    }

    /** The derivative of {@link #conductivity}, given those of its parts. */
    public double conductivitySlope(double[] k, double[] slopes) {
        double sum = 0;
        for (int strand = 0; strand < strandShares.length; strand++) {
            double resistance = resistance(strand, k);
            for (int region = 0; region < shares.length && Double.isFinite(resistance); region++) {
                double length = strandLengths[strand][region];
                double ratio = 1 / (resistance * k[region]);
                sum += length > 0 ? strandShares[strand] * length * slopes[region] * ratio * ratio : 0;
            }
        }
        return sum;
    }

    private double resistance(int strand, double[] k) {
        double sum = 0;
        for (int region = 0; region < shares.length; region++) {
            double length = strandLengths[strand][region];
            sum += length > 0 ? length / k[region] : 0;
        }
        return sum;
    }
}
