package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.operator.term.Source;
import dev.pdeservice.pde.operator.term.Transport;
import dev.pdeservice.pde.scheme.Chebyshev;
import dev.pdeservice.pde.scheme.ChebyshevWeights;
import dev.pdeservice.pde.scheme.EmbeddedStepper;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.stability.StabilityBounds;
import dev.pdeservice.pde.system.DiscreteSystem;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runge–Kutta–Chebyshev: explicit, with as many stages as make each step stable. */
public record ChebyshevScheme(boolean automatic) implements TimeScheme {
    /**
     * Whether a problem is diffusion and smooth reactions and nothing else. Its fast modes then decay without swinging,
     * as the scheme's narrow region of stability needs.
     */
    public static boolean serves(Discretisation system) {
        ProblemTraits traits = system.traits();
        return !traits.hasDrift()
                && !traits.isBordered()
                && traits.fed().isEmpty()
                && !traits.hasSwitches()
                && IntStream.range(0, system.operators().size())
                        .allMatch(unknown -> !traits.isRough(unknown)
                                && traits.terms(unknown).stream()
                                        .allMatch(term -> term instanceof Transport.Of || term instanceof Source.Of))
                && new DiscreteSystem(system).fusesStages();
    }

    @Override
    public String label() {
        return "rkc";
    }

    @Override
    public String reason() {
        return "No step is given, so steps adapt, and stabilised explicit ones are cheapest for a run of this length.";
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public boolean usesSolver() {
        return false;
    }

    @Override
    public boolean hasStepLimit() {
        return false;
    }

    @Override
    public double stableStep(StabilityBounds bounds) {
        return Double.POSITIVE_INFINITY;
    }

    /** The most that any stiff mode keeps, whatever the number of stages. */
    @Override
    public double amplification(double step, StabilityBounds bounds, double fourier) {
        return Math.max(ChebyshevWeights.MOST_KEPT, Math.exp(-step * bounds.decay()));
    }

    @Override
    public int workingFields(boolean linear) {
        return Chebyshev.FIELDS;
    }

    @Override
    public boolean canAdapt() {
        return true;
    }

    @Override
    public Optional<EmbeddedStepper> embedded(Steppers steppers) {
        return Optional.of(steppers.chebyshev());
    }

    @Override
    public Stepper stepper(Steppers steppers, double step) {
        return steppers.chebyshev();
    }
}
