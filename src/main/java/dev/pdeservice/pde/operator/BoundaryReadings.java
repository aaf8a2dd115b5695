package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TemperatureScale;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.term.FaceState;
import dev.pdeservice.pde.operator.term.Faces;
import dev.pdeservice.pde.operator.term.RemainderTerm;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can be read off one unknown's boundary at an instant. */
public final class BoundaryReadings {
    private final Operator operator;
    private final Faces faces;
    private final Mesh mesh;
    private final double time;
    private final Fields values;

    public BoundaryReadings(Operator operator, double time, Fields values) {
        this.operator = operator;
        this.faces = operator.faces();
        this.mesh = operator.medium().mesh;
        this.time = time;
        this.values = values;
    }

    /**
     * What passes one boundary.
     *
     * @param inflow ∫ k ∂u/∂n, from the balances of the nodes along it
     */
    @SuppressWarnings("ArrayRecordComponent") // Readings are never compared.
    public record Passage(double inflow, double meanValue, double min, double max, double[] minAt, double[] maxAt) {}

    /** Gathers a boundary's figures, face by face. */
    private static final class Tally {
        double inflow;
        double area;
        double weighted;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double[] minAt = {};
        double[] maxAt = {};

        void add(double entering, double surface, double value, double[] point) {
            inflow += entering;
            area += surface;
            weighted += surface * value;
            if (surface > 0 && value < min) {
                min = value;
                minAt = point;
            }
            if (surface > 0 && value > max) {
                max = value;
                maxAt = point;
            }
        }
    }

    /**
     * Reads each boundary that touches the body. The operator's rate must have been evaluated at this instant.
     *
     * @param velocity ∂u/∂t of a wave
     */
    public Map<String, Passage> byBoundary(@Nullable Field velocity) {
        List<Boundary> boundaries = operator.unknown().boundaries();
        List<Tally> sums = Stream.generate(Tally::new).limit(boundaries.size()).toList();
        Stencil links = operator.lastLinks();
        for (int first = 0; first < faces.size(); first = faces.nextNode(first)) {
            double[] inflows = inflows(first, links);
            for (int n = first; n < faces.nextNode(first); n++) {
                Face face = faces.get(n);
                double absorbed = velocity == null
                        ? 0
                        : operator.inertia().impedance(0, face, time, values) * mesh.get(velocity, face.node());
                sums.get(face.law().boundary())
                        .add(inflows[n - first] - absorbed, face.surface(), valueOn(face), face.point());
            }
        }
        Map<String, Passage> readings = new LinkedHashMap<>();
        for (int index = 0; index < sums.size(); index++) {
            Tally sum = sums.get(index);
            addSeam(boundaries.get(index).name(), links, sum);
            if (sum.area > 0) {
                readings.put(
                        boundaries.get(index).name(),
                        new Passage(sum.inflow, sum.weighted / sum.area, sum.min, sum.max, sum.minAt, sum.maxAt));
            }
        }
        return readings;
    }

    /**
     * The inflows through one node's faces. Where several hold the node, each takes what leaves along its own axis, and
     * they share the rest by area; an even split would be only first order.
     */
    private double[] inflows(int first, Stencil links) {
        double[] inflows = new double[faces.nextNode(first) - first];
        double rest = 0;
        double area = 0;
        for (int n = 0; n < inflows.length; n++) {
            Face face = faces.get(first + n);
            inflows[n] = faces.inflow(first + n) + operator.inertia().unseenInflow(first + n, time, values);
            if (face.holds() && faces.holders(first) > 1) {
                double own = faces.leaving(links, values, face.node(), face.axis());
                rest += inflows[n] - own;
                area += face.area() + Double.MIN_NORMAL;
                inflows[n] = own;
            }
        }
        for (int n = 0; area > 0 && n < inflows.length; n++) {
            Face face = faces.get(first + n);
            inflows[n] += face.holds() ? rest * ((face.area() + Double.MIN_NORMAL) / area) : 0;
        }
        return inflows;
    }

    /** If the boundary is a periodic side, adds what is conducted across the seam. */
    private void addSeam(String name, Stencil links, Tally sums) {
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            boolean low = name.equals(Mesh.sideName(mesh.grid(), axis, -1));
            if (!mesh.axis(axis).isPeriodic() || !(low || name.equals(Mesh.sideName(mesh.grid(), axis, 1)))) {
                continue;
            }
            boolean vertex = mesh.grid().layout() == Layout.VERTEX;
            for (int node : mesh.side(axis, -1)) {
                int seam = mesh.link(node, axis, -1);
                if (seam >= 0) {
                    double along = vertex
                            ? (conducted(links, axis, seam) + conducted(links, axis, node)) / 2
                            : conducted(links, axis, seam);
                    double area = mesh.get(operator.geometry().area(axis), seam);
                    double[] point = mesh.position(node);
                    point[axis] = low ? mesh.axis(axis).from() : mesh.axis(axis).to();
                    sums.add(low ? along : -along, area, vertex ? u(node) : (u(node) + u(seam)) / 2, point);
                }
            }
        }
    }

    private double conducted(Stencil links, int axis, int link) {
        double conductance = (mesh.get(links.forward().get(axis), link)
                        + mesh.get(links.backward().get(axis), link))
                / 2;
        return conductance * (u(link) - u(mesh.neighbour(link, axis, 1))) + faces.passedBeyond(axis, link);
    }

    private double u(int node) {
        return mesh.get(values.get(operator.index()), node);
    }

    public double valueOn(Face face) {
        FaceState state = faces.state(0);
        if (face.holds()) {
            return state.fixedValue(face, time, values);
        }
        if (!face.law().fixesValue()
                && face.distance() != 0
                && operator.terms(RemainderTerm.class).findAny().isPresent()) {
            // The law gives more than k ∂u/∂n, so the slope is taken from the nodes.
            double value = u(face.node());
            for (int axis = 0; axis < mesh.dimensions(); axis++) {
                value += face.distance()
                        * face.normal()[axis]
                        * operator.medium().gradient(operator.index(), axis).at(face.node(), values);
            }
            return value;
        }
        state.evaluate(face, time, values);
        return state.value;
    }

    /** The mean of the values that the boundary holds or draws u towards; NaN if it has none. */
    public double suggestedLevel() {
        double origin = 0;
        double sum = 0;
        int count = 0;
        for (int n = 0; n < faces.size(); n++) {
            double level = faces.get(n).law().reference(faces.state(0).arguments(faces.get(n), time, values));
            if (Double.isFinite(level)) {
                // Summed as offsets, so that equal values give exactly that value.
                origin = count == 0 ? level : origin;
                sum += level - origin;
                count++;
            }
        }
        return count == 0 ? Double.NaN : origin + sum / count;
    }

    /** ½ Σ conductance·Δu² over arms: the part of a wave's strain energy that no link has. */
    public double armEnergy() {
        double energy = 0;
        FaceState state = faces.state(0);
        for (int n = 0; n < faces.size(); n++) {
            Face face = faces.get(n);
            if (face.isArm()) {
                state.evaluate(face, time, values);
                energy += state.conducted * (state.value - u(face.node())) / 2;
            }
        }
        return energy;
    }

    /** Writes how fast the held nodes' values move. */
    public void holdRates(Field into) {
        for (int first = 0; first < faces.size(); first = faces.nextNode(first)) {
            double sum = 0;
            for (int n = first; n < faces.nextNode(first); n++) {
                Face face = faces.get(n);
                sum += face.holds() ? face.law().rate(1, faces.state(0).arguments(face, time, values)) : 0;
            }
            if (faces.holders(first) > 0) {
                mesh.set(into, faces.get(first).node(), sum / faces.holders(first));
            }
        }
    }

    /** Fails if a radiating surface, or what it faces, is below absolute zero. */
    public void requireKelvin() {
        for (int n = 0; n < faces.size(); n++) {
            Face face = faces.get(n);
            TemperatureScale scale = face.law().radiatesOn().orElse(null);
            if (scale != null) {
                double coldest = Math.min(
                        valueOn(face), face.law().ambient(faces.state(0).arguments(face, time, values)));
                if (coldest < scale.absoluteZero() - 1e-6) {
                    throw new SolveFailedException(
                            SolveFailedException.Code.ILL_POSED,
                            "The radiating boundary has a temperature of " + Figures.brief(coldest) + " at "
                                    + mesh.describe(face.point())
                                    + ", which is below absolute zero. Radiation needs kelvin unless"
                                    + " 'units' says degC or degF. Also check that no more heat is drawn off than can come in.",
                            operator.unknown().pointer() + "/boundaries");
                }
            }
        }
    }
}
