package dev.pdeservice.pde.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.catalog.RungeKuttaScheme;
import dev.pdeservice.pde.scheme.catalog.Steppers;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import dev.pdeservice.pde.system.Border;
import dev.pdeservice.pde.system.State;
import org.junit.jupiter.api.Test;

class JacobianSolverTest {
    private static final Job WALL = Job.plate(40, 36)
            .with("/materials", "[{where: 'x > 0.25 and x < 0.5 and y > 0.25', diffusivity: 50}]")
            .with("/boundaries/xMin", Job.film(25, "sin(9*t)"))
            .with("/boundaries/others", Job.INSULATED)
            .from(1, "end: 1, step: 0.01");

    private static Task task(Job job, Limits limits) {
        return Task.of(job.problem(), new PlanningContext(limits, () -> false, false, true), Variant.AS_ASKED);
    }

    @Test
    void twoSetsOfFactorsServeTheDampedStartTheWholeStepsAndTheShortenedOnes() {
        Problem problem = WALL.problem();
        Discretisation system = new Discretisation(problem, new ProblemTraits(problem), Team.alone());
        Effort effort = new Effort();
        Stepper stepper = new Steppers(
                        system,
                        Border.NONE,
                        problem.time(),
                        task(WALL, Limits.ofThisMachine()).scheme(),
                        SolverKind.SPARSE,
                        effort)
                .fixed(0.01);
        State state = State.initial(system);

        for (int frame = 1; frame <= 20; frame++) {
            stepper.advance(state, new Steps(state.time(), 0.01, 0, 3, state.time() + 0.03), Taps.NONE);
            stepper.advance(state, Steps.one(state.time(), 0.037 * frame), Taps.NONE);
        }

        assertThat(effort.matrices()).isEqualTo(2);
    }

    @Test
    void adaptiveStepsUnderSwingingDataHoldTheirMatrix() {
        Job job = WALL.with("/domain/y/intervals", 4).from(0, "end: 4");
        Problem problem = job.problem();
        Discretisation system = new Discretisation(problem, new ProblemTraits(problem), Team.alone());
        Effort effort = new Effort();
        TimeScheme stiff = RungeKuttaScheme.stiff(true);
        Adaptive steps =
                new Steppers(system, Border.NONE, problem.time(), stiff, SolverKind.SPARSE, effort).adaptive(1e-4);
        State state = State.initial(system);
        while (state.time() < 1.5) {
            steps.step(state, 4);
        }
        long early = effort.matrices();
        while (state.time() < 4) {
            steps.step(state, 4);
        }

        // The error vanishes seven more times, and the last steps land on the end.
        assertThat(effort.matrices() - early).isLessThanOrEqualTo(3);
    }

    @Test
    void keptFactorsGiveWhatBandedOnesMadeAfreshDo() {
        Job framed = WALL.with("/output/every", 0.037).with("/output/times", "[0.2, 0.2041, 0.5]");
        Job.Result chosen = framed.solve();

        assertThat(chosen.summary().method().solver()).isEqualTo("sparse");
        assertThat(chosen.distanceTo(framed.with("/method/solver", "banded").solve(), 0))
                .isLessThan(1e-12);
    }

    @Test
    void aJobThatFitsOnlyWithMultigridGetsIt() {
        Job large = WALL.with("/domain/x/intervals", 600).with("/domain/y/intervals", 600);
        Task roomy = task(large, new Limits(Long.MAX_VALUE, Long.MAX_VALUE, 100, 1000, 1));
        long tight = roomy.memoryBytes() - 1;

        assertThat(roomy.inspection().solver()).isEqualTo(SolverKind.SPARSE);
        assertThat(task(large, new Limits(tight, tight, 100, 1000, 1))
                        .inspection()
                        .solver())
                .isEqualTo(SolverKind.MULTIGRID);
    }
}
