package dev.pdeservice.pde.operator;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.PERIODIC;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.inflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Manufactured;
import dev.pdeservice.pde.Manufactured.Feature;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.system.DiscreteSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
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
        return LongStream.range(0, 70)
                .mapToObj(Manufactured::of)
                .filter(each -> !(each.has(Feature.THREE_AXES) && each.has(Feature.CUTOUT)))
                .map(each -> arguments(each.description(), each));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("problems")
    void itIsTheDerivativeOfTheRate(String description, Manufactured problem) {
        // It leaves out how a flow changes between a face and its node, and the two sides of a gradient at a kink.
        boolean apart = problem.has(Feature.CELL_LAYOUT) || problem.has(Feature.CUTOUT);
        boolean rough = (apart && problem.has(Feature.FLOW) && problem.has(Feature.C_OF_U))
                || (problem.has(Feature.MATERIALS) && problem.has(Feature.GRADIENT_SOURCE));
        assertThat(check(new Job(problem.spec()).problem(), rough ? 1e-2 : EXACT))
                .isNotEmpty();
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            div([[2, b], [b, 3]]*grad(a) - a*grad(b))   | {type: flux, inflow: 1}
            div([a*b, a^2] + 0.1*grad(a))               | a = 1 + y
            lap(a)/(1 + a_x^2) + b_xy                   | a_n + 2*a + b_y = 1
            lap(a^3 - b - (1 + x)*lap(a))               | a_n = a; a_nnn = y
            -lap(lap(a)) + a*b_x                        | a = y; lap(a) = 0
            """)
    void itFollowsTheRemainderOfAnEquationAsText(String rate, String condition) {
        // The two ends of every link differ. Where they tie, the faster of their speeds has a corner, and a central
        // difference across that is off in proportion to the nudge, and not to its square.
        for (String layout : List.of("vertex", "cell")) {
            Job job = Job.of(
                            "domain: {x: {to: 1, intervals: 7}, y: {to: 1, intervals: 6}, layout: %s}, time: {end: 1}",
                            layout)
                    .with("/fields/a", "{initial: 1, exact: 1 + x*y + x^2 + y/3, boundaries: {others: %s}}", INSULATED)
                    .with("/fields/a/boundaries/xMax", condition)
                    .withFormula("/fields/a/equation", "a_t = " + rate)
                    .with(
                            "/fields/b",
                            "{equation: b_t = lap(b), initial: 1, exact: 2 + x - y^2, boundaries: {others: b = 2 + x}}");
            assertThat(check(job.problem(), EXACT)).containsExactlyInAnyOrder("a by a", "a by b", "b by b");
        }
    }

    /** Each way in which field a may feel field b, as a pointer into a's spec and what stands there. */
    static Stream<Arguments> couplings() {
        String[][] ways = {
            {"equation/source", "sin(b)"},
            {"equation/source", "b_x*b_y"},
            {"equation/conductivity", "1 + b^2"},
            {"equation/conductivity", "{x: 1, y: 1 + b^2}"},
            {"equation/capacity", "1 + b^2"},
            // None crosses the fixed side, as the Jacobian leaves out how a flow changes between a face and its node.
            {"equation/velocity", "{x: b, y: -y*b^2}"},
            {"equation/decay", "b^2"},
            {"equation", "{type: wave, speed: 1 + b^2}"},
            {"materials", "[{where: x > 0.45, source: b^2}]"},
            {"materials", "[{where: x > 0.45, conductivity: 1 + b^2}]"},
            {"boundaries/xMax", inflow("b^2")},
            {"boundaries/xMax", film("1 + b^2", 3)},
            {"boundaries/xMax", film(2, "b")},
            {"boundaries/xMax", "{type: neumann, gradient: b^2}"},
            {"boundaries/xMax", "{type: robin, a: b, b: 1, value: 2}"},
            {"boundaries/xMax", "{type: radiation, emissivity: 0.9, ambient: 50*b}"},
            {"boundaries/xMax", "[{type: flux, inflow: b^2, where: y < 0.5}, {type: insulated}]"}
        };
        return Stream.of(ways).flatMap(way -> Stream.of("vertex", "cell").map(at -> arguments(way[0], way[1], at)));
    }

    /** Field c is a bystander, so of the six blocks off the diagonal just one is not zero. */
    @ParameterizedTest(name = "{0}: {1}, {2}")
    @MethodSource("couplings")
    void itHoldsACouplingWhereverTheSpecMakesOne(String pointer, String value, String layout) {
        String field = "{equation: {type: heat, conductivity: 1, capacity: 2, decay: 1}, initial: 1, exact: %s,"
                + " boundaries: {yMin: %s, others: %s}}";
        Problem problem = Job.of("domain: {x: {to: 1, intervals: 7}, y: {to: 1, intervals: 5}}, time: {end: 1}")
                .with("/domain/layout", layout)
                .with("/fields/a", field, "1 + x*y + x", fixed("1 + x"), INSULATED)
                .with("/fields/b", field, "2 + x - y^2", fixed("2 + x"), INSULATED)
                .with("/fields/c", field, "3 + y", fixed(3), INSULATED)
                .with("/fields/a/" + pointer, value)
                .problem();
        // Where a face lies apart from its node it reads b by extrapolation. The Jacobian leaves that out, and Newton's
        // method makes up for it. What it does hold is exact for a change in b that has no gradient.
        boolean extrapolates = layout.equals("cell") && pointer.startsWith("boundaries");
        assertThat(check(problem, EXACT, extrapolates ? "b" : ""))
                .containsExactlyInAnyOrder("a by a", "b by b", "c by c", "a by b");
    }

    private static List<String> check(Problem problem, double tolerance) {
        return check(problem, tolerance, "");
    }

    /**
     * Moves each unknown in turn in a random direction, near the solution, and compares the central difference of every
     * unknown's rate with the Jacobian's forecast. It never asks which blocks there are, so a missing one shows.
     *
     * @param even the name of an unknown that moves alike at every node, if any does
     * @return the blocks that the differences found not to be zero
     */
    private static List<String> check(Problem problem, double tolerance, String even) {
        Discretisation space = new Discretisation(problem, new ProblemTraits(problem), Team.alone());
        DiscreteSystem system = new DiscreteSystem(space);
        Fields values = system.zeros();
        for (Operator operator : space.operators()) {
            new NodalCoefficients(operator, operator.unknown().exact()).fill(TIME, values.get(operator.index()));
        }
        system.holdAll(TIME, values);
        system.freeze(TIME, values);
        Matrix matrix = system.linearise(TIME, values, unknown -> Field.uniform(space.shape(), 0));

        List<String> blocks = new ArrayList<>();
        for (int column = 0; column < system.size(); column++) {
            Fields direction = system.zeros();
            Operator moved = space.operators().get(column);
            SplittableRandom random = new SplittableRandom(1);
            boolean isEven = moved.unknown().name().equals(even);
            fillFreeNodes(moved, direction.get(column), () -> isEven ? 1 : random.nextDouble(-1, 1));
            Fields ahead = rate(system, values, direction, NUDGE);
            Fields behind = rate(system, values, direction, -NUDGE);
            for (int unknown = 0; unknown < system.size(); unknown++) {
                String block = problem.unknowns().get(unknown).name() + " by "
                        + problem.unknowns().get(column).name();
                double largest = 0;
                double worst = 0;
                for (int row = 0; row < ahead.get(unknown).shape().rows(); row++) {
                    double[] applied = applied(matrix, unknown, row, direction);
                    double[] listed = fromEntries(matrix, unknown, row, direction);
                    for (int i = 0; i < applied.length; i++) {
                        double measured = (ahead.row(unknown, row)[i] - behind.row(unknown, row)[i]) / (2 * NUDGE);
                        largest = Math.max(largest, Math.abs(measured));
                        worst = Math.max(worst, Math.abs(measured - applied[i]));
                        worst = Math.max(worst, Math.abs(measured - listed[i]));
                    }
                }
                assertThat(worst).as(block).isLessThanOrEqualTo(tolerance * largest);
                if (largest > 0) {
                    blocks.add(block);
                }
            }
        }
        return blocks;
    }

    /** A row of ∂F/∂u times a direction, as a Krylov method gets it. The matrix is −∂F/∂u. */
    private static double[] applied(Matrix matrix, int unknown, int row, Fields direction) {
        double[] product = new double[direction.row(unknown, row).length];
        matrix.residual(unknown, row, product, direction.list(), product);
        return product;
    }

    /** The same from the entries, as a direct solver gets it. */
    private static double[] fromEntries(Matrix matrix, int unknown, int row, Fields direction) {
        double[] product = new double[direction.row(unknown, row).length];
        matrix.entries(unknown, row, (i, column, node, value) -> {
            int length = direction.row(column, 0).length;
            product[i] -= value * direction.row(column, node / length)[node % length];
        });
        return product;
    }

    private static void fillFreeNodes(Operator operator, Field direction, DoubleSupplier values) {
        Field free = operator.geometry().free();
        Rows.update(
                direction,
                Team.alone(),
                (member, row, into) -> Arrays.setAll(into, i -> free.row(row)[i] * values.getAsDouble()));
    }

    private static Fields rate(DiscreteSystem system, Fields values, Fields direction, double distance) {
        Fields moved = values.copy(Team.alone());
        for (int unknown = 0; unknown < system.size(); unknown++) {
            Field along = direction.get(unknown);
            Rows.update(
                    moved.get(unknown),
                    Team.alone(),
                    (member, row, into) -> Arrays.setAll(into, i -> into[i] + distance * along.row(row)[i]));
        }
        Fields rate = system.zeros();
        system.rate(TIME, moved, rate);
        return rate;
    }
}
