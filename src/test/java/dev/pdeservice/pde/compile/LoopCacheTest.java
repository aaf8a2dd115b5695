package dev.pdeservice.pde.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pdeservice.pde.compile.generated.CompiledLoop;
import dev.pdeservice.pde.compile.generated.LoopGenerator;
import dev.pdeservice.pde.compile.loop.Loop;
import dev.pdeservice.pde.kernel.Kernels;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LoopCacheTest {
    private final List<WeakReference<Class<?>>> classes = new ArrayList<>();
    private final LoopCache cache = new LoopCache(Runnable::run, loop -> {
        CompiledLoop compiled = LoopGenerator.generate(loop, 1);
        classes.add(new WeakReference<>(compiled.getClass()));
        return Optional.of(compiled);
    });

    @BeforeEach
    void needsVectors() {
        assumeTrue(Kernels.name().equals("vector"), Kernels.describe());
    }

    /** A polynomial whose structure spells out a number in binary. */
    private static Loop loop(int structure, double constant) {
        RowGraph graph = new RowGraph(64);
        RowValue u = graph.read(graph.row(), 0);
        RowValue value = u.times(graph.constant(constant));
        for (int bit = 0; bit < 14; bit++) {
            value = (structure >> bit & 1) == 0 ? value.plus(u) : value.times(u);
        }
        graph.write(value);
        return graph.program().parts[0].loop();
    }

    @Test
    void aLoopEarnsItsClassOverSeveralJobsAndSharesItWhateverItsConstants() {
        assertThat(cache.charge(loop(5, 0.1), LoopCache.WORTHWHILE / 2)).isNull();
        CompiledLoop earned = cache.charge(loop(5, 0.2), LoopCache.WORTHWHILE / 2);

        assertThat(earned).isNotNull().isSameAs(cache.charge(loop(5, 0.3), 0));
        assertThat(cache.charge(loop(6, 0.3), 0)).isNull();
    }

    @Test
    void tenThousandDifferentFormulasLeaveTheMetaspaceFlat() {
        compile(0, 1000);
        long before = metaspace();
        compile(1000, 11_000);

        // Kept, they would take some 30 MB.
        assertThat(metaspace() - before).isLessThan(2 << 20);
        assertThat(classes).hasSize(11_000);
        assertThat(classes.stream().filter(each -> each.get() != null).count()).isEqualTo(LoopCache.CAPACITY);
    }

    private void compile(int from, int to) {
        for (int structure = from; structure < to; structure++) {
            assertThat(cache.charge(loop(structure, 2), LoopCache.WORTHWHILE)).isNotNull();
        }
    }

    private static long metaspace() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getName().equals("Metaspace"))
                .findFirst()
                .orElseThrow()
                .getUsage()
                .getUsed();
    }
}
