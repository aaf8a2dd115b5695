package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.kernel.Team;

/**
 * Three solves, each refined from the one before, as their two differences; and from those the error of any of them.
 *
 * <p>Two orders are measured. At fixed points differences shrink by one, which says what is still to come there. The
 * largest difference on each grid's own nodes shrinks by another, which is lower near a singularity, since each finer
 * grid has nodes nearer to it. Neither is trusted above the scheme's own order.
 */
public final class Ladder {
    /** Below this order the sum of what is still to come is a guess, kept finite. */
    private static final double LEAST_ORDER = 0.15;

    /** Beside the peak of a difference that the grid resolves, it is still this share of the peak. */
    private static final double RESOLVED = 0.75;

    private final Sample first;
    private final Sample second;
    private final Sample secondAtFirst;
    private final double ratio;
    private final double nominal;
    private final double noise;
    private final Team team;

    /**
     * @param first the coarsest solve less the middle one, on the coarsest grid
     * @param second the middle less the finest, on the middle grid
     * @param ratio by which each refinement divides the spacing or step
     * @param noise differences below this are round-off, or the solver's tolerance
     */
    public Ladder(Sample first, Sample second, double ratio, double nominal, double noise, Team team) {
        this.first = first;
        this.second = second;
        this.secondAtFirst = second.on(first.grid(), team);
        this.ratio = ratio;
        this.nominal = nominal;
        this.noise = noise;
        this.team = team;
    }

    /** Two solves, the coarsest and the middle one, with the order taken on trust. */
    public static Ladder ofPair(Sample difference, double ratio, double nominal, double noise, Team team) {
        return new Ladder(difference, difference.times(Math.pow(ratio, -nominal)), ratio, nominal, noise, team);
    }

    /** Whether the solves agree to round-off, so that there is no order to measure. */
    public boolean isExact() {
        return first.largest() <= noise && second.largest() <= noise;
    }

    public double nominal() {
        return nominal;
    }

    /** The order of the largest error; the scheme's own if the solves agree. */
    public double order() {
        return order(second);
    }

    /** Whether the measured order is the scheme's, as it is once the grids are fine enough. */
    public boolean isRegular() {
        return Math.abs(order() - nominal) < 0.25;
    }

    /** The order at the coarsest grid's nodes. */
    public double fixedPointOrder() {
        return order(secondAtFirst);
    }

    private double order(Sample later) {
        double before = first.largest();
        double after = later.largest();
        return after <= noise ? nominal : Math.log(Math.max(before, noise) / after) / Math.log(ratio);
    }

    /** How much the first two solves differ. */
    public double firstDifference() {
        return first.largest();
    }

    /** How much the last two solves differ. */
    public double difference() {
        return second.largest();
    }

    /** Where the last two solves differ most. */
    public String place() {
        return second.placeOfLargest();
    }

    /** The signed error of the coarsest (0), middle (1) or finest (2) solve; that of the finest is on the middle grid. */
    public Sample error(int rung) {
        Sample middle = second.times(1 / (1 - shrinkage(Math.max(LEAST_ORDER, fixedPointOrder()))));
        Sample field = switch (rung) {
            case 0 -> first.plus(1, middle, team);
            case 1 -> middle;
            default -> middle.times(shrinkage(Math.max(-nominal, order())) * luck());
        };
        return field.withNumbers(key -> errorOfNumber(key, rung));
    }

    /** The finest solve's error if it falls at first order, from whichever difference gives more. */
    public double boundAtFirstOrder() {
        return Math.max(second.largest(), first.largest() / ratio) / (ratio - 1);
    }

    /**
     * Whether the last two solves differ most in a peak one node wide, which an error that the grid resolves never is. At a
     * singular point between nodes the error jumps about with the distance to the nearest one, and may mimic any order.
     */
    public boolean isPeaked() {
        return second.largest() > noise && second.isPeaked(RESOLVED);
    }

    /**
     * A bound on the finest solve's error where the samples are single figures. Three numbers are little evidence: parts of
     * the error may cancel in either difference, so any pattern but the scheme's own is met with a wide margin.
     */
    public double boundOfFigure() {
        double before = first.largest();
        double after = second.largest();
        double shrinkage = shrinkage(nominal);
        if (isSteady()) {
            double measured = shrinkage(order());
            return 1.25 * Math.max(after, shrinkage * before) * measured / (1 - measured);
        }
        if (after < shrinkage * before || agreement() < 0) {
            return Math.max(after, shrinkage * before) * (after > before / 2 ? 2 : 1);
        }
        double measured = shrinkage(Math.max(2 * LEAST_ORDER, order()));
        return 2 * after * measured / (1 - measured);
    }

    /** Whether a single figure closes in from one side, at the scheme's order. */
    public boolean isSteady() {
        return isExact() || (isRegular() && agreement() > 0);
    }

    /** Positive if a figure's two differences have the same sign, in the frame where the last is largest. */
    private double agreement() {
        return first.value(second.peak()) * second.value(second.peak());
    }

    /** A difference that fell faster than the scheme's order may have done so by luck; this undoes that. */
    private double luck() {
        return Math.pow(ratio, Math.min(Math.max(0, order() - nominal), 2));
    }

    private double errorOfNumber(Sample.Key key, int rung) {
        double before = first.number(key);
        double after = second.number(key);
        double own = Math.log(before / after) / Math.log(ratio);
        // A number whose error changes sign has no order of its own, and one that stands still may be round-off.
        double shrinkage = shrinkage(Math.max(LEAST_ORDER, Double.isFinite(own) ? own : Math.min(order(), 1)));
        double middle = after / (1 - shrinkage);
        if (rung == 2 && Math.abs(after) < Math.abs(before) * shrinkage(nominal)) {
            middle = Math.copySign(Math.abs(before) * shrinkage(nominal), after) / (1 - shrinkage);
        }
        return rung == 0 ? before + middle : rung == 1 ? middle : middle * shrinkage;
    }

    private double shrinkage(double order) {
        return Math.pow(ratio, -Math.min(order, nominal));
    }
}
