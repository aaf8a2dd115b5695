package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.integration.IntegratedFormula;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A term times a geometric weight, such as capacity times volume, with its values checked. One that never changes is
 * computed once. Where the weight is zero the term need not have a value.
 */
public final class Coefficient {
    private final Medium medium;
    private final SourcedFormula term;
    private final Sampler sampler;
    private final PartSampler parts;
    private final Field weights;
    private final Check check;
    private final boolean changes;
    private @Nullable Field field;

    /** What a value must be. */
    public sealed interface Check {}

    /** Finite, and no less than a floor. */
    public record AtLeast(double floor) implements Check {
        public static final Check ANY = new AtLeast(-Double.MAX_VALUE);
        public static final Check ZERO = new AtLeast(0);
        public static final Check POSITIVE = new AtLeast(Double.MIN_VALUE);
    }

    /**
     * Finite and not negative, for a conductivity that follows u. Where u dips a hair below zero ahead of a front, a
     * conductivity such as u does too; that counts as zero while it is faint beside the largest value.
     */
    public record NearlyPositive() implements Check {
        static final double FAINT = 1e-3;
    }

    /** Finite; but at a held node, as x⁻¹ᐟ² at x = 0, it may be read from the middle of the node's volume instead. */
    public record FiniteWhere(Field free) implements Check {}

    /** A derivative only steers Newton's method, so where there is none, zero serves. */
    public record Steering() implements Check {}

    public Coefficient(Medium medium, SourcedFormula term, int site, Sampler.Mean mean, Field weights, Check check) {
        this(medium, term, IntegratedFormula.resolved(term.formula()), site, mean, weights, check);
    }

    private Coefficient(
            Medium medium,
            SourcedFormula term,
            IntegratedFormula split,
            int site,
            Sampler.Mean mean,
            Field weights,
            Check check) {
        this.medium = medium;
        this.term = term;
        this.sampler = medium.sampler(split.rest(), site, mean);
        this.parts = new PartSampler(medium, split, formula -> medium.sampler(formula, site, mean));
        this.weights = weights;
        this.check = check;
        Formula parent = mean.reads(term.formula());
        this.changes = medium.variables.changes(parent);
        if (!changes) {
            Values none = Values.zero(weights.shape());
            Rows.Filler filler = (member, row, into) -> fill(member, row, 0, none, into);
            this.field = medium.isRowInvariant(parent)
                            && (site == Mesh.NODES || medium.body.joints().isEmpty())
                    ? Rows.derived(List.of(weights), medium.team, filler)
                    : Rows.shared(weights.shape(), medium.team, filler);
        }
    }

    public static Coefficient atNodes(Medium medium, SourcedFormula term, Field weights, Check check) {
        return new Coefficient(medium, term, Mesh.NODES, new Sampler.ByVolume(), weights, check);
    }

    /** @param split the term, with what the grid does not resolve of it integrated */
    public static Coefficient atNodes(
            Medium medium, SourcedFormula term, IntegratedFormula split, Field weights, Check check) {
        return new Coefficient(medium, term, split, Mesh.NODES, new Sampler.ByVolume(), weights, check);
    }

    /** Whether it depends on time or on an unknown. */
    public boolean changes() {
        return changes;
    }

    public boolean isZero() {
        return term.formula().isZero();
    }

    /** One row: a stored array that is only to be read, or else {@code scratch}. */
    public double[] row(int member, int row, double time, Values values, double[] scratch) {
        if (!changes && field != null) {
            return field.row(row);
        }
        fill(member, row, time, values, scratch);
        return scratch;
    }

    /** Its value in a pass. The formula joins the pass if it can, and if its only check is to be finite. */
    public RowValue in(PassBuilder pass) {
        if (!changes) {
            return stored(pass);
        }
        if (pass.isCareful() || floor() > -Double.MAX_VALUE || !sampler.fuses()) {
            return pass.computed(this::fill);
        }
        RowValue sum = sampler.in(pass);
        if (!parts.isEmpty()) {
            sum = sum.plus(pass.computed((member, row, time, values, into) -> {
                Arrays.fill(into, 0);
                parts.addTo(member, row, time, values, into);
            }));
        }
        RowValue value = sum.times(pass.coefficient(weights, false, 0, 0));
        pass.hopeFinite(value);
        return value;
    }

    /** Reads in a pass what the last call of {@link #field} left, which must have come before. */
    public RowValue stored(PassBuilder pass) {
        return pass.coefficient(Objects.requireNonNull(field), changes, 0, 0);
    }

    private double floor() {
        return check instanceof AtLeast bound ? bound.floor() : -Double.MAX_VALUE;
    }

    /**
     * One row of links, with the unknowns as they are at their lower (0) or upper (1) ends.
     *
     * @param middle the same row as {@link #row} gives it, which stands in where an end has no value
     */
    public double[] atEnd(int member, int row, double time, Values values, int end, double[] middle, double[] into) {
        sampler.fill(member, row, time, values, end, into);
        double[] weight = weights.row(row);
        for (int i = 0; i < into.length; i++) {
            into[i] = Double.isFinite(into[i]) ? into[i] * weight[i] : middle[i];
        }
        return into;
    }

    /** All rows. If it changes, the next call overwrites them. */
    public Field field(double time, Values values) {
        if (field == null) {
            field = Field.zeros(weights.shape());
        }
        if (changes) {
            Rows.update(field, medium.team, (member, row, into) -> fill(member, row, time, values, into));
        }
        if (check instanceof NearlyPositive) {
            clip(field, time, values);
        }
        return field;
    }

    private void clip(Field filled, double time, Values values) {
        double[] lowest = new double[filled.shape().rows()];
        double highest = Rows.largest(filled.shape(), medium.team, (member, row) -> {
            double[] products = filled.row(row);
            double most = 0;
            for (int i = 0; i < products.length; i++) {
                if (products[i] < 0) {
                    lowest[row] = Math.min(lowest[row], products[i]);
                    products[i] = 0;
                }
                most = products[i] > most ? products[i] : most;
            }
            return most;
        });
        for (int row = 0; row < lowest.length; row++) {
            if (lowest[row] < -NearlyPositive.FAINT * highest) {
                double[] raw = new double[filled.shape().nx()];
                sampler.fill(0, row, time, values, raw);
                double[] weight = weights.row(row);
                int worst = IntStream.range(0, raw.length)
                        .filter(i -> weight[i] > 0)
                        .reduce((a, b) -> raw[b] < raw[a] ? b : a)
                        .orElseThrow();
                throw term.failure(raw[worst], medium.variables.all(), sampler.arguments(0, worst));
            }
        }
    }

    private void fill(int member, int row, double time, Values values, double[] into) {
        sampler.fill(member, row, time, values, into);
        parts.addTo(member, row, time, values, into);
        double[] weight = weights.row(row);
        double floor = floor();
        boolean sound = floor == -Double.MAX_VALUE
                ? Extremes.CHOSEN.isFinite(into, 0)
                : -Extremes.CHOSEN.greatest(into, 0, -1) >= floor;
        for (int i = 0; !sound && i < into.length; i++) {
            if (!(into[i] >= floor && into[i] <= Double.MAX_VALUE)) {
                into[i] = weight[i] == 0 ? 0 : mended(member, row, i, into[i]);
            }
        }
        for (int i = 0; i < into.length; i++) {
            into[i] *= weight[i];
        }
    }

    private double mended(int member, int row, int column, double value) {
        if (check instanceof Steering) {
            return 0;
        }
        double[] arguments = sampler.arguments(member, column);
        if (check instanceof FiniteWhere where && where.free().row(row)[column] == 0) {
            double[] moved = arguments.clone();
            double[] centre =
                    medium.mesh.box(Mesh.NODES, medium.mesh.node(row, column)).centre();
            System.arraycopy(centre, 0, moved, 0, centre.length);
            double inside = sampler.at(moved);
            if (Double.isFinite(inside)) {
                return inside;
            }
        }
        throw term.failure(value, medium.variables.all(), arguments);
    }
}
