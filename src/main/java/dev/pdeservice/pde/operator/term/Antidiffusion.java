package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes back the conductance E that exponential fitting adds to each of {@link Transport}'s links, as far as that makes no
 * new extremum. With a flow W, a rise y along the link and x along the one upstream, a {@link Limiter} chooses from
 *
 * <pre>central: E y     upwind: −E R/W     third order: E y + W (x − y)/6</pre>
 *
 * R is what the fitted links and faces bring the upwind node along this axis, which is −W x if nothing diffuses. What is
 * sent only multiplies that node's rate, so it stays within its neighbours. Where fitting is exact, as in a steady
 * boundary layer, R is zero and nothing is sent.
 */
public final class Antidiffusion implements DeferredTerm, Term.OwnLoop {
    /** How many fields it works in. */
    public static final int FIELDS = 4;

    private final Medium medium;
    private final Geometry geometry;
    private final Shape shape;
    private final int unknown;

    private final List<Direction> axes;
    private final FaceState faceState;
    private final Scratch<double[][]> scratch;

    /** R, along the axis in hand. */
    private final Field fittedRate;

    /** What each link along that axis sends from its lower node to its upper. */
    private final Field sent;

    private final Field gained;
    private Limiter limiter = Limiter.HARMONIC;
    private double carriedIn;
    private boolean frozen;
    private double lag;
    private @Nullable Transport transport;
    private @Nullable Coefficient mass;
    private @Nullable Field courant;

    /** The correction of one unknown's flow. It has no formulas of its own. */
    public record Of(int unknown) implements Definition {
        @Override
        public Stream<Formula> coefficients() {
            return Stream.of();
        }

        @Override
        public Stream<Formula> loads() {
            return Stream.of();
        }

        @Override
        public Reach reach(int other) {
            return Reach.NONE;
        }

        @Override
        public boolean isDeferred() {
            return true;
        }

        @Override
        public boolean hasFixedDerivative() {
            return true;
        }

        @Override
        public Term on(Medium medium, Geometry geometry) {
            return new Antidiffusion(medium, geometry, unknown);
        }
    }

    private Antidiffusion(Medium medium, Geometry geometry, int unknown) {
        this.medium = medium;
        this.geometry = geometry;
        this.shape = medium.mesh.shape();
        this.unknown = unknown;

        this.faceState = new FaceState(medium, unknown, Method.Advection.AUTO);
        this.scratch = new Scratch<>(medium.team, () -> new double[5][shape.nx()]);
        this.fittedRate = Field.zeros(shape);
        this.sent = Field.zeros(shape);
        this.gained = Field.zeros(shape);
        this.axes = IntStream.range(0, shape.dimensions())
                .filter(axis -> !medium.physics.flow().get(axis).formula().isZero())
                .mapToObj(Direction::new)
                .toList();
    }

    @Override
    public void join(Term other) {
        if (other instanceof Transport links) {
            transport = links;
        }
    }

    /** Takes another limiter than the one that suits a steady solve. */
    public void use(Limiter other) {
        limiter = other;
    }

    /**
     * Tells it that the steps to come read the rate half this time too early, as forward Euler's do by half a step. That
     * takes away diffusion by itself, so less is sent: Sweby's limited Lax–Wendroff flux, bounded up to the links' own limit.
     */
    public void lagBy(double time) {
        lag = time;
    }

    @Override
    public void freeze(double time, Values values) {
        frozen = false;
        Objects.requireNonNull(transport).prepare(time, values);
        prepare(time, values);
        frozen = true;
    }

    @Override
    public void release() {
        frozen = false;
    }

    @Override
    public void prepare(double time, Values values) {
        if (frozen) {
            return;
        }
        Transport fitted = Objects.requireNonNull(transport);
        Field limits = lag > 0 ? courantNumbers(fitted.current(), time, values) : null;
        carriedIn = 0;
        gained.fill(0);
        for (Direction axis : axes) {
            axis.add(fitted, limits, time, values);
        }
    }

    /** For each node, the lag over the longest Euler step that keeps it within its neighbours. */
    private Field courantNumbers(Stencil links, double time, Values values) {
        if (mass == null || courant == null) {
            mass = Coefficient.atNodes(
                    medium, medium.physics.capacity(), geometry.storage(), new Coefficient.Steering());
            courant = Field.zeros(shape);
        }
        Field masses = mass.field(time, values);
        Rows.update(courant, medium.team, (member, row, into) -> {
            Arrays.fill(into, 0);
            StencilRows.addSizes(links, row, into);
            double[] own = masses.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = own[i] > 0 ? lag * into[i] / own[i] : 0;
            }
        });
        return courant;
    }

    @Override
    public void addRate(int member, int row, double time, Fields values, boolean tally, double[] rates) {
        FieldMath.addTo(rates, 1, gained.row(row));
    }

    @Override
    public void addFlows(Flows flows) {
        flows.addAdvected(carriedIn);
    }

    /**
     * How much of the correction is left to an explicit step: what its own antidiffusion has not taken already, and no
     * more than keeps the upwind node within its neighbours.
     *
     * @param flowShare the flow's part in the link's two coefficients
     * @param gain 2E/W
     */
    private static double leftToEuler(double courant, double flowShare, double gain) {
        return Math.max(0, Math.min(1 - courant * flowShare / gain, (1 - courant) / (courant * gain)));
    }

    /** The links along one axis. */
    private final class Direction {
        private final int axis;
        private final List<Face> faces;

        /** A link's length over that of the link before it, or after it; 0 where that one is closed. */
        private final Field overPrevious;

        private final Field overNext;

        Direction(int axis) {
            this.axis = axis;
            this.faces = geometry.faces().stream()
                    .filter(face -> face.axis() == axis && !face.holds())
                    .toList();
            this.overPrevious = stretch(-1);
            this.overNext = stretch(1);
        }

        private Field stretch(int direction) {
            MeshAxis along = medium.mesh.axis(axis);
            Field gaps = medium.mesh.alongAxis(axis, along::gap);
            return Rows.shared(shape, medium.team, (member, row, into) -> {
                double[] open = shifted(geometry.area(axis), row, direction, scratch.of(member)[0]);
                double[] other = shifted(gaps, row, direction, scratch.of(member)[1]);
                double[] own = gaps.row(row);
                for (int i = 0; i < into.length; i++) {
                    into[i] = open[i] > 0 && Double.isFinite(own[i]) ? own[i] / other[i] : 0;
                }
            });
        }

        void add(Transport fitted, @Nullable Field limits, double time, Values values) {
            Field u = Field.ofRows(shape, row -> values.row(unknown, row));
            Field forward = fitted.current().forward().get(axis);
            Field backward = fitted.current().backward().get(axis);
            Field conductance = fitted.conductance(axis);
            findFittedRates(forward, backward, u);
            for (Face face : faces) {
                if (Faces.passes(face)) {
                    faceState.evaluate(face, time, values);
                    addAt(fittedRate, face.node(), faceState.conducted + faceState.advected);
                }
            }
            Rows.update(sent, medium.team, (member, row, into) -> {
                send(scratch.of(member), row, u, forward.row(row), backward.row(row), conductance.row(row), into);
                if (limits != null) {
                    holdBack(scratch.of(member), row, limits, forward, backward, conductance, into);
                }
            });
            Rows.update(gained, medium.team, (member, row, into) -> {
                FieldMath.addTo(into, 1, shifted(sent, row, -1, scratch.of(member)[0]));
                FieldMath.addTo(into, -1, sent.row(row));
            });
            faces.forEach(face -> sendOut(face, limits, forward, backward, conductance));
        }

        private void findFittedRates(Field forward, Field backward, Field u) {
            Rows.update(fittedRate, medium.team, (member, row, into) -> {
                double[][] space = scratch.of(member);
                double[] here = u.row(row);
                double[] previous = shifted(u, row, -1, space[0]);
                double[] next = shifted(u, row, 1, space[1]);
                double[] behind = shifted(backward, row, -1, space[2]);
                double[] ahead = forward.row(row);
                for (int i = 0; i < into.length; i++) {
                    into[i] = ahead[i] * (next[i] - here[i]) + behind[i] * (previous[i] - here[i]);
                }
            });
        }

        private void send(
                double[][] space, int row, Field u, double[] forward, double[] backward, double[] g, double[] into) {
            double[] before = shifted(u, row, -1, space[0]);
            double[] lower = u.row(row);
            double[] upper = shifted(u, row, 1, space[1]);
            double[] beyond = shifted(u, row, 2, space[2]);
            double[] lowerRate = fittedRate.row(row);
            double[] upperRate = shifted(fittedRate, row, 1, space[3]);
            double[] lowerFree = geometry.free().row(row);
            double[] upperFree = shifted(geometry.free(), row, 1, space[4]);
            double[] toPrevious = overPrevious.row(row);
            double[] toNext = overNext.row(row);
            for (int i = 0; i < into.length; i++) {
                double w = backward[i] - forward[i];
                double added = (forward[i] + backward[i]) / 2 - g[i];
                if (w == 0 || !(added > 0)) {
                    into[i] = 0;
                    continue;
                }
                boolean rising = w > 0;
                double upwindFree = rising ? lowerFree[i] : upperFree[i];
                // A prescribed node has no rate of its own, and the other end's stands in.
                double rate = rising == (upwindFree != 0) ? lowerRate[i] : upperRate[i];
                double byRate = -added * rate / w;
                if (upwindFree != 0 && (rising ? upperFree[i] : lowerFree[i]) == 0) {
                    // The rise to a prescribed value may be a layer thinner than the link, and says nothing.
                    into[i] = byRate;
                    continue;
                }
                double y = upper[i] - lower[i];
                double stretch = rising ? toPrevious[i] : toNext[i];
                double x = stretch == 0 ? y : stretch * (rising ? lower[i] - before[i] : beyond[i] - upper[i]);
                // A free node with no link upstream has its boundary about half a link away.
                stretch = upwindFree == 0 ? 1 : stretch == 0 ? 2 : stretch;
                into[i] = limiter.limit(added * y, byRate, stretch, added * y + Math.abs(w) * (x - y) / 6);
            }
        }

        private void holdBack(
                double[][] space, int row, Field limits, Field forward, Field backward, Field g, double[] into) {
            double[] lower = limits.row(row);
            double[] upper = shifted(limits, row, 1, space[0]);
            for (int i = 0; i < into.length; i++) {
                if (into[i] != 0) {
                    double w = backward.row(row)[i] - forward.row(row)[i];
                    double both = backward.row(row)[i] + forward.row(row)[i];
                    double gain = (both - 2 * g.row(row)[i]) / Math.abs(w);
                    into[i] *= leftToEuler(w > 0 ? lower[i] : upper[i], Math.abs(w) / both, gain);
                }
            }
        }

        /** A strong flow leaves through a face with its node's value. This carries that value on to the face. */
        private void sendOut(Face face, @Nullable Field limits, Field forward, Field backward, Field conductance) {
            Mesh mesh = medium.mesh;
            double normal = face.normal()[axis];
            int link = Math.abs(normal) == 1 && face.distance() > 0 && face.follower() < 0
                    ? mesh.link(face.node(), axis, (int) -normal)
                    : -1;
            if (link < 0) {
                return;
            }
            double outflow = normal * (mesh.get(backward, link) - mesh.get(forward, link));
            double both = mesh.get(backward, link) + mesh.get(forward, link);
            double gain = (both - 2 * mesh.get(conductance, link)) / outflow;
            if (outflow > 0 && gain > 0) {
                double share = Math.min(1, face.area() / mesh.get(geometry.area(axis), link))
                        * (limits == null ? 1 : leftToEuler(mesh.get(limits, face.node()), outflow / both, gain));
                double reach = face.distance() / mesh.axis(axis).gap(mesh.index(link, axis));
                double amount = share * gain * reach * mesh.get(fittedRate, face.node());
                addAt(gained, face.node(), amount);
                carriedIn += amount;
            }
        }

        private void addAt(Field field, int node, double amount) {
            field.row(medium.mesh.row(node))[medium.mesh.column(node)] += amount;
        }

        /** For each node of a row, a field's value some nodes further along the axis, which closes into a ring. */
        private double[] shifted(Field field, int row, int by, double[] space) {
            if (axis > 0) {
                int other = by < 0 ? shape.previous(row, axis) : shape.next(row, axis);
                return field.row(by == 2 ? shape.next(other, axis) : other);
            }
            int first = Math.floorMod(by, space.length);
            System.arraycopy(field.row(row), first, space, 0, space.length - first);
            System.arraycopy(field.row(row), 0, space, space.length - first, first);
            return space;
        }
    }
}
