package dev.pdeservice.pde.scheme;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.PERIODIC;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.inflow;
import static dev.pdeservice.pde.Job.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloatingLevelTest {
    private static final Job CLOSED = Job.plate(24, 17).with("/boundaries/others", INSULATED);

    @ParameterizedTest
    @ValueSource(strings = {"auto", "banded", "sparse", "multigrid", "fft", "liebmann"})
    void everySolverGivesAClosedBodyMeanZero(String solver) {
        Result result = CLOSED.withFormula("/equation/source", "2*pi^2*cos(pi*x)*cos(pi*y)")
                .withFormula("/exact", "cos(pi*x)*cos(pi*y)")
                .with("/method/solver", solver)
                .solve();
        assertThat(result.warnings()).containsExactly(Warning.Code.LEVEL_ARBITRARY);
        assertThat(result.u().mean()).isCloseTo(0, within(1e-12));
        // The five-point eigenvalue is short by (π Δx)²/12 along each axis.
        assertThat(result.error()).isCloseTo(Math.PI * Math.PI / 24 * (1.0 / 576 + 1.0 / 289), withinPercentage(1));
    }

    @Test
    void dataThatBalanceOnlyInTheLimitAreAcceptedAndConverge() {
        double order = order(
                10,
                n -> Job.rod(n)
                        .withFormula("/equation/source", "-exp(x)")
                        .with("/boundaries/others", "{type: neumann, gradient: exp(x)}")
                        .withFormula("/exact", "exp(x) - (e - 1)")
                        .solve()
                        .error());
        assertThat(order).isCloseTo(2, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "cos(pi*x) + 0.001"})
    void aNetSourceHasNoSteadyState(String source) {
        SolveFailedException failure =
                CLOSED.withFormula("/equation/source", source).failure();
        assertThat(failure.code()).isEqualTo(SolveFailedException.Code.ILL_POSED);
        assertThat(failure).hasMessageContaining("no steady state");
    }

    @Test
    void eachPieceOfASplitBodyFloatsByItself() {
        Job split = Job.plate(40, 3)
                .with("/domain/cutouts", "{gap: x > 0.4 and x < 0.6}")
                .with("/boundaries", "{gap: %s, others: %s}", inflow(-1), INSULATED)
                .with("/boundaries/xMax", inflow(1));

        Result both = split.with("/boundaries/xMin", inflow(1))
                .withFormula("/exact", "abs(x - 0.5) - 0.3")
                .solve();
        assertThat(both.error()).isLessThan(1e-9);

        Result one = split.with("/boundaries/xMin", fixed(7))
                .withFormula("/exact", "if(x < 0.5, 7 - x, x - 0.8)")
                .solve();
        assertThat(one.error()).isLessThan(1e-9);
        assertThat(one.warnings()).containsExactly(Warning.Code.LEVEL_ARBITRARY);
    }

    @Test
    void piecesCannotBalanceEachOther() {
        Job job =
                CLOSED.with("/domain/cutouts", "{gap: x > 0.4 and x < 0.6}").withFormula("/equation/source", "x - 0.5");
        assertThat(job.failure().code()).isEqualTo(SolveFailedException.Code.ILL_POSED);
    }

    @Test
    void aRingWithFlowFloatsToo() {
        double order = order(
                16,
                n -> Job.rod(n)
                        .with("/boundaries/others", PERIODIC)
                        .with("/equation/velocity", "{x: 3}")
                        .withFormula("/equation/source", "6*pi*cos(2*pi*x) + 4*pi^2*sin(2*pi*x)")
                        .withFormula("/exact", "sin(2*pi*x)")
                        .solve()
                        .error());
        assertThat(order).isCloseTo(2, within(0.1));
    }

    @Test
    void aFaintFilmFixesTheLevel() {
        Result result = CLOSED.with("/equation/source", 1)
                .with("/boundaries/xMax", film(1e-6, 0))
                .solve();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.u().max()).isCloseTo(1e6 + 0.5, within(1e-3));
    }
}
