package dev.pdeservice.pde.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import org.junit.jupiter.api.Test;

class StageMemoryTest {
    private final Problem problem = Job.plate(2, 2).from(0, "end: 9").problem();
    private final Discretisation system = new Discretisation(problem, new ProblemTraits(problem), Team.alone());
    private final StageMemory memory = new StageMemory(new DiscreteSystem(system), Tableau.TR_BDF2);
    private final State state = State.zeros(system, 0);
    private final Fields values = system.zeros();

    /** Takes a step whose plain guess is 300 and misses by an amount, and returns the miss that was expected. */
    private double step(double size, double miss) {
        memory.begin(state, size);
        values.get(0).fill(300);
        memory.improve(1, values);
        double expected = values.row(0, 1)[1] - 300;
        values.get(0).fill(300 + miss);
        memory.learn(1, values);
        state.arriveAt(state.time() + size);
        memory.accepted(state);
        return expected;
    }

    @Test
    void foreseesAMissThatIsCubicInTimeUntilTheStepChanges() {
        for (int n = 0; n < 20; n++) {
            double miss = 1 + 0.01 * n * n * n;
            assertThat(step(1, miss)).isCloseTo(miss, within(n < 6 ? miss : 1e-10));
        }
        assertThat(step(2, 5)).isZero();
    }

    @Test
    void leavesTheGuessAloneWhereMissesSwingFromStepToStep() {
        for (int n = 0; n < 20; n++) {
            assertThat(step(1, Math.sin(2.0 * n + 1))).isZero();
        }
    }

    @Test
    void radiationTakesAboutOneIterationAStageAndKeepsItsDigits() {
        Job wall = Job.plate(16, 4)
                .with("/equation", "{type: heat, conductivity: 2, capacity: 2e6}")
                .with("/boundaries/others", Job.INSULATED)
                .with("/boundaries/xMin", "{type: radiation, emissivity: 0.9, ambient: '275 + 10*sin(t/14000)'}")
                .with("/boundaries/xMax", Job.INSULATED)
                .from(280, "end: 360000, step: 3600");
        Job.Result quick = wall.solve();
        Job.Result tight = wall.with("/method/tolerance", 1e-12).solve();

        assertThat(quick.summary().newtonIterations()).isLessThan(260);
        assertThat(quick.distanceTo(tight, 0)).isLessThan(1e-6);
        assertThat(quick.imbalance()).isLessThan(1e-7);
    }
}
