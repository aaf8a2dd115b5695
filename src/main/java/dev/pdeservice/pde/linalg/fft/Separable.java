package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A stencil that is a sum of tensor products on its box of active nodes. Along one free axis it may be anything. The two
 * others are even, so in their modes λ₁ and λ₂ it falls apart into the lines T + λ₁ G₁ + λ₂ G₂, where T is the stencil
 * along the free axis and the G are its links along the even ones.
 */
public final class Separable {
    /** Coefficients this close are the same, but for round-off in the spacing. */
    private static final double SAME = 1e-10;

    public final FreeBlock box;
    final int free;

    /** The even axis whose modes lie side by side in memory, and the other, which may be a point. */
    final EvenAxis primary;

    final EvenAxis secondary;

    /** T: its row sums, and its links in both directions. */
    final double[] excess;

    final double[] forward;
    final double[] backward;

    /** G₁ and G₂. */
    final double[] primaryLinks;

    final double[] secondaryLinks;

    private final Stencil a;
    private boolean exact;

    private Separable(Stencil a, FreeBlock box, int free, EvenAxis primary, EvenAxis secondary) {
        this.a = a;
        this.box = box;
        this.free = free;
        this.primary = primary;
        this.secondary = secondary;
        this.excess = line(a.excess(), free);
        this.forward = line(a.forward().get(free), free);
        this.backward = a.isSymmetric() ? forward : line(a.backward().get(free), free);
        this.primaryLinks = links(primary);
        this.secondaryLinks = links(secondary);
    }

    /**
     * The cheapest exact way to separate a stencil. Failing that, one that is wrong only at walls, to precondition
     * with.
     */
    public static Optional<Separable> find(Stencil a) {
        FreeBlock box = FreeBlock.spanning(a);
        List<Separable> candidates = new ArrayList<>();
        for (int free = a.shape().dimensions() - 1; free >= 0; free--) {
            if (box.size(free) > 1 || box.nodes() == 1) {
                Separable form = withSines(a, box, free, false);
                // Read as insulated, weak convection would leave the preconditioner singular though the stencil is not.
                candidates.add(form.floats() ? withSines(a, box, free, true) : form);
                form.withTrueWalls(form.primary, form.secondary).ifPresent(candidates::add);
                form.withTrueWalls(form.secondary, form.primary).ifPresent(candidates::add);
            }
        }
        candidates.sort(Comparator.comparingDouble(Separable::cost));
        Separable nearly = null;
        for (Separable candidate : candidates) {
            if (candidate.linksMatch()) {
                candidate.exact =
                        candidate.primary.exact() && candidate.secondary.exact() && candidate.excessMatches(false);
                if (candidate.exact) {
                    return Optional.of(candidate);
                }
                nearly = nearly == null && candidate.preconditions() ? candidate : nearly;
            }
        }
        return Optional.ofNullable(nearly);
    }

    /** Takes each wall for the nearest Dirichlet or Neumann one, and puts the even axes in the cheaper order. */
    private static Separable withSines(Stencil a, FreeBlock box, int free, boolean hold) {
        EvenAxis one = EvenAxis.read(a, box, free == 0 ? 1 : 0, free, hold);
        EvenAxis other = EvenAxis.read(a, box, free == 2 ? 1 : 2, free, hold);
        boolean inOrder = cost(one.spectrum(), other.spectrum()) <= cost(other.spectrum(), one.spectrum())
                && one.spectrum().size() > 1;
        return inOrder || other.spectrum().size() == 1
                ? new Separable(a, box, free, one, other)
                : new Separable(a, box, free, other, one);
    }

    /**
     * The same with the true walls on the first axis, which {@link WallLines} serves if the lines are open and
     * monotone.
     */
    private Optional<Separable> withTrueWalls(EvenAxis first, EvenAxis second) {
        return first.withTrueWalls(a, box)
                .map(walled -> new Separable(a, box, free, walled, second))
                .filter(Separable::hasOpenMonotoneLines);
    }

    private boolean preconditions() {
        return primary.hasSineModes() && !floats() && excessMatches(true);
    }

    /** False if the stencil differs at the walls of an even axis, as it does with convection on both. */
    public boolean isExact() {
        return exact;
    }

    boolean isSymmetric() {
        return a.isSymmetric();
    }

    /** Whether the lines are open and monotone, so that they can be solved side by side with no pivoting. */
    boolean hasOpenMonotoneLines() {
        int last = excess.length - 1;
        return forward[last] == 0
                && backward[last] == 0
                && List.of(excess, forward, backward, primaryLinks, secondaryLinks).stream()
                        .noneMatch(MatrixTraits::hasNegative);
    }

    /** Whether no node has any excess, so that the matrix fixes u only up to a constant. */
    boolean floats() {
        return Stream.of(excess, primary.walls(), secondary.walls()).noneMatch(MatrixTraits::hasNonzero);
    }

    /** Whether the primary axis takes {@link WallLines} rather than its own transform. */
    boolean setsWallsAside() {
        return !primary.hasSineModes() || (hasOpenMonotoneLines() && WallLines.isQuickerThan(primary.spectrum()));
    }

    /** The work for each node, in transforms of a length whose only factors are 2, 3 and 5. */
    public double cost() {
        double transforms;
        if (setsWallsAside()) {
            double setUp = WallLines.SET_UP * primary.spectrum().size() / box.nodes();
            transforms = WallLines.COST + setUp + cost(AxisEigenmodes.POINT, secondary.spectrum());
        } else if (hasOpenMonotoneLines()) {
            transforms = cost(primary.spectrum(), secondary.spectrum());
        } else {
            transforms = 1
                    + cost(AxisEigenmodes.POINT, primary.spectrum())
                    + cost(AxisEigenmodes.POINT, secondary.spectrum());
        }
        return transforms + (primary.axis() == 0 ? 0 : 0.4);
    }

    private static double cost(AxisEigenmodes primary, AxisEigenmodes secondary) {
        return (primary.size() == 1 ? 0 : WallLines.isQuickerThan(primary) ? WallLines.COST : primary.relativeCost())
                + (secondary.size() == 1 ? 0 : secondary.relativeCost());
    }

    private double[] links(EvenAxis even) {
        return even.spectrum().size() == 1
                ? new double[box.size(free)]
                : line(a.forward().get(even.axis()), even.axis());
    }

    /** A field's values along the free axis, scaled to a node of volume 1 on each even axis but {@code along}. */
    private double[] line(Field field, int along) {
        int[] place = new int[3];
        double volume = 1;
        for (EvenAxis even : List.of(primary, secondary)) {
            if (even.axis() != along) {
                place[even.axis()] = even.reference();
                volume *= even.volumes()[even.reference()];
            }
        }
        double[] line = new double[box.size(free)];
        for (int j = 0; j < line.length; j++) {
            place[free] = j;
            line[j] = box.at(field, place) / volume;
        }
        return line;
    }

    private boolean linksMatch() {
        for (int axis = 0; axis < a.shape().dimensions(); axis++) {
            if (a.shape().size(axis) > 1
                    && (!matches(a.forward().get(axis), List.of(link(axis, forward)), false)
                            || (!a.isSymmetric()
                                    && !matches(a.backward().get(axis), List.of(link(axis, backward)), false)))) {
                return false;
            }
        }
        return true;
    }

    private Product link(int axis, double[] freeLinks) {
        if (axis == free) {
            return product(freeLinks, primary.volumes(), secondary.volumes());
        }
        AxisEigenmodes spectrum = (axis == primary.axis() ? primary : secondary).spectrum();
        double[] present = new double[spectrum.size()];
        Arrays.fill(present, 0, present.length - (spectrum.low() == AxisEigenmodes.End.PERIODIC ? 0 : 1), 1);
        return axis == primary.axis()
                ? product(primaryLinks, present, secondary.volumes())
                : product(secondaryLinks, primary.volumes(), present);
    }

    private boolean excessMatches(boolean exceptAtWalls) {
        List<Product> terms = List.of(
                product(excess, primary.volumes(), secondary.volumes()),
                product(primaryLinks, primary.walls(), secondary.volumes()),
                product(secondaryLinks, primary.volumes(), secondary.walls()));
        return matches(a.excess(), terms, exceptAtWalls);
    }

    private Product product(double[] alongFree, double[] alongPrimary, double[] alongSecondary) {
        double[][] factors = new double[3][];
        factors[free] = padded(alongFree, free);
        factors[primary.axis()] = padded(alongPrimary, primary.axis());
        factors[secondary.axis()] = padded(alongSecondary, secondary.axis());
        return new Product(factors[0], factors[1], factors[2]);
    }

    private double[] padded(double[] values, int axis) {
        double[] whole = new double[a.shape().size(axis)];
        System.arraycopy(values, 0, whole, box.first(axis), values.length);
        return whole;
    }

    /** Whether a field is a sum of tensor products. A row that repeats the one before it is not compared again. */
    private boolean matches(Field field, List<Product> terms, boolean exceptAtWalls) {
        Shape shape = a.shape();
        double[] factors = new double[terms.size()];
        double[] expected = new double[shape.nx()];
        boolean wasWall = false;
        for (int row = 0; row < shape.rows(); row++) {
            int j = shape.index(row, 1);
            int k = shape.index(row, 2);
            boolean wall = exceptAtWalls && isInside(1, j) && isInside(2, k) && (isWall(1, j) || isWall(2, k));
            boolean repeats = row > 0 && wall == wasWall && StencilRows.sameArray(field, row, row - 1);
            wasWall = wall;
            for (int term = 0; term < factors.length; term++) {
                double factor = terms.get(term).y()[j] * terms.get(term).z()[k];
                repeats &= factor == factors[term];
                factors[term] = factor;
            }
            if (repeats) {
                continue;
            }
            Arrays.fill(expected, 0);
            for (int term = 0; term < factors.length; term++) {
                Spans.CHOSEN.addScaled(
                        expected, 0, factors[term], terms.get(term).x(), 0, expected.length);
            }
            double[] actual = field.row(row);
            for (int i = 0; i < actual.length; i++) {
                if (!(Math.abs(actual[i] - expected[i]) <= SAME * Math.abs(expected[i]))
                        && !(exceptAtWalls
                                && isInside(0, i)
                                && isInside(1, j)
                                && isInside(2, k)
                                && (wall || isWall(0, i)))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isInside(int axis, int index) {
        return index >= box.first(axis) && index < box.first(axis) + box.size(axis);
    }

    private boolean isWall(int axis, int index) {
        return axis != free
                && box.size(axis) > 1
                && (index == box.first(axis) || index == box.first(axis) + box.size(axis) - 1);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Product(double[] x, double[] y, double[] z) {}
}
