package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Regularisation;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Layers;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Cutout;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Patch;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One unknown's view of space: which points are in the body, and which law rules each point of its boundary. */
public final class Body {
    private final Map<String, List<BoundaryLaw>> laws = new LinkedHashMap<>();
    private final List<Cutout> cutouts;
    private final List<PointFormula> removed;
    private final Partition outline;
    private final Partition patchwork;
    private final Partition seams;
    private final Partition materials;
    private final Joints joints;
    private final double start;

    /** What fills a point. A cutout is a conductor at the boundary's value where that is fixed, and empty elsewhere. */
    enum Filling {
        BODY,
        EMPTY,
        FIXED
    }

    /** @param ofTerms the formulas of the unknown's terms, whose jumps are interfaces between materials */
    public Body(Problem problem, Mesh mesh, Unknown unknown, Physics physics, Stream<Formula> ofTerms) {
        Variables variables = Variables.of(problem);
        Regularisation regularisation = new Regularisation(problem);
        for (Boundary boundary : unknown.boundaries()) {
            int index = laws.size();
            laws.put(
                    boundary.name(),
                    boundary.segments().stream()
                            .map(segment -> new BoundaryLaw(
                                    mesh, variables, unknown.name(), physics, index, segment, regularisation))
                            .toList());
        }
        TimeSpan span = problem.time();
        this.start = span == null ? 0 : span.start();
        this.cutouts = problem.cutouts();
        List<Formula> shapes = cutouts.stream().map(c -> c.where().formula()).toList();
        this.removed = shapes.stream()
                .map(shape -> Partition.periodic(mesh, shape).atPoints(variables.axes()))
                .toList();
        Stream<Formula> selectors =
                cutouts.stream().flatMap(cutout -> laws(cutout.name()).stream()).map(BoundaryLaw::selector);
        this.joints = new Joints(mesh, unknown, this::contains);
        this.outline = Partition.of(mesh, Stream.concat(shapes.stream(), selectors));
        this.materials = Partition.of(
                mesh,
                Stream.of(shapes.stream(), physics.formulas(), ofTerms, joints.outlines().stream())
                        .flatMap(each -> each)
                        .distinct());
        this.seams = Partition.of(
                mesh,
                Stream.concat(
                        physics.transport(),
                        cutouts.stream()
                                .flatMap(cutout -> laws(cutout.name()).stream())
                                .flatMap(law -> law.formulas().stream())));
        Stream<Formula> onBoundaries = laws().flatMap(law -> law.formulas().stream());
        this.patchwork = Partition.of(
                mesh,
                Stream.of(shapes.stream(), physics.transport(), onBoundaries).flatMap(each -> each));
    }

    public Joints joints() {
        return joints;
    }

    public List<Cutout> cutouts() {
        return cutouts;
    }

    /** The interfaces between fillings. */
    public Partition outline() {
        return outline;
    }

    /** The interfaces at which the body ends or a coefficient jumps. */
    public Partition materials() {
        return materials;
    }

    /** The interfaces at which what passes a cutout's surface may jump. */
    Partition seams() {
        return seams;
    }

    /** The interfaces at which what passes a side of the box may jump. */
    Partition patchwork() {
        return patchwork;
    }

    public Stream<BoundaryLaw> laws() {
        return laws.values().stream().flatMap(List::stream);
    }

    /** Empty if the spec gives the boundary no condition. */
    public List<BoundaryLaw> laws(String boundary) {
        return laws.getOrDefault(boundary, List.of());
    }

    public @Nullable BoundaryLaw lawAt(String boundary, double[] point) {
        for (BoundaryLaw law : laws(boundary)) {
            if (law.appliesAt(point)) {
                return law;
            }
        }
        return null;
    }

    public boolean contains(double[] point) {
        for (int cutout = 0; cutout < removed.size(); cutout++) {
            if (removes(cutout, point)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the line from a point to a position along an axis passes from the body through a cutout, or back. */
    public boolean interrupts(double[] from, int axis, double to) {
        Layers layers = Layers.along(outline, from, axis, from[axis], to);
        double[] cuts = layers == null ? new double[0] : layers.cuts();
        return IntStream.range(1, cuts.length)
                .anyMatch(piece -> !contains(CutCell.moved(from, axis, (cuts[piece - 1] + cuts[piece]) / 2)));
    }

    /** The same for the line between a link's nodes. */
    public boolean severs(Mesh mesh, int axis, int link) {
        return interrupts(mesh.position(link), axis, mesh.box(axis, link).high()[axis]);
    }

    /** Whether heat can pass: the point is in the body, or in a cutout at a fixed value. */
    boolean conducts(double[] point) {
        return fillingAt(point) != Filling.EMPTY;
    }

    /** A film's conductance over the body's at the start, for each unit of length: the Biot number of a unit cell. */
    double biot(Patch patch) {
        BoundaryLaw law = patch.law();
        return law == null || law.fixesValue() ? 0 : law.biot(patch.point(), patch.normal(), start);
    }

    Filling fillingAt(double[] point) {
        String cutout = cutoutAt(point);
        return cutout == null ? Filling.BODY : fixes(cutout, point) ? Filling.FIXED : Filling.EMPTY;
    }

    /** The cutout that removes a point; of several, one that fixes the value. */
    @Nullable
    String cutoutAt(double[] point) {
        String found = null;
        for (int cutout = 0; cutout < removed.size(); cutout++) {
            if (removes(cutout, point) && (found == null || !fixes(found, point))) {
                found = cutouts.get(cutout).name();
            }
        }
        return found;
    }

    private boolean fixes(String cutout, double[] point) {
        BoundaryLaw law = lawAt(cutout, point);
        return law != null && law.fixesValue();
    }

    private boolean removes(int cutout, double[] point) {
        double holds = removed.get(cutout).at(point);
        if (Double.isNaN(holds)) {
            throw new SolveFailedException(
                    SolveFailedException.Code.NOT_FINITE,
                    "The condition at " + cutouts.get(cutout).where().pointer() + " has no value at "
                            + Arrays.toString(point) + ". It must hold or fail at every point of the box.",
                    cutouts.get(cutout).where().pointer());
        }
        return holds != 0;
    }
}
