package dev.pdeservice.pde.mesh;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The regions into which formulas' jumps divide space. Interval arithmetic says where no {@link Switch} can change, so
 * the work grows with the area of the interfaces alone, and a layer thinner than a cell is still found.
 */
public final class Partition {
    private static final Comparator<Crossing> RISING = Comparator.comparingDouble(Crossing::position);

    private final List<Switch> switches;

    private Partition(List<Switch> switches) {
        this.switches = switches;
    }

    /** Switches that also depend on time or on an unknown are left to be read at the nodes. */
    public static Partition of(Mesh mesh, Stream<Formula> formulas) {
        return of(mesh.grid().axisNames(), formulas, each -> periodic(mesh, each));
    }

    public static Partition of(List<String> axes, Stream<Formula> formulas, UnaryOperator<Formula> extension) {
        Set<Formula> distinct = new LinkedHashSet<>();
        formulas.forEachOrdered(formula -> distinct.addAll(formula.switches()));
        List<Switch> switches = new ArrayList<>();
        for (Formula each : distinct) {
            if (axes.containsAll(each.variables())) {
                switches.add(Switch.of(each, axes, extension));
            }
        }
        return new Partition(switches);
    }

    /** A formula of the axes that repeats beyond a periodic seam. */
    public static Formula periodic(Mesh mesh, Formula formula) {
        Formula repeated = formula;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            MeshAxis along = mesh.axis(axis);
            if (along.isPeriodic()) {
                String name = mesh.grid().axisNames().get(axis);
                String wrap = "if(_ < a, _ + (b - a), if(_ > b, _ - (b - a), _))".replace("_", name);
                repeated = repeated.with(
                        name, Formula.parse(wrap, Set.of(name), Map.of("a", along.from(), "b", along.to())));
            }
        }
        return repeated;
    }

    public boolean isUniform() {
        return switches.isEmpty();
    }

    /** The switches that may change within a box or on its surface. */
    public Partition within(Box box) {
        if (isUniform()) {
            return this;
        }
        Box closed = box.grown(4);
        List<Switch> changing = new ArrayList<>();
        for (Switch each : switches) {
            if (each.mayChangeIn(closed)) {
                changing.add(each);
            }
        }
        return new Partition(changing);
    }

    /** As {@link #within}, and quicker to search, but right only in that box. */
    public Partition confinedTo(Box box) {
        Box closed = box.grown(4);
        List<Switch> confined = new ArrayList<>(within(box).switches);
        confined.replaceAll(each -> each.confinedTo(closed));
        return new Partition(confined);
    }

    /** False if no line along an axis can leave a region and come back to it. */
    public boolean mayHaveLayersAcross(int axis) {
        return switches.size() > 1
                || switches.stream().anyMatch(each -> !each.isMonotoneAlong(axis) || !each.isTwoValued());
    }

    /** The nodes, or links, whose boxes an interface may touch, rising. */
    public int[] mixed(Mesh mesh, int site, Team team) {
        return mixed(mesh, site, 0, (int) mesh.shape().nodes() - 1, team);
    }

    /** The same in the block between two corner nodes. */
    public int[] mixed(Mesh mesh, int site, int first, int last, Team team) {
        IntStream.Builder found = IntStream.builder();
        collectMixed(mesh, site, first, last, found, team);
        return found.build()
                .filter(node -> site == Mesh.NODES || mesh.neighbour(node, site, 1) >= 0)
                .sorted()
                .toArray();
    }

    private void collectMixed(Mesh mesh, int site, int first, int last, IntStream.Builder found, Team team) {
        Partition local = within(mesh.box(site, first).spanning(mesh.box(site, last)));
        if (local.isUniform()) {
            return;
        }
        if (first == last) {
            found.add(first);
            return;
        }
        team.checkpoint();
        int longest = 0;
        int steps = 0;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            int extent = mesh.index(last, axis) - mesh.index(first, axis);
            if (extent > steps) {
                longest = axis;
                steps = extent;
            }
        }
        local.collectMixed(mesh, site, first, last - (steps - steps / 2) * mesh.stride(longest), found, team);
        local.collectMixed(mesh, site, first + (steps / 2 + 1) * mesh.stride(longest), last, found, team);
    }

    /** A number that is the same throughout a region and, but for a hash collision, differs between regions. */
    public long region(double[] point) {
        long hash = 0;
        for (Switch each : switches) {
            hash = (hash + Double.hashCode(each.value().at(point) + 0.0)) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }

    /** Where the line through a point along an axis changes region, rising. */
    public List<Crossing> crossings(double[] through, int axis, double from, double to) {
        List<Crossing> found = new ArrayList<>();
        search(through, axis, from, to, found);
        found.sort(RISING);
        return found;
    }

    private void search(double[] through, int axis, double from, double to, List<Crossing> found) {
        for (Switch each : switches) {
            LineSearch.run(each, through, axis, from, to, found);
        }
    }

    /** A box cut along the axes wherever an interface crosses a line through its centre. */
    public List<Box> split(Box box) {
        Partition local = within(box);
        List<Box> pieces = List.of(box);
        for (int axis = 0; axis < box.dimensions() && !local.isUniform(); axis++) {
            double[] cuts = local.cuts(box, axis, List.of(box.centre()));
            List<Box> finer = new ArrayList<>();
            for (Box piece : pieces) {
                for (int cut = 1; cut < cuts.length; cut++) {
                    finer.add(piece.with(axis, cuts[cut - 1], cuts[cut]));
                }
            }
            pieces = finer;
        }
        return pieces;
    }

    /** The ends of the pieces into which interfaces cut some lines along an axis of a box. */
    public double[] cuts(Box box, int axis, List<double[]> lines) {
        double from = box.low()[axis];
        double to = box.high()[axis];
        double hair = box.hair(axis);
        List<Crossing> found = new ArrayList<>();
        for (double[] line : lines) {
            search(line, axis, from + hair, to - hair, found);
        }
        found.sort(RISING);
        double[] cuts = new double[found.size() + 2];
        int count = 0;
        cuts[count++] = from;
        for (Crossing crossing : found) {
            if (crossing.position() > cuts[count - 1] + hair) {
                cuts[count++] = crossing.position();
            }
        }
        cuts[count++] = to;
        return Arrays.copyOf(cuts, count);
    }
}
