package dev.pdeservice.pde.mesh;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Contact;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Unknown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where one unknown's materials touch through a resistance. What a link pays is told from the line between its two nodes
 * alone. A mean over its cross-section would leave paths that miss a curved joint, and those would short-circuit it.
 */
public final class Joints {
    /** A point within this share of an axis from a joint is on it. */
    private static final double ON_JOINT = 1e-10;

    private static final double MOST_OBLIQUE = 1e-6;

    /** A node keeps all of its volume if it would be left less than this share, which would shorten explicit steps. */
    private static final double LEAST_KEPT = 0.1;

    private final Mesh mesh;
    private final List<Formula> outlines;
    private final Partition interfaces;
    private final Predicate<double[]> inBody;

    /** Gives the place in {@link #names} of the material at a point. */
    private final PointFormula material;

    /** The materials' names, after one for whatever lies under them all. */
    private final List<String> names = new ArrayList<>(List.of(Contact.OTHERS));

    private final Map<List<String>, Contact> pairs = new HashMap<>();
    private final List<Contact> contacts;

    public Joints(Mesh mesh, Unknown unknown, Predicate<double[]> inBody) {
        this.mesh = mesh;
        this.inBody = inBody;
        this.contacts = unknown.contacts();
        this.outlines = outlines(unknown);
        this.interfaces = Partition.of(mesh, outlines.stream());
        Formula index = Formula.constant(0);
        for (Material each : contacts.isEmpty() ? List.<Material>of() : unknown.materials()) {
            if (!names.contains(each.name())) {
                names.add(each.name());
            }
            index = Formula.choose(each.where().formula(), Formula.constant(names.indexOf(each.name())), index);
        }
        this.material = Partition.periodic(mesh, index).atPoints(mesh.grid().axisNames());
        contacts.forEach(contact -> pairs.put(List.of(contact.first(), contact.second()), contact));
    }

    /** The conditions on whose edges joints may lie: those of the materials in contact, and of any that may cut into them. */
    public static List<Formula> outlines(Unknown unknown) {
        List<Formula> outlines = new ArrayList<>();
        boolean open = false;
        for (Material each : unknown.contacts().isEmpty() ? List.<Material>of() : unknown.materials()) {
            List<Contact> own = unknown.contacts().stream()
                    .filter(contact -> contact.first().equals(each.name())
                            || contact.second().equals(each.name()))
                    .toList();
            if (open || !own.isEmpty()) {
                outlines.add(each.where().formula());
            }
            open |= own.stream().anyMatch(contact -> contact.second().equals(Contact.OTHERS));
        }
        return outlines;
    }

    /** How near to a joint along an axis a point counts as on it. */
    public static double tolerance(double from, double to) {
        return ON_JOINT * (to - from) + 64 * Math.ulp(Math.abs(from) + Math.abs(to));
    }

    public boolean isEmpty() {
        return contacts.isEmpty();
    }

    public List<Formula> outlines() {
        return outlines;
    }

    /** The links along an axis that may cross or touch a joint, rising. */
    public int[] near(Mesh fine, int axis, Team team) {
        return interfaces.mixed(fine, axis, team);
    }

    /** The links along an axis on which u jumps. */
    public BitSet links(Mesh fine, int axis, Team team) {
        BitSet links = new BitSet();
        for (int link : near(fine, axis, team)) {
            team.checkpoint();
            Box tube = fine.box(axis, link);
            links.set(link, resistance(fine.position(link), axis, tube.low()[axis], tube.high()[axis]) > 0);
        }
        return links;
    }

    /**
     * One step in u along a line.
     *
     * @param resistance for each unit of area across the line
     */
    public record Jump(double position, double resistance) {}

    /** The sum of the {@link #jumps}' resistances. */
    public double resistance(double[] through, int axis, double one, double other) {
        return isEmpty()
                ? 0
                : jumps(through, axis, Math.min(one, other), Math.max(one, other)).stream()
                        .mapToDouble(Jump::resistance)
                        .sum();
    }

    /** Where the line through a point meets joints between two positions, rising. An end on a joint is halfway through it. */
    public List<Jump> jumps(double[] through, int axis, double from, double to) {
        double margin = tolerance(axis);
        double[] cuts = interfaces.cuts(new Box(through, through).with(axis, from, to), axis, List.of(through));
        List<Jump> jumps = new ArrayList<>();
        BitSet behind = around(moved(through, axis, from), -1);
        for (int piece = 1; piece <= cuts.length; piece++) {
            boolean end = piece == cuts.length;
            double middle = end ? to : (cuts[piece - 1] + cuts[piece]) / 2;
            if (end || (middle > from + margin && middle < to - margin)) {
                BitSet ahead = around(moved(through, axis, middle), end ? -1 : axis);
                double resistance = between(behind, ahead);
                if (resistance > 0) {
                    jumps.add(new Jump(
                            cuts[piece - 1], resistance / squareness(moved(through, axis, cuts[piece - 1]), axis)));
                }
                behind = ahead;
            }
        }
        return jumps;
    }

    /** Whether u jumps from one point's material to another's. A point on a joint is apart from both sides. */
    public boolean parts(double[] one, double[] other) {
        return !isEmpty() && between(around(one, -1), around(other, -1)) > 0;
    }

    /**
     * For each region of a node's volume, the node that stores and generates its heat. A curved joint leaves parts of a
     * volume on its far side, and each goes to the nearest node on that side, if one is near.
     */
    public int[] hosts(Mesh fine, int node, Blend blend) {
        int[] hosts = new int[blend.size()];
        Arrays.fill(hosts, node);
        double[] position = fine.position(node);
        if (isEmpty() || at(position).findAny().isPresent()) {
            return hosts;
        }
        double kept = 0;
        for (int region = 0; region < hosts.length; region++) {
            double[] point = blend.point(region);
            if (parts(position, point)) {
                hosts[region] = Arrays.stream(fine.around(node))
                        .boxed()
                        .sorted(Comparator.comparingDouble(other -> distance(fine.position(other), point)))
                        .filter(other -> inBody.test(fine.position(other)) && !parts(fine.position(other), point))
                        .findFirst()
                        .orElse(node);
            }
            kept += hosts[region] == node ? blend.share(region) : 0;
        }
        if (kept < LEAST_KEPT) {
            Arrays.fill(hosts, node);
        }
        return hosts;
    }

    private static double distance(double[] one, double[] other) {
        double[] offset = new double[one.length];
        Arrays.setAll(offset, axis -> one[axis] - other[axis]);
        return Directions.length(offset);
    }

    /** The contacts whose joints pass through a point. */
    public Stream<Contact> at(double[] point) {
        BitSet near = around(point, -1);
        return near.stream()
                .boxed()
                .flatMap(one -> near.stream().mapToObj(other -> contact(one, other)))
                .filter(Objects::nonNull);
    }

    /** The materials of the body that touch a point, looking to both sides along every axis but one. */
    private BitSet around(double[] point, int skipped) {
        BitSet found = new BitSet();
        double[] near = new double[point.length];
        for (int corner = 0; corner < 1 << point.length; corner++) {
            boolean inBox = skipped < 0 || (corner >> skipped & 1) == 0;
            for (int axis = 0; axis < point.length; axis++) {
                MeshAxis along = mesh.axis(axis);
                near[axis] = along.wrap(
                        point[axis] + (axis == skipped ? 0 : (corner >> axis & 1) * 2 - 1) * tolerance(axis));
                inBox &= near[axis] >= along.from() && near[axis] <= along.to();
            }
            if (inBox && inBody.test(near)) {
                found.set((int) material.at(near));
            }
        }
        return found;
    }

    /** From one place to the next: the whole resistance across a joint, half onto or off one, and none along one. */
    private double between(BitSet one, BitSet other) {
        if (one.equals(other)) {
            return 0;
        }
        int onJoint = (resistances(one, one).anyMatch(each -> each > 0) ? 1 : 0)
                + (resistances(other, other).anyMatch(each -> each > 0) ? 1 : 0);
        if (onJoint == 0) {
            return resistances(one, other).average().orElse(0);
        }
        return onJoint == 2
                ? 0
                : resistances(one, other).filter(each -> each > 0).average().orElse(0) / 2;
    }

    private DoubleStream resistances(BitSet some, BitSet others) {
        return some.stream()
                .boxed()
                .flatMapToDouble(one -> others.stream().mapToDouble(other -> {
                    Contact contact = contact(one, other);
                    return contact == null ? 0 : contact.resistance();
                }));
    }

    /** One that names both materials wins; if each has a contact with whatever touches it, the later does. */
    private @Nullable Contact contact(int one, int other) {
        if (one == other) {
            return null;
        }
        Contact named = one == 0 || other == 0
                ? null
                : pairs.getOrDefault(
                        List.of(names.get(one), names.get(other)),
                        pairs.get(List.of(names.get(other), names.get(one))));
        return named != null
                ? named
                : IntStream.of(one, other)
                        .mapToObj(side -> pairs.get(List.of(names.get(side), Contact.OTHERS)))
                        .filter(Objects::nonNull)
                        .max(Comparator.comparingInt(contacts::indexOf))
                        .orElse(null);
    }

    /**
     * |n| along an axis. Of the flux across an oblique joint a link carries that share, so it pays 1/|n| times the
     * resistance. The links along all axes then give the joint its true area, and not that of a staircase.
     */
    private double squareness(double[] point, int axis) {
        double[] high = point.clone();
        Arrays.setAll(high, each -> point[each] + tolerance(each) / ON_JOINT);
        double reach = 16 * tolerance(axis);
        return interfaces.crossings(point, axis, point[axis] - reach, point[axis] + reach).stream()
                .mapToDouble(
                        crossing -> Math.max(MOST_OBLIQUE, crossing.normal(point, new Box(point, high), axis, 1)[axis]))
                .max()
                .orElse(1);
    }

    private double tolerance(int axis) {
        return tolerance(mesh.axis(axis).from(), mesh.axis(axis).to());
    }

    private static double[] moved(double[] point, int axis, double position) {
        double[] moved = point.clone();
        moved[axis] = position;
        return moved;
    }
}
