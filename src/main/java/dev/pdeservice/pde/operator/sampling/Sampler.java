package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.compile.RowExpression;
import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.formula.RowFormula;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Blend;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.geometry.Blends;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one formula at all the nodes, or on all the links along an axis, a row at a time. */
public final class Sampler {
    private final Mesh mesh;
    private final Team team;
    private final Variables variables;
    private final int site;
    private final Blends blends;
    private final Mean mean;
    private final PointFormula atPoint;
    private final @Nullable PointFormula conductivity;
    private final int[] used;
    private final List<@Nullable Gradient> gradients = new ArrayList<>();
    private final RowFormula rows;
    private final @Nullable LinkMeans exact;
    private final Scratch<Workspace> workspaces;
    private @Nullable JointLinks joints;

    /** How a formula is averaged over a box in which it jumps. */
    public sealed interface Mean {
        /** The conductivity by which the parts are weighed, if they are. */
        default @Nullable Formula conductivity() {
            return null;
        }

        /** A formula with all the variables and jumps on which this mean of another depends. */
        default Formula reads(Formula formula) {
            return formula;
        }
    }

    /** By volume. */
    public record ByVolume() implements Mean {}

    /**
     * As a conductivity: in series along the link, and by Simpson's rule between the values of u at its ends. That is
     * Kirchhoff's transform to fourth order; k at the mean of u would let a steeper drop carry less heat. A k that may
     * jump or change steeply with u is integrated exactly, by {@link LinkMeans}.
     */
    public record InSeries() implements Mean {}

    /** As the derivative of such a mean with respect to an unknown at the link's lower (0) or upper (1) end. */
    public record SlopeOf(Formula conductivity, String by, int end) implements Mean {
        @Override
        public Formula reads(Formula slope) {
            return conductivity;
        }
    }

    /** As a flow along a link, which multiplies the drop in u: each material counts by its share of that drop. */
    public record ByResistance(Formula conductivity) implements Mean {
        @Override
        public Formula reads(Formula flow) {
            return flow.times(conductivity);
        }
    }

    /**
     * As a flow that carries latent heat: exactly between the values of u at a link's ends, so that it carries the
     * difference in enthalpy. With an {@code end} of 0 or 1, as the derivative of that mean, like {@link SlopeOf}.
     */
    public record Carried(Formula flow, String by, int end) implements Mean {
        public Carried(Formula flow) {
            this(flow, "", -1);
        }

        @Override
        public Formula reads(Formula formula) {
            return flow;
        }
    }

    /** Gives the component of an unknown's gradient along an axis. */
    @FunctionalInterface
    public interface Gradients {
        Gradient of(int unknown, int axis);
    }

    Sampler(
            Mesh mesh,
            Variables variables,
            Team team,
            Formula formula,
            int site,
            Blends blends,
            Mean mean,
            Gradients of,
            @Nullable LinkMeans exact) {
        this.exact = exact;
        this.mesh = mesh;
        this.team = team;
        this.variables = variables;
        this.site = site;
        this.blends = blends;
        this.mean = mean;
        this.atPoint = formula.atPoints(variables.all());
        Formula parent = mean.reads(formula);
        Formula weighing = mean.conductivity();
        this.conductivity = weighing == null ? null : weighing.atPoints(variables.all());
        List<String> state = variables.state();
        this.used = parent.usesAny(state)
                ? IntStream.range(0, state.size())
                        .filter(index -> parent.uses(state.get(index)))
                        .toArray()
                : new int[0];
        for (int index : used) {
            int gradient = index - variables.unknowns().size();
            gradients.add(gradient < 0 ? null : of.of(gradient / mesh.dimensions(), gradient % mesh.dimensions()));
        }
        this.rows = compile(formula, Arrays.stream(used).mapToObj(state::get).toList());
        int regions = blends.mostRegions();
        this.workspaces = new Scratch<>(team, () -> new Workspace(rows.copy(), regions));
    }

    private RowFormula compile(Formula formula, List<String> varying) {
        String first = variables.axes().get(0);
        Map<String, double[]> fixed = new HashMap<>();
        if (formula.uses(first)) {
            double[] along =
                    site == 0 ? new double[mesh.shape().nx()] : mesh.axis(0).positions();
            if (site == 0) {
                Arrays.setAll(along, mesh.axis(0)::middle);
            }
            fixed.put(first, along);
        }
        List<String> scalars = new ArrayList<>(variables.axes().subList(1, mesh.dimensions()));
        scalars.add(Variables.TIME);
        return formula.onRows(mesh.shape().nx(), fixed, scalars, varying, team::checkpoint);
    }

    /** Makes it a sampler of links whose joints count. */
    Sampler across(JointLinks links) {
        joints = links;
        return this;
    }

    public void fill(int member, int row, double time, Values values, double[] into) {
        fillWithoutJoints(member, row, time, values, into);
        if (joints != null) {
            joints.amend(row, time, values, into);
        }
    }

    private void fillWithoutJoints(int member, int row, double time, Values values, double[] into) {
        if (exact != null) {
            turnTo(member, row, time, values);
            exact.fill(member, row, time, values, into);
            return;
        }
        if (!readsEnds()) {
            fill(member, row, time, values, 0.5, into);
            return;
        }
        double[][] ends = workspaces.of(member).ends;
        if (mean instanceof SlopeOf slope) {
            fill(member, row, time, values, slope.end(), ends[0]);
            fill(member, row, time, values, 0.5, into);
            for (int i = 0; i < into.length; i++) {
                into[i] = ((Double.isFinite(ends[0][i]) ? ends[0][i] : into[i]) + 2 * into[i]) / 6;
            }
            return;
        }
        fill(member, row, time, values, 0, ends[0]);
        fill(member, row, time, values, 1, ends[1]);
        fill(member, row, time, values, 0.5, into);
        for (int i = 0; i < into.length; i++) {
            into[i] = (usable(ends[0][i], into[i]) + 4 * into[i] + usable(ends[1][i], into[i])) / 6;
        }
    }

    /** Whether it can be read {@link #in} a pass: at nodes, of which none needs a mean over an interface. */
    boolean fuses() {
        return site == Mesh.NODES && blends.mostRegions() == 0 && !readsEnds();
    }

    /** What {@link #fill} gives, as a part of a pass. */
    RowValue in(PassBuilder pass) {
        List<RowValue> scalars = new ArrayList<>();
        for (int axis = 1; axis < mesh.dimensions(); axis++) {
            scalars.add(pass.coordinate(axis));
        }
        scalars.add(pass.time());
        List<RowValue> varying = new ArrayList<>();
        for (int n = 0; n < used.length; n++) {
            Gradient gradient = gradients.get(n);
            varying.add(gradient == null ? pass.unknown(used[n], 0, 0) : gradient.in(pass));
        }
        // Every row formula is one; the interface does not say so because it is a released one.
        return ((RowExpression) rows).in(pass.graph(), scalars, varying);
    }

    private boolean readsEnds() {
        return (mean instanceof InSeries || mean instanceof SlopeOf) && used.length > 0;
    }

    /** An end may lie on the very edge of the range in which k has a value, as u = 0 does for 1/u. */
    private static double usable(double end, double middle) {
        return end >= 0 && end <= Double.MAX_VALUE ? end : middle;
    }

    /** Turns a member to a row, whose {@link #arguments} are set out only if they are asked for. */
    void turnTo(int member, int row, double time, Values values) {
        Workspace space = workspaces.of(member);
        space.awaited = values;
        space.awaitedRow = row;
        space.awaitedTime = time;
    }

    /** @param along how far from a link's lower end to its upper the unknowns are read */
    private void load(int member, int row, double time, Values values, double along) {
        Workspace space = workspaces.of(member);
        space.awaited = null;
        for (int axis = 1; axis < mesh.dimensions(); axis++) {
            space.scalars[axis - 1] = mesh.coordinate(site, axis, mesh.shape().index(row, axis));
        }
        space.scalars[mesh.dimensions() - 1] = time;
        for (int n = 0; n < used.length; n++) {
            Gradient gradient = gradients.get(n);
            if (gradient != null) {
                gradient.fill(member, row, time, values, space.varying[n]);
            } else if (site == Mesh.NODES) {
                space.varying[n] = values.row(used[n], row);
            } else {
                betweenEnds(used[n], row, values, along, space.varying[n]);
            }
        }
    }

    void fill(int member, int row, double time, Values values, double along, double[] into) {
        load(member, row, time, values, along);
        Workspace space = workspaces.of(member);
        space.formula.evaluate(space.scalars, space.varying, into);
        int first = mesh.node(row, 0);
        for (int entry = blends.firstFrom(first); blends.node(entry) < first + into.length; entry++) {
            int column = blends.node(entry) - first;
            into[column] = blended(entry, arguments(member, column), values, space);
        }
    }

    private void betweenEnds(int unknown, int row, Values values, double along, double[] into) {
        double[] u = values.row(unknown, row);
        if (site == 0) {
            int last = u.length - 1;
            for (int i = 0; i < last; i++) {
                into[i] = (1 - along) * u[i] + along * u[i + 1];
            }
            into[last] = (1 - along) * u[last] + along * u[0];
        } else {
            double[] next = values.row(unknown, mesh.shape().next(row, site));
            for (int i = 0; i < u.length; i++) {
                into[i] = (1 - along) * u[i] + along * next[i];
            }
        }
    }

    /** The arguments at one place of the row that this member filled last. The array is reused. */
    public double[] arguments(int member, int column) {
        Workspace space = workspaces.of(member);
        if (space.awaited != null) {
            load(member, space.awaitedRow, space.awaitedTime, space.awaited, 0.5);
        }
        space.arguments[0] = mesh.coordinate(site, 0, column);
        System.arraycopy(space.scalars, 0, space.arguments, 1, space.scalars.length);
        for (int n = 0; n < used.length; n++) {
            space.arguments[variables.slot(used[n])] = space.varying[n][column];
        }
        return space.arguments;
    }

    public double at(double[] arguments) {
        return atPoint.at(arguments);
    }

    private double blended(int entry, double[] arguments, Values values, Workspace space) {
        Blend blend = blends.blend(entry);
        for (int region = 0; region < blend.size(); region++) {
            System.arraycopy(blend.point(region), 0, arguments, 0, mesh.dimensions());
            for (int n = 0; n < used.length; n++) {
                Gradient gradient = gradients.get(n);
                if (gradient != null && gradient.hasKinkAt(blends.node(entry))) {
                    arguments[variables.slot(used[n])] =
                            gradient.towards(blend.point(region), blends.node(entry), values);
                }
            }
            space.parts[region] = atPoint.at(arguments);
            space.parentParts[region] = conductivity == null ? 0 : conductivity.at(arguments);
        }
        if (mean instanceof SlopeOf) {
            return blend.conductivitySlope(space.parentParts, space.parts);
        }
        if (mean instanceof ByResistance) {
            return blend.meanByResistance(space.parts, space.parentParts);
        }
        return mean instanceof InSeries ? blend.conductivity(space.parts) : blend.mean(space.parts);
    }

    private final class Workspace {
        private final RowFormula formula;
        private final double[] scalars = new double[mesh.dimensions()];
        private final double[][] varying = new double[used.length][mesh.shape().nx()];
        private final double[] arguments = new double[variables.all().size()];
        private final double[][] ends =
                new double[readsEnds() ? 2 : 0][mesh.shape().nx()];
        private final double[] parts;
        private final double[] parentParts;
        private @Nullable Values awaited;
        private int awaitedRow;
        private double awaitedTime;

        Workspace(RowFormula formula, int regions) {
            this.formula = formula;
            this.parts = new double[regions];
            this.parentParts = new double[regions];
        }
    }
}
