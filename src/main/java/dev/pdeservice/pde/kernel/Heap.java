package dev.pdeservice.pde.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * What arrays really take of the heap. The default collector, G1, cuts it into regions of a megabyte or more. An array
 * of over half a region gets whole regions to itself, and a shorter one never crosses a region's end. So an array of
 * 65,537 doubles takes twice its length, and one of 44,000 half as much again.
 */
public final class Heap {
    /** A length that wastes nothing: with its header, such an array is 16 KB. */
    public static final int PAGE_LENGTH = 2046;

    /** The array's header, and the reference that holds it. */
    private static final int OVERHEAD = 24;

    /** Arrays up to this size leave at most 1/32 of a region empty, which the collector's own reserve covers. */
    private static final int SHORT_BYTES = 32 << 10;

    private static final int HEADER = 16;

    private Heap() {}

    /** For so many arrays of doubles, all of one length. In doubles, which cannot overflow. */
    public static double bytes(double arrays, double length) {
        double size = Double.BYTES * length;
        return arrays * (size + HEADER <= SHORT_BYTES ? size + OVERHEAD : bytesOfLong(size + HEADER, Regions.BYTES));
    }

    /** For a field that has its own array for each row. */
    public static double bytes(Shape shape) {
        return bytes((double) shape.ny() * shape.nz(), shape.nx());
    }

    /** @param region 0 for a collector that has none */
    static double bytesOfLong(double size, long region) {
        if (region == 0) {
            return size;
        }
        return 2 * size > region ? region * Math.ceil(size / region) : region / Math.floor(region / size);
    }

    /** Asked only for long arrays, since loading the management classes takes longer than a small solve. */
    private static final class Regions {
        static final long BYTES = read();

        private static long read() {
            try {
                HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                return vm != null
                                && Boolean.parseBoolean(
                                        vm.getVMOption("UseG1GC").getValue())
                        ? Long.parseLong(vm.getVMOption("G1HeapRegionSize").getValue())
                        : 0;
            } catch (IllegalArgumentException | LinkageError notHotSpot) {
                return 0;
            }
        }
    }
}
