package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.compile.RowExpression;
import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.formula.RowFormula;
import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Blend;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.geometry.Blends;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.RowPass;
import dev.pdeservice.pde.operator.pass.RowPool;
import dev.pdeservice.pde.operator.pass.Tally;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A formula of differences, at all the nodes or on all the links along an axis. One pass computes it everywhere. The few
 * places beside a face or on an interface are then done again, one by one.
 */
final class NetworkStage implements Operand {
    /**
     * What a stage computes.
     *
     * @param site {@link Mesh#NODES}, or the axis of the links
     * @param live not zero where it must have a value; null if zero will do wherever it has none
     * @param weighing where materials meet, each counts by its length over this, as resistances do; null for by volume
     */
    record Recipe(
            int site,
            SourcedFormula formula,
            @Nullable Field live,
            @Nullable Formula weighing) {}

    private final Medium medium;
    private final Mesh mesh;
    private final Recipe recipe;
    private final Map<String, StageInput> known;
    private final RowPool pool;
    private final List<String> inputNames;
    private final List<StageInput> inputs;
    private final List<String> names;
    private final PointFormula atPoint;
    private final @Nullable PointFormula weighing;
    private final Blends blends;
    private final int[] patched;
    private final boolean[] reads;
    private final Field values;
    private final RowPass pass;
    private final Tally total = new Tally();
    private final Scratch<double[][]> scratch;

    /** The derivative by each input; null where it is of no account. Empty until it is asked for. */
    private final List<@Nullable Field> slopesByInput = new ArrayList<>();

    /** Those that compute the derivatives that are not constant. */
    private final List<NetworkStage> slopeStages = new ArrayList<>();

    NetworkStage(Medium medium, RowPool pool, Recipe recipe, Map<String, StageInput> known) {
        this.medium = medium;
        this.mesh = medium.mesh;
        this.recipe = recipe;
        this.known = known;
        this.pool = pool;
        Formula formula = recipe.formula().formula();
        Formula weights = recipe.weighing();
        Formula both = weights == null ? formula : formula.plus(weights);
        this.blends = medium.blends(both, recipe.site());
        this.inputNames = (blends.mostRegions() > 0 ? both : formula)
                .variables().stream().filter(known::containsKey).toList();
        this.inputs = inputNames.stream()
                .map(name -> Objects.requireNonNull(known.get(name)))
                .toList();
        this.names = Stream.of(medium.variables.axes(), List.of(Variables.TIME), inputNames)
                .flatMap(List::stream)
                .toList();
        this.atPoint = formula.atPoints(names);
        this.weighing = weights == null || blends.mostRegions() == 0 ? null : weights.atPoints(names);
        this.patched = inputs.stream()
                .flatMap(input -> input.patches().keySet().stream())
                .mapToInt(node -> node)
                .sorted()
                .distinct()
                .toArray();
        this.reads = new boolean[medium.variables.unknowns().size()];
        for (int unknown = 0; unknown < reads.length; unknown++) {
            int index = unknown;
            reads[unknown] = inputs.stream().anyMatch(input -> input.reads(index));
        }
        this.values = Field.zeros(mesh.shape(), medium.team);
        this.pass = new RowPass(pool, 4 + 2 * inputs.size(), builder -> {
            RowValue value = value(builder);
            builder.store(value, () -> values);
            builder.sum(value, total);
        });
        int regions = blends.mostRegions();
        this.scratch = new Scratch<>(
                medium.team, () -> new double[][] {new double[names.size()], new double[regions], new double[regions]});
    }

    private RowValue value(PassBuilder builder) {
        List<String> axes = medium.variables.axes();
        int site = recipe.site();
        double[] along = new double[mesh.shape().nx()];
        Arrays.setAll(along, i -> mesh.coordinate(site, 0, i));
        List<String> scalarNames = new ArrayList<>(List.of(Variables.TIME));
        List<RowValue> scalars = new ArrayList<>(List.of(builder.time()));
        List<String> varyingNames = new ArrayList<>(inputNames);
        List<RowValue> varying =
                new ArrayList<>(inputs.stream().map(input -> input.in(builder)).toList());
        Formula formula = recipe.formula().formula();
        for (int axis = 1; axis < axes.size(); axis++) {
            if (axis != site) {
                scalarNames.add(axes.get(axis));
                scalars.add(builder.coordinate(axis));
            } else if (formula.uses(axes.get(axis))) {
                varyingNames.add(axes.get(axis));
                varying.add(builder.coefficient(mesh.alongAxis(axis, mesh.axis(axis)::middle), false, 0, 0));
            }
        }
        RowFormula rows = formula.onRows(
                along.length, Map.of(axes.get(0), along), scalarNames, varyingNames, medium.team::checkpoint);
        return ((RowExpression) rows).in(builder.graph(), scalars, varying);
    }

    private void finish(int member, int row, double time, Fields unknowns, double[] into) {
        int first = mesh.node(row, 0);
        int found = Arrays.binarySearch(patched, first);
        for (int n = found < 0 ? -found - 1 : found; n < patched.length && patched[n] < first + into.length; n++) {
            into[patched[n] - first] = atPoint.at(arguments(member, row, patched[n] - first, time, unknowns));
        }
        for (int entry = blends.firstFrom(first); blends.node(entry) < first + into.length; entry++) {
            int i = blends.node(entry) - first;
            into[i] = blended(blends.blend(entry), arguments(member, row, i, time, unknowns), scratch.of(member));
        }
        if (Extremes.CHOSEN.isFinite(into, 0)) {
            return;
        }
        Field live = recipe.live();
        for (int i = 0; i < into.length; i++) {
            if (!Double.isFinite(into[i]) && live != null && live.row(row)[i] != 0) {
                throw DifferenceNetwork.failure(recipe.formula(), mesh, arguments(member, row, i, time, unknowns));
            }
            into[i] = Double.isFinite(into[i]) ? into[i] : 0;
        }
    }

    private double[] arguments(int member, int row, int i, double time, Values unknowns) {
        double[] arguments = scratch.of(member)[0];
        int axes = mesh.dimensions();
        for (int axis = 0; axis < axes; axis++) {
            arguments[axis] = mesh.coordinate(
                    recipe.site(), axis, axis == 0 ? i : mesh.shape().index(row, axis));
        }
        arguments[axes] = time;
        for (int n = 0; n < inputs.size(); n++) {
            arguments[axes + 1 + n] = inputs.get(n).at(row, i, mesh.node(row, i), unknowns);
        }
        return arguments;
    }

    private double blended(Blend blend, double[] arguments, double[][] space) {
        for (int region = 0; region < blend.size(); region++) {
            System.arraycopy(blend.point(region), 0, arguments, 0, mesh.dimensions());
            space[1][region] = atPoint.at(arguments);
            space[2][region] = weighing == null ? 0 : Math.abs(weighing.at(arguments));
        }
        return weighing == null ? blend.mean(space[1]) : blend.meanByResistance(space[1], space[2]);
    }

    /** What it reads must be up to date. */
    void evaluate(double time, Fields unknowns) {
        pass.run(time, unknowns);
        if (patched.length > 0 || blends.node(0) < Integer.MAX_VALUE || !Double.isFinite(total.gross())) {
            Rows.update(values, medium.team, (member, row, into) -> finish(member, row, time, unknowns, into));
        }
    }

    /** Brings its derivatives up to the last evaluation. */
    void linearise(double time, Fields unknowns) {
        for (int n = slopesByInput.size(); n < inputs.size(); n++) {
            Formula slope = recipe.formula().formula().derivative(inputNames.get(n));
            if (slope.isZero() || inputs.get(n).parts().isEmpty()) {
                slopesByInput.add(null);
            } else if (slope.constantValue().isPresent()) {
                slopesByInput.add(
                        Field.uniform(mesh.shape(), slope.constantValue().orElseThrow()));
            } else {
                NetworkStage stage = new NetworkStage(
                        medium,
                        pool,
                        new Recipe(recipe.site(), recipe.formula().as(slope), null, recipe.weighing()),
                        known);
                slopeStages.add(stage);
                slopesByInput.add(stage.values);
            }
        }
        slopeStages.forEach(stage -> stage.evaluate(time, unknowns));
    }

    @Override
    public RowValue in(PassBuilder builder, int axis, int offset) {
        return builder.coefficient(values, true, axis, offset);
    }

    @Override
    public double at(int row, int i, Values unknowns) {
        return values.row(row)[i];
    }

    @Override
    public boolean reads(int unknown) {
        return reads[unknown];
    }

    @Override
    public void spread(int row, int shift, double[] weights, Influences into) {
        for (int n = 0; n < inputs.size(); n++) {
            Field slopes = slopesByInput.get(n);
            if (slopes != null) {
                double[] chained = into.product(weights, slopes.row(row), shift);
                inputs.get(n).spread(row, shift, chained, into);
                into.giveBack(chained);
            }
        }
    }
}
