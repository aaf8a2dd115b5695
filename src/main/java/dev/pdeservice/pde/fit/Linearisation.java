package dev.pdeservice.pde.fit;

import dev.pdeservice.pde.model.Fit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The residuals r and their Jacobian J at one point, and what follows from them: which parameters are free to move, how
 * much a move could gain, and the standard errors.
 *
 * <p>The columns of J are scaled to length 1 and made orthogonal in order, which gives J = QR for the free ones. What is
 * left of a column is the part of its parameter's effect that no earlier parameter could imitate.
 */
final class Linearisation {
    /** With less left than this, the grid's own error could be all that tells a parameter from the others. */
    private static final double DISTINCT = 1e-3;

    /** A parameter with less than this share in an imitation takes no real part in it. */
    private static final double INVOLVED = 1e-2;

    /** Why a parameter does or does not move. */
    enum Role {
        FREE,
        /** The fit would be better beyond it. */
        AT_BOUND,
        NO_EFFECT,
        /** Earlier parameters can do all that it does. */
        REDUNDANT
    }

    private final double[] values;
    private final double[] residuals;
    private final double[][] columns;
    private final double size;
    private final boolean sigmasKnown;
    private final Role[] roles;
    private final List<Integer> free = new ArrayList<>();
    private final List<double[]> basis = new ArrayList<>();

    /** For each parameter, its scaled column in terms of the basis: a column of R. */
    private final double[][] shares;

    /** @param size the norm of the readings, against which a change may be too small to matter */
    Linearisation(Fit fit, double[] values, double[] residuals, double[][] columns, double size) {
        this.values = values;
        this.residuals = residuals;
        this.columns = columns;
        this.size = size;
        sigmasKnown = fit.measurements().get(0).sigma() != null;
        roles = new Role[values.length];
        shares = new double[values.length][values.length];
        for (int parameter = 0; parameter < values.length; parameter++) {
            roles[parameter] = admit(parameter, fit.parameters().get(parameter));
        }
    }

    private Role admit(int parameter, Fit.Adjustable bounds) {
        double length = norm(columns[parameter]);
        if (length == 0) {
            return Role.NO_EFFECT;
        }
        double slope = dot(columns[parameter], residuals);
        if (values[parameter] == (slope > 0 ? bounds.min() : bounds.max())) {
            return Role.AT_BOUND;
        }
        double[] left =
                Arrays.stream(columns[parameter]).map(entry -> entry / length).toArray();
        for (int k = 0; k < basis.size(); k++) {
            double[] earlier = basis.get(k);
            double share = dot(earlier, left);
            shares[parameter][k] = share;
            Arrays.setAll(left, i -> left[i] - share * earlier[i]);
        }
        double own = norm(left);
        if (own < DISTINCT) {
            return Role.REDUNDANT;
        }
        shares[parameter][basis.size()] = own;
        basis.add(Arrays.stream(left).map(entry -> entry / own).toArray());
        free.add(parameter);
        return Role.FREE;
    }

    double[] values() {
        return values;
    }

    double[] residuals() {
        return residuals;
    }

    double[] column(int parameter) {
        return columns[parameter];
    }

    Role role(int parameter) {
        return roles[parameter];
    }

    List<Integer> free() {
        return free;
    }

    /**
     * Whether the Gauss-Newton step from here is too short to matter. It would change the residuals by |Qᵀr|, and in units
     * of their scatter that is the step's length in standard errors.
     *
     * @param errors the share of a standard error that does not matter
     * @param digits nor does this share of each value, or a hundredth of it of the readings
     */
    boolean isWithin(double errors, double digits) {
        double[] gain = basis.stream().mapToDouble(each -> dot(each, residuals)).toArray();
        double[] step = solve(gain);
        return norm(gain) <= Math.max(errors * scatter(), digits * size / 100)
                || IntStream.range(0, free.size())
                        .allMatch(k -> Math.abs(step[k])
                                <= digits * Math.abs(values[free.get(k)]) * norm(columns[free.get(k)]));
    }

    /** The free parameters that together imitate a redundant one. */
    List<Integer> imitators(int parameter) {
        double[] amounts = solve(shares[parameter]);
        return IntStream.range(0, free.size())
                .filter(k -> Math.abs(amounts[k]) > INVOLVED)
                .mapToObj(free::get)
                .toList();
    }

    /** How many times wider a free parameter's error is than if the others were known: the length of its row of R⁻¹. */
    double inflation(int parameter) {
        double sum = 0;
        for (int k = 0; k < free.size(); k++) {
            double[] unit = new double[free.size()];
            unit[k] = 1;
            sum += Math.pow(solve(unit)[free.indexOf(parameter)], 2);
        }
        return Math.sqrt(sum);
    }

    /** From the diagonal of s²(JᵀJ)⁻¹. Stated sigmas set a floor of 1 to s, so that a few lucky readings cannot shrink it. */
    @Nullable
    Double standardError(int parameter) {
        boolean imitates = IntStream.range(0, roles.length)
                .anyMatch(other ->
                        roles[other] == Role.REDUNDANT && imitators(other).contains(parameter));
        boolean spare = residuals.length > free.size();
        if (roles[parameter] != Role.FREE || imitates || !(spare || sigmasKnown)) {
            return null;
        }
        return Math.max(sigmasKnown ? 1 : 0, scatter()) * inflation(parameter) / norm(columns[parameter]);
    }

    /** The standard deviation of a residual, s. */
    double scatter() {
        return norm(residuals) / Math.sqrt(Math.max(1, residuals.length - free.size()));
    }

    /** R⁻¹b. */
    private double[] solve(double[] right) {
        double[] result = Arrays.copyOf(right, free.size());
        for (int k = free.size() - 1; k >= 0; k--) {
            double[] column = shares[free.get(k)];
            result[k] /= column[k];
            for (int row = 0; row < k; row++) {
                result[row] -= column[row] * result[k];
            }
        }
        return result;
    }

    static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
