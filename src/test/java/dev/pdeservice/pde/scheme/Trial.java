package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Teams;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.nonlinear.Effort;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.operator.term.Flows;
import dev.pdeservice.pde.scheme.catalog.Steppers;
import dev.pdeservice.pde.scheme.catalog.ThetaScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.system.Border;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import dev.pdeservice.spec.SpecDocument;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** All that a stepper leaves behind after some runs of steps, and then one shorter step. */
public record Trial(Class<?> stepper, double[] values, double[] velocities, double[] history, double[] flows) {

    /** Reads a spec in YAML's flow style. */
    public static Problem problem(String keys) {
        return SpecDocument.parse(("{" + keys + "}").getBytes(StandardCharsets.UTF_8), "application/yaml")
                .problem();
    }

    public static Function<Discretisation, Stepper> chosen(TimeScheme scheme, double step) {
        return system -> steppers(system, scheme).fixed(step);
    }

    public static Function<Discretisation, Stepper> general(TimeScheme scheme) {
        double theta = scheme instanceof ThetaScheme family ? family.theta() : 0.5;
        return system -> scheme.isForWaves()
                ? new Leapfrog(new DiscreteSystem(system))
                : steppers(system, scheme).rungeKutta(size -> Tableau.theta(theta));
    }

    private static Steppers steppers(Discretisation system, TimeScheme scheme) {
        return new Steppers(system, Border.NONE, system.problem().time(), scheme, SolverKind.BANDED, new Effort());
    }

    public static Trial of(
            Problem problem, Function<Discretisation, Stepper> make, double step, int threads, int... runs) {
        try (Team team = Teams.of(threads)) {
            Discretisation system = new Discretisation(problem, new ProblemTraits(problem), team);
            State state = State.initial(system);
            Stepper stepper = make.apply(system);
            Shape shape = system.shape();
            int total = Arrays.stream(runs).sum();
            List<Taps.Tap> places = List.of(
                    new Taps.Tap(0, 0, 0),
                    new Taps.Tap(0, shape.rows() / 2, shape.nx() / 3),
                    new Taps.Tap(0, shape.rows() / 2, shape.nx() - 1),
                    new Taps.Tap(0, shape.rows() - 1, shape.nx() / 2));
            Taps taps = Taps.of(places, total + 1);
            int taken = 0;
            for (int count : runs) {
                stepper.advance(state, new Steps(0, step, taken, count, (taken + count) * step), taps.from(taken));
                taken += count;
            }
            stepper.advance(state, Steps.one(state.time(), state.time() + 0.3 * step), taps.from(total));
            Flows ledger = state.ledger().get(0);
            return new Trial(
                    stepper.getClass(),
                    flat(state.values().list()),
                    flat(state.velocities().list()),
                    IntStream.range(0, (total + 1) * places.size())
                            .mapToDouble(n -> taps.reading(n / places.size(), n % places.size()))
                            .toArray(),
                    new double[] {ledger.inflow(), ledger.advected(), ledger.generated()});
        }
    }

    private static double[] flat(List<Field> fields) {
        return fields.stream()
                .flatMap(field -> IntStream.range(0, field.shape().rows()).mapToObj(field::row))
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    /** The largest difference, relative to the largest expected magnitude. */
    public static double difference(double[] actual, double[] expected) {
        double scale = DoubleStream.of(expected).map(Math::abs).reduce(1e-6, Math::max);
        return IntStream.range(0, expected.length)
                .mapToDouble(n -> Math.abs(actual[n] - expected[n]) / scale)
                .reduce(0, Math::max);
    }
}
