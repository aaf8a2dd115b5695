package dev.pdeservice.pde.solve;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.model.InvalidProblemException;
import org.junit.jupiter.api.Test;

/** When {@code auto} takes {@code rkc}, what comes of it, and when it gives it up. */
class StabilisedStepsTest {
    /** Two fields that react, under a wall whose value moves and then jumps. */
    private static Job reactor(String source) {
        String field =
                "{equation: {type: diffusion, diffusivity: %s, source: '%s'}, initial: '1 + x*y', boundaries: %s}";
        String walls =
                "{xMin: %s, xMax: %s, others: %s}".formatted(fixed("if(t < 1, 1 + t*y, 0.5)"), film(2, 1), INSULATED);
        return Job.of("domain: {x: {to: 1, intervals: 40}, y: {to: 1, intervals: 10}}, time: {end: 1.2}")
                .with("/fields/a", field, 1, source, walls)
                .with("/fields/b", field, 0.5, "-a*b", walls);
    }

    private static String analysed(Job job) {
        return Analysis.of(job.problem(), Limits.ofThisMachine()).scheme();
    }

    @Test
    void itsAnswerIsWithinTheToleranceAndBalances() {
        Job job = reactor("-a*b");
        Result stabilised = job.solve();
        Result reference = job.by("rk45").solve();

        assertThat(stabilised.summary().method().scheme())
                .isEqualTo(analysed(job))
                .isEqualTo("rkc");
        assertThat(stabilised.distanceTo(reference, 0)).isLessThan(2e-6);
        assertThat(stabilised.summary().fields().values())
                .allSatisfy(field -> assertThat(field.balance().imbalance()).isLessThan(1e-10));
    }

    @Test
    void itIsNotTakenWhereItIsUnstableOrDearerOrAnotherMethodIsNamed() {
        Job job = reactor("-a*b");

        assertThat(analysed(job.with("/fields/a/equation/velocity", "{x: 1}"))).isEqualTo("stiff");
        assertThat(analysed(job.with("/time/end", 1e5))).isEqualTo("stiff");
        assertThat(analysed(job.with("/time/end", 0.01))).isEqualTo("rk45");
        assertThat(analysed(job.with("/time/tolerance", 1e-12))).isEqualTo("stiff");
        assertThat(analysed(job.with("/method/solver", "sparse"))).isEqualTo("stiff");
    }

    @Test
    void namedItAdaptsOrTakesAStepFarPastTheLimitOfOtherExplicitSchemes() {
        Job rod = Job.of("domain: {x: {to: 1, intervals: 200}}, initial: 'sin(pi*x)', time: {end: 0.1}")
                .with("/equation", "{type: diffusion, diffusivity: 1}")
                .with("/boundaries", "{others: %s}", fixed(0))
                .by("rkc");
        // The grid's own sine decays at the rate (2/Δx)² sin²(πΔx/2).
        double peak = Math.exp(-0.1 * Math.pow(400 * Math.sin(Math.PI / 400), 2));
        Summary adapted = rod.solve().summary();
        Summary stepped = rod.with("/time/step", 1e-3).solve().summary();

        assertThat(adapted.method().scheme()).isEqualTo("rkc");
        assertThat(adapted.fields().get("u").max()).isCloseTo(peak, within(2e-6));
        assertThat(stepped.steps()).isEqualTo(100);
        assertThat(stepped.fields().get("u").max()).isCloseTo(peak, within(5e-6));
    }

    @Test
    void aGivenStepIsSplitWhereTheConductivityOutgrowsItsStages() {
        Job job = Job.of("domain: {x: {to: 1, intervals: 50}}, initial: 0, time: {end: 1}")
                .with("/equation", "{type: diffusion, diffusivity: '0.01 + u^2', source: 2}")
                .with("/boundaries", "{others: %s}", fixed(0));
        Result stepped = job.with("/time/step", 0.1).by("rkc").solve();

        assertThat(stepped.distanceTo(job.by("stiff").solve(), 0)).isLessThan(0.02);
    }

    @Test
    void namedItRefusesAFlow() {
        Job job = reactor("-a*b").with("/fields/a/equation/velocity", "{x: 1}").by("rkc");

        assertThatThrownBy(job::solve)
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("no flow");
    }

    @Test
    void aRunThatTakesTooManyStagesIsFinishedImplicitly() {
        Job job = reactor("-a*b").with("/time/end", 0.99);
        Limits fewSteps = new Limits(1L << 30, 1_000_000, 10, 3000, 1);
        Result handedOver = new Result(Plan.of(job.problem(), fewSteps).run(Monitor.NONE));

        assertThat(handedOver.summary().method().scheme()).isEqualTo("stiff");
        assertThat(handedOver.distanceTo(job.solve(), 0)).isLessThan(4e-6);
    }

    @Test
    void aSourceThatLosesItsValueIsStillReported() {
        Job job = reactor("-a*b*sqrt(1e-5 - t)");

        assertThat(analysed(job)).isEqualTo("rkc");
        assertThat(job.failure()).hasMessageContaining("/fields/a/equation/source");
    }
}
