package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.formula.Table;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Reads a table of up to three variables: its axes, and values nested as a solution's are, or in one flat list. */
record MapReader(Scope scope) {
    /** Empty at a fault. */
    Optional<Table> read(Value map) {
        boolean inSteps = TableReader.isInSteps(map);
        Value given = map.get("axes");
        if (!given.node().isArray()
                || given.node().size() > 3
                || !given.node().path(0).isArray()) {
            given.expected("a list of points for each of up to three variables, such as [[0, 1, 2], [0, 5]]");
            return Optional.empty();
        }
        List<double[]> axes = new ArrayList<>();
        IntStream.range(0, given.node().size())
                .forEach(axis -> axis(given.get(axis)).ifPresent(axes::add));
        if (axes.size() < given.node().size()) {
            return Optional.empty();
        }
        Value values = map.get("values");
        List<Integer> shape = NodeValues.shapeOf(values.node());
        if (inSteps && !fits(shape, axes) && fits(shape, withoutFarEdges(axes))) {
            axes.replaceAll(MapReader::withoutFarEdge);
        }
        if (!fits(shape, axes)) {
            refuseShape(values, shape, axes);
            return Optional.empty();
        }
        DoubleStream.Builder all = DoubleStream.builder();
        if (!collect(values, shape, all)) {
            return Optional.empty();
        }
        double[] numbers = all.build().toArray();
        return Optional.of(inSteps ? Table.steps(axes, numbers) : Table.linear(axes, numbers));
    }

    private Optional<double[]> axis(Value given) {
        if (!given.node().isArray() || given.node().isEmpty()) {
            given.expected("a list of rising numbers");
            return Optional.empty();
        }
        double[] points = new double[given.node().size()];
        for (int i = 0; i < points.length; i++) {
            points[i] = scope.number(given.get(i));
            if (Double.isNaN(points[i])) {
                return Optional.empty();
            }
            if (i > 0 && points[i] <= points[i - 1]) {
                given.get(i)
                        .invalid(Words.number(points[i]) + " follows " + Words.number(points[i - 1])
                                + ". Give the points in rising order, each once.");
                return Optional.empty();
            }
        }
        return Optional.of(points);
    }

    /** Tiles may be given by their edges, which are one more than they. */
    private static List<double[]> withoutFarEdges(List<double[]> axes) {
        return axes.stream().map(MapReader::withoutFarEdge).toList();
    }

    private static double[] withoutFarEdge(double[] axis) {
        return Arrays.copyOf(axis, Math.max(1, axis.length - 1));
    }

    private static List<Integer> nestedShape(List<double[]> axes) {
        return IntStream.range(0, axes.size())
                .mapToObj(level -> axes.get(axes.size() - 1 - level).length)
                .toList();
    }

    private static boolean fits(List<Integer> shape, List<double[]> axes) {
        double count = axes.stream().mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b);
        return shape.equals(nestedShape(axes)) || (shape.size() == 1 && shape.get(0) == count);
    }

    private static void refuseShape(Value values, List<Integer> shape, List<double[]> axes) {
        String wanted = "lists of the shape " + nestedShape(axes) + ", with the first axis innermost";
        if (shape.isEmpty()) {
            values.expected(wanted);
        } else {
            boolean swapped =
                    shape.equals(axes.stream().map(axis -> axis.length).toList());
            values.invalid("The values have the shape " + shape + ". Give " + wanted
                    + (swapped ? ": transpose the array." : "."));
        }
    }

    /** Stops at the first fault, since one mistake in an array is usually made all over it. */
    private boolean collect(Value part, List<Integer> shape, DoubleStream.Builder into) {
        if (!part.node().isArray() || part.node().size() != shape.get(0)) {
            part.expected("a list of " + shape.get(0) + ", as the first is");
            return false;
        }
        if (shape.size() > 1) {
            return IntStream.range(0, shape.get(0))
                    .allMatch(i -> collect(part.get(i), shape.subList(1, shape.size()), into));
        }
        for (int i = 0; i < shape.get(0); i++) {
            JsonNode entry = part.node().path(i);
            boolean plain = entry.isNumber() && Double.isFinite(entry.doubleValue());
            double number = plain ? entry.doubleValue() : scope.number(part.get(i));
            if (Double.isNaN(number)) {
                return false;
            }
            into.add(number);
        }
        return true;
    }
}
