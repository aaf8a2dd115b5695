package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.mesh.Mesh;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The amounts of a profile in some cells, above its background, and the values that give the nodes those amounts. */
final class Deposit {
    /** The nodes miss the amount if their total is off by this share. */
    private static final double TOTAL_ERROR = 5e-3;

    /** Or if their errors' magnitudes add up to this share, which is more than for any wave that the grid shows. */
    private static final double GROSS_ERROR = 0.4;

    /** An integral whose error bound is above this share of it is warned of. */
    private static final double DOUBT = 0.1;

    /** A cell is full if its mean reaches this share of the peak. */
    private static final double FULL = 0.8;

    /** So many cells are a front or a sheet, which is worth a cheaper rule if it is no thinner than they are. */
    private static final int MANY = 2000;

    private static final int MOST_PIECES = 4096;
    private static final int FEWEST_PIECES = 8;

    private final Cells cells;
    private final Mesh mesh;
    private final int axes;
    private final Survey survey;
    private final int[] nodes;
    private final boolean isTooLarge;
    private final double level;
    private final Quadrature quadrature;
    private final Quadrature.Amount[] amounts;
    private final Quadrature.Amount total;

    /**
     * How far the nodes' own values are from the amounts.
     *
     * @param net the error of their total
     * @param gross the sum of their errors' magnitudes
     */
    record Miss(double net, double gross, double amount) {
        static final Miss UNKNOWN = new Miss(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.MAX_VALUE);

        Miss orLarger(Miss other) {
            return new Miss(Math.max(net, other.net), Math.max(gross, other.gross), Math.max(amount, other.amount));
        }

        boolean matters() {
            return amount > 0 && (net > TOTAL_ERROR * amount || gross > GROSS_ERROR * amount);
        }
    }

    /**
     * @param steep whether to take the cells in which the profile varies, beside those in which it jumps
     * @param budget the pieces into which all cells together may be split
     */
    Deposit(Survey survey, boolean steep, int budget) {
        this.cells = survey.cells();
        this.mesh = cells.mesh();
        this.axes = survey.axes();
        this.survey = survey;
        int[] wanted = IntStream.concat(
                        steep ? Arrays.stream(survey.varying()) : IntStream.empty(), Arrays.stream(survey.jumping()))
                .distinct()
                .toArray();
        this.isTooLarge = wanted.length > CellMeans.MOST_CELLS;
        this.nodes = isTooLarge ? new int[0] : wanted;
        this.level = survey.level();
        Formula excess = cells.density().times(survey.profile().minus(Formula.constant(level)));
        Formula integrand = Formula.choose(cells.inside(), excess, Formula.constant(0));
        this.quadrature = new Quadrature(cells, axes, integrand);
        this.amounts = new Quadrature.Amount[nodes.length];
        this.total = quadrature.nothing(0);
        // A piece costs more in a long formula, and with each axis along which it must be searched for jumps.
        double cost = Math.max(1, integrand.parts().size() / 30.0)
                * (survey.jumping().length == 0 ? 1 : Math.pow(6, Integer.bitCount(axes)));
        int pieces = (int) Math.min(MOST_PIECES, budget / cost / nodes.length);
        IntFunction<Quadrature.Amount> rule = node -> quadrature.over(node, Math.max(pieces, FEWEST_PIECES));
        if (!steep && pieces <= 1) {
            rule = quadrature::roughly;
        } else if (nodes.length > MANY && survey.jumping().length == 0 && !survey.isAliased()) {
            rule = quadrature::plainly;
        }
        for (int n = 0; n < nodes.length; n++) {
            cells.team().checkpoint();
            amounts[n] = rule.apply(nodes[n]);
            total.add(amounts[n]);
        }
    }

    /** False where the profile has no value at a node, or no integral. That is left to the checks of point values. */
    boolean isDefined() {
        return Double.isFinite(total.net)
                && Arrays.stream(nodes)
                        .allMatch(node -> !survey.isInside(node) || Double.isFinite(survey.valueAt(node)));
    }

    /** Nodes take point values, and the materials' means in cells that hold a jump or a surface. */
    Miss miss() {
        double net = 0;
        double gross = 0;
        for (int n = 0; n < nodes.length; n++) {
            double seen = Arrays.binarySearch(survey.jumping(), nodes[n]) >= 0 || !survey.isInside(nodes[n])
                    ? quadrature.roughly(nodes[n]).net
                    : pointAmount(nodes[n]);
            net += seen - amounts[n].net;
            gross += Math.abs(seen - amounts[n].net);
        }
        return isTooLarge ? Miss.UNKNOWN : new Miss(Math.abs(net), gross, total.gross);
    }

    private double pointAmount(int node) {
        return (survey.valueAt(node) - level) * measure(node);
    }

    /** Whether it fills no cell, so that sharing its amounts with the neighbours raises none above its peak. */
    boolean isWithinCells() {
        double full = FULL * Math.max(-total.lowest, total.highest);
        Set<Integer> own = Arrays.stream(nodes).boxed().collect(Collectors.toSet());
        return Arrays.stream(amounts).allMatch(amount -> Math.abs(quadrature.mean(amount)) < full)
                && Arrays.stream(nodes)
                        .flatMap(node -> Arrays.stream(mesh.around(node)))
                        .map(node -> cells.representative(node, axes))
                        .filter(own::add)
                        .allMatch(node -> Math.abs(quadrature.mean(quadrature.roughly(node))) < full);
    }

    /** Whether all that it has lies at the nodes themselves, as with {@code x == 0.5}. */
    boolean isAtNodesOnly() {
        double seen = Arrays.stream(nodes)
                .filter(survey::isInside)
                .mapToDouble(node -> Math.abs(pointAmount(node)))
                .sum();
        int dimensions = Integer.bitCount(axes) + (mesh.grid().coordinates() == Coordinates.CARTESIAN ? 0 : 2);
        return survey.jumping().length > 0 && total.gross < Math.pow(1e-6, dimensions) * seen;
    }

    /**
     * @param centred whether each amount is shared with the neighbours so that it keeps its centre
     * @param bounded whether values must stay within the profile's own range
     */
    NodeMeans means(boolean centred, boolean bounded) {
        Map<Integer, Double> held = new TreeMap<>();
        Arrays.stream(nodes).forEach(node -> held.put(node, 0.0));
        double lost = 0;
        for (int n = 0; n < nodes.length; n++) {
            int host = amounts[n].gross == 0 ? nodes[n] : host(nodes[n]);
            if (host < 0) {
                lost += amounts[n].gross;
            } else if (centred && host == nodes[n]) {
                spread(host, 0, amounts[n].net, amounts[n], held);
            } else {
                give(host, amounts[n].net, held);
            }
        }
        held.keySet().removeIf(node -> measure(node) == 0);
        Interval range = bounded ? survey.bounds() : new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        return new NodeMeans(
                held.keySet().stream().mapToInt(Integer::intValue).toArray(),
                held.entrySet().stream()
                        .mapToDouble(entry -> level + entry.getValue() / measure(entry.getKey()))
                        .map(mean -> Math.min(Math.max(mean, range.low()), range.high()))
                        .toArray(),
                isTooLarge || total.error + lost > DOUBT * total.gross);
    }

    private double measure(int node) {
        return cells.measure().applyAsDouble(node);
    }

    private void give(int node, double amount, Map<Integer, Double> held) {
        Double before = held.get(node);
        held.put(node, amount + (before != null ? before : survey.isInside(node) ? pointAmount(node) : 0));
    }

    /** A node that takes no part hands its amount to the largest around it. Returns −1 if there is none. */
    private int host(int node) {
        return measure(node) > 0
                ? node
                : Arrays.stream(mesh.around(node))
                        .filter(other -> measure(other) > 0)
                        .reduce((a, b) -> measure(b) > measure(a) ? b : a)
                        .orElse(-1);
    }

    /**
     * Shares a part of an amount between a node and the next by the lever rule, along each axis in turn. A narrow source
     * then acts where it is and not at the nearest node, and one that moves passes smoothly from node to node.
     */
    private void spread(int node, int axis, double part, Quadrature.Amount amount, Map<Integer, Double> held) {
        if (axis == mesh.dimensions() || part == 0) {
            give(node, part, held);
            return;
        }
        double offset = amount.moments[axis] / amount.net;
        int direction = offset > 0 ? 1 : -1;
        int link = (axes >> axis & 1) == 0 ? -1 : mesh.link(node, axis, direction);
        int other = mesh.neighbour(node, axis, direction);
        double share = 0;
        if (link >= 0 && measure(other) > 0 && cells.links().isPlain(link, axis)) {
            share = Math.min(0.5, Math.abs(offset) / mesh.axis(axis).gap(mesh.index(link, axis)));
            spread(other, axis + 1, share * part, amount, held);
        }
        spread(node, axis + 1, (1 - share) * part, amount, held);
    }
}
