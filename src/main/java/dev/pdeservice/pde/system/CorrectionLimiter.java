package dev.pdeservice.pde.system;

import dev.pdeservice.pde.curve.Dependence;
import dev.pdeservice.pde.curve.Integrand;
import dev.pdeservice.pde.curve.Inversion;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.sampling.Means;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.term.FaceState;
import dev.pdeservice.pde.operator.term.Faces;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Applies Newton's correction where a tangent misleads: at a latent-heat peak, a switch, a root, a pole or a jump in k.
 *
 * <p>A correction δ asks a node's own balance for (slope × δ) more heat. The node moves to where its true formulas give
 * that much, which is Newton's method in enthalpy and Kirchhoff's variable. The answer and the rate of convergence near
 * it are the same, but a node stops in a peak or on a switch instead of swinging across it, and never passes a pole.
 */
public final class CorrectionLimiter {
    /** A tangent serves while the secant is within this share of it. */
    private static final double STRAIGHT = 0.1;

    private static final double TOLERANCE = 1e-4;

    /** A node this many times stiffer in the matrix than in fact would get corrections that rounding swallows. */
    private static final double MOST_SOFTENING = 1e7;

    private final Operator operator;
    private final Team team;
    private final int unknown;
    private final @Nullable EnthalpyStorage latent;
    private final @Nullable Means source;
    private final Means conductivity;
    private final boolean linksBend;
    private final boolean facesBend;

    /** Σ area/length over each node's links. */
    private final Field openness;

    /** The share of the links' stiffness that resists a change in all the nodes together. */
    private final double smoothest;

    /** The slopes in the present matrix: of what is stored, of all that acts at the node itself, and of its links. */
    private Field stored;

    private final Field local;
    private final Field links;

    /** How many times stiffer each node is than it would be, were its peaks and switches spread out. */
    private final Field weights;

    private final Scratch<Balance> balances;
    private double pull;
    private volatile boolean outdated;

    CorrectionLimiter(Operator operator, Storage storage) {
        Medium medium = operator.medium();
        Shape shape = medium.mesh.shape();
        Formula load = medium.physics.source().formula();
        this.operator = operator;
        this.team = medium.team;
        this.unknown = operator.index();
        this.latent = storage instanceof EnthalpyStorage enthalpy ? enthalpy : null;
        this.source = Dependence.of(load, medium.name()).isRough()
                ? medium.atNodes(Integrand.secantsOf(load, medium.name(), medium.variables.all()), load)
                : null;
        Formula k = overAxes(medium);
        this.conductivity = medium.atNodes(medium.integrand(k), k);
        this.linksBend = k.uses(medium.name());
        this.facesBend = medium.body.laws().anyMatch(BoundaryLaw::isRough);
        this.openness = openness(operator);
        this.smoothest = 0.1 / Math.pow(Math.max(shape.nx(), Math.max(shape.ny(), shape.nz())), 2);
        this.local = Field.zeros(shape);
        this.stored = local;
        this.links = Field.zeros(shape);
        this.weights = Field.zeros(shape);
        this.balances = new Scratch<>(team, () -> new Balance(shape.nx()));
    }

    /** The conductivities along the axes, each weighted as its links are. */
    private static Formula overAxes(Medium medium) {
        List<Formula> ks = medium.physics.conductivity().stream()
                .map(SourcedFormula::formula)
                .toList();
        if (ks.stream().distinct().count() == 1) {
            return ks.get(0);
        }
        double[] shares = medium.mesh.grid().axes().stream()
                .mapToDouble(axis -> Math.pow(axis.intervals() / (axis.to() - axis.from()), 2))
                .toArray();
        double all = Arrays.stream(shares).sum();
        return IntStream.range(0, ks.size())
                .mapToObj(axis -> ks.get(axis).times(Formula.constant(shares[axis] / all)))
                .reduce(Formula::plus)
                .orElseThrow();
    }

    private static Field openness(Operator operator) {
        Mesh mesh = operator.medium().mesh;
        Shape shape = mesh.shape();
        return Rows.shared(shape, operator.medium().team, (member, row, into) -> {
            Arrays.fill(into, 0);
            for (int axis = 0; axis < shape.dimensions(); axis++) {
                Field area = operator.geometry().area(axis);
                MeshAxis along = mesh.axis(axis);
                for (int i = 0; i < into.length; i++) {
                    int index = axis == 0 ? i : shape.index(row, axis);
                    int before = Math.floorMod(index - 1, shape.size(axis));
                    double behind = axis == 0 ? area.row(row)[before] : area.row(shape.previous(row, axis))[i];
                    into[i] += area.row(row)[i] / along.gap(index) + behind / along.gap(before);
                }
            }
        });
    }

    /**
     * Notes the slopes of a new matrix.
     *
     * @param shift what was added to its diagonal
     * @param pullRate the part of that which is a false time derivative, for each unit of volume
     */
    public void linearise(Stage stage, Fields values, Field shift, double pullRate) {
        stored = shift;
        pull = pullRate;
        outdated = false;
        Field usual = latent == null ? null : latent.usual();
        Extent extent = linksBend ? Extent.of(operator, values.get(unknown), team) : Extent.EMPTY;
        Rows.update(local, team, (member, row, slopes) -> {
            Balance balance = balances.of(member).turnTo(member, row, stage, values);
            double[] u = values.row(unknown, row);
            double[] free = operator.geometry().free().row(row);
            double[] open = openness.row(row);
            double[] own = shift.row(row);
            double[] link = links.row(row);
            double[] weight = weights.row(row);
            double[] capacity = usual == null ? own : usual.row(row);
            Means.Row k = conductivity.row(member, row, stage.time(), values);
            k.fill(u, u, link);
            double[] usualK = balance.linkSecants;
            if (linksBend && k.isCheap()) {
                Arrays.fill(weight, extent.low());
                Arrays.fill(slopes, extent.high());
                k.fill(weight, slopes, usualK);
            } else {
                System.arraycopy(link, 0, usualK, 0, link.length);
            }
            for (int i = 0; i < slopes.length; i++) {
                double loads = free[i] == 0 ? 0 : balance.loads(i, u[i], u[i]);
                slopes[i] = own[i] + (Double.isFinite(loads) ? loads : 0);
                link[i] = link[i] > 0 && link[i] <= Double.MAX_VALUE ? link[i] * open[i] : 0;
                double spread = (usualK[i] * open[i] < link[i] ? usualK[i] * open[i] : link[i])
                        + (usual == null ? own[i] : balance.storing(i, capacity[i]));
                weight[i] = spread > 0 && slopes[i] + link[i] > spread ? (slopes[i] + link[i]) / spread : 1;
            }
        });
    }

    /** Whether a node has moved so far from its slope in the matrix that the matrix must not be used again. */
    public boolean isOutdated() {
        return outdated;
    }

    /** The largest correction. In a peak or on a switch a small one moves much heat, and counts for as much more. */
    public double size(Field values, Field correction) {
        return Rows.largest(values.shape(), team, (member, row) -> {
            double[] u = values.row(row);
            double[] change = correction.row(row);
            double[] weight = weights.row(row);
            double largest = 0;
            for (int i = 0; i < u.length; i++) {
                double size = Math.abs(change[i]) * weight[i];
                if (!(size <= largest)) {
                    largest = Math.max(largest, weighed(u[i], change[i], weight[i]));
                }
            }
            return largest;
        });
    }

    /** A change that rounding all but swallows cannot be made, however much it would be worth. */
    private static double weighed(double u, double change, double weight) {
        return Math.abs(change) * (Math.abs(change) <= 2 * Math.ulp(u) ? 1 : weight);
    }

    /**
     * Writes the values after a share of a correction.
     *
     * @return the {@link #size} of the largest correction at a node whose slope in the matrix no longer holds
     */
    public double move(Stage stage, Fields values, double share, Field correction, Field into) {
        return Rows.largest(into.shape(), team, (member, row) -> {
            Balance balance = balances.of(member).turnTo(member, row, stage, values);
            double[] u = values.row(unknown, row);
            double[] change = correction.row(row);
            double[] moved = into.row(row);
            FieldMath.sum(u, share, change, moved);
            balance.fillSecants(u, moved);
            double[] slopes = local.row(row);
            double[] link = links.row(row);
            double[] atNode = balance.localSecants;
            double[] onLinks = linksBend ? balance.linkSecants : link;
            double bent = 0;
            for (int i = 0; i < u.length; i++) {
                double bend = Math.abs(atNode[i] - slopes[i]);
                boolean straight = bend <= STRAIGHT * (Math.abs(slopes[i]) + smoothest * link[i])
                        && Math.abs(onLinks[i] - link[i]) <= STRAIGHT * (link[i] + Math.abs(slopes[i]));
                if (!straight && moved[i] != u[i]) {
                    team.checkpointAt(i);
                    double limited = balance.limit(i, u[i], moved[i], atNode[i], onLinks[i]);
                    if (Math.abs(limited - u[i]) > MOST_SOFTENING * Math.abs(share * change[i])) {
                        outdated = true;
                    }
                    if (limited != moved[i]) {
                        bent = Math.max(
                                bent,
                                Math.max(
                                        Math.abs(limited - u[i]),
                                        weighed(u[i], share * change[i], weights.row(row)[i])));
                        moved[i] = limited;
                    }
                }
            }
            return bent;
        });
    }

    /** What the nodes of one row give up as their own values rise, with their neighbours held. */
    private final class Balance implements DoubleUnaryOperator, Values {
        final double[] localSecants;
        final double[] linkSecants;

        /** The row of u with one node changed, for a face to read. */
        private final double[] changed;

        private Means.@Nullable Row capacities;
        private Means.@Nullable Row sources;
        private Means.@Nullable Row conductivities;
        private Values values = this;
        private double[] storage;
        private double[] volume;
        private int member;
        private int row;
        private double time;
        private double perTime;

        /** The equation that is being solved: the node, where it starts, and the heat that it is to take. */
        private int column;

        private double start;
        private double heat;

        /** Stands in for the links in it, or is NaN if they count in full. */
        private double linkSlope;

        Balance(int length) {
            this.localSecants = new double[length];
            this.linkSecants = new double[length];
            this.changed = new double[facesBend ? length : 0];
            this.storage = changed;
            this.volume = changed;
        }

        Balance turnTo(int byMember, int toRow, Stage stage, Fields now) {
            member = byMember;
            row = toRow;
            time = stage.time();
            perTime = 1 / stage.gamma();
            values = now;
            storage = operator.geometry().storage().row(row);
            volume = operator.geometry().volume().row(row);
            capacities = latent == null ? null : latent.capacity(member, row, stage, now);
            sources = source == null ? null : source.row(member, row, time, now);
            conductivities = linksBend ? conductivity.row(member, row, time, now) : null;
            return this;
        }

        /** The slope of what a node stores, at a capacity. */
        double storing(int i, double capacity) {
            return storage[i] * capacity * perTime + pull * volume[i];
        }

        void fillSecants(double[] from, double[] to) {
            if (capacities == null) {
                System.arraycopy(stored.row(row), 0, localSecants, 0, from.length);
            } else {
                capacities.fill(from, to, localSecants);
                for (int i = 0; i < from.length; i++) {
                    localSecants[i] = storing(i, localSecants[i]);
                }
            }
            for (int i = nextLoaded(0); i < from.length; i = nextLoaded(i + 1)) {
                localSecants[i] += from[i] == to[i] ? 0 : loads(i, from[i], to[i]);
            }
            if (conductivities != null) {
                conductivities.fill(from, to, linkSecants);
                double[] open = openness.row(row);
                for (int i = 0; i < from.length; i++) {
                    linkSecants[i] *= open[i];
                }
            }
        }

        /** The first node of the row, from this one on, that may have {@link #loads}; else the row's length. */
        private int nextLoaded(int from) {
            int length = localSecants.length;
            if (sources != null || from == length) {
                return from;
            }
            Faces faces = operator.faces();
            Mesh mesh = operator.medium().mesh;
            int face = facesBend ? faces.firstFrom(mesh.node(row, from)) : faces.size();
            return face < faces.firstOfRow(row + 1)
                    ? mesh.column(faces.get(face).node())
                    : length;
        }

        /** The mean slope of what a node's source and faces take from it, between two of its values. */
        double loads(int i, double from, double to) {
            double slope = sources == null ? 0 : -volume[i] * sources.at(i, from, to);
            if (facesBend) {
                Faces faces = operator.faces();
                int node = operator.medium().mesh.node(row, i);
                for (int n = faces.firstFrom(node);
                        n < faces.size() && faces.get(n).node() == node;
                        n++) {
                    slope -= faces.get(n).law().isRough() ? inflowSlope(faces.get(n), i, from, to) : 0;
                }
            }
            return slope;
        }

        private double inflowSlope(Face face, int i, double from, double to) {
            FaceState state = operator.faces().state(member);
            if (face.distance() == 0) {
                return face.area() * face.law().secant(state.arguments(face, time, values), from, to);
            }
            changed[i] = from;
            state.evaluate(face, time, this);
            double first = state.conducted;
            double tangent = state.slope(face, unknown);
            changed[i] = to;
            state.evaluate(face, time, this);
            double rise = state.conducted - first;
            return Math.abs(rise) <= 1e-6 * Math.abs(first) ? tangent : rise / (to - from);
        }

        @Override
        public double[] row(int which, int index) {
            return which == unknown && index == row ? changed : values.row(which, index);
        }

        /**
         * Where a node goes in place of {@code target}. Its neighbours may be moving with it, so its links cannot be
         * counted on to hold it back from a peak. They may be standing still, so they do hold it back as it leaves one.
         */
        double limit(int i, double u, double target, double atNode, double onLinks) {
            double slope = local.row(row)[i];
            double link = links.row(row)[i];
            column = i;
            start = u;
            double reached = target;
            linkSlope = smoothest * (onLinks > link ? onLinks : link) + Math.max(0, -slope);
            boolean stiffens = !(atNode - slope <= STRAIGHT * (slope + linkSlope));
            if (stiffens) {
                reached = solve((slope + linkSlope) * (target - u), target);
            }
            if (Math.abs((stiffens ? slope : atNode) + onLinks - slope - link) <= STRAIGHT * (slope + link)
                    || !(slope + link > 0)) {
                return reached;
            }
            linkSlope = Double.NaN;
            double balanced = solve((slope + link) * (target - u), reached);
            return stiffens && Math.abs(balanced - u) > Math.abs(reached - u) ? reached : balanced;
        }

        private double solve(double wanted, double guess) {
            heat = wanted;
            double found = wanted == 0 ? guess : Inversion.solve(this, start, guess, TOLERANCE);
            return Double.isNaN(found) ? guess : found;
        }

        /** The share of the heat that takes the node to a value. */
        @Override
        public double applyAsDouble(double u) {
            double slope = loads(column, start, u)
                    + (capacities == null ? stored.row(row)[column] : storing(column, capacities.at(column, start, u)));
            if (!Double.isNaN(linkSlope)) {
                slope += linkSlope;
            } else {
                slope += conductivities == null
                        ? links.row(row)[column]
                        : openness.row(row)[column] * conductivities.at(column, start, u);
            }
            return slope * (u - start) / heat;
        }
    }
}
