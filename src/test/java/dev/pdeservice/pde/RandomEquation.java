package dev.pdeservice.pde;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.WholeText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random equation from the grammar, with the source and the conditions that make a chosen formula its solution. Each
 * term is written twice: as text for the service, and by plain differentiation of that formula.
 */
final class RandomEquation {
    private static final Formula ZERO = Formula.constant(0);

    private final Random random;
    private final String coordinates;
    private final List<String> axes;
    private final boolean cell;
    private final boolean graded;
    private final boolean holed;
    private final boolean fourthOrder;
    private final int timeOrder;
    private final Formula u;
    private final List<String> terms = new ArrayList<>();
    private final List<Formula> flux;
    private Formula rate = ZERO;

    /** Whether all its second derivatives stand in a div, so that a condition may give the flux. */
    private boolean divergent = true;

    private final String equation;
    private final Map<String, String> conditions = new TreeMap<>();
    private final Formula source;

    RandomEquation(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        String shape = pick("x", "x", "x y", "x y", "x y", "r", "r z", "sphere", "x y z");
        coordinates = shape.equals("sphere") ? "spherical" : shape.startsWith("r") ? "cylindrical" : "cartesian";
        axes = List.of(shape.replace("sphere", "r").split(" "));
        cell = random.nextBoolean();
        graded = random.nextInt(4) == 0;
        fourthOrder = axes.size() < 3 && random.nextInt(3) == 0;
        holed = axes.size() == 2 && !fourthOrder && random.nextInt(3) == 0;
        timeOrder = axes.size() == 3 ? 0 : pick(0, 0, 1, 1, fourthOrder ? 1 : 2);
        String phase = axes.stream()
                .map(axis -> (1 + random.nextInt(9) / 8.0) + "*" + axis)
                .collect(Collectors.joining(" - "));
        u = parse("1 + 0.4*sin(" + phase + " + 0.7)" + (timeOrder > 0 ? "*cos(t + 0.5)" : ""));
        flux = new ArrayList<>(Collections.nCopies(axes.size(), ZERO));
        addPrincipalTerm();
        for (int count = random.nextInt(3); count > 0; count--) {
            addLowerTerm();
        }
        add("-u", u.negated());
        boolean stores = timeOrder == 1 && random.nextBoolean();
        Formula left = timeOrder == 0
                ? ZERO
                : timeOrder == 2 ? u.derivative("t").derivative("t") : (stores ? of("u + u^2") : u).derivative("t");
        equation = (timeOrder == 0 ? "0" : timeOrder == 2 ? "u_tt" : stores ? "dt(u + u^2)" : "u_t") + " = "
                + String.join(" + ", terms) + " + q";
        source = left.minus(rate);
        for (int axis = 0; axis < axes.size(); axis++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                int along = axis;
                int sign = direction;
                conditions.put(
                        axes.get(axis) + (direction < 0 ? "Min" : "Max"),
                        condition(each -> Formula.constant(each == along ? sign : 0)));
            }
        }
        if (holed) {
            conditions.put(
                    "hole",
                    condition(axis -> parse("(%s - %s)/0.21".formatted(axis == 0 ? 1.03 : 0.98, axes.get(axis)))));
        }
    }

    @SafeVarargs
    private <T> T pick(T... options) {
        return options[random.nextInt(options.length)];
    }

    private Formula parse(String text) {
        return Formula.parse(text, Set.of("x", "y", "z", "r", "t", "u"), Map.of());
    }

    private Formula of(String text) {
        return parse(text).with("u", u);
    }

    private Formula slope(Formula of, int axis) {
        return of.derivative(axes.get(axis));
    }

    private Formula sum(IntFunction<Formula> term) {
        return IntStream.range(0, axes.size()).mapToObj(term).reduce(ZERO, Formula::plus);
    }

    private Formula div(IntFunction<Formula> vector) {
        int power = List.of("cartesian", "cylindrical", "spherical").indexOf(coordinates);
        return sum(axis -> slope(vector.apply(axis), axis))
                .plus(vector.apply(0).times(parse(power + "/" + axes.get(0))));
    }

    private Formula lap(Formula of) {
        return div(axis -> slope(of, axis));
    }

    private String vector(IntFunction<String> entry) {
        return IntStream.range(0, axes.size()).mapToObj(entry).collect(Collectors.joining(", ", "[", "]"));
    }

    private void add(String text, Formula value) {
        terms.add("(" + text + ")");
        rate = rate.plus(value);
    }

    private void addFlux(String text, IntFunction<Formula> vector) {
        add(text, div(vector));
        IntStream.range(0, axes.size())
                .forEach(axis -> flux.set(axis, flux.get(axis).plus(vector.apply(axis))));
    }

    private void addPrincipalTerm() {
        String a = axes.get(0);
        String b = axes.get(axes.size() - 1);
        String k = pick("2", "(1 + " + a + "*" + b + "/2)", "(1 + u^2)");
        if (fourthOrder) {
            switch (random.nextInt(coordinates.equals("cartesian") ? 3 : 2)) {
                case 0 ->
                    addFlux(
                            "-lap(" + k + "*lap(u))",
                            axis -> slope(of(k).times(lap(u)), axis).negated());
                case 1 -> addFlux("lap(u^3 - lap(u))", axis -> slope(u.power(3).minus(lap(u)), axis));
                default -> {
                    divergent = false;
                    add(
                            axes.size() == 1 ? "-u_xxxx - u_xxx" : "-u_xxxx - 2*u_xxyy - u_yyyy",
                            lap(lap(u))
                                    .plus(axes.size() == 1 ? slope(lap(u), 0) : ZERO)
                                    .negated());
                }
            }
            return;
        }
        Formula squared = sum(axis -> slope(u, axis).power(2));
        switch (random.nextInt(6)) {
            case 0 -> addFlux("div(" + k + "*grad(u))", axis -> of(k).times(slope(u, axis)));
            case 1 -> addFlux("∇²(" + k + "*u)", axis -> slope(of(k + "*u"), axis));
            case 2 ->
                addFlux(
                        "div((1 + dot(grad(u), grad(u)))*grad(u))",
                        axis -> squared.plus(of("1")).times(slope(u, axis)));
            case 3 ->
                addFlux(
                        "div(" + vector(row -> vector(column -> row == column ? k : "0.4*" + b)) + "*grad(u))",
                        row -> sum(column -> of(row == column ? k : "0.4*" + b).times(slope(u, column))));
            case 4 -> {
                divergent = false;
                add(
                        k + "*lap(u) + 0.3*" + a + "*u_" + a + b,
                        of(k).times(lap(u)).plus(of("0.3*" + a).times(slope(slope(u, 0), axes.size() - 1))));
            }
            default -> {
                divergent = false;
                add(
                        "lap(u)/sqrt(1 + abs(grad(u))^2)",
                        lap(u).dividedBy(parse("sqrt(1 + t)").with("t", squared)));
            }
        }
    }

    private void addLowerTerm() {
        IntFunction<String> velocity = axis -> axis == 0 ? "1.5*" + axes.get(axes.size() - 1) : "-0.8";
        switch (random.nextInt(5)) {
            case 0 ->
                addFlux(
                        "-div(" + vector(velocity) + "*u)",
                        axis -> of(velocity.apply(axis)).times(u).negated());
            case 1 -> addFlux("-div(" + vector(axis -> "u^2/4") + ")", axis -> of("-u^2/4"));
            case 2 ->
                add(
                        "-dot(" + vector(velocity) + ", grad(u))",
                        sum(axis -> of(velocity.apply(axis)).times(slope(u, axis)))
                                .negated());
            case 3 -> add("0.2*∇u·∇u", sum(axis -> slope(u, axis).power(2)).times(of("0.2")));
            default -> add("-u^3", u.power(3).negated());
        }
    }

    private String condition(IntFunction<Formula> normal) {
        UnaryOperator<Formula> outward = of -> sum(axis -> normal.apply(axis).times(slope(of, axis)));
        Formula un = outward.apply(u);
        String value = "u = " + WholeText.of(u);
        String slope = "u_n = " + WholeText.of(un);
        if (fourthOrder) {
            Formula unn = outward.apply(un);
            String shear = "u_nnn = " + WholeText.of(outward.apply(unn));
            boolean free = axes.size() == 1 && conditions.values().stream().anyMatch(other -> other.startsWith("'u ="));
            return "'"
                    + switch (random.nextInt(free ? 4 : 3)) {
                        case 0 -> value + "; " + slope;
                        case 1 -> value + "; lap(u) = " + WholeText.of(lap(u));
                        case 2 -> slope + "; " + shear;
                        default -> "u_nn = " + WholeText.of(unn) + "; " + shear;
                    }
                    + "'";
        }
        Formula inflow = sum(axis -> normal.apply(axis).times(flux.get(axis)));
        return switch (random.nextInt(divergent ? 6 : 4)) {
            case 0, 1 -> "'" + value + "'";
            case 2 -> "'" + slope + "'";
            case 3 -> "'u_n + 2*u = " + WholeText.of(un.plus(of("2*u"))) + "'";
            case 4 -> Job.inflow(WholeText.of(inflow));
            default -> Job.film(5, WholeText.of(u.plus(inflow.times(of("0.2")))));
        };
    }

    boolean isHoled() {
        return holed;
    }

    boolean isWave() {
        return timeOrder == 2;
    }

    /** Whether it takes a second or so. */
    boolean isSlow() {
        return axes.size() == 3 || (axes.size() == 2 && (timeOrder > 0 || holed));
    }

    /** On a grid with so many times the intervals of the coarsest. */
    Job on(int parts) {
        int count = parts * (axes.size() == 1 ? 24 : axes.size() == 2 ? 12 : 6);
        String lines = IntStream.rangeClosed(0, count)
                .mapToObj(line -> Double.toString(0.5 + (double) line / count * (0.7 + 0.3 * line / count)))
                .collect(Collectors.joining(", ", "{points: [", "]}"));
        String domain = axes.stream()
                .map(axis -> axis + ": " + (graded ? lines : "{from: 0.5, to: 1.5, intervals: " + count + "}"))
                .collect(Collectors.joining(", "));
        Job job = Job.of("domain: {%s, coordinates: %s, layout: %s}", domain, coordinates, cell ? "cell" : "vertex")
                .withFormula("/equation", equation)
                .withFormula("/definitions/q", WholeText.of(source))
                .withFormula("/exact", WholeText.of(u));
        for (Map.Entry<String, String> condition : conditions.entrySet()) {
            job = job.with("/boundaries/" + condition.getKey(), condition.getValue());
        }
        if (holed) {
            job = job.withFormula(
                    "/domain/cutouts/hole",
                    "(%s - 1.03)^2 + (%s - 0.98)^2 < 0.21^2".formatted(axes.get(0), axes.get(1)));
        }
        if (timeOrder == 2) {
            job = job.withFormula("/initialRate", WholeText.of(u.derivative("t")));
        }
        return timeOrder == 0
                ? job.withFormula("/initial", "1")
                : job.from(WholeText.of(u), "end: 0.1, tolerance: 1e-8");
    }

    @Override
    public String toString() {
        String kinds = conditions.entrySet().stream()
                .map(each -> each.getKey() + " " + each.getValue().replaceAll(" =[^;]*|,.*", ""))
                .collect(Collectors.joining(", "));
        return equation + " on " + coordinates + axes + (cell ? " cell" : "") + (graded ? " graded" : "") + " with "
                + kinds;
    }
}
