package dev.pdeservice.pde.compile;

import dev.pdeservice.pde.compile.generated.CompiledLoop;
import dev.pdeservice.pde.compile.generated.Rehearsal;
import dev.pdeservice.pde.compile.loop.Loop;
import dev.pdeservice.pde.kernel.RunningExtent;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The longest loops that the scheduler makes, as generated classes and in the interpreter. Past C2's limits a class
 * would allocate for ever; its rehearsal then gives up, and the set-up fails.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class LoopBenchmark {
    private static final int NODES = 257;

    @Param({"loads", "arithmetic", "comparisons", "reductions"})
    public String loop = "";

    @Param({"generated", "interpreted"})
    public String form = "";

    private Runnable row = () -> {};

    @Setup
    public void prepare() {
        RowGraph graph = new RowGraph(NODES);
        RowSlot[] inputs = new RowSlot[Scheduler.LONGEST_LOOP / 4];
        List<RowSlot> extents = new ArrayList<>();
        RowValue value = graph.constant(0.5);
        for (int n = 0; n < inputs.length; n++) {
            inputs[n] = graph.row();
            RowValue other = graph.read(inputs[n], n % 3 - 1);
            value = value.plus(other);
            switch (loop) {
                case "arithmetic" -> {
                    for (int k = 0; k < Scheduler.LONGEST_LOOP / 2 && n == 0; k++) {
                        value = value.times(other).minus(other);
                    }
                }
                case "comparisons" ->
                    value = value.less(other)
                            .choose(value.min(other), other.abs().sqrt());
                case "reductions" -> extents.add(graph.extent(value));
                default -> {}
            }
        }
        RowSlot result = graph.write(value);
        LoopCache cache = new LoopCache(Runnable::run, Rehearsal::prepare);
        RowMachine machine =
                graph.program().machine((each, work) -> form.equals("generated") ? generated(cache, each) : null);
        Random random = new Random(1);
        for (RowSlot input : inputs) {
            machine.bind(input, random.doubles(NODES).toArray());
        }
        extents.forEach(slot -> machine.bind(slot, new RunningExtent()));
        machine.bind(result, new double[NODES]);
        row = machine::run;
    }

    private static CompiledLoop generated(LoopCache cache, Loop loop) {
        CompiledLoop compiled = cache.charge(loop, LoopCache.WORTHWHILE);
        if (compiled == null) {
            throw new IllegalStateException("The class of a loop of cost " + loop.cost() + " still allocates.");
        }
        return compiled;
    }

    @Benchmark
    public void row() {
        row.run();
    }
}
