package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.sampling.Sampler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What passes along links, as a stencil with no excess. With a conductance G = k A/Δx and a flow W = C v A, a link's
 * lower node feels the upper one by G − W/2, and the upper feels the lower by G + W/2. That is central differencing;
 * the other ways of advecting only raise G.
 */
public final class Transport {
    private final Medium medium;
    private final Geometry geometry;
    private final Method.Advection advection;
    private final List<Links> axes;
    private final Field noExcess;
    private final boolean changes;
    private @Nullable Stencil stencil;

    public Transport(Medium medium, Geometry geometry, Method.Advection advection) {
        this.medium = medium;
        this.geometry = geometry;
        this.advection = advection;
        this.axes = IntStream.range(0, medium.mesh.dimensions())
                .mapToObj(Links::new)
                .toList();
        this.noExcess = Field.uniform(medium.mesh.shape(), 0);
        this.changes = medium.physics.transport().anyMatch(medium.variables::changes);
    }

    /** If the coefficients change, the next call overwrites the stencil's fields. */
    public Stencil at(double time, Values values) {
        if (stencil == null || changes) {
            axes.forEach(links -> links.update(time, values));
        }
        if (stencil == null) {
            stencil = new Stencil(
                    noExcess,
                    axes.stream().map(links -> links.feel(1)).toList(),
                    axes.stream().map(links -> links.feel(-1)).toList());
        }
        return stencil;
    }

    public boolean dependsOn(int unknown) {
        String name = medium.variables.unknowns().get(unknown);
        return medium.physics.transport().anyMatch(formula -> formula.uses(name));
    }

    /** How both sides of the links along an axis change with an unknown at their lower (0) or upper (1) end. */
    public Slopes slopes(int axis, int unknown, int end) {
        return axes.get(axis).slopes(unknown, end);
    }

    /** Writes one row of derivatives. The stencil must be up to date. */
    @FunctionalInterface
    public interface Slopes {
        void fill(int member, int row, double time, Values values, double[] forward, double[] backward);
    }

    /** G as the advection scheme raises it. */
    private double raised(double g, double w) {
        return switch (advection) {
            case CENTRAL -> g;
            case UPWIND -> g + Math.abs(w) / 2;
            // Exponential fitting (Allen and Southwell; Scharfetter and Gummel): G P coth P with P = W/2G. It never
            // falls below |W|/2, so no link turns negative, and it is G (1 + P²/3) on a fine grid.
            case AUTO -> w == 0 ? g : w / 2 / Math.tanh(w / (2 * Math.abs(g)));
        };
    }

    /** The change in {@link #raised} when G changes by dg and W by dw. */
    private double raisedSlope(double g, double w, double dg, double dw) {
        if (advection != Method.Advection.AUTO || w == 0) {
            return dg + (advection == Method.Advection.UPWIND ? Math.signum(w) * dw / 2 : 0);
        }
        double p = Math.max(-300, Math.min(300, w / (2 * Math.abs(g))));
        double ratio = p / Math.sinh(p);
        double byFlow = Math.abs(p) < 1e-4 ? p / 3 : (1 / Math.tanh(p) - ratio * ratio / p) / 2;
        return ratio * ratio * dg + byFlow * dw;
    }

    /** The links along one axis. */
    private final class Links {
        private final int axis;
        private final SourcedFormula k;
        private final SourcedFormula flow;
        private final Field shape;
        private final Coefficient conductance;
        private final Coefficient carried;
        private final Map<Integer, Slopes> slopes = new HashMap<>();
        private final Map<Integer, Field> sides = new HashMap<>();
        private Field g;
        private Field w;

        Links(int axis) {
            this.axis = axis;
            this.k = medium.physics.conductivity().get(axis);
            this.flow = medium.physics.flow().get(axis);
            this.shape = areaOverGap();
            Coefficient.Check sign = k.formula().usesAny(medium.variables.unknowns())
                    ? new Coefficient.NearlyPositive()
                    : Coefficient.AtLeast.ZERO;
            this.conductance = new Coefficient(medium, k, axis, new Sampler.InSeries(), shape, sign);
            this.carried =
                    new Coefficient(medium, flow, axis, flowMean(), geometry.area(axis), Coefficient.AtLeast.ANY);
            this.g = shape;
            this.w = shape;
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
                for (int side = -1; side <= 1; side += 2) {
                    Field field = sides.computeIfAbsent(side, key -> Field.zeros(g.shape()));
                    Rows.update(field, medium.team, filler(side));
                }
            }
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
                    into[i] = raised(gs[i], ws[i]) - direction * ws[i] / 2;
                }
            };
        }

        Slopes slopes(int unknown, int end) {
            return slopes.computeIfAbsent(2 * unknown + end, key -> differentiate(unknown, end));
        }

        private Slopes differentiate(int unknown, int end) {
            String name = medium.variables.unknowns().get(unknown);
            Coefficient.Check check = new Coefficient.Steering();
            Coefficient dg = new Coefficient(
                    medium,
                    k.as(k.formula().derivative(name)),
                    axis,
                    new Sampler.SlopeOf(k.formula(), end),
                    shape,
                    check);
            Coefficient dw = new Coefficient(
                    medium,
                    flow.as(flow.formula().derivative(name).times(Formula.constant(0.5))),
                    axis,
                    flowMean(),
                    geometry.area(axis),
                    check);
            return (member, row, time, values, forward, backward) -> {
                double[] dgs = dg.row(member, row, time, values, forward);
                double[] dws = dw.row(member, row, time, values, backward);
                double[] gs = g.row(row);
                double[] ws = w.row(row);
                for (int i = 0; i < forward.length; i++) {
                    double both = raisedSlope(gs[i], ws[i], dgs[i], dws[i]);
                    double half = dws[i] / 2;
                    forward[i] = both - half;
                    backward[i] = both + half;
                }
            };
        }
    }
}
