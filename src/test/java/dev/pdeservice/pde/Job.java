package dev.pdeservice.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.spec.SpecDocument;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A spec on its way through the reader and the planner, as a user's goes. Specs are written in YAML's flow style. */
public record Job(ObjectNode spec) {
    public static final String INSULATED = "{type: insulated}";
    public static final String PERIODIC = "{type: periodic}";

    /** The keys of a spec, as a template for {@link String#formatted}. */
    public static Job of(String keys, Object... parts) {
        return new Job(read(keys.formatted(parts)));
    }

    /** A unit rod of unit diffusivity between ends at zero. It is steady until it is given a time. */
    public static Job rod(int intervals) {
        return of(
                "domain: {x: {to: 1, intervals: %s}}, equation: {type: heat, diffusivity: 1}, boundaries: {others: %s}",
                intervals, fixed(0));
    }

    /** The same on a unit square. */
    public static Job plate(int alongX, int alongY) {
        return rod(alongX).with("/domain/y", "{to: 1, intervals: %s}", alongY);
    }

    public static String fixed(Object value) {
        return "{type: dirichlet, value: '" + value + "'}";
    }

    public static String inflow(Object value) {
        return "{type: flux, inflow: '" + value + "'}";
    }

    public static String film(Object coefficient, Object ambient) {
        return "{type: convection, coefficient: '" + coefficient + "', ambient: '" + ambient + "'}";
    }

    /** The order at which an error falls between a count and its double. */
    public static double order(int count, IntToDoubleFunction error) {
        return Math.log(Math.abs(error.applyAsDouble(count) / error.applyAsDouble(2 * count))) / Math.log(2);
    }

    private static ObjectNode read(String keys) {
        byte[] yaml = ("{" + keys + "}").getBytes(StandardCharsets.UTF_8);
        return (ObjectNode) JsonMapper.shared()
                .readTree(SpecDocument.parse(yaml, "application/yaml").json());
    }

    /** A copy with a value at a pointer. */
    public Job with(String pointer, Object value, Object... parts) {
        return with(pointer, read("value: " + value.toString().formatted(parts)).get("value"));
    }

    private Job with(String pointer, JsonNode value) {
        ObjectNode copy = spec.deepCopy();
        JsonPointer path = JsonPointer.compile(pointer);
        copy.withObject(path.head()).set(path.last().getMatchingProperty(), value);
        return new Job(copy);
    }

    /** A copy with a formula at a pointer. */
    public Job withFormula(String pointer, String formula) {
        return with(pointer, spec.stringNode(formula));
    }

    /** A copy that runs from initial values over a span of time. */
    public Job from(Object initial, String time, Object... parts) {
        return withFormula("/initial", initial.toString()).with("/time", "{" + time + "}", parts);
    }

    public Job by(String scheme) {
        return with("/method/scheme", scheme);
    }

    /** A copy with the probe {@code p}. */
    public Job probing(String point, Object... parts) {
        return with("/output/probes/p", "{" + point + "}", parts);
    }

    /** A copy with the monitor {@code m}. */
    public Job watching(String formula) {
        return withFormula("/output/monitors/m", formula);
    }

    /** A copy with a scalar. */
    public Job withScalar(String name, String equation, Object initial) {
        return withFormula("/scalars/" + name + "/equation", equation).with("/scalars/" + name + "/initial", initial);
    }

    public Problem problem() {
        return SpecDocument.parse(spec.toString().getBytes(StandardCharsets.UTF_8), "application/json")
                .problem();
    }

    public Plan plan() {
        return Plan.of(problem(), Limits.ofThisMachine());
    }

    public Result solve() {
        return new Result(plan().run(Monitor.NONE));
    }

    /** The one fault for which planning refuses it. */
    public Fault refusal() {
        List<Fault> faults =
                assertThrows(InvalidProblemException.class, this::plan).faults();
        assertThat(faults).hasSize(1);
        return faults.get(0);
    }

    public SolveFailedException failure() {
        return assertThrows(SolveFailedException.class, this::solve);
    }

    /** Short ways into a solution, most of them to its first unknown at the last time. */
    public record Result(Solution solution) {
        public Summary summary() {
            return solution.summary();
        }

        public FieldSummary u() {
            return summary().fields().values().iterator().next();
        }

        public double error() {
            return u().error().max();
        }

        public double probe() {
            return u().probes().get("p").value();
        }

        public double flux(String component) {
            return u().probes().get("p").flux().get(component);
        }

        public double inflow(String boundary) {
            return u().boundaries().get(boundary).inflow();
        }

        public LumpedSummary.MonitorFigures monitor() {
            return summary().lumped().monitors().get("m");
        }

        public double scalar(String name) {
            return summary().lumped().scalars().get(name);
        }

        public double imbalance() {
            return u().balance().imbalance();
        }

        public List<Warning.Code> warnings() {
            return summary().warnings().stream().map(Warning::code).toList();
        }

        public double[] values() {
            return IntStream.range(0, solution.problem().grid().rowCount())
                    .mapToObj(this::row)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }

        public double[] row(int row) {
            double[] values = new double[solution.problem().grid().size(0)];
            solution.frames().readRow(0, solution.frameCount() - 1, row, values);
            return values;
        }

        /** The largest difference from another result on the same grid, over the nodes that both show. */
        public double distanceTo(Result other, double offset) {
            double[] mine = values();
            double[] theirs = other.values();
            return IntStream.range(0, mine.length)
                    .filter(node -> !Double.isNaN(mine[node]) || !Double.isNaN(theirs[node]))
                    .mapToDouble(node -> Math.abs(mine[node] - offset - theirs[node]))
                    .max()
                    .orElseThrow();
        }
    }
}
