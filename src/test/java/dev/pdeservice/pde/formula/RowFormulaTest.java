package dev.pdeservice.pde.formula;

import static dev.pdeservice.pde.formula.RandomFormulas.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.pdeservice.pde.formula.evaluation.Pace;
import dev.pdeservice.pde.formula.evaluation.Regrouping;
import dev.pdeservice.pde.formula.evaluation.Separation;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Expression;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowFormulaTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static double[] line(int length) {
        return IntStream.range(0, length).mapToDouble(i -> (double) i / length).toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sin(pi*x)*sin(pi*y)*exp(-t); 1
            2*t*x/y*cos(x)/3; 1
            (x - 0.5)^2 + t - sin(x) + (y - 0.5)^2; 1
            x*t + sin(x*t); 3
            """)
    void regroupingLeavesFewOperationsForEachNode(String text, int operations) {
        Expression root = parse(text).root();
        Expression regrouped = Regrouping.of(root, Pace.within(root, Set.of("x"), Set.of("y", "t")));
        assertThat(Pace.within(regrouped, Set.of("x"), Set.of("y", "t")).values())
                .filteredOn(Pace.VARYING::equals)
                .hasSize(operations);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sin(2*pi*(x - t) + y)*exp(-t); 0
            cos(-(x + 2*y)/3 - 1) - sin(t - x)/(1 + y); 0
            exp(-((x - 0.5)^2 + (y - 0.5)^2)/1e-4); 0
            exp(x - t); 0
            exp(2000*(x - t)); 1
            exp(2000*(t - x)); 1
            sin(x*t); 1
            sin(x - t)/(x - t); 1
            """)
    void additionTheoremsSpareFunctionCallsWhereThatIsSafe(String text, int callsLeft) {
        Formula formula = parse(text);
        double[] x = line(10);
        List<String> scalars = List.of("y", "t");
        Expression separated = Separation.of(formula.root(), Map.of("x", x), scalars);
        assertThat(Pace.within(separated, Set.of("x"), scalars).entrySet())
                .filteredOn(node -> node.getValue() == Pace.VARYING
                        && Stream.of(Builtin.SIN, Builtin.COS, Builtin.EXP).anyMatch(node.getKey()::is))
                .hasSize(callsLeft);
        double[] row = new double[10];
        double t = Math.nextUp(0.7);
        formula.onRows(10, Map.of("x", x), scalars, List.of()).evaluate(new double[] {0.51, t}, new double[0][], row);
        PointFormula points = formula.atPoints(List.of("x", "y", "t"));
        for (int i = 0; i < row.length; i++) {
            double expected = points.at(new double[] {x[i], 0.51, t});
            assertThat(Math.atan(row[i])).isCloseTo(Math.atan(expected), within(1e-14));
        }
    }

    @Test
    void aNodeOnAnInterfaceFallsOnTheSameSideInARowAsAtAPoint() {
        Formula formula = parse("x + y - 0.7 + x < 0.1");
        double[] x = line(100);
        RowFormula rows = formula.onRows(100, Map.of("x", x), List.of("y"), List.of());
        PointFormula points = formula.atPoints(List.of("x", "y"));
        double[] row = new double[100];
        for (double y : x) {
            rows.evaluate(new double[] {y}, new double[0][], row);
            assertThat(row)
                    .containsExactly(Arrays.stream(x)
                            .map(at -> points.at(new double[] {at, y}))
                            .toArray());
        }
    }

    @Test
    void aPartSharedWithASkippedBranchIsStillComputed() {
        RowFormula rows = parse("if(t < 1, exp(u) + 1, 0) + if(t < 2, exp(u), if(u < 0, sin(u), 2*u))")
                .onRows(1, Map.of(), List.of("t"), List.of("u"));
        double[] row = new double[1];
        rows.evaluate(new double[] {1.5}, new double[][] {{0}}, row);
        assertThat(row).containsExactly(1);
        rows.evaluate(new double[] {3}, new double[][] {{4}}, row);
        assertThat(row).containsExactly(8);
    }

    @Test
    void manyTermsOnALongRowTakeBoundedMemory() {
        int length = 200_000;
        int terms = 500;
        Formula series = parse(IntStream.rangeClosed(1, terms)
                .mapToObj(k -> "(x+" + k + ")*(t+" + k + ")")
                .collect(Collectors.joining("+")));
        double[] x = line(length);
        double[] row = new double[length];
        long before = THREADS.getCurrentThreadAllocatedBytes();
        series.onRows(length, Map.of("x", x), List.of("t"), List.of()).evaluate(new double[] {0}, new double[0][], row);
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before)
                .isLessThan((long) terms * length * Double.BYTES / 8);
        double expected = x[length - 1] * terms * (terms + 1) / 2 + terms * (terms + 1.0) * (2 * terms + 1) / 6;
        assertThat(row[length - 1]).isCloseTo(expected, withinPercentage(1e-11));
    }

    @Test
    void evaluationAllocatesNothing() {
        Formula formula = parse("if(u < x, exp(u*t), sin(x)*y)")
                .plus(Formula.table("u", new double[] {0, 1}, new double[] {1, 2}));
        RowFormula rows = formula.onRows(100, Map.of("x", line(100)), List.of("y", "t"), List.of("u"));
        PointFormula points = formula.atPoints(RandomFormulas.VARIABLES);
        double[] scalars = {1, 2};
        double[][] u = {new double[100]};
        double[] row = new double[100];
        double[] point = {1, 2, 3, 0.5};
        long allocated = 0;
        for (int pass = 0; pass < 2; pass++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 10_000; i++) {
                rows.evaluate(scalars, u, row);
                points.at(point);
            }
            allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isLessThan(10_000);
    }
}
