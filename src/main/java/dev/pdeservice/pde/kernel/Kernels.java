package dev.pdeservice.pde.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Chooses once between the scalar kernels, which are the reference, and their vector twins. Both round every operation
 * alike, so they give the same bits. Neither uses fused multiply-add: a processor without it would have to emulate it,
 * hundreds of times slower, or give other digits than the rest of a cluster.
 */
public final class Kernels {
    /** The system property that asks for the scalar kernels when it is {@code scalar}. */
    public static final String PROPERTY = "pde.kernels";

    private static final Optional<String> OBSTACLE = obstacle(
            System.getProperty(PROPERTY, ""),
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent(),
            hasOptimisingCompiler());

    private Kernels() {}

    /** {@code vector} or {@code scalar}. */
    public static String name() {
        return OBSTACLE.isEmpty() ? "vector" : "scalar";
    }

    /** One line for the log: which kernels run and, if the scalar ones, how to get the fast ones. */
    public static String describe() {
        return OBSTACLE.map(cure -> "Using scalar kernels. For the faster vector ones, " + cure)
                .orElseGet(() -> "Using vector kernels, " + Lanes.COUNT + " numbers at a time");
    }

    /** Makes the chosen twin. Pass lambdas, not constructor references, which would load the vector class at once. */
    public static <T> T choose(Supplier<? extends T> scalar, Supplier<? extends T> vector) {
        return OBSTACLE.isEmpty() ? vector.get() : scalar.get();
    }

    /**
     * As {@link #choose}, for a twin that needs vectors of four or eight doubles. On narrower processors some
     * operations have no instruction, and the JDK emulates them with objects, many times slower than a scalar loop.
     */
    public static <T> T chooseWide(Supplier<? extends T> scalar, Supplier<? extends T> vector) {
        return OBSTACLE.isEmpty() && (Lanes.COUNT == 4 || Lanes.COUNT == 8) ? vector.get() : scalar.get();
    }

    /** What would have to change for the vector kernels to run. */
    static Optional<String> obstacle(String asked, boolean hasModule, boolean hasOptimisingCompiler) {
        if (asked.strip().equalsIgnoreCase("scalar")) {
            return Optional.of("leave out -D" + PROPERTY + "=scalar");
        }
        if (!hasModule) {
            return Optional.of("start java with --add-modules jdk.incubator.vector, as ./run does");
        }
        if (!hasOptimisingCompiler) {
            return Optional.of("use a HotSpot JVM with its C2 compiler on (no -Xint or -XX:TieredStopAtLevel)");
        }
        return Optional.empty();
    }

    /** Only C2 turns the Vector API into instructions; without it every operation allocates an object. */
    private static boolean hasOptimisingCompiler() {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            return false;
        }
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            boolean stopsEarly = vm.getVMOption("TieredCompilation").getValue().equals("true")
                    && Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) < 4;
            return vm.getVMOption("UseCompiler").getValue().equals("true")
                    && !stopsEarly
                    && !System.getProperty("java.vm.info", "").contains("emulated-client");
        } catch (IllegalArgumentException notHotSpot) {
            return false;
        }
    }
}
