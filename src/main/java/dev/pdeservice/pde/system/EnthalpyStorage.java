package dev.pdeservice.pde.system;

import dev.pdeservice.pde.curve.Inversion;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.sampling.Means;
import dev.pdeservice.pde.operator.term.Enthalpy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** w = ∫ C du, or a stated amount, with ∂w/∂t = F/volume. Errors are measured in w, which is smooth where C has a peak. */
final class EnthalpyStorage implements Storage {
    /** The cost of inverting one node's integral, in node updates. */
    private static final long COST = 200;

    private static final double EXACT = 1e-13;

    /** A capacity that vanishes at some u counts as this share of its usual size, so that the node stays in the matrix. */
    private static final double LEAST = 1e-12;

    /** How many times the allowed error one node may have, however many others have none. */
    private static final double MOST_AT_A_NODE = 100;

    private final Operator operator;
    private final Enthalpy enthalpy;
    private final boolean strict;
    private final Team team;
    private final int unknown;
    private final Field volume;
    private final Scratch<Workspace> workspaces;
    private @Nullable Field stiffness;
    private double gamma = Double.NaN;

    /** Each node's mean capacity over the values met so far, and how wide a range those then spanned. */
    private @Nullable Field usual;

    private double usualRange;
    private Extent covered = Extent.EMPTY;
    private @Nullable Fields halfway;
    private double halfwayTime;

    /** @param strict whether the spec gives a tolerance for the steps, which then holds at every node */
    EnthalpyStorage(Operator operator, Enthalpy enthalpy, boolean strict, Team team) {
        this.strict = strict;
        this.operator = operator;
        this.enthalpy = enthalpy;
        this.team = team;
        this.unknown = operator.index();
        this.volume = operator.geometry().storage();
        this.workspaces = new Scratch<>(team, () -> new Workspace(volume.shape().nx()));
    }

    @Override
    public int parts() {
        return 1;
    }

    @Override
    public void toSlopes(double time, State at, List<Field> slopes) {
        Rows.update(slopes.get(0), team, (member, row, into) -> FieldMath.divide(into, volume.row(row)));
    }

    /** The capacity in one row, as a function of the u at which a stage ends. */
    Means.Row capacity(int member, int row, Stage stage, Fields values) {
        return enthalpy.capacity(
                member, row, stage.start().time(), stage.start().values(), stage.time(), values);
    }

    @Override
    public void place(Stage stage, State into) {
        State start = stage.start();
        team.forRanges(volume.shape().rows(), COST * volume.shape().nx(), (member, from, to) -> {
            Workspace space = workspaces.of(member);
            for (int row = from; row < to; row++) {
                double[] gain = stage.gains().get(unknown).get(0).row(row);
                double[] free = operator.geometry().free().row(row);
                double[] before = start.values().row(unknown, row);
                double[] u = into.values().row(unknown, row);
                Arrays.fill(space.first, 0);
                enthalpy.addDrift(member, row, start.time(), start.values(), stage.time(), into.values(), space.first);
                Means.Row capacity = capacity(member, row, stage, into.values());
                for (int i = 0; i < u.length; i++) {
                    team.checkpointAt(i + 1);
                    u[i] = free[i] == 0 ? u[i] : space.after(capacity, i, before[i], gain[i] - space.first[i]);
                }
            }
        });
    }

    @Override
    public void subtractRate(Stage stage, Fields values, Field force) {
        double perTime = 1 / stage.gamma();
        Rows.update(force, team, (member, row, into) -> {
            double[] heat = workspaces.of(member).first;
            enthalpy.gains(member, row, stage.start().time(), stage.start().values(), stage.time(), values, heat);
            double[] gain = stage.gains().get(unknown).get(0).row(row);
            double[] free = operator.geometry().free().row(row);
            double[] size = volume.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] -= free[i] * size[i] * perTime * (heat[i] - gain[i]);
            }
        });
    }

    /** The next call overwrites it. */
    @Override
    public Field stiffness(Stage stage, Fields values) {
        Field typical = updatedUsual(stage, values);
        stiffness = stiffness == null ? Field.zeros(volume.shape()) : stiffness;
        gamma = stage.gamma();
        double perTime = 1 / gamma;
        Rows.update(stiffness, team, (member, row, into) -> {
            double[] u = values.row(unknown, row);
            double[] size = volume.row(row);
            double[] least = typical.row(row);
            capacity(member, row, stage, values).fill(u, u, into);
            for (int i = 0; i < into.length; i++) {
                boolean usable = into[i] > LEAST * least[i] && into[i] <= Double.MAX_VALUE;
                into[i] = size[i] * perTime * (usable ? into[i] : LEAST * least[i]);
            }
        });
        return stiffness;
    }

    /** The capacity by which an error in w counts as one in u: its mean over the values that u has covered so far. */
    Field usual() {
        return Objects.requireNonNull(usual);
    }

    private Field updatedUsual(Stage stage, Fields values) {
        covered = covered.union(Extent.of(operator, stage.start().values().get(unknown), team));
        // An iterate may be wild, so it counts only while it lasts.
        Extent range = covered.union(Extent.of(operator, values.get(unknown), team));
        if (usual == null || Math.abs(range.range() - usualRange) > 0.25 * usualRange) {
            usualRange = range.range();
            usual = Rows.shared(volume.shape(), team, (member, row, into) -> {
                Workspace space = workspaces.of(member);
                Arrays.fill(space.first, range.low());
                Arrays.fill(space.second, range.high());
                Means.Row capacity = capacity(member, row, stage, values);
                capacity.fill(space.first, space.second, into);
                double[] u = values.row(unknown, row);
                for (int i = 0; i < into.length; i++) {
                    // A material need not have a capacity at values that only other materials reach.
                    double mean = into[i] >= 0 && into[i] <= Double.MAX_VALUE ? into[i] : capacity.at(i, u[i], u[i]);
                    into[i] = mean >= 0 && mean <= Double.MAX_VALUE ? mean : 0;
                }
            });
        }
        return usual;
    }

    @Override
    public void passHalfway(double time, Fields values) {
        if (enthalpy.followsPath()) {
            halfway = halfway == null ? values.copy(team) : halfway;
            halfway.copyFrom(values);
            halfwayTime = time;
        }
    }

    @Override
    public void errorLoad(Stage stage, Fields values, List<Field> errors, Field into) {
        Rows.update(into, team, (member, row, load) -> {
            double[] size = volume.row(row);
            double[] free = operator.geometry().free().row(row);
            System.arraycopy(errors.get(0).row(row), 0, load, 0, load.length);
            addPathError(member, row, stage, values, load);
            for (int i = 0; i < load.length; i++) {
                load[i] *= free[i] * size[i] / stage.gamma();
            }
        });
    }

    /** The slopes cannot see the error of a gain that follows a path, but taking that path in two halves shows it. */
    private void addPathError(int member, int row, Stage stage, Fields values, double[] errors) {
        if (halfway == null) {
            return;
        }
        State start = stage.start();
        double[] gains = workspaces.of(member).first;
        enthalpy.gains(member, row, start.time(), start.values(), stage.time(), values, gains);
        FieldMath.addTo(errors, 1, gains);
        enthalpy.gains(member, row, start.time(), start.values(), halfwayTime, halfway, gains);
        FieldMath.addTo(errors, -1, gains);
        enthalpy.gains(member, row, halfwayTime, halfway, stage.time(), values, gains);
        FieldMath.addTo(errors, -1, gains);
    }

    @Override
    public void weighErrors(Field errors) {
        Field slopes = Objects.requireNonNull(stiffness);
        Field typical = usual();
        Rows.update(errors, team, (member, row, into) -> {
            double[] slope = slopes.row(row);
            double[] size = volume.row(row);
            double[] capacity = typical.row(row);
            for (int i = 0; i < into.length; i++) {
                double mass = size[i] * capacity[i];
                into[i] = mass == 0 ? 0 : into[i] * slope[i] * gamma / mass;
            }
        });
    }

    /**
     * By default their root mean square. A node that passes a corner of C errs far more than the rest, but only by heat that its
     * neighbours have instead and soon give back. Judged by that node, a front would need steps for each node that it passes.
     */
    @Override
    public double sizeOfImplicitErrors(Field errors, Team threads) {
        double largest = FieldMath.largestMagnitude(errors, threads);
        double typical = Math.sqrt(
                FieldMath.sumOfSquares(errors, threads) / errors.shape().nodes());
        return strict ? largest : Math.min(largest, Math.max(typical, largest / MOST_AT_A_NODE));
    }

    /** Two rows of scratch space, and the share of some heat that takes one node to a value. */
    private static final class Workspace implements DoubleUnaryOperator {
        final double[] first;
        final double[] second;
        private Means.@Nullable Row capacity;
        private int column;
        private double from;
        private double heat;

        Workspace(int length) {
            this.first = new double[length];
            this.second = new double[length];
        }

        /** The value that a unit volume reaches from another with this much heat. */
        double after(Means.Row row, int place, double start, double gain) {
            capacity = row;
            column = place;
            from = start;
            heat = gain;
            return gain == 0 ? start : Inversion.solve(this, start, start + gain / row.at(place, start, start), EXACT);
        }

        @Override
        public double applyAsDouble(double u) {
            return Objects.requireNonNull(capacity).at(column, from, u) * (u - from) / heat;
        }
    }
}
