package dev.pdeservice.pde.operator.linear;

import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.term.Faces;
import dev.pdeservice.pde.operator.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear operator taken apart for the fast steppers: F = b(t) − A u, with A as it is at one time. What moves in b is
 * read a row at a time, so that rows can be at different times.
 */
public final class LinearForm {
    private static final LinearBoundaryFace[] NO_INLETS = {};

    private final Operator operator;
    private final Mesh mesh;
    private final Team team;
    private final double time;
    private final boolean frozen;
    private final Values zero;
    private final Stencil links;
    private final Field decay;
    private final Field fixedSource;
    private final boolean sourceMoves;
    private final LinearBoundaryFace[][] inlets;
    private final boolean inletsMove;

    /** The problem must be one that this {@link #serves}. */
    public LinearForm(Discretisation system, double time) {
        this.operator = system.operators().get(0);
        this.mesh = system.mesh();
        this.team = system.team();
        this.time = time;
        this.frozen = !system.traits().hasFixedMatrix();
        Shape shape = mesh.shape();
        this.zero = Values.zero(shape);
        this.links = operator.links(time, zero);
        Field slope = operator.source().slope(0).field(time, zero);
        this.decay = Rows.derived(List.of(slope), team, (member, row, into) -> scale(-1, slope.row(row), into));
        this.sourceMoves = operator.physics().source().formula().uses(Variables.TIME);
        this.fixedSource = sourceMoves ? Field.uniform(shape, 0) : sourceAtRest();
        this.inlets = new LinearBoundaryFace[shape.rows()][];
        Field ones = operator.physics().hasFlow() ? Field.uniform(shape, 1) : null;
        Values one = ones == null ? null : (unknown, row) -> ones.row(row);
        team.forRanges(inlets.length, 200, (member, from, to) -> {
            for (int row = from; row < to; row++) {
                inlets[row] = findInlets(member, row, one);
            }
        });
        this.inletsMove = Arrays.stream(inlets).flatMap(Arrays::stream).anyMatch(LinearBoundaryFace::moves);
    }

    /** Whether a problem is one linear equation, all of whose terms this form can take apart. */
    public static boolean serves(ProblemTraits traits) {
        return traits.physics().size() == 1
                && traits.isLinear()
                && traits.terms(0).stream().allMatch(Term.Definition::fitsLinearForm);
    }

    private static void scale(double factor, double[] values, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = factor * values[i] + 0.0;
        }
    }

    private Field sourceAtRest() {
        Coefficient source = operator.source().load();
        return source.changes()
                ? Rows.shared(mesh.shape(), team, (member, row, into) -> source.row(member, row, time, zero, into))
                : source.field(time, zero);
    }

    private LinearBoundaryFace[] findInlets(int member, int row, @Nullable Values one) {
        Faces faces = operator.faces();
        List<LinearBoundaryFace> found = new ArrayList<>();
        for (int n = faces.firstOfRow(row); n < faces.firstOfRow(row + 1); n++) {
            if (faces.holders(n) == 0
                    && Faces.passes(faces.get(n))
                    && !faces.get(n).law().onlyDamps()) {
                found.add(new LinearBoundaryFace(faces.get(n), mesh, frozen, faces.state(member), time, zero, one));
            }
        }
        return found.toArray(NO_INLETS);
    }

    public Operator operator() {
        return operator;
    }

    public Mesh mesh() {
        return mesh;
    }

    public Team team() {
        return team;
    }

    /** The time at which the coefficients were read. */
    public double time() {
        return time;
    }

    /** What passes along links, with no excess. */
    public Stencil links() {
        return links;
    }

    /** The excess that comes from the source. */
    public Field decay() {
        return decay;
    }

    /** A. */
    public Stencil matrix() {
        return new Stencil(
                withInlets(decay, 1, axis -> true, LinearBoundaryFace::slope), links.forward(), links.backward());
    }

    /** One axis's part of A's excess: the slopes of its own inlets, and an equal share of the decay. */
    public Field excess(int axis) {
        return withInlets(decay, 1.0 / mesh.dimensions(), other -> other == axis, LinearBoundaryFace::slope);
    }

    /** The part of b that never changes. */
    public Field fixedLoad() {
        return withInlets(fixedSource, 1, axis -> true, inlet -> inlet.moves() ? 0 : inlet.load());
    }

    /** Rows without inlets stay shared as they are, and those with inlets are shared again where they are equal. */
    private Field withInlets(Field base, double share, IntPredicate axes, ToDoubleFunction<LinearBoundaryFace> amount) {
        if (Arrays.stream(inlets).allMatch(row -> row.length == 0)) {
            return share == 1
                    ? base
                    : Rows.derived(List.of(base), team, (member, row, into) -> scale(share, base.row(row), into));
        }
        return Rows.shared(mesh.shape(), team, (member, row, into) -> {
            scale(share, base.row(row), into);
            for (LinearBoundaryFace inlet : inlets[row]) {
                into[inlet.column()] += axes.test(inlet.axis()) ? amount.applyAsDouble(inlet) : 0;
            }
        });
    }

    public Field mass() {
        return operator.inertia().mass().field(time, zero);
    }

    /** 1/mass at the free nodes, and zero at the rest. */
    public Field rate(Field mass) {
        Field free = operator.geometry().free();
        return Rows.derived(List.of(mass, free), team, (member, row, into) -> {
            double[] masses = mass.row(row);
            double[] solvedFor = free.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = solvedFor[i] == 0 ? 0 : 1 / masses[i];
            }
        });
    }

    /** Zero if the source moves. */
    Field fixedSource() {
        return fixedSource;
    }

    public boolean sourceMoves() {
        return sourceMoves;
    }

    /** Writes one row of a source that moves. */
    public void source(int member, int row, double when, double[] into) {
        operator.source().load().row(member, row, when, zero, into);
    }

    public LinearBoundaryFace[] inlets(int row) {
        return inlets[row];
    }

    public boolean inletsMove() {
        return inletsMove;
    }

    /** Reads an inlet's load at a time. */
    public double load(int member, LinearBoundaryFace inlet, double when) {
        return inlet.loadAt(operator.faces().state(member), when, zero);
    }

    /** Whether A changes, so that this form holds at its own time only. */
    public boolean isFrozen() {
        return frozen;
    }

    /** The load of a frozen form's inlet that agrees with the values at another time. */
    public double matchingLoad(int member, LinearBoundaryFace inlet, double when, Values values) {
        return inlet.matchingLoad(operator.faces().state(member), time, when, values);
    }

    /** The columns of a row's held nodes, rising. */
    public int[] held(int row) {
        Faces faces = operator.faces();
        return IntStream.range(faces.firstOfRow(row), faces.firstOfRow(row + 1))
                .filter(n -> faces.holders(n) > 0 && faces.nextNode(n) == n + 1)
                .map(n -> mesh.column(faces.get(n).node()))
                .toArray();
    }

    /** Writes the values of a row's held nodes at a time. */
    public void hold(int member, int row, double when, double[] into) {
        operator.faces().holdRow(member, row, when, zero, into);
    }
}
