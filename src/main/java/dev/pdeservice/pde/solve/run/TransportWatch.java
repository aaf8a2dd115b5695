package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.DeferredTerm;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.system.State;
import dev.pdeservice.pde.system.WaveSpeeds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks now and then for what a strong flow gets wrong with no other sign: a narrow peak that the limiter wears down, and a
 * shock that a named scheme's step outruns. The looks thin out as the run goes on, so a million steps have about fifty.
 */
final class TransportWatch {
    /** A peak that is W cells wide at half its height loses up to 2 √N/W² of that over N cells, as measured on Gaussians. */
    private static final double WEAR = 2;

    /** The share of its height that a peak may lose unremarked. */
    private static final double TOLERATED = 0.1;

    private final Mesh mesh;
    private final List<WaveSpeeds> speeds;
    private final List<Peak> peaks = new ArrayList<>();

    /** Zero unless the steps are fixed, by a named implicit scheme that is not monotone. */
    private final double step;

    private @Nullable Warning outrun;
    private long nextLook;
    private double lastLook;

    TransportWatch(Discretisation system, TimeScheme scheme, @Nullable Double step, State start) {
        this.mesh = system.mesh();
        this.speeds = system.traits().hasDeferredTerms() ? WaveSpeeds.of(system) : List.of();
        this.step = step != null && !scheme.automatic() && scheme.usesSolver() && scheme.order() > 1 ? step : 0;
        this.lastLook = start.time();
        for (Operator operator : system.operators()) {
            List<WaveSpeeds> own = speeds.stream()
                    .filter(each -> each.operator().index() == operator.index())
                    .toList();
            if (!own.isEmpty()
                    && own.stream().noneMatch(WaveSpeeds::steepens)
                    && operator.terms(DeferredTerm.class).findAny().isPresent()) {
                peaks.add(new Peak(operator, own, 1));
                peaks.add(new Peak(operator, own, -1));
            }
        }
    }

    /** How many more steps may be taken before it wants to look. */
    long patience(long steps) {
        return speeds.isEmpty() ? Long.MAX_VALUE : Math.max(1, nextLook - steps);
    }

    /** @param last whether the run is over */
    void look(State state, long steps, boolean last) {
        if (speeds.isEmpty() || (steps < nextLook && !last)) {
            return;
        }
        peaks.forEach(peak -> peak.follow(state, state.time() - lastLook));
        if (step > 0 && outrun == null && speeds.stream().anyMatch(each -> each.outrunsShock(state, step))) {
            outrun = new Warning(
                    Warning.Code.UNRESOLVED,
                    "Near t = " + Figures.brief(state.time())
                            + " a shock crosses more than a cell in a step. Under this flux, which is not convex, it may"
                            + " take the wrong height and speed. Shorten /time/step, or use the scheme 'auto'.",
                    "/time/step");
        }
        lastLook = state.time();
        nextLook = steps + Math.max(4, steps / 4);
    }

    List<Warning> warnings() {
        return Stream.concat(
                        Stream.ofNullable(outrun),
                        peaks.stream().flatMap(peak -> peak.warning().stream()).limit(1))
                .toList();
    }

    /** A field's highest point or its lowest, since it was last at its tallest. */
    private final class Peak {
        private final Operator operator;
        private final List<WaveSpeeds> carriers;
        private final int sign;

        /** For each carrier, the square of the share that it has worn off, and the rate of that at the last look. */
        private final double[] worn;

        private final double[] wearing;
        private double tallest;
        private double narrowest = Double.POSITIVE_INFINITY;
        private int narrowAxis;
        private double lost;

        /** @param sign 1 for a maximum, −1 for a minimum */
        Peak(Operator operator, List<WaveSpeeds> carriers, int sign) {
            this.operator = operator;
            this.carriers = carriers;
            this.sign = sign;
            this.worn = new double[carriers.size()];
            this.wearing = new double[carriers.size()];
        }

        void follow(State state, double elapsed) {
            Field u = state.values().get(operator.index());
            int top = extreme(u, sign);
            double base = mesh.get(u, extreme(u, -sign));
            double height = sign * (mesh.get(u, top) - base);
            boolean fresh = height > tallest;
            tallest = Math.max(tallest, height);
            double wear = 0;
            for (int n = 0; n < worn.length; n++) {
                int axis = carriers.get(n).axis();
                double half = base + sign * height / 2;
                double width = reach(u, top, axis, -1, half) + reach(u, top, axis, 1, half);
                worn[n] = fresh ? 0 : worn[n] + wearing[n] * elapsed;
                wearing[n] = rateOfWear(carriers.get(n), top, state, width);
                // A peak that is leaving the body has no width, and falls for that reason.
                wear += wearing[n] > 0 ? Math.sqrt(worn[n]) : 0;
                if (wearing[n] > 0 && width < narrowest) {
                    narrowest = width;
                    narrowAxis = axis;
                }
            }
            // It has lost no more to the limiter than it has lost in all.
            lost = Math.max(lost, wear > 0 ? Math.min(wear / (1 + wear), 1 - height / tallest) : 0);
        }

        /** At a peak the limiter falls back on fitting, which adds coth P − 1/P of upwinding's diffusion. The power is measured. */
        private double rateOfWear(WaveSpeeds carrier, int node, State state, double width) {
            double cell = mesh.axis(carrier.axis()).plainWidth(mesh.index(node, carrier.axis()));
            double speed = carrier.at(node, state);
            double halfPeclet = speed * cell / (2 * carrier.diffusivityAt(node, state));
            double added = halfPeclet > 1e-3 ? 1 / Math.tanh(halfPeclet) - 1 / halfPeclet : 0;
            return Math.pow(WEAR * Math.pow(added, 4) / (width * width), 2) * speed / cell;
        }

        private int extreme(Field u, int side) {
            int found = 0;
            double most = Double.NEGATIVE_INFINITY;
            for (int row = 0; row < mesh.shape().rows(); row++) {
                double[] values = u.row(row);
                for (int i = 0; i < values.length; i++) {
                    if (side * values[i] > most && operator.geometry().isAlive(mesh.node(row, i))) {
                        most = side * values[i];
                        found = mesh.node(row, i);
                    }
                }
            }
            return found;
        }

        /** How many cells lie between the top and where the field passes a level; infinite if the body ends first. */
        private double reach(Field u, int top, int axis, int direction, double level) {
            int node = top;
            for (int cells = 0; cells < mesh.axis(axis).size(); cells++) {
                int link = mesh.link(node, axis, direction);
                if (link < 0 || mesh.get(operator.geometry().area(axis), link) == 0) {
                    break;
                }
                int next = mesh.neighbour(node, axis, direction);
                if (sign * mesh.get(u, next) < sign * level) {
                    return cells + (mesh.get(u, node) - level) / (mesh.get(u, node) - mesh.get(u, next));
                }
                node = next;
            }
            return Double.POSITIVE_INFINITY;
        }

        Optional<Warning> warning() {
            String axis = mesh.grid().axes().get(narrowAxis).name();
            return lost < TOLERATED
                    ? Optional.empty()
                    : Optional.of(new Warning(
                            Warning.Code.UNRESOLVED,
                            "The flow carries a peak of " + operator.unknown().name() + " that is only "
                                    + Math.round(narrowest) + " cells wide along " + axis
                                    + ", and the grid has worn roughly "
                                    + Math.round(100 * lost) + "% off its height. Its amount is kept."
                                    + " Use two to four times as many intervals along the flow.",
                            "/domain/" + axis));
        }
    }
}
