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

class PredictorTest {
    private final Problem problem = Job.rod(2).from(0, "end: 9").problem();
    private final Discretisation system = new Discretisation(problem, new ProblemTraits(problem), Team.alone());
    private final Predictor predictor = new Predictor(new DiscreteSystem(system));
    private final State start = State.zeros(system, 0);
    private final Fields stage = system.zeros();

    private static double parabola(double time) {
        return 300 + 2 * time - time * time;
    }

    private void beginAt(double time) {
        start.values().get(0).fill(parabola(time));
        predictor.begin(start);
    }

    private void acceptAt(double time) {
        double from = start.time();
        stage.get(0).fill(parabola(from));
        start.arriveAt(time);
        predictor.accepted(start, stage, from);
    }

    private double guess(double lastTime, double time) {
        stage.get(0).fill(parabola(lastTime));
        predictor.guess(start, stage, lastTime, time);
        return stage.row(0, 0)[1];
    }

    @Test
    void guessesRiseFromAConstantToTheParabolaAndCarryOverToTheNextStep() {
        beginAt(0);
        assertThat(guess(0, 0.5)).isEqualTo(300);
        assertThat(guess(0.5, 0.25)).isCloseTo(300.375, within(1e-12));
        assertThat(guess(0.25, 0.75)).isCloseTo(parabola(0.75), within(1e-12));
        assertThat(guess(0.75, 1)).isCloseTo(parabola(1), within(1e-12));

        acceptAt(1);
        beginAt(1);
        assertThat(guess(1, 1.5)).isCloseTo(parabola(1.5), within(1e-12));
        assertThat(guess(1.5, 1.25)).isCloseTo(parabola(1.25), within(1e-12));
    }

    @Test
    void nothingOfAStepThatFailedIsUsed() {
        beginAt(0);
        stage.get(0).fill(Double.NaN);
        predictor.guess(start, stage, 0.5, 0.25);

        beginAt(0);

        assertThat(guess(0, 0.1)).isEqualTo(300);
    }

    @Test
    void afterARejectionTheGuessIsTheLineThroughTheStepBefore() {
        beginAt(0);
        acceptAt(1);
        beginAt(1);
        stage.get(0).fill(Double.NaN);
        predictor.guess(start, stage, 1.5, 1.25);

        beginAt(1);

        assertThat(guess(1, 1.1)).isCloseTo(301.1, within(1e-12));
    }
}
