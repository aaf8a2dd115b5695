package dev.pdeservice.pde.system;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How fast a flow, or a drift inside a divergence, carries the values of one unknown along one axis. */
public final class WaveSpeeds {
    /** A step outruns a front if it moves the values there by more than this share of the field's range. */
    private static final double FRONT_SHARE = 0.25;

    private static final int SAMPLES = 16;

    private final Operator operator;
    private final Mesh mesh;
    private final Variables variables;
    private final int axis;
    private final PointFormula speed;
    private final PointFormula diffusivity;
    private final boolean steepens;
    private final boolean bends;

    private WaveSpeeds(Operator operator, int axis, Formula flow) {
        Physics physics = operator.physics();
        Formula carried = flow.dividedBy(physics.capacity().formula());
        String field = operator.unknown().name();
        this.operator = operator;
        this.mesh = operator.medium().mesh;
        this.variables = operator.medium().variables;
        this.axis = axis;
        this.speed = carried.atPoints(variables.all());
        this.diffusivity = physics.conductivity()
                .get(axis)
                .formula()
                .dividedBy(physics.capacity().formula())
                .atPoints(variables.all());
        this.steepens = carried.uses(field);
        this.bends = steepens && carried.derivative(field).uses(field);
    }

    /** Those that are not zero, of the unknowns of first order in time. */
    public static List<WaveSpeeds> of(Discretisation system) {
        List<WaveSpeeds> all = new ArrayList<>();
        for (Operator operator : system.operators()) {
            List<Formula> flux =
                    Remainders.of(system.problem(), operator.unknown()).flux();
            for (int axis = 0; axis < flux.size() && operator.physics().order() == Physics.Order.FIRST; axis++) {
                Formula flow = operator.physics()
                        .flow()
                        .get(axis)
                        .formula()
                        .minus(flux.get(axis).derivative(operator.unknown().name()));
                if (!flow.isZero()
                        && Remainders.order(operator.unknown()) <= 2
                        && operator.medium().variables.all().containsAll(flow.variables())) {
                    all.add(new WaveSpeeds(operator, axis, flow));
                }
            }
        }
        return all;
    }

    public static List<WaveSpeeds> of(DiscreteSystem system) {
        return of(system.discretisation());
    }

    public Operator operator() {
        return operator;
    }

    public int axis() {
        return axis;
    }

    /** Whether the speed follows the unknown that it carries, so that fronts sharpen themselves. */
    public boolean steepens() {
        return steepens;
    }

    /** The magnitude of the speed at a node. */
    public double at(int node, State state) {
        return Math.abs(speed.at(arguments(node, state)));
    }

    public double diffusivityAt(int node, State state) {
        return diffusivity.at(arguments(node, state));
    }

    private double[] arguments(int node, State state) {
        double[] arguments = Arrays.copyOf(mesh.position(node), variables.all().size());
        arguments[variables.timeSlot()] = state.time();

        for (int unknown = 0; unknown < variables.unknowns().size(); unknown++) {
            arguments[variables.slot(unknown)] = mesh.get(state.values().get(unknown), node);
            for (int along = 0; along < mesh.dimensions(); along++) {
                arguments[variables.gradientSlot(unknown, along)] =
                        operator.medium().gradient(unknown, along).at(node, state.values());
            }
        }
        return arguments;
    }

    /**
     * Whether a step is too long for the steepest front, under a flux that is neither convex nor concave. Such a flux, as
     * Buckley and Leverett's, conserves with shocks of many heights and speeds. Only a monotone step picks the true one.
     */
    public boolean outrunsShock(State state, double step) {
        int link = bends ? steepestLink(state) : -1;
        if (link < 0) {
            return false;
        }
        double[] arguments = arguments(link, state);
        double lower = arguments[variables.slot(operator.index())];
        double upper = mesh.get(state.values().get(operator.index()), mesh.neighbour(link, axis, 1));
        double gap = mesh.axis(axis).gap(mesh.index(link, axis));
        double front = Math.abs(
                Arrays.stream(speeds(arguments, lower, upper)).average().orElse(0));
        arguments[variables.slot(operator.index())] = (lower + upper) / 2;
        if (!(front * step > gap && front * gap > diffusivity.at(arguments))) {
            return false;
        }
        Extent extent = Extent.of(operator, state.values().get(operator.index()), operator.medium().team);
        return front * step / gap * Math.abs(upper - lower) > FRONT_SHARE * extent.range()
                && turns(speeds(arguments, extent.low(), extent.high()));
    }

    /** By the difference of its ends; −1 if the field is level along the axis. */
    private int steepestLink(State state) {
        int steepest = -1;
        double largest = 0;
        for (int row = 0; row < mesh.shape().rows(); row++) {
            double[] u = state.values().row(operator.index(), row);
            double[] next = axis == 0
                    ? u
                    : state.values().row(operator.index(), mesh.shape().next(row, axis));
            double[] open = operator.geometry().area(axis).row(row);
            for (int i = 0; i < u.length; i++) {
                double rise = Math.abs(next[axis > 0 ? i : i + 1 == u.length ? 0 : i + 1] - u[i]);
                if (rise > largest && open[i] > 0) {
                    largest = rise;
                    steepest = mesh.node(row, i);
                }
            }
        }
        return steepest;
    }

    /** At evenly spaced values of the unknown, wherever it is finite. */
    private double[] speeds(double[] arguments, double from, double to) {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(sample -> {
                    arguments[variables.slot(operator.index())] = from + (to - from) * (sample + 0.5) / SAMPLES;
                    return speed.at(arguments);
                })
                .filter(Double::isFinite)
                .toArray();
    }

    /** Whether a series both rises and falls, by more than round-off. */
    private static boolean turns(double[] series) {
        return IntStream.of(-1, 1)
                .allMatch(sign -> IntStream.range(1, series.length)
                        .anyMatch(n -> sign * (series[n] - series[n - 1]) > 1e-9 * Math.abs(series[n])));
    }
}
