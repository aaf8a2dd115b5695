package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.curve.Dependence;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.Tally;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.sampling.Sampler;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What passes along links, as a stencil with no excess. With a conductance G = k A/Δx and a flow W = C v A, a link's
 * lower node feels the upper one by G − W/2, and the upper feels the lower by G + W/2. That is central differencing;
 * the other {@link LinkScheme}s only raise G.
 */
public final class Transport implements Term {
    private final Medium medium;
    private final Geometry geometry;
    private final LinkScheme advection;
    private final List<Links> axes;
    private final Field noExcess;
    private final boolean changes;
    private final int unknown;
    private final Tally advected = new Tally();
    private final Scratch<double[][]> scratch;
    private final @Nullable LastRead lastRead;
    private @Nullable Stencil stencil;

    /** The diffusion and flow of an equation. */
    public record Of(Physics physics, Variables variables, int unknown, LinkScheme advection) implements Definition {
        @Override
        public Stream<Formula> coefficients() {
            return physics.transport();
        }

        @Override
        public Stream<Formula> loads() {
            return Stream.of();
        }

        @Override
        public Reach reach(int other) {
            return other == unknown || follows(physics, variables, other) ? Reach.NEIGHBOURS : Reach.NONE;
        }

        @Override
        public boolean fitsLinearForm() {
            return true;
        }

        @Override
        public boolean hasFixedDerivative() {
            return coefficients().noneMatch(variables::changes);
        }

        @Override
        public Term on(Medium medium, Geometry geometry) {
            return new Transport(medium, geometry, unknown, advection);
        }
    }

    private Transport(Medium medium, Geometry geometry, int unknown, LinkScheme advection) {
        Shape shape = medium.mesh.shape();
        this.unknown = unknown;
        this.scratch = new Scratch<>(medium.team, () -> new double[5][shape.nx()]);
        this.medium = medium;
        this.geometry = geometry;
        this.advection = advection;
        this.axes = IntStream.range(0, medium.mesh.dimensions())
                .mapToObj(Links::new)
                .toList();
        this.lastRead = LastRead.of(medium, medium.physics.transport());
        this.noExcess = Field.uniform(shape, 0);
        this.changes = medium.physics.transport().anyMatch(medium.variables::changes);
    }

    /** If the coefficients change, the next call overwrites the stencil's fields. */
    public Stencil at(double time, Values values) {
        if (lastRead != null) {
            lastRead.unlessSame(time, values, () -> update(time, values));
        } else if (stencil == null || changes) {
            update(time, values);
        }
        if (stencil == null) {
            stencil = new Stencil(
                    noExcess,
                    axes.stream().map(links -> links.feel(1)).toList(),
                    axes.stream().map(links -> links.feel(-1)).toList());
        }
        return stencil;
    }

    private void update(double time, Values values) {
        for (int axis = 0; axis < axes.size(); axis++) {
            axes.get(axis).update(time, values);
        }
    }

    /** The stencil as it was last brought up to date. */
    public Stencil current() {
        return Objects.requireNonNull(stencil);
    }

    /** G of the links along an axis, before it is raised. */
    Field conductance(int axis) {
        return axes.get(axis).g;
    }

    /** Whether a conductivity or a flow depends on an unknown. */
    private static boolean follows(Physics physics, Variables variables, int unknown) {
        String name = variables.unknowns().get(unknown);
        return physics.transport().anyMatch(formula -> formula.uses(name));
    }

    @Override
    public void prepare(double time, Values values) {
        at(time, values);
    }

    @Override
    public RowValue addTo(RowValue sum, PassBuilder pass, boolean tally) {
        Stencil links = current();
        RowValue here = pass.unknown(unknown, 0, 0);
        RowValue rate = sum;
        RowValue carried = pass.constant(0);
        for (int axis = 0; axis < axes.size(); axis++) {
            Field backward = links.backward().get(axis);
            RowValue ahead = pass.coefficient(links.forward().get(axis), changes, axis, 0);
            RowValue behind = pass.coefficient(backward, changes, axis, -1);
            RowValue drop = here.minus(pass.unknown(unknown, axis, 1));
            RowValue dropBehind = here.minus(pass.unknown(unknown, axis, -1));
            rate = rate.minus(
                    ahead.equals(behind)
                            ? ahead.times(drop.plus(dropBehind))
                            : ahead.times(drop).plus(behind.times(dropBehind)));
            if (tally && !links.isSymmetric()) {
                // −W Δu on the link that starts here; W is what makes a link unsymmetric.
                carried = carried.plus(pass.coefficient(backward, changes, axis, 0)
                        .minus(ahead)
                        .times(drop));
            }
        }
        if (tally && !links.isSymmetric()) {
            pass.sum(carried, advected);
        }
        return rate;
    }

    @Override
    public void addFlows(Flows flows) {
        flows.addAdvected(advected.net());
    }

    @Override
    public Derivative derivative(int by) {
        boolean varies = follows(medium.physics, medium.variables, by);
        return new Derivative() {
            @Override
            public void addLinks(double time, Values values, StencilSum sum) {
                Stencil links = at(time, values);
                for (int axis = 0; varies && axis < axes.size(); axis++) {
                    addSlopes(axis, by, time, values, sum);
                }
                if (by == unknown) {
                    sum.addLinks(links);
                }
            }
        };
    }

    /**
     * Adds what comes of the links' own coefficients changing with an unknown. If a coefficient changes by f₀ δ₀ + f₁ δ₁,
     * and u rises by Δ along the link, its lower node gains Δ (f₀ + f₁) δ₀, which belongs to the row sum, less
     * Δ f₁ (δ₀ − δ₁), which is a link again. The upper node's side is the mirror image.
     */
    private void addSlopes(int axis, int by, double time, Values values, StencilSum sum) {
        Stencil into = sum.writable();
        Shape shape = into.shape();
        Slopes byLower = axes.get(axis).slopes(by, 0);
        Slopes byUpper = axes.get(axis).slopes(by, 1);
        Field atUpper = sum.scratch();
        Rows.update(into.forward().get(axis), medium.team, (member, row, forward) -> {
            double[] forwardByLower = scratch.of(member)[0];
            double[] backwardByLower = scratch.of(member)[1];
            double[] forwardByUpper = scratch.of(member)[2];
            double[] upper = atUpper.row(row);
            byLower.fill(member, row, time, values, forwardByLower, backwardByLower);
            byUpper.fill(member, row, time, values, forwardByUpper, upper);
            double[] backward = into.backward().get(axis).row(row);
            double[] excess = into.excess().row(row);
            double[] u = values.row(unknown, row);
            double[] next = axis == 0 ? u : values.row(unknown, shape.next(row, axis));
            int last = u.length - 1;
            for (int i = 0; i <= last; i++) {
                double rise = next[axis > 0 ? i : i == last ? 0 : i + 1] - u[i];
                excess[i] -= rise * (forwardByLower[i] + forwardByUpper[i]);
                upper[i] = rise * (backwardByLower[i] + upper[i]);
                forward[i] += rise * forwardByUpper[i];
                backward[i] -= rise * backwardByLower[i];
            }
        });
        Rows.update(into.excess(), medium.team, (member, row, excess) -> {
            double[] arriving = atUpper.row(axis == 0 ? row : shape.previous(row, axis));
            int last = excess.length - 1;
            for (int i = 0; i <= last; i++) {
                excess[i] += arriving[axis > 0 ? i : i == 0 ? last : i - 1];
            }
        });
    }

    /** Writes how both sides of a row's links change with an unknown at one of their ends. The stencil must be up to date. */
    @FunctionalInterface
    private interface Slopes {
        void fill(int member, int row, double time, Values values, double[] forward, double[] backward);
    }

    /** The links along one axis. */
    private final class Links {
        private final int axis;
        private final SourcedFormula k;
        private final SourcedFormula flow;
        private final Field areaOverGap;
        private final Coefficient conductance;
        private final Coefficient carried;
        private final Map<Integer, Slopes> slopes = new HashMap<>();
        private final Map<Integer, Field> sides = new HashMap<>();

        /** Whether the flow follows the unknown that it carries, and is to move its fronts at their true speed. */
        private final boolean steepens;

        /** Whether the flow carries a capacity that may have a peak. */
        private final boolean latent;

        private Field g;
        private Field w;

        Links(int axis) {
            this.axis = axis;
            this.k = medium.physics.conductivity().get(axis);
            this.flow = medium.physics.flow().get(axis);
            this.areaOverGap = areaOverGap();
            Coefficient.Check sign = k.formula().usesAny(medium.variables.unknowns())
                    ? new Coefficient.NearlyPositive()
                    : Coefficient.AtLeast.ZERO;
            this.conductance = new Coefficient(medium, k, axis, new Sampler.InSeries(), areaOverGap, sign);
            this.latent = Stream.of(flow, medium.physics.capacity())
                    .noneMatch(
                            each -> Dependence.of(each.formula(), medium.name()).gentle());
            this.carried = new Coefficient(
                    medium,
                    flow,
                    axis,
                    latent ? new Sampler.Carried(flow.formula()) : flowMean(),
                    geometry.area(axis),
                    Coefficient.AtLeast.ANY);
            this.steepens = !latent
                    && advection == LinkScheme.FITTED
                    && flow.formula().uses(medium.variables.unknowns().get(unknown));
            this.g = areaOverGap;
            this.w = areaOverGap;
        }

        private Sampler.Mean flowMean() {
            return medium.conductors(axis).isUniform() ? new Sampler.ByVolume() : new Sampler.ByResistance(k.formula());
        }

        private Field areaOverGap() {
            Mesh mesh = medium.mesh;
            MeshAxis along = mesh.axis(axis);
            Field area = geometry.area(axis);
            Field gaps = mesh.alongAxis(axis, along::gap);
            return Rows.derived(List.of(area, gaps), medium.team, (member, row, into) -> {
                double[] open = area.row(row);
                double[] gap = gaps.row(row);
                for (int i = 0; i < into.length; i++) {
                    into[i] = open[i] / gap[i];
                }
            });
        }

        void update(double time, Values values) {
            g = conductance.field(time, values);
            w = carried.field(time, values);
            if (!carried.isZero() && (conductance.changes() || carried.changes())) {
                Field backward = sides.computeIfAbsent(-1, key -> Field.zeros(g.shape()));
                Rows.update(
                        sides.computeIfAbsent(1, key -> Field.zeros(g.shape())),
                        medium.team,
                        (member, row, forward) -> {
                            double[] gs = steepens ? followFronts(member, row, time, values) : g.row(row);
                            double[] ws = w.row(row);
                            double[] back = backward.row(row);
                            for (int i = 0; i < forward.length; i++) {
                                double raised = advection.raised(gs[i], ws[i]);
                                forward[i] = raised - ws[i] / 2;
                                back[i] = raised + ws[i] / 2;
                            }
                        });
            }
        }

        /**
         * Averages a row's W between the values at each link's ends, by Simpson's rule. W Δu is then the difference of a
         * flux, so a shock has Rankine and Hugoniot's speed. Where the two ends move apart the mean may be zero, and a
         * jump would stand still that should open into a fan. So it returns G, raised there to give Godunov's flux.
         */
        private double[] followFronts(int member, int row, double time, Values values) {
            double[] ws = w.row(row);
            double[] lower = carried.atEnd(member, row, time, values, 0, ws, scratch.of(member)[3]);
            double[] upper = carried.atEnd(member, row, time, values, 1, ws, scratch.of(member)[4]);
            double[] gs = scratch.of(member)[0];
            System.arraycopy(g.row(row), 0, gs, 0, gs.length);
            for (int i = 0; i < ws.length; i++) {
                ws[i] = (lower[i] + 4 * ws[i] + upper[i]) / 6;
                double slower = Math.min(-lower[i], upper[i]);
                if (slower > 0) {
                    gs[i] = Math.max(gs[i], slower * slower / (2 * (upper[i] - lower[i])));
                }
            }
            return gs;
        }

        /** How a node feels its neighbour in a direction (±1). */
        Field feel(int direction) {
            return carried.isZero()
                    ? g
                    : sides.computeIfAbsent(direction, key -> Rows.derived(List.of(g, w), medium.team, filler(key)));
        }

        private Rows.Filler filler(int direction) {
            return (member, row, into) -> {
                double[] gs = g.row(row);
                double[] ws = w.row(row);
                for (int i = 0; i < into.length; i++) {
                    into[i] = advection.raised(gs[i], ws[i]) - direction * ws[i] / 2;
                }
            };
        }

        /** @param end the links' lower (0) or upper (1) */
        Slopes slopes(int by, int end) {
            return slopes.computeIfAbsent(2 * by + end, key -> differentiate(by, end));
        }

        private Slopes differentiate(int by, int end) {
            String name = medium.variables.unknowns().get(by);
            Coefficient.Check check = new Coefficient.Steering();
            Coefficient dg = new Coefficient(
                    medium,
                    k.as(k.formula().derivative(name)),
                    axis,
                    new Sampler.SlopeOf(k.formula(), name, end),
                    areaOverGap,
                    check);
            Coefficient dw = new Coefficient(
                    medium,
                    flow.as(flow.formula().derivative(name).times(Formula.constant(latent ? 1 : 0.5))),
                    axis,
                    latent ? new Sampler.Carried(flow.formula(), name, end) : flowMean(),
                    geometry.area(axis),
                    check);
            return (member, row, time, values, forward, backward) -> {
                double[] dgs = dg.row(member, row, time, values, forward);
                double[] dws = dw.row(member, row, time, values, backward);
                if (steepens && dw.changes()) {
                    double[] atEnd = dw.atEnd(member, row, time, values, end, dws, scratch.of(member)[3]);
                    Arrays.setAll(dws, i -> (atEnd[i] + 2 * dws[i]) / 3);
                }
                double[] gs = g.row(row);
                double[] ws = w.row(row);
                for (int i = 0; i < forward.length; i++) {
                    double both = advection.raisedSlope(gs[i], ws[i], dgs[i], dws[i]);
                    double half = dws[i] / 2;
                    forward[i] = both - half;
                    backward[i] = both + half;
                }
            };
        }
    }
}
