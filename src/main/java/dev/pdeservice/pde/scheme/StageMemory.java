package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Improves Newton's first guesses by how far they missed in earlier steps. While the step's size holds, the miss of one
 * stage changes smoothly from step to step, so its backward differences extrapolate it. Difference k is also what an
 * extrapolation from k differences left over last time. The smallest therefore tells how many to use, and that is none
 * where steps are too long to follow the solution.
 */
public final class StageMemory {
    /** The differences of all stages together, for each unknown. */
    private static final int DIFFERENCES = 15;

    private static final int MOST_OF_A_STAGE = 6;
    private static final double MOST_BYTES = 128 << 20;

    /** An extrapolation must at least halve the miss. */
    private static final double WORTHWHILE = 0.5;

    /** Steps this close differ by the rounding of their times. */
    private static final double SAME_STEP = 1e-9;

    private final DiscreteSystem system;
    private final int depth;
    private final List<Table> tables = new ArrayList<>();

    /** The guess that was handed in for the stage that is being solved. */
    private final Fields plain;

    /** For each order of difference and each row, the largest magnitude. */
    private final double[][] largest;

    private double size;

    /** The revision of the state that the last accepted step led to. */
    private long continues = -1;

    StageMemory(DiscreteSystem system, Tableau tableau) {
        this.system = system;
        this.depth = Math.min(MOST_OF_A_STAGE, DIFFERENCES / Math.max(1, tableau.stages() - 1));
        this.plain = system.zeros();
        this.largest = new double[depth + 1][plain.get(0).shape().rows()];
        for (int stage = 0; stage < tableau.stages(); stage++) {
            tables.add(new Table());
        }
    }

    /** The most fields that it takes, for each unknown. It is not used on a line, where a solve costs no more than it does. */
    public static int fields(Shape shape, int unknowns) {
        boolean fits = (DIFFERENCES + 1.0) * Double.BYTES * unknowns * shape.nodes() <= MOST_BYTES;
        return shape.dimensions() > 1 && fits ? DIFFERENCES + 1 : 0;
    }

    /** Forgets the steps so far unless they had this size, and were all accepted and led to this state. */
    void begin(State start, double step) {
        if (start.revision() != continues || !(Math.abs(step / size - 1) < SAME_STEP)) {
            tables.forEach(Table::forget);
        }
        size = step;
        continues = -1;
    }

    void accepted(State state) {
        continues = state.revision();
    }

    /** Adds the miss that is expected to a stage's guess. */
    void improve(int stage, Fields guess) {
        Table table = tables.get(stage);
        for (int index = 0; index < guess.size(); index++) {
            int unknown = index;
            Rows.update(guess.get(unknown), system.team(), (member, row, into) -> {
                System.arraycopy(into, 0, plain.row(unknown, row), 0, into.length);
                for (int order = 0; order < table.used[unknown]; order++) {
                    FieldMath.addTo(into, 1, table.differences.get(order).row(unknown, row));
                }
            });
        }
    }

    /** Hears the solution of the stage whose guess was last improved. */
    void learn(int stage, Fields solution) {
        Table table = tables.get(stage);
        int known = table.known;
        if (known < depth && known == table.differences.size()) {
            table.differences.add(system.zeros());
        }
        for (int index = 0; index < solution.size(); index++) {
            int unknown = index;
            Rows.update(solution.get(unknown), system.team(), (member, row, u) -> table.renew(unknown, row, u));
            table.used[unknown] = table.bestOrder(unknown);
        }
        table.known = Math.min(depth, known + 1);
    }

    private static double magnitude(double[] values) {
        return Extremes.CHOSEN.magnitude(values, 0, values.length);
    }

    /** One stage's last miss, and its backward differences. */
    private final class Table {
        final List<Fields> differences = new ArrayList<>();

        /** For each unknown, how many of them the next guess adds. */
        final int[] used = new int[system.size()];

        /** For each unknown, the magnitude of each difference one step earlier. */
        final double[][] before = new double[system.size()][depth + 1];

        int known;

        /** A difference counts by the larger of its last two magnitudes, since one may be small by chance. */
        int bestOrder(int unknown) {
            int best = 0;
            double toBeat = 0;
            for (int order = 0; order <= known; order++) {
                double now = magnitude(largest[order]);
                double left = Math.max(now, before[unknown][order]);
                before[unknown][order] = now;
                if (order == 0 || left < toBeat) {
                    best = order;
                    toBeat = order == 0 ? WORTHWHILE * left : left;
                }
            }
            return best;
        }

        void forget() {
            known = 0;
            Arrays.fill(used, 0);
            for (double[] magnitudes : before) {
                Arrays.fill(magnitudes, Double.POSITIVE_INFINITY);
            }
        }

        /** Each new difference takes the place of the old one, whose array then receives the difference of the two. */
        void renew(int unknown, int row, double[] solution) {
            double[] next = plain.row(unknown, row);
            subtractFrom(solution, next);
            for (int order = 0; order <= known; order++) {
                largest[order][row] = magnitude(next);
                if (order < depth) {
                    double[] former = differences.get(order).get(unknown).exchange(row, next);
                    subtractFrom(next, former);
                    next = former;
                }
            }
            plain.get(unknown).exchange(row, next);
        }

        private static void subtractFrom(double[] minuend, double[] into) {
            for (int i = 0; i < into.length; i++) {
                into[i] = minuend[i] - into[i];
            }
        }
    }
}
