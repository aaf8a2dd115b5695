package dev.pdeservice.pde.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Manufactured;
import dev.pdeservice.pde.Manufactured.Feature;
import dev.pdeservice.pde.model.InvalidProblemException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AnalysisTest {
    private static Analysis analyse(Job job) {
        return Analysis.of(job.problem(), Limits.ofThisMachine());
    }

    /** The factor is (1 − 4(1 − θ)Fo)/(1 + 4θFo), and the limit Fo = 1/(2 − 4θ). */
    @ParameterizedTest
    @CsvSource({"0, 0.2", "0, 0.6", "0.3, 1", "0.3, 2", "0.5, 2", "1, 5"})
    void theThetaFamilyFollowsVonNeumann(double theta, double fourier) {
        Job job = Job.rod(10)
                .from(0, "end: 1, step: %s", fourier / 100)
                .with("/method", "{scheme: theta, theta: %s}", theta);
        Analysis.Stability stability = analyse(job).stability();
        double factor = (1 - 4 * (1 - theta) * fourier) / (1 + 4 * theta * fourier);

        assertThat(stability.fourier()).isCloseTo(fourier, within(1e-12));
        assertThat(stability.amplification()).isCloseTo(factor, within(1e-12));
        assertThat(stability.oscillates()).isEqualTo(factor < 0);
        assertThat(stability.stable()).isEqualTo(factor >= -1);
        if (theta < 0.5) {
            assertThat(stability.maxStableStep()).isCloseTo(0.01 / (2 - 4 * theta), within(1e-15));
        } else {
            assertThat(stability.maxStableStep()).isNull();
        }
    }

    @Test
    void aWaveIsHyperbolicAndHasACourantNumber() {
        Analysis analysis = analyse(
                Job.plate(50, 50).with("/equation", "{type: wave, speed: 2}").from(0, "end: 1, step: 0.005"));

        assertThat(analysis.pdeClass()).isEqualTo(PdeClass.HYPERBOLIC);
        assertThat(analysis.scheme()).isEqualTo("leapfrog");
        assertThat(analysis.stability().courant()).isCloseTo(0.5, within(1e-12));
        assertThat(analysis.stability().maxStableStep()).isCloseTo(0.01 / Math.sqrt(2), within(1e-12));
    }

    @Test
    void aSteadyFlowHasAPecletNumberAndTheOrderOfItsAdvection() {
        Analysis analysis =
                analyse(Job.rod(1_000_000).with("/equation/velocity/x", 3e6).with("/method/advection", "upwind"));

        assertThat(analysis.pdeClass()).isEqualTo(PdeClass.ELLIPTIC);
        assertThat(analysis.peclet()).isCloseTo(3, within(1e-9));
        assertThat(analysis.spaceOrder()).isEqualTo(1);
        assertThat(analysis.stability()).isNull();
    }

    /** Small enough that even a starved machine inspects them whole. */
    static Stream<Job> problems() {
        return LongStream.range(0, 100)
                .mapToObj(Manufactured::of)
                .filter(each -> !each.has(Feature.CUTOUT) && !each.has(Feature.THREE_AXES))
                .map(each -> new Job(each.spec()))
                .limit(12);
    }

    @ParameterizedTest(name = "problem {index}")
    @MethodSource("problems")
    void itSaysWhatTheRunThenDoes(Job job) {
        Analysis analysis = analyse(job);
        Summary summary = job.solve().summary();

        assertThat(analysis.scheme()).isEqualTo(summary.method().scheme());
        assertThat(analysis.solver()).isEqualTo(summary.method().solver());
        assertThat(analysis.nodes()).isEqualTo(summary.nodes());
        assertThat(analysis.steps()).isIn(summary.steps(), null);
    }

    @Test
    void itRefusesWhatSubmissionRefuses() {
        Job job = Job.plate(4, 4).from(0, "end: 1").by("compact");

        assertThat(assertThrows(InvalidProblemException.class, () -> analyse(job))
                        .faults())
                .containsExactly(job.refusal());
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 1, -4, ELLIPTIC",
        "1, 0, -4, 16, HYPERBOLIC",
        "0, 3, 0, 9, HYPERBOLIC",
        "2, 0, 0, 0, PARABOLIC",
        "0.1, 0.6, 0.9, 0, PARABOLIC",
        "0.49, 0.42, 0.09, 0, PARABOLIC",
        "1e-200, 0, 1e-200, 0, ELLIPTIC",
        "1, 2.000001, 1, 0.000004, HYPERBOLIC"
    })
    void aDiscriminantIsZeroOnlyUpToRoundOff(double a, double b, double c, double discriminant, PdeClass expected) {
        Classification found = Classification.of(a, b, c);

        assertThat(found.pdeClass()).isEqualTo(expected);
        assertThat(found.discriminant()).isCloseTo(discriminant, within(1e-6 * Math.abs(discriminant)));
    }
}
