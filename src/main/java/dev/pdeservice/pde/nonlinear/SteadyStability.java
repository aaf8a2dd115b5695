package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Whether a steady state of heat or diffusion would last: whether every solution of M ∂v/∂t = −J v dies away, where J is
 * the Jacobian there. A Poisson equation has no time in which to be unstable, and holds at each instant.
 *
 * <p>For one field whose links are not negative, that is so just if J v = b has a positive solution for a positive b,
 * whatever M is. Otherwise inverse iteration finds the eigenvalues nearest to zero and to the fastest local growth.
 */
final class SteadyStability {
    private static final int MOST_ITERATIONS = 30;

    /** A recurrence that leaves less than this share of an iterate has found its eigenvalue. */
    private static final double SETTLED = 1e-3;

    private final DiscreteSystem system;
    private final Discretisation space;
    private final JacobianSolver jacobian;
    private final Team team;

    SteadyStability(DiscreteSystem system, JacobianSolver jacobian) {
        this.system = system;
        this.space = system.discretisation();
        this.jacobian = jacobian;
        this.team = system.team();
    }

    /** False only if a disturbance was shown to grow. It replaces the solver's matrix. */
    boolean holds(Stage stage, Fields values) {
        return holds(stage, values, 0);
    }

    /** The same, where growth counts only above some rate. */
    boolean holds(Stage stage, Fields values, double slowest) {
        try {
            boolean looped = hasLoop();
            List<Operator> fed = space.operators().stream()
                    .filter(each -> isFed(each, stage.time(), values))
                    .toList();
            if (fed.isEmpty() && !looped) {
                return true;
            }
            List<Field> masses = space.operators().stream()
                    .map(each -> mass(each, stage.time(), values))
                    .toList();
            shift(stage, values, masses, slowest);
            if (jacobian.floats() || isMonotone()) {
                return jacobian.floats() || hasPositiveResponse();
            }
            double growth = fed.stream()
                    .mapToDouble(each -> growth(each, stage.time(), values, masses.get(each.index())))
                    .max()
                    .orElse(0);
            return !grows(masses, slowest, slowest)
                    && !(growth > slowest && grows(masses, shift(stage, values, masses, growth), slowest));
        } catch (SolveFailedException singular) {
            return true;
        }
    }

    /**
     * Whether a step of backward Euler is short enough to follow what grows at these values. A longer one turns a growing
     * mode round.
     *
     * @param rates one over each unknown's step, at a capacity of 1
     */
    boolean followsGrowth(Stage stage, Fields values, double[] rates) {
        try {
            if (system.size() == 1) {
                shift(stage, values, List.of(system.volume(0)), rates[0]);
                if (isMonotone()) {
                    return hasPositiveResponse();
                }
            }
            return space.operators().stream()
                    .allMatch(each -> !each.evolves()
                            || growth(each, stage.time(), values, system.volume(each.index())) < rates[each.index()]);
        } catch (SolveFailedException singular) {
            return false;
        }
    }

    private boolean hasPositiveResponse() {
        Fields load = system.zeros();
        Fields response = system.zeros();
        Rows.update(load.get(0), team, (member, row, into) -> jacobian.matrix().addSizes(0, row, into));
        jacobian.filter(load, response);
        Extent extent = system.extent(0, response);
        return extent.low() >= -1e-9 * extent.high();
    }

    private boolean isMonotone() {
        Matrix matrix = jacobian.matrix();
        return system.size() == 1
                && matrix.isStencil()
                && !MatrixTraits.hasNegativeLink(matrix.stencil().diagonal().get(0));
    }

    /** Whether a field of heat or diffusion acts on itself by way of others. */
    private boolean hasLoop() {
        int size = system.size();
        boolean[][] feels = new boolean[size][size];
        space.jacobians().forEach(block -> feels[block.row()][block.column()] = block.row() != block.column());
        for (int via = 0; via < size; via++) {
            for (boolean[] row : feels) {
                for (int column = 0; column < size; column++) {
                    row[column] |= row[via] && feels[via][column];
                }
            }
        }
        return space.operators().stream().anyMatch(each -> each.evolves() && feels[each.index()][each.index()]);
    }

    /** Whether more of a field anywhere makes its source or inflow larger. */
    private boolean isFed(Operator operator, double time, Fields values) {
        return operator.evolves()
                && space.traits().feelsOwnLevel(operator.index())
                && growth(operator, time, values, operator.geometry().volume()) > 0;
    }

    /** The fastest rate at which a node would grow, were it not for its links. */
    private double growth(Operator operator, double time, Fields values, Field mass) {
        Field losses = operator.jacobianWithoutTransport().at(time, values).excess();
        Field free = operator.geometry().free();
        return Rows.largest(List.of(losses, mass, free), team, (member, row) -> {
            double fastest = 0;
            for (int i = 0; i < losses.shape().nx(); i++) {
                if (losses.row(row)[i] < 0 && free.row(row)[i] * mass.row(row)[i] > 0) {
                    fastest = Math.max(fastest, -losses.row(row)[i] / mass.row(row)[i]);
                }
            }
            return fastest;
        });
    }

    private Field mass(Operator operator, double time, Fields values) {
        Field volume = operator.geometry().volume();
        Field free = operator.geometry().free();
        if (!operator.evolves()) {
            return Field.uniform(volume.shape(), 0);
        }
        Field weights = Rows.derived(
                List.of(volume, free),
                team,
                (member, row, into) -> Arrays.setAll(into, i -> volume.row(row)[i] * free.row(row)[i]));
        return Coefficient.atNodes(
                        operator.medium(), operator.physics().capacity(), weights, new Coefficient.Steering())
                .field(time, values);
    }

    /** Factors J + σM, and returns σ. */
    private double shift(Stage stage, Fields values, List<Field> masses, double sigma) {
        jacobian.linearise(
                stage, values, system.zeros(), unknown -> FieldMath.scaled(masses.get(unknown), sigma, team));
        return sigma;
    }

    /**
     * Inverse iteration with the factors of J + σM. Once one real eigenvalue μ or one complex pair dominates, three
     * iterates satisfy v₂ = a v₁ + b v₀ with μ² = a μ + b, and the mode grows at the real part of σ − 1/μ.
     */
    private boolean grows(List<Field> masses, double sigma, double slowest) {
        Fields load = system.zeros();
        List<Fields> iterates = new ArrayList<>(List.of(system.zeros(), system.zeros(), system.zeros()));
        SplittableRandom random = new SplittableRandom(1);
        for (int unknown = 0; unknown < system.size(); unknown++) {
            for (int row = 0; row < space.shape().rows(); row++) {
                double scale = jacobian.matrix().scale(unknown);
                Arrays.setAll(iterates.get(2).row(unknown, row), i -> scale * random.nextDouble(-0.5, 1));
            }
        }
        int signs = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Collections.rotate(iterates, -1);
            Fields last = iterates.get(1);
            double shrink = 1 / Math.sqrt(dot(last, last));
            for (int index = 0; index < system.size(); index++) {
                int unknown = index;
                Rows.update(load.get(unknown), team, (member, row, into) -> {
                    for (int i = 0; i < into.length; i++) {
                        iterates.get(0).row(unknown, row)[i] *= shrink;
                        last.row(unknown, row)[i] *= shrink;
                        into[i] = masses.get(unknown).row(row)[i] * last.row(unknown, row)[i];
                    }
                });
            }
            jacobian.filter(load, iterates.get(2));
            Mode mode = iteration < 2 ? new Mode(0, 1, 1) : dominant(iterates.get(0), last, iterates.get(2));
            double rate = sigma - slowest - mode.real / mode.square;
            // The misfit bounds how far the eigenvalue may be off.
            signs = rate > (3 * mode.misfit + SETTLED) / Math.sqrt(mode.square) ? signs + 1 : 0;
            if (signs == 4 || (signs == 0 && mode.misfit < SETTLED)) {
                return signs > 0;
            }
        }
        return false;
    }

    /** An eigenvalue's real part and squared modulus, and the share of the last iterate that it leaves unexplained. */
    private record Mode(double real, double square, double misfit) {}

    private Mode dominant(Fields first, Fields second, Fields third) {
        double g00 = dot(first, first);
        double g01 = dot(first, second);
        double g02 = dot(first, third);
        double g12 = dot(second, third);
        double g22 = dot(third, third);
        // The second has length 1.
        double determinant = g00 - g01 * g01;
        if (determinant <= SETTLED * SETTLED * g00) {
            return new Mode(g12, g12 * g12, Math.sqrt(Math.abs(1 - g12 * g12 / g22)));
        }
        double a = (g12 * g00 - g02 * g01) / determinant;
        double b = (g02 - g12 * g01) / determinant;
        double misfit = Math.sqrt(Math.abs(1 - (a * g12 + b * g02) / g22));
        double discriminant = a * a / 4 + b;
        if (discriminant < 0) {
            return new Mode(a / 2, -b, misfit);
        }
        double larger = a / 2 + Math.copySign(Math.sqrt(discriminant), a);
        return new Mode(larger, larger * larger, misfit);
    }

    private double dot(Fields a, Fields b) {
        double sum = 0;
        for (int index = 0; index < a.size(); index++) {
            int unknown = index;
            double scale = jacobian.matrix().scale(unknown);
            sum += Rows.measure(
                                    space.shape(),
                                    team,
                                    (member, row) -> Sums.dot(a.row(unknown, row), b.row(unknown, row)))
                            .sum()
                    / scale
                    / scale;
        }
        return sum;
    }
}
