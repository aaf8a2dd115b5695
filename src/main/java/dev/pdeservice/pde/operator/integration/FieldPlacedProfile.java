package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Mesh;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * A profile whose place or width depends on a field, such as exp(−((x − v)/w)²), and which is therefore read at the nodes.
 * Given the fields, it can be integrated after all: within a cell they follow their gradients, and interval arithmetic
 * tells which boxes to halve.
 */
final class FieldPlacedProfile {
    /** The share of the total by which the nodes may miss it. */
    private static final double TOLERATED = 0.05;

    /** The halvings allowed, and the cells that compete for them. */
    private static final int MOST_HALVINGS = 20_000;

    private final Cells cells;
    private final Mesh mesh;
    private final Variables variables;
    private final Integrator.NodeGradients gradients;
    private final PointFormula profile;
    private final PointFormula inside;
    private final double time;
    private final Values values;

    /**
     * A part of a node's cell.
     *
     * @param amount by the midpoint rule
     * @param doubt how far that may be off
     */
    private record Part(int node, Box box, double measure, double amount, double doubt) {}

    FieldPlacedProfile(
            Cells cells,
            Variables variables,
            Integrator.NodeGradients gradients,
            Formula profile,
            double time,
            Values values) {
        this.cells = cells;
        this.mesh = cells.mesh();
        this.variables = variables;
        this.gradients = gradients;
        this.profile = profile.atPoints(variables.all());
        this.inside = cells.inside().atPoints(cells.axes());
        this.time = time;
        this.values = values;
    }

    /** Whether the values at the nodes miss its total. */
    boolean isMisread() {
        PriorityQueue<Part> least = new PriorityQueue<>(Comparator.comparingDouble(Part::doubt));
        double gross = 0;
        double missed = 0;
        for (int node = 0; node < mesh.shape().nodes(); node++) {
            double measure = cells.measure().applyAsDouble(node);
            if (measure > 0 && inside.at(cells.point(node)) == 1) {
                cells.team().checkpoint();
                Part part = part(node, cells.box(node, node), measure);
                double read = measure * valueAt(node, cells.point(node));
                gross += Math.abs(read);
                missed += part.amount - read;
                least.add(part);
                if (least.size() > MOST_HALVINGS) {
                    least.remove();
                }
            }
        }
        PriorityQueue<Part> most =
                new PriorityQueue<>(Comparator.comparingDouble(Part::doubt).reversed());
        most.addAll(least);
        for (int n = 0; n < MOST_HALVINGS && !most.isEmpty() && most.element().doubt > 1e-4 * gross; n++) {
            cells.team().checkpoint();
            Part whole = most.remove();
            missed -= whole.amount;
            for (Part half : halves(whole)) {
                missed += half.amount;
                most.add(half);
            }
        }
        return Math.abs(missed) > TOLERATED * gross;
    }

    /** Along the axis that leaves the least doubt, and of equals the one that has been halved least. */
    private Part[] halves(Part whole) {
        Part[] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            Box box = whole.box;
            double middle = box.centre()[axis];
            Part[] halves = {
                part(whole.node, box.with(axis, box.low()[axis], middle), whole.measure / 2),
                part(whole.node, box.with(axis, middle, box.high()[axis]), whole.measure / 2)
            };
            double share = box.width(axis) / mesh.axis(axis).width(mesh.index(whole.node, axis));
            double doubt = (halves[0].doubt + halves[1].doubt) * (1 - 0.01 * share);
            if (axis != cells.side() && doubt < least) {
                least = doubt;
                best = halves;
            }
        }
        return best.length == 0 ? new Part[] {new Part(whole.node, whole.box, whole.measure, whole.amount, 0)} : best;
    }

    private Part part(int node, Box box, double measure) {
        double[] low = arguments(node, box.centre());
        double[] high = low.clone();
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            low[axis] = box.low()[axis];
            high[axis] = box.high()[axis];
            for (int unknown = 0; unknown < variables.unknowns().size(); unknown++) {
                double swing = Math.abs(low[variables.gradientSlot(unknown, axis)]) * box.width(axis) / 2;
                low[variables.slot(unknown)] -= swing;
                high[variables.slot(unknown)] += swing;
            }
        }
        Interval bounds = profile.over(low, high);
        double doubt = measure * (bounds.high() - bounds.low());
        return new Part(node, box, measure, measure * valueAt(node, box.centre()), Double.isFinite(doubt) ? doubt : 0);
    }

    /** A field's gradient may lead out of the range in which the profile has a value, and there it counts for nothing. */
    private double valueAt(int node, double[] point) {
        double value = profile.at(arguments(node, point));
        return Double.isFinite(value) ? value : 0;
    }

    private double[] arguments(int node, double[] point) {
        double[] arguments = Arrays.copyOf(point, variables.all().size());
        arguments[variables.timeSlot()] = time;
        for (int unknown = 0; unknown < variables.unknowns().size(); unknown++) {
            double value = values.row(unknown, mesh.row(node))[mesh.column(node)];
            for (int axis = 0; axis < point.length; axis++) {
                double slope = gradients.at(unknown, axis, node, values);
                arguments[variables.gradientSlot(unknown, axis)] = slope;
                value += slope * (point[axis] - mesh.axis(axis).position(mesh.index(node, axis)));
            }
            arguments[variables.slot(unknown)] = value;
        }
        return arguments;
    }
}
