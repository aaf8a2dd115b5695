package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.LinearSolver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves a ring of nodes as the open line that is left when the last one is held, plus its response to that node. */
final class CyclicThomas implements LinearSolver {
    private final Thomas line;
    private final double[] response;
    private final double feelsFirst;
    private final double feelsPrevious;
    private final double pivot;

    private CyclicThomas(Thomas line, double[] response, double feelsFirst, double feelsPrevious, double pivot) {
        this.line = line;
        this.response = response;
        this.feelsFirst = feelsFirst;
        this.feelsPrevious = feelsPrevious;
        this.pivot = pivot;
    }

    /** Factors a monotone ring; null if it is singular. */
    static @Nullable CyclicThomas factor(double[] excess, double[] forward, double[] backward, Team team) {
        int last = excess.length - 1;
        double[] response = new double[last + 1];
        response[0] += backward[last];
        response[last - 1] += forward[last - 1];
        double[] held = excess.clone();
        Spans.CHOSEN.addScaled(held, 0, 1, response, 0, last);
        Thomas line = Thomas.factor(held, forward, backward, last, team);
        if (line == null) {
            return null;
        }
        line.solve(response, response);
        // The response to the excess is 1 − response, without the cancellation.
        double[] shortfall = excess.clone();
        line.solve(shortfall, shortfall);
        double pivot = excess[last] + forward[last] * shortfall[0] + backward[last - 1] * shortfall[last - 1];
        return pivot > 0 ? new CyclicThomas(line, response, forward[last], backward[last - 1], pivot) : null;
    }

    @Override
    public Outcome solve(List<Field> b, List<Field> x) {
        double[] source = b.get(0).row(0);
        double[] u = x.get(0).row(0);
        int last = u.length - 1;
        boolean finite = line.solve(source, u);
        u[last] = (source[last] + feelsFirst * u[0] + feelsPrevious * u[last - 1]) / pivot;
        Spans.CHOSEN.addScaled(u, 0, u[last], response, 0, last);
        return Banded.outcome(finite && Double.isFinite(u[last]));
    }
}
