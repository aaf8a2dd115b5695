package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.mesh.Blend;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.geometry.Blends;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.Arrays;
import java.util.List;

/**
 * ∫ C du at a node, and its inverse. Stepping this integral, not u, conserves energy however narrow a latent-heat peak
 * is. Interval arithmetic finds peaks that quadrature points would miss.
 */
public final class Enthalpy {
    private static final double TOLERANCE = 1e-11;
    private static final int DEEPEST = 48;
    private static final double GAUSS_OFFSET = Math.sqrt(0.6) / 2;

    /** A piece on which the capacity may vary by more than this share is split without being sampled. */
    private static final double SMOOTH = 0.5;

    private final Medium medium;
    private final SourcedFormula term;
    private final PointFormula capacity;
    private final Blends blends;
    private final double[] knots;
    private final int slot;
    private final Scratch<double[][]> arguments;

    Enthalpy(Medium medium, SourcedFormula term, int unknown) {
        this.medium = medium;
        this.term = term;
        List<String> names = medium.variables.all();
        this.capacity = term.formula().atPoints(names);
        this.blends = medium.blends(term.formula(), Mesh.NODES);
        this.knots = term.formula().knots(medium.variables.unknowns().get(unknown));
        this.slot = medium.variables.slot(unknown);
        this.arguments = new Scratch<>(medium.team, () -> new double[2][names.size()]);
    }

    /** The heat that takes a unit volume at a node from one value to another. */
    public double between(int member, int node, double from, double to) {
        return from == to ? 0 : mean(member, node, from, to);
    }

    /** The value that a unit volume reaches from another with this much heat. */
    public double after(int member, int node, double from, double heat) {
        double u = from;
        double missing = heat;
        double near = from;
        double far = Math.copySign(Double.POSITIVE_INFINITY, heat);
        for (int iteration = 0; iteration < 200 && Math.abs(missing) > TOLERANCE * Math.abs(heat); iteration++) {
            double next = u + missing / mean(member, node, u, u);
            if (next == u) {
                break;
            }
            // Newton's step, unless it leaves the bracket or the bracket closes too slowly.
            if (Double.isFinite(far) && (iteration % 4 == 3 || (next - near) * (far - next) <= 0)) {
                next = near + (far - near) / 2;
            }
            missing -= between(member, node, u, next);
            u = next;
            if (missing * heat > 0) {
                near = u;
            } else {
                far = u;
            }
        }
        return u;
    }

    /** A value changed by an amount, or by less if the heat that the amount would take at first runs out sooner. */
    public double toward(int member, int node, double from, double change) {
        double heat = mean(member, node, from, from) * change;
        return Math.abs(between(member, node, from, from + change)) <= 1.5 * Math.abs(heat)
                ? from + change
                : after(member, node, from, heat);
    }

    /** The integral, or where the ends are equal the capacity there, averaged over the node's materials. */
    private double mean(int member, int node, double from, double to) {
        double[][] box = arguments.of(member);
        int axes = medium.mesh.dimensions();
        int entry = blends.firstFrom(node);
        if (blends.node(entry) != node) {
            for (int axis = 0; axis < axes; axis++) {
                box[0][axis] = medium.mesh.axis(axis).position(medium.mesh.index(node, axis));
            }
            return atOnePoint(box, from, to);
        }
        Blend blend = blends.blend(entry);
        double sum = 0;
        for (int region = 0; region < blend.size(); region++) {
            System.arraycopy(blend.point(region), 0, box[0], 0, axes);
            sum += blend.share(region) * atOnePoint(box, from, to);
        }
        return sum;
    }

    private double atOnePoint(double[][] box, double from, double to) {
        if (from == to || !Double.isFinite(to)) {
            return at(box, to);
        }
        System.arraycopy(box[0], 0, box[1], 0, medium.mesh.dimensions());
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        double allowed = TOLERANCE * (high - low) * Math.min(at(box, low), at(box, high));
        double sum = 0;
        int found = Arrays.binarySearch(knots, low);
        for (int knot = found < 0 ? -found - 1 : found + 1; knot < knots.length && knots[knot] < high; knot++) {
            sum += integral(box, low, knots[knot], allowed, 0);
            low = knots[knot];
        }
        return Math.copySign(sum + integral(box, low, high, allowed, 0), to - from);
    }

    private double integral(double[][] box, double low, double high, double allowed, int depth) {
        box[0][slot] = low;
        box[1][slot] = high;
        Interval bounds = capacity.over(box[0], box[1]);
        double width = high - low;
        double middle = low + width / 2;
        double spread = bounds.high() - bounds.low();
        if (spread * width <= allowed || depth == DEEPEST || middle == low || middle == high) {
            return width * at(box, middle);
        }
        double centre = at(box, middle);
        if (spread <= SMOOTH * centre) {
            double wings = at(box, middle - GAUSS_OFFSET * width) + at(box, middle + GAUSS_OFFSET * width);
            double gauss = width * (5 * wings + 8 * centre) / 18;
            double simpson = width * (at(box, low) + 4 * centre + at(box, high)) / 6;
            // The difference is Simpson's error; on a smooth piece that of Gauss's three points is far less.
            if (Math.abs(gauss - simpson) <= 100 * Math.max(allowed, TOLERANCE * gauss)) {
                return gauss;
            }
        }
        if (depth % 8 == 7) {
            medium.team.checkpoint();
        }
        return integral(box, low, middle, allowed, depth + 1) + integral(box, middle, high, allowed, depth + 1);
    }

    private double at(double[][] box, double u) {
        box[0][slot] = u;
        double value = capacity.at(box[0]);
        if (!(value > 0 && value <= Double.MAX_VALUE && Double.isFinite(u))) {
            throw term.failure(value, medium.variables.all(), box[0]);
        }
        return value;
    }
}
