package dev.pdeservice.pde.operator.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.nonlinear.Effort;
import dev.pdeservice.pde.nonlinear.ImplicitSolver;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.integration.BroadProfiles;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.scheme.Trial;
import dev.pdeservice.pde.scheme.catalog.Steppers;
import dev.pdeservice.pde.scheme.catalog.ThetaScheme;
import dev.pdeservice.pde.system.Border;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A term that no scheme or solver has heard of takes part in all of them. It is the example in docs/architecture.md. */
class NewTermTest {
    private static final double RATE = 4;

    /** Heat lost through the sides of a fin: −rate·u for each unit of volume. */
    private record SideLoss(int unknown, Field volume, double[] lost) implements Term.OwnLoop {
        record Of(int unknown) implements Definition {
            @Override
            public Stream<Formula> coefficients() {
                return Stream.of();
            }

            @Override
            public Stream<Formula> loads() {
                return Stream.of(Formula.variable("u").times(Formula.constant(-RATE)));
            }

            @Override
            public Reach reach(int other) {
                return other == unknown ? Reach.NODE : Reach.NONE;
            }

            @Override
            public Term on(Medium medium, Geometry geometry) {
                return new SideLoss(
                        unknown,
                        geometry.volume(),
                        new double[medium.mesh.shape().rows()]);
            }
        }

        @Override
        public void addRate(int member, int row, double time, Fields values, boolean tally, double[] rates) {
            lost[row] = 0;
            for (int i = 0; i < rates.length; i++) {
                double loss = RATE * volume.row(row)[i] * values.row(unknown, row)[i];
                rates[i] -= loss;
                lost[row] += loss;
            }
        }

        @Override
        public void addFlows(Flows flows) {
            flows.addGenerated(-Arrays.stream(lost).sum());
        }

        @Override
        public Derivative derivative(int by) {
            return new Derivative() {
                @Override
                public void addDiagonal(int member, int row, double time, Values values, double[] excess) {
                    FieldMath.addTo(excess, RATE, volume.row(row));
                }
            };
        }
    }

    private static Discretisation withSideLoss(String keys) {
        Problem problem =
                Trial.problem("domain: {x: {to: 1, intervals: 50}}, equation: {type: heat, diffusivity: 1}, " + keys);
        Lowering lowering = (of, unknown, physics) -> Stream.concat(
                        Lowering.standard(of, unknown, physics).stream(), Stream.of(new SideLoss.Of(unknown)))
                .toList();
        return new Discretisation(problem, new ProblemTraits(problem, lowering, new BroadProfiles()), Team.alone());
    }

    @Test
    void aSteadySolveFindsTheFinsProfile() {
        Discretisation fin = withSideLoss("boundaries: {xMin: {type: dirichlet, value: 1}, xMax: {type: insulated}}");
        State state = State.initial(fin);
        new ImplicitSolver(new DiscreteSystem(fin), SolverKind.BANDED, new Effort(), share -> {}).solveSteady(state);
        assertThat(state.values().row(0, 0)[50]).isCloseTo(1 / Math.cosh(Math.sqrt(RATE)), within(1e-4));
    }

    /** Without the term both of these would take a fast path, which knows nothing of it. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void schemesStepItAndBookItsFlow(double theta) {
        Discretisation fin = withSideLoss("initial: 1, boundaries: {others: {type: insulated}}, time: {end: 0.1}");
        State state = State.initial(fin);
        new Steppers(
                        fin,
                        Border.NONE,
                        fin.problem().time(),
                        new ThetaScheme("theta", theta, false),
                        SolverKind.BANDED,
                        new Effort())
                .fixed(1e-4)
                .advance(state, new Steps(0, 1e-4, 0, 1000, 0.1), Taps.NONE);
        double expected = Math.exp(-RATE * 0.1);
        assertThat(state.values().row(0, 0)[25]).isCloseTo(expected, within(1e-4));
        assertThat(state.ledger().get(0).generated()).isCloseTo(expected - 1, within(1e-4));
    }
}
