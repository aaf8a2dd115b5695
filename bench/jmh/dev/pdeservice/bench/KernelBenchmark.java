package dev.pdeservice.bench;

import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.RunningExtent;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.stencil.MarchRows;
import dev.pdeservice.pde.kernel.stencil.Recurrence;
import dev.pdeservice.pde.kernel.stencil.ResidualRows;
import dev.pdeservice.pde.kernel.stencil.SweepRows;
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

/** The time of each row kernel for one row in cache, vector beside scalar. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
    @Param({"257", "2049"})
    public int nodes;

    @Param({"vector", "scalar"})
    public String kernels = "";

    private double[][] u = {};
    private double[][] a = {};
    private double[] out = {};
    private double total;

    /** Not a constant, as in the solver. With a constant offset the JIT would vectorise the scalar loop. */
    private int offset;

    private final RunningExtent extent = new RunningExtent();

    private final Sums.Totals totals = (net, gross) -> total = net + gross;

    /** Each fork is a new JVM, in which nothing has chosen the kernels yet. */
    @Setup
    public void prepare() {
        System.setProperty("pde.kernels", kernels);
        Random random = new Random(1);
        u = rows(5, random);
        a = rows(6, random);
        out = rows(1, random)[0];
    }

    private double[][] rows(int count, Random random) {
        double[][] rows = new double[count][];
        for (int row = 0; row < count; row++) {
            rows[row] = random.doubles(nodes, 0.1, 0.4).toArray();
        }
        return rows;
    }

    @Benchmark
    public void explicit2d() {
        MarchRows.CHOSEN.fivePoint(1, 0, 0, 0.2, 0.2, u[0], u[1], u[2], out, 1, nodes - 1);
    }

    @Benchmark
    public void leapfrog2d() {
        MarchRows.CHOSEN.fivePoint(1, 0, 0.9, 0.2, 0.2, u[0], u[1], u[2], out, 1, nodes - 1);
    }

    @Benchmark
    public void explicit3d() {
        MarchRows.CHOSEN.sevenPoint(1, 0, 0, 0.1, 0.1, 0.1, u[0], u[1], u[2], u[3], u[4], out, 1, nodes - 1);
    }

    @Benchmark
    public void explicitVarying2d() {
        MarchRows.CHOSEN.varying(1, 0.1, a[0], a[1], a[2], a[3], a[3], a[4], a[5], u[0], u[1], u[2], out, 1, nodes - 1);
    }

    @Benchmark
    public void residual2d() {
        ResidualRows.CHOSEN.along(a[0], a[1], a[2], a[2], u[1], out, 1, nodes - 1);
        ResidualRows.CHOSEN.across(a[3], a[4], u[0], u[1], u[2], out, 1, nodes - 1);
    }

    @Benchmark
    public void thomasAlongARow() {
        Recurrence.forward(a[0], a[1], u[0], out, 0, nodes);
        Recurrence.backward(a[2], out, 0, nodes);
    }

    @Benchmark
    public void thomasAcrossRows() {
        SweepRows.CHOSEN.eliminate(1, a[0], a[1], a[2], a[2], a[3], u[0], a[4], out, 0, nodes);
        SweepRows.CHOSEN.substitute(a[4], u[1], out, 0, 0, nodes);
    }

    @Benchmark
    public void thomasOnModes() {
        SweepRows.CHOSEN.eliminateModes(0.1, 1, 1, 1, a[0], a[3], u[0], a[4], out, offset, 0, nodes);
        SweepRows.CHOSEN.substitute(a[4], u[1], out, offset, 0, nodes);
    }

    @Benchmark
    public void addScaled() {
        Spans.CHOSEN.addScaled(out, 0, 1e-9, u[0], 1, nodes - 1);
    }

    @Benchmark
    public double innerProduct() {
        return Sums.dot(u[0], u[1]);
    }

    @Benchmark
    public double netAndGross() {
        Sums.netAndGross(u[0], totals);
        return total;
    }

    @Benchmark
    public double greatest() {
        return Extremes.CHOSEN.greatest(u[0], 0, 1);
    }

    @Benchmark
    public double magnitude() {
        return Extremes.CHOSEN.magnitude(u[0], 0, nodes);
    }

    @Benchmark
    public void extent() {
        extent.include(u[0]);
    }

    @Benchmark
    public boolean isFinite() {
        return Extremes.CHOSEN.isFinite(u[0], 0);
    }
}
