package dev.pdeservice.pde.scheme;

import java.util.Arrays;

/**
 * The coefficients of a diagonally implicit Runge–Kutta scheme whose last stage is its result. Row i ends with its
 * diagonal entry, which is zero for an explicit stage.
 */
public final class Tableau {
    public static final Tableau FORWARD_EULER = new Tableau(new double[][] {{0}, {1, 0}});
    public static final Tableau BACKWARD_EULER = new Tableau(new double[][] {{1}});

    public static final Tableau RK4 = new Tableau(
            new double[][] {{0}, {0.5, 0}, {0, 0.5, 0}, {0, 0, 1, 0}, {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6, 0}});

    /** Bank and others (1985): a trapezoidal stage, then BDF2, with one matrix. Second order and L-stable. */
    public static final Tableau TR_BDF2 = trBdf2(1 - Math.sqrt(0.5));

    /** Dormand and Prince (1980), order 5 with an estimate of order 4. */
    public static final Tableau DORMAND_PRINCE = new Tableau(
            new double[][] {
                {0},
                {1.0 / 5, 0},
                {3.0 / 40, 9.0 / 40, 0},
                {44.0 / 45, -56.0 / 15, 32.0 / 9, 0},
                {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729, 0},
                {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656, 0},
                {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84, 0}
            },
            new double[] {5179.0 / 57600, 0, 7571.0 / 16695, 393.0 / 640, -92097.0 / 339200, 187.0 / 2100, 1.0 / 40},
            4);

    /** The implicit half of Kennedy and Carpenter's ARK4(3)6L[2]SA (2003): L-stable, order 4, estimate of order 3. */
    public static final Tableau ESDIRK = new Tableau(
            new double[][] {
                {0},
                {0.25, 0.25},
                {8611.0 / 62500, -1743.0 / 31250, 0.25},
                {5012029.0 / 34652500, -654441.0 / 2922500, 174375.0 / 388108, 0.25},
                {
                    15267082809.0 / 155376265600.0,
                    -71443401.0 / 120774400,
                    730878875.0 / 902184768,
                    2285395.0 / 8070912,
                    0.25
                },
                {82889.0 / 524892, 0, 15625.0 / 83664, 69875.0 / 102672, -2260.0 / 8211, 0.25}
            },
            new double[] {
                4586570599.0 / 29645900160.0,
                0,
                178811875.0 / 945068544,
                814220225.0 / 1159782912,
                -3700637.0 / 11593932,
                61727.0 / 225920
            },
            3);

    private final double[][] rows;
    private final double[] fractions;
    private final double[] error;
    private final int estimateOrder;

    private Tableau(double[][] rows) {
        this(rows, rows[rows.length - 1], 0);
    }

    private Tableau(double[][] rows, double[] embedded, int estimateOrder) {
        this.rows = rows;
        this.fractions =
                Arrays.stream(rows).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
        this.error = new double[rows.length];
        Arrays.setAll(error, stage -> weight(stage) - embedded[stage]);
        this.estimateOrder = estimateOrder;
    }

    public static Tableau theta(double theta) {
        // So small a θ is round-off in the compact scheme's formula at Fo = 1/6.
        double weight = Math.abs(theta) < 1e-14 ? 0 : theta;
        if (weight == 0) {
            return FORWARD_EULER;
        }
        return weight == 1 ? BACKWARD_EULER : new Tableau(new double[][] {{0}, {1 - weight, weight}});
    }

    private static Tableau trBdf2(double diagonal) {
        double rest = (1 - diagonal) / 2;
        return new Tableau(new double[][] {{0}, {diagonal, diagonal}, {rest, rest, diagonal}});
    }

    int stages() {
        return rows.length;
    }

    boolean isExplicit() {
        for (int stage = 0; stage < rows.length; stage++) {
            if (diagonal(stage) != 0) {
                return false;
            }
        }
        return true;
    }

    double[] row(int stage) {
        return rows[stage];
    }

    double diagonal(int stage) {
        return rows[stage][stage];
    }

    /** How far into the step a stage stands. */
    double fraction(int stage) {
        return fractions[stage];
    }

    /** The stage nearest the middle of a step, if the scheme estimates its error; else −1. */
    int middleStage() {
        int nearest = 0;
        for (int stage = 1; stage < rows.length; stage++) {
            nearest = Math.abs(fractions[stage] - 0.5) < Math.abs(fractions[nearest] - 0.5) ? stage : nearest;
        }
        return estimateOrder > 0 ? nearest : -1;
    }

    double weight(int stage) {
        return rows[rows.length - 1][stage];
    }

    /** The weights whose sum of slopes estimates a step's error. */
    double[] error() {
        return error;
    }

    /** The order of the embedded error estimate, or 0 if there is none. */
    public int estimateOrder() {
        return estimateOrder;
    }

    /** How many slopes a step keeps. */
    public int slopes() {
        return stages() - (endsWithSlope() ? 0 : 1);
    }

    /** Whether the slope at the result is needed, and so can serve as the next step's first. */
    boolean endsWithSlope() {
        return weight(stages() - 1) != 0 || error[stages() - 1] != 0;
    }

    /** The stability function at a real z = λΔt. */
    public double amplification(double z) {
        double[] stages = new double[rows.length];
        for (int stage = 0; stage < rows.length; stage++) {
            double sum = 0;
            for (int earlier = 0; earlier < stage; earlier++) {
                sum += rows[stage][earlier] * stages[earlier];
            }
            stages[stage] = (1 + z * sum) / (1 - z * diagonal(stage));
        }
        return stages[rows.length - 1];
    }
}
