package dev.pdeservice.pde.operator;

import static dev.pdeservice.pde.Job.PERIODIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Manufactured;
import dev.pdeservice.pde.Manufactured.Feature;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.StencilProduct;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Problem;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JacobianTest {
    private static final double TIME = 0.1;
    private static final double NUDGE = 1e-4;
    private static final double EXACT = 1e-6;

    static Stream<Arguments> problems() {
        Set<Feature> telling = Set.of(Feature.K_OF_U, Feature.GRADIENT_SOURCE, Feature.RADIATION, Feature.COUPLED);
        return LongStream.range(0, 70)
                .mapToObj(Manufactured::of)
                .filter(each -> !each.has(Feature.WAVE) && !(each.has(Feature.THREE_AXES) && each.has(Feature.CUTOUT)))
                .filter(each -> each.features().stream().anyMatch(telling::contains))
                .map(each -> arguments(each.description(), each));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("problems")
    void itIsTheDerivativeOfTheRate(String description, Manufactured problem) {
        // It leaves out how a flow changes between a face and its node, and the two sides of a gradient at a kink.
        boolean apart = problem.has(Feature.CELL_LAYOUT) || problem.has(Feature.CUTOUT);
        boolean rough = (apart && problem.has(Feature.FLOW) && problem.has(Feature.C_OF_U))
                || (problem.has(Feature.MATERIALS) && problem.has(Feature.GRADIENT_SOURCE));
        check(new Job(problem.spec()).problem(), rough ? 1e-2 : EXACT);
    }

    @ParameterizedTest
    @CsvSource({"auto, vertex", "central, vertex", "upwind, vertex", "auto, cell", "central, cell", "upwind, cell"})
    void itFollowsAFlowThatDependsOnU(String advection, String layout) {
        check(
                Job.plate(7, 5)
                        .with("/domain/layout", layout)
                        .with("/equation", "{type: heat, conductivity: 0.1 + 0.1*u^2, velocity: {x: 3*u, y: -1 - u^2}}")
                        .with("/boundaries/others", PERIODIC)
                        .with("/method/advection", advection)
                        .withFormula("/exact", "1 + x*y")
                        .problem(),
                EXACT);
    }

    /** Compares the Jacobian times a random direction with a central difference along it, near the solution. */
    private static void check(Problem problem, double tolerance) {
        Discretisation system = new Discretisation(problem, new ProblemTraits(problem), Team.alone());
        Fields values = system.zeros();
        for (Operator operator : system.operators()) {
            new NodalCoefficients(operator, operator.unknown().exact()).fill(TIME, values.get(operator.index()));
            operator.hold(TIME, values);
        }
        for (Jacobian jacobian : system.jacobians()) {
            Operator operator = system.operators().get(jacobian.row());
            Field direction = randomAtFreeNodes(system.operators().get(jacobian.column()));
            Field predicted = Field.zeros(system.shape());
            StencilProduct.residual(
                    jacobian.at(TIME, values), Field.uniform(system.shape(), 0), direction, predicted, system.team());
            Field ahead = rate(operator, values, jacobian.column(), direction, NUDGE);
            Field behind = rate(operator, values, jacobian.column(), direction, -NUDGE);

            Mesh mesh = system.mesh();
            double largest = 0;
            double worst = 0;
            for (int node = 0; node < system.shape().nodes(); node++) {
                double measured = (mesh.get(ahead, node) - mesh.get(behind, node)) / (2 * NUDGE);
                double free = mesh.get(operator.geometry().free(), node);
                largest = Math.max(largest, Math.abs(measured));
                worst = Math.max(worst, Math.abs(measured - free * mesh.get(predicted, node)));
            }
            assertThat(worst).isLessThan(tolerance * largest);
        }
    }

    private static Field randomAtFreeNodes(Operator operator) {
        SplittableRandom random = new SplittableRandom(1);
        Field free = operator.geometry().free();
        return Field.ofRows(
                free.shape(),
                row -> Arrays.stream(free.row(row))
                        .map(mask -> mask * random.nextDouble(-1, 1))
                        .toArray());
    }

    private static Field rate(Operator operator, Fields values, int unknown, Field direction, double distance) {
        Fields moved = values.copy(Team.alone());
        Rows.update(
                moved.get(unknown),
                Team.alone(),
                (member, row, into) ->
                        Arrays.setAll(into, i -> into[i] + distance * direction.row(row)[i]));
        Field rate = Field.zeros(direction.shape());
        operator.rate(TIME, moved, rate, operator.noFlows());
        return rate;
    }
}
