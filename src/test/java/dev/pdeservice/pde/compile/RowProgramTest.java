package dev.pdeservice.pde.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pdeservice.pde.compile.generated.LoopGenerator;
import dev.pdeservice.pde.compile.loop.RowFunction;
import dev.pdeservice.pde.compile.loop.RunningSum;
import dev.pdeservice.pde.kernel.Kernels;
import dev.pdeservice.pde.kernel.RunningExtent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RowProgramTest {
    private static final double[] AWKWARD = {0, -0.0, 1, 1, -1, Double.NaN, Double.POSITIVE_INFINITY, 1e-310, 1e308};
    private static final RowMachine.Compiler NEVER = (loop, work) -> null;
    private static final RowMachine.Compiler AT_ONCE = (loop, work) -> LoopGenerator.generate(loop, 1);

    private final Random random = new Random(12);

    /** A value of a graph, beside what plain Java makes of it. */
    private record Known(RowValue value, double[] expected) {}

    @Test
    void theInterpreterGivesTheBitsOfPlainJava() {
        checkRandomGraphs(NEVER);
    }

    @Test
    void generatedClassesGiveTheBitsOfPlainJava() {
        assumeTrue(Kernels.name().equals("vector"), Kernels.describe());
        checkRandomGraphs(AT_ONCE);
    }

    private void checkRandomGraphs(RowMachine.Compiler compiler) {
        for (int trial = 0; trial < 300; trial++) {
            int length = trial % 50 == 0 ? 5003 : 1 + trial % 41;
            RowGraph graph = new RowGraph(length);
            List<Known> known = new ArrayList<>();
            List<RowSlot> inputs = List.of(graph.row(), graph.row(), graph.levelRow(trial % 3));
            List<double[]> data =
                    inputs.stream().map(slot -> row(length, slot.margin())).toList();
            for (int n = 0; n < 9; n++) {
                double[] row = data.get(n % 3);
                int offset = n < 3 ? 0 : random.nextInt(5) - 2;
                known.add(known(
                        graph.read(inputs.get(n % 3), offset), length, i -> row[Math.floorMod(i + offset, length)]));
            }
            NumberSlot slot = graph.number();
            double number = number();
            known.add(known(graph.read(slot), length, i -> number));
            known.add(known(graph.constant(0.3), length, i -> 0.3));
            for (int n = 0; n < (trial % 7 == 0 ? 400 : 30); n++) {
                known.add(operation(pick(known), pick(known), pick(known)));
            }
            List<Known> wanted =
                    IntStream.range(0, 8).mapToObj(n -> pick(known)).toList();
            List<RowSlot> outputs =
                    wanted.stream().map(each -> graph.write(each.value)).toList();

            RowSlot summed = graph.sum(wanted.get(0).value);
            RowSlot bounded = graph.extent(wanted.get(1).value);
            RowMachine machine = graph.program().machine(compiler);
            RunningSum sum = new RunningSum();
            RunningExtent extent = new RunningExtent();
            machine.bind(summed, sum);
            machine.bind(bounded, extent);
            IntStream.range(0, 3).forEach(n -> machine.bind(inputs.get(n), data.get(n)));
            machine.set(slot, number);
            double[][] results = new double[outputs.size()][length];
            IntStream.range(0, results.length).forEach(n -> machine.bind(outputs.get(n), results[n]));
            machine.run();

            for (int n = 0; n < results.length; n++) {
                assertThat(Arrays.mismatch(results[n], wanted.get(n).expected))
                        .as("the first wrong node of output %d in trial %d", n, trial)
                        .isEqualTo(-1);
            }
            checkSum(sum, results[0]);
            DoubleSummaryStatistics bounds = Arrays.stream(results[1]).summaryStatistics();
            double poison = 0 * bounds.getMin() + 0 * bounds.getMax() + 0.0;
            assertThat(new double[] {extent.low(), extent.high()})
                    .containsExactly(bounds.getMin() + poison, bounds.getMax() + poison);
        }
    }

    private static void checkSum(RunningSum sum, double[] values) {
        double gross = Arrays.stream(values).map(Math::abs).sum();
        if (Double.isFinite(gross)) {
            assertThat(sum.gross()).isCloseTo(gross, within(1e-13 * gross));
            assertThat(sum.net()).isCloseTo(Arrays.stream(values).sum(), within(1e-13 * gross));
        } else {
            assertThat(sum.gross()).isNotFinite();
        }
    }

    @Test
    void generatedClassesAddInTheInterpretersOrder() {
        assumeTrue(Kernels.name().equals("vector"), Kernels.describe());
        for (int length :
                IntStream.concat(IntStream.range(1, 40), IntStream.of(5003)).toArray()) {
            RowGraph graph = new RowGraph(length);
            RowSlot input = graph.row();
            RowSlot summed =
                    graph.sum(graph.read(input, -1).times(graph.read(input, 2)).minus(graph.read(input, 0)));
            double[] data = random.doubles(length).toArray();
            List<List<Double>> totals = Stream.of(NEVER, AT_ONCE)
                    .map(compiler -> {
                        RowMachine machine = graph.program().machine(compiler);
                        RunningSum sum = new RunningSum();
                        machine.bind(input, data);
                        machine.bind(summed, sum);
                        machine.run();
                        return List.of(sum.net(), sum.gross());
                    })
                    .toList();
            assertThat(totals.get(1)).isEqualTo(totals.get(0));
        }
    }

    private Known operation(Known first, Known second, Known third) {
        RowValue p = first.value;
        RowValue q = second.value;
        double[] a = first.expected;
        double[] b = second.expected;
        double[] c = third.expected;
        int n = a.length;
        IntToDoubleFunction undecided = i -> Double.isNaN(a[i]) || Double.isNaN(b[i]) ? Double.NaN : 0;
        return switch (random.nextInt(18)) {
            case 0, 1, 2 -> known(p.plus(q), n, i -> a[i] + b[i]);
            case 3, 4 -> known(p.minus(q), n, i -> a[i] - b[i]);
            case 5 -> known(p.times(q), n, i -> a[i] * b[i]);
            case 6 -> known(p.dividedBy(q), n, i -> a[i] / (b[i] == 0 ? 0 : b[i]));
            case 7 -> known(p.min(q), n, i -> Math.min(a[i], b[i]));
            case 8 -> known(p.max(q), n, i -> Math.max(a[i], b[i]));
            case 9 -> known(p.abs().sqrt(), n, i -> Math.sqrt(Math.abs(a[i])));
            case 10 -> known(p.negated(), n, i -> -a[i]);
            case 11 -> known(p.chain(q), n, i -> a[i] == 0 || b[i] == 0 ? 0 : a[i] * b[i]);
            case 12 -> known(p.atMost(q), n, i -> a[i] <= b[i] ? 1 : undecided.applyAsDouble(i));
            case 13 -> known(p.equalTo(q), n, i -> a[i] == b[i] ? 1 : undecided.applyAsDouble(i));
            case 14 ->
                known(p.call((x, y, z) -> Math.sin(x) + y * z, q, third.value), n, i -> Math.sin(a[i]) + b[i] * c[i]);
            case 15 -> known(p.choose(q, third.value), n, i -> a[i] == 1 ? b[i] : a[i] == 0 ? c[i] : Double.NaN);
            default ->
                known(
                        p.less(q).choose(third.value.call((x, y, z) -> Math.cos(x), p, p), p),
                        n,
                        i -> a[i] < b[i] ? Math.cos(c[i]) : a[i] >= b[i] ? a[i] : Double.NaN);
        };
    }

    private static Known known(RowValue value, int length, IntToDoubleFunction atNode) {
        return new Known(value, IntStream.range(0, length).mapToDouble(atNode).toArray());
    }

    private Known pick(List<Known> known) {
        return known.get(known.size() - 1 - random.nextInt(random.nextBoolean() ? 4 : known.size()));
    }

    private double number() {
        return random.nextInt(12) == 0 ? AWKWARD[random.nextInt(AWKWARD.length)] : random.nextGaussian();
    }

    private double[] row(int length, int margin) {
        double level = number();
        return IntStream.range(0, length)
                .mapToDouble(i -> margin >= 0 && i >= margin && i < length - margin ? level : number())
                .toArray();
    }

    @Test
    void aPartThatTwoOutputsShareIsComputedOnceAndAnArmThatNoNodeTakesNotAtAll() {
        AtomicInteger calls = new AtomicInteger();
        RowFunction counted = (a, b, c) -> calls.incrementAndGet();
        RowGraph graph = new RowGraph(10);
        RowValue u = graph.constant(new double[10]);
        RowValue one = graph.constant(1);
        List<RowSlot> outputs = List.of(
                graph.write(u.call(counted, u, u).plus(one)),
                graph.write(u.call(counted, u, u).times(u)),
                graph.write(u.less(one).choose(u, u.plus(one).call(counted, u, u))));
        RowMachine machine = graph.program().machine(() -> {});
        outputs.forEach(slot -> machine.bind(slot, new double[10]));

        machine.run();

        assertThat(calls).hasValue(10);
    }

    @Test
    void aHugeGraphIsCutIntoBoundedLoopsAndLeftToTheInterpreter() {
        RowGraph graph = new RowGraph(16);
        RowValue sum = graph.read(graph.row(), 0);
        for (int n = 0; n < 20_000; n++) {
            sum = sum.times(sum).plus(graph.constant(n));
        }
        graph.write(sum);

        assertThat(graph.program().parts).allSatisfy(part -> {
            assertThat(part.loop().cost()).isLessThan(Scheduler.LONGEST_LOOP + 32);
            assertThat(part.cost()).isZero();
        });
    }

    @Test
    void aRunOfRowsGivesWhatItsRowsDoOneByOne() {
        List<RowMachine.Compiler> compilers =
                Kernels.name().equals("vector") ? List.of(NEVER, AT_ONCE) : List.of(NEVER);
        for (int length : new int[] {5, 18, 21}) {
            for (boolean severalLoops : new boolean[] {false, true}) {
                double[][] input = Stream.generate(() -> random.doubles(length).toArray())
                        .limit(5)
                        .toArray(double[][]::new);
                double[][] expected = runRows(NEVER, input, severalLoops, 1);
                compilers.forEach(compiler ->
                        assertThat(runRows(compiler, input, severalLoops, 4)).isDeepEqualTo(expected));
            }
        }
    }

    /** Four rows that each read the next, and after them their sums. */
    private static double[][] runRows(
            RowMachine.Compiler compiler, double[][] input, boolean severalLoops, int atOnce) {
        RowGraph graph = new RowGraph(input[0].length);
        RowSlot own = graph.row();
        RowSlot next = graph.row();
        RowValue product = graph.read(own, -1).times(graph.read(next, 1)).minus(graph.constant(input[0]));
        RowValue value = severalLoops ? product.call((x, y, z) -> Math.sin(x), product, product) : product;
        RowSlot written = graph.write(value);
        RowSlot summed = graph.sum(value);
        RowMachine machine = graph.program().machine(compiler);
        RunningSum sum = new RunningSum();
        double[][] output = new double[5][input[0].length];
        machine.bind(summed, sum);
        for (int row = 0; row < 4; row += atOnce) {
            machine.bind(own, input, row);
            machine.bind(next, input, row + 1);
            machine.bind(written, output, row);
            machine.run(atOnce);
        }
        output[4] = new double[] {sum.net(), sum.gross()};
        return output;
    }
}
