package dev.pdeservice.spec;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Sweep;
import dev.pdeservice.spec.scope.ParameterReader;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Reads {@code sweep}: for each parameter a list of values, or a range. */
record SweepReader(Scope scope) {
    /** Fifty values of each of two parameters. */
    static final int MOST_CASES = 2500;

    /** The summary of a sweep holds every case's probes and monitors, and is sent in one piece. */
    static final int MOST_FIGURES = 50_000;

    /** So that the values from 0.1 to 0.5 include 0.3, and not 0.30000000000000004. */
    private static final MathContext DIGITS = new MathContext(15);

    /** How the values of a range are spaced. */
    enum Scale {
        LINEAR,
        LOG
    }

    Sweep read(Value spec) {
        Value sweep = spec.get("sweep");
        String example = "parameters and their values, such as {\"k\": [1, 2, 5]}";
        if (sweep.node().isObject() && sweep.node().isEmpty()) {
            sweep.invalid("Give " + example + ", or leave 'sweep' out.");
        }
        Map<String, List<Double>> values = new LinkedHashMap<>();
        double cases = 1;
        for (Map.Entry<String, Value> entry : sweep.entries(
                        example, scope.limits().parameters(), "parameters")
                .entrySet()) {
            ParameterReader.require(entry.getKey(), entry.getValue(), scope);
            List<Double> list = values(entry.getValue());
            values.put(entry.getKey(), list);
            cases *= list.size();
        }
        checkSize(spec, cases);
        if (spec.faults().count() > 0) {
            throw spec.faults().refusal();
        }
        return new Sweep(values);
    }

    private void checkSize(Value spec, double cases) {
        JsonNode output = spec.get("output").node();
        int fields = scope.names().unknowns().size();
        int cutouts = spec.get("domain").get("cutouts").node().size();
        int figures = fields * (1 + cutouts + output.path("probes").size())
                + output.path("monitors").size();
        if (cases > MOST_CASES) {
            spec.get("sweep")
                    .fault(
                            Fault.Code.TOO_LARGE,
                            "The combinations come to " + Words.number(cases) + " cases, and the limit is " + MOST_CASES
                                    + ". Give fewer values, or split the sweep into jobs.");
        } else if (cases * figures > MOST_FIGURES) {
            spec.get("sweep")
                    .fault(
                            Fault.Code.TOO_LARGE,
                            "Each of " + Words.number(cases) + " cases reports on " + figures
                                    + " fields, probes, cutouts and monitors, and the limit is " + MOST_FIGURES
                                    + " in all. Give fewer values, or fewer probes.");
        }
    }

    private List<Double> values(Value given) {
        if (given.node().isObject()) {
            return given.isObjectOf(Keys.RANGE) ? range(given) : List.of();
        }
        String example = "a list of values, or a range such as {\"from\": 5, \"to\": 25, \"count\": 3}";
        if (given.node().isArray() && given.node().isEmpty()) {
            given.expected(example);
        }
        return given.elements(example, MOST_CASES, "cases").stream()
                .map(scope::number)
                .toList();
    }

    private List<Double> range(Value range) {
        boolean log = range.get("scale").choiceOr(Scale.LINEAR).equals(Optional.of(Scale.LOG));
        double from = log ? scope.positive(range.get("from")) : scope.number(range.get("from"));
        double to = log ? scope.positive(range.get("to")) : scope.number(range.get("to"));
        double count = scope.whole(range.get("count"), 2, MOST_CASES);
        if (Double.isNaN(from) || Double.isNaN(to) || Double.isNaN(count)) {
            return List.of();
        }
        int last = (int) count - 1;
        return IntStream.rangeClosed(0, last)
                .mapToObj(n -> n == 0
                        ? from
                        : n == last ? to : log ? geometric(from, to, n, last) : arithmetic(from, to, n, last))
                .toList();
    }

    private static double arithmetic(double from, double to, int n, int last) {
        return BigDecimal.valueOf(from)
                .multiply(BigDecimal.valueOf(last - (long) n))
                .add(BigDecimal.valueOf(to).multiply(BigDecimal.valueOf(n)))
                .divide(BigDecimal.valueOf(last), DIGITS)
                .doubleValue();
    }

    private static double geometric(double from, double to, int n, int last) {
        double exponent = (Math.log10(from) * (last - n) + Math.log10(to) * n) / last;
        return BigDecimal.valueOf(Math.min(Double.MAX_VALUE, Math.pow(10, exponent)))
                .round(DIGITS)
                .doubleValue();
    }
}
