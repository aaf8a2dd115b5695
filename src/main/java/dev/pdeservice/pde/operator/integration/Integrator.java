package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Summand;
import dev.pdeservice.pde.formula.tree.Lumped;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.model.Cutout;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Geometry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the terms of one unknown's data that the grid does not resolve, and integrates them. */
public final class Integrator {
    private static final Formula ZERO = Formula.constant(0);
    private static final Formula ONE = Formula.constant(1);
    private static final int TIMES_TRIED = 4;

    private final Mesh mesh;
    private final Variables variables;
    private final NodeGradients gradients;
    private final List<String> axes;
    private final @Nullable TimeSpan span;
    private final Formula inBody;
    private final List<Partition> conductors;
    private final BroadProfiles broad;
    private final Team team;
    private final List<Integrated> integrated = new ArrayList<>();

    /** Gives one component of an unknown's gradient at a node. */
    @FunctionalInterface
    public interface NodeGradients {
        double at(int unknown, int axis, int node, Values values);
    }

    /** @param doubtful given the time and the fields at the end */
    private record Integrated(SourcedFormula origin, Formula profile, BiPredicate<Double, Values> doubtful) {}

    /** @param conductors for each axis, the interfaces at which the conductivity along it jumps */
    public Integrator(
            Problem problem,
            Mesh mesh,
            List<Partition> conductors,
            NodeGradients gradients,
            BroadProfiles broad,
            Team team) {
        this.mesh = mesh;
        this.variables = Variables.of(problem);
        this.gradients = gradients;
        this.axes = mesh.grid().axisNames();
        this.span = problem.time();
        this.conductors = conductors;
        this.broad = broad;
        this.team = team;
        Formula inside = ONE;
        for (Cutout cutout : problem.cutouts()) {
            inside = Formula.choose(cutout.where().formula(), ZERO, inside);
        }
        this.inBody = inside;
    }

    public IntegratedFormula source(SourcedFormula source, Geometry geometry) {
        Cells cells = volumes(geometry, ONE, node -> mesh.get(geometry.volume(), node));
        watchPlacedByFields(source, cells);
        return split(
                source,
                profile ->
                        keepsToJoints(cells, profile, geometry) ? null : CellMeans.ofLoad(cells, profile, span, broad));
    }

    /**
     * @param capacity weighs the mean where it jumps, so that two bodies in contact start with the heat that they hold
     * @param mass the capacity times each node's volume
     */
    public IntegratedFormula initial(
            SourcedFormula initial, double start, Geometry geometry, Formula capacity, Supplier<Field> mass) {
        boolean weighed = !capacity.switches().isEmpty() && axes.containsAll(capacity.variables());
        Field measure = weighed && initial.formula().usesAny(axes) ? mass.get() : geometry.volume();
        Cells cells = volumes(geometry, weighed ? capacity : ONE, node -> mesh.get(measure, node));
        return split(
                initial,
                profile -> keepsToJoints(cells, profile, geometry)
                        ? null
                        : CellMeans.ofInitial(cells, profile.with(Variables.TIME, Formula.constant(start))));
    }

    /**
     * @param where the condition that a point of the side is on this segment
     * @param faces all those of the segment
     */
    public IntegratedFormula inflow(
            SourcedFormula inflow, Formula where, int side, int direction, List<Face> faces, Geometry geometry) {
        Map<Integer, Double> areas = new HashMap<>();
        faces.forEach(face -> areas.merge(mesh.nodeAround(face.point()), face.area(), Double::sum));
        String across = axes.get(side);
        double from = mesh.axis(side).from();
        double to = mesh.axis(side).to();
        double position = direction < 0 ? from : to;
        Formula inside = inBody.with(across, Formula.constant(position - direction * 1e-9 * (to - from)));
        Cells cells = new Cells(
                mesh, side, direction, inside, ONE, node -> areas.getOrDefault(node, 0.0), links(geometry), team);
        watchPlacedByFields(inflow, cells);
        return split(inflow, profile -> {
            Formula onSide = Formula.choose(where, profile, ZERO).with(across, Formula.constant(position));
            return CellMeans.ofLoad(cells, onSide, span, broad);
        });
    }

    /** A cutout's surface is read at one point in each cell, so an inflow that is steep there can only be warned of. */
    public void checkOnCutout(SourcedFormula inflow, List<Face> faces, Geometry geometry) {
        Cells cells = volumes(geometry, ONE, node -> mesh.get(geometry.volume(), node));
        Set<Integer> touched =
                faces.stream().map(face -> mesh.nodeAround(face.point())).collect(Collectors.toSet());
        for (Summand term : Summand.of(inflow.formula(), axes, Variables.TIME)) {
            if (term.profile().usesAny(axes)
                    && CellMeans.looks(cells, term.profile(), span).stream()
                            .anyMatch(survey -> survey.isSteepIn(touched))) {
                integrated.add(new Integrated(inflow, term.profile(), (time, values) -> true));
            }
        }
    }

    /** A mean over a whole cell would put some of such a profile on the wrong side of a joint. */
    private boolean keepsToJoints(Cells cells, Formula profile, Geometry geometry) {
        return geometry.resolvesJumpsOf(profile)
                && CellMeans.looks(cells, profile, span).stream().noneMatch(Survey::isSteep);
    }

    private Cells volumes(Geometry geometry, Formula density, IntToDoubleFunction measure) {
        return new Cells(mesh, Mesh.NODES, 0, inBody, density, measure, links(geometry), team);
    }

    private Cells.Links links(Geometry geometry) {
        return (link, axis) -> {
            Box tube = mesh.box(axis, link).grown(-8);
            return mesh.get(geometry.area(axis), link) > 0
                    && conductors.get(axis).within(tube).isUniform();
        };
    }

    private IntegratedFormula split(SourcedFormula formula, Function<Formula, @Nullable CellMeans> integrate) {
        Formula rest = ZERO;
        List<IntegratedFormula.Part> parts = new ArrayList<>();
        for (Summand term : Summand.of(formula.formula(), axes, Variables.TIME)) {
            CellMeans means = integrate.apply(term.profile());
            if (hidesSharpProfile(term.factor(), integrate)) {
                integrated.add(new Integrated(formula, term.factor(), (time, values) -> true));
            }
            if (term.factor().usesAny(axes) && !term.factor().lumped().isEmpty()) {
                // Where a scalar or a reading puts a spot is known only afterwards, so it is judged as it stands at the
                // end.
                integrated.add(new Integrated(
                        formula,
                        term.factor(),
                        (time, values) -> hidesSharpProfile(asItStands(term.factor()), integrate)));
            }
            if (means == null) {
                rest = rest.plus(term.whole());
            } else {
                parts.add(new IntegratedFormula.Part(term.factor(), term.profile(), means));
                integrated.add(new Integrated(formula, term.profile(), (time, values) -> means.isDoubtful()));
            }
        }
        return parts.isEmpty() ? IntegratedFormula.resolved(formula.formula()) : new IntegratedFormula(rest, parts);
    }

    /** Whether a factor that could not be parted from the place, as in max(0, spot − u), has a part that nodes miss. */
    private boolean hidesSharpProfile(Formula factor, Function<Formula, @Nullable CellMeans> integrate) {
        List<Formula> parts = factor.usesAny(axes) ? factor.parts() : List.of();
        Set<Formula> within = new HashSet<>();
        for (int n = parts.size() - 1; n >= 0; n--) {
            Formula part = parts.get(n);
            boolean ofPlace =
                    part.variables().stream().allMatch(name -> axes.contains(name) || name.equals(Variables.TIME));
            if (ofPlace && !within.contains(part)) {
                within.addAll(part.parts());
                if (part.switches().isEmpty() && integrate.apply(part) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Where the fields put a spot is known only afterwards. One that also follows t is tried at earlier times too. */
    private void watchPlacedByFields(SourcedFormula formula, Cells cells) {
        for (Summand term : Summand.of(formula.formula(), axes, Variables.TIME)) {
            // A factor with a jump at rest is averaged as a material is, and not read at the nodes.
            boolean blended = term.factor().switches().stream().anyMatch(jump -> axes.containsAll(jump.variables()));
            if (term.factor().usesAny(axes) && term.factor().usesAny(variables.unknowns()) && !blended) {
                double start = span == null ? 0 : span.start();
                int times = span != null && term.whole().uses(Variables.TIME) ? TIMES_TRIED : 1;
                integrated.add(new Integrated(
                        formula,
                        term.factor(),
                        (end, values) -> IntStream.range(0, times)
                                .mapToDouble(n -> end - (end - start) * n / times)
                                .anyMatch(time -> new FieldPlacedProfile(
                                                cells, variables, gradients, term.whole(), time, values)
                                        .isMisread())));
            }
        }
    }

    private static Formula asItStands(Formula formula) {
        return formula.withLumpedAsVariables()
                .with(formula.lumped().stream()
                        .collect(Collectors.toMap(Lumped::name, number -> Formula.constant(number.at(0, 0)))));
    }

    /** Of the data whose amounts could not be found, given the time and the fields at the end. */
    public List<Warning> warnings(double time, Values values) {
        return integrated.stream()
                .filter(each -> each.doubtful().test(time, values))
                .map(Integrator::pointer)
                .distinct()
                .map(pointer -> new Warning(
                        Warning.Code.UNRESOLVED,
                        "The quantity at " + pointer + " has detail finer than the grid, and its amount may be"
                                + " wrong. Use more intervals there, or give its mean over a cell.",
                        pointer))
                .toList();
    }

    /** The user's quantity that has most in common with the profile. */
    private static String pointer(Integrated term) {
        List<Formula> parts = term.profile().parts();
        return term.origin().provenance().all().stream()
                .max(Comparator.comparingLong(quantity -> quantity.formula().parts().stream()
                        .filter(parts::contains)
                        .count()))
                .map(Quantity::pointer)
                .orElse("");
    }
}
