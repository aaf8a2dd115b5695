package dev.pdeservice.pde.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.sparse.SparseDirect;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.system.DiscreteSystem;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ProjectionTest {
    private static final double SHARE = 1e-5;

    private static final Job PLATE = Job.plate(12, 10)
            .with("/materials", "[{where: 'x > 0.25 and x < 0.5 and y > 0.2', diffusivity: 1000}]")
            .with("/boundaries/xMin", Job.film(25, 0))
            .with("/boundaries/others", Job.INSULATED)
            .from(1, "end: 1, step: 0.01");

    private static final Job PAIR = Job.of("""
            domain: {x: {to: 1, intervals: 12}, y: {to: 1, intervals: 10}},
            fields: {
              a: {equation: {type: diffusion, diffusivity: 1, source: '30*(b - a)'}, initial: 1,
                  boundaries: {others: {type: insulated}}},
              b: {equation: {type: diffusion, diffusivity: 0.1, source: '5*a - 40*b'}, initial: 0,
                  boundaries: {others: {type: insulated}}}},
            time: {end: 1, step: 0.01}""");

    /** Solves by projection, holds each result to the direct solver's, and counts that solver's calls. */
    private static final class Trial {
        private final DiscreteSystem system;
        private final Projection projection;
        private Field mass;
        private Matrix matrix;
        private LinearSolver direct;
        int solves;
        int rests;

        Trial(Job job) {
            Problem problem = job.problem();
            system = new DiscreteSystem(new Discretisation(problem, new ProblemTraits(problem), Team.alone()));
            projection = new Projection(system, 8, true);
            weigh(1);
        }

        void weigh(double each) {
            mass = Field.uniform(system.zeros().get(0).shape(), each);
            matrix = system.linearise(0, system.zeros(), unknown -> mass);
            direct = new SparseDirect(Team.alone()).factor(matrix);
        }

        void solve(IntToDoubleFunction load) {
            Fields b = system.zeros();
            int rows = mass.shape().rows();
            for (int n = 0; n < rows * b.size(); n++) {
                int first = n * mass.shape().nx();
                Arrays.setAll(b.row(n / rows, n % rows), i -> load.applyAsDouble(first + i));
            }
            Fields x = system.zeros();
            if (!projection.solve(matrix, unknown -> mass, b, x, SHARE, (rest, into, reduction) -> {
                solves++;
                direct.solve(rest.list(), into.list());
            })) {
                rests++;
                return;
            }
            Fields exact = system.zeros();
            direct.solve(b.list(), exact.list());
            for (int unknown = 0; unknown < b.size(); unknown++) {
                check(unknown, b, x, exact);
            }
        }

        private void check(int unknown, Fields b, Fields x, Fields exact) {
            double error = 0;
            double size = 0;
            double lost = 0;
            double gross = 0;
            double[] residual = new double[mass.shape().nx()];
            for (int row = 0; row < mass.shape().rows(); row++) {
                matrix.residual(unknown, row, b.row(unknown, row), x.list(), residual);
                for (int i = 0; i < residual.length; i++) {
                    error = Math.max(error, Math.abs(x.row(unknown, row)[i] - exact.row(unknown, row)[i]));
                    size = Math.max(size, Math.abs(exact.row(unknown, row)[i]));
                    lost += residual[i];
                    gross += Math.abs(b.row(unknown, row)[i]);
                }
            }
            assertThat(error).isLessThanOrEqualTo(SHARE * size);
            assertThat(Math.abs(lost)).isLessThanOrEqualTo(1e-12 * gross);
        }
    }

    @Test
    void loadsOfThreeShapesTakeThreeSolvesAndTheirNoiseLosesNoHeat() {
        for (Job job : new Job[] {PLATE, PAIR}) {
            Trial trial = new Trial(job);
            Random noise = new Random(1);
            trial.solve(node -> 0);
            for (int step = 0; step < 30; step++) {
                double time = 0.9 * step;
                double trace = step < 3 ? 0 : 1e-7;
                trial.solve(node -> 2 + Math.sin(0.3 * node + time) + trace * noise.nextDouble());
            }

            assertThat(trial.solves).isEqualTo(3);
        }
    }

    @Test
    void aDriftingLoadStaysAccurateThroughFullBasesAndNewMatrices() {
        for (Job job : new Job[] {PLATE, PAIR}) {
            Trial trial = new Trial(job);
            for (int step = 0; step < 120; step++) {
                double width = 20 + 0.3 * step;
                if (step % 40 == 39) {
                    trial.weigh(40.0 / step + 0.3);
                }
                trial.solve(node -> Math.exp(-node / width));
            }

            assertThat(trial.solves).isBetween(9, 80);
            assertThat(trial.rests).isZero();
        }
    }

    @Test
    void estimatesOnlyWhatItsSpanHolds() {
        Trial trial = new Trial(PLATE);
        trial.solve(node -> 2 + Math.sin(0.3 * node));
        Fields load = trial.system.zeros();
        Fields estimate = trial.system.zeros();
        load.get(0).fill(1);
        assertThat(trial.projection.estimate(trial.matrix, load, estimate)).isFalse();

        trial.solve(node -> 3);
        Fields exact = trial.system.zeros();
        trial.direct.solve(load.list(), exact.list());

        assertThat(trial.projection.estimate(trial.matrix, load, estimate)).isTrue();
        trial.check(0, load, estimate, exact);
    }

    @Test
    void loadsThatNeverRepeatPutItToRest() {
        Trial trial = new Trial(PLATE);
        Random random = new Random(2);
        for (int step = 0; step < 300; step++) {
            trial.solve(node -> random.nextDouble());
        }

        assertThat(trial.rests).isGreaterThan(200);
    }

    @Test
    void aSolidTakesFewIterationsAndAgreesWithFullSolves() {
        Job solid = PLATE.with(
                        "/domain", "{x: {to: 1, intervals: 28}, y: {to: 1, intervals: 28}, z: {to: 1, intervals: 28}}")
                .with("/materials/0/diffusivity", 20)
                .from(1, "end: 0.02, step: 0.001");
        Job.Result projected = solid.solve();
        Job.Result full = solid.with("/method/solver", "multigrid").solve();

        assertThat(projected.summary().method().solver()).isEqualTo("multigrid");
        assertThat(projected.summary().iterations()).isLessThan(full.summary().iterations() / 2);
        assertThat(projected.distanceTo(full, 0)).isLessThan(1e-7);
        assertThat(projected.imbalance()).isLessThan(1e-12);
    }
}
