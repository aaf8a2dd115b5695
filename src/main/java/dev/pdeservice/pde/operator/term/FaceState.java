package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.curve.Integrand;
import dev.pdeservice.pde.curve.Inversion;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Layers;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.List;

/** Works out what passes one face. It is scratch space, so each thread has its own. */
public final class FaceState {
    /** Newton's method for the value on a face converges in a few steps; this only bounds it. */
    private static final int MOST_ITERATIONS = 60;

    private final Medium medium;
    private final Mesh mesh;
    private final int unknown;
    private final Method.Advection advection;
    private final boolean flows;
    private final int firstUnknown;
    private final double[] arguments;

    /** u on the face. */
    public double value;

    /** k ∂u/∂n times the area. */
    public double conducted;

    /** What the flow adds between the face and its node. */
    public double advected;

    private double k;
    private double layering;
    private double nearSlope;

    /** How the mean k between a node and a fixed value changes with u at the node. */
    private double meanSlope;

    private double distance;
    private double rise;
    private double outflow;

    /** How the fitted conductance changes with the plain one. */
    private double fittedSlope;

    public FaceState(Medium medium, int unknown, Method.Advection advection) {
        this.medium = medium;
        this.mesh = medium.mesh;
        this.unknown = unknown;
        this.advection = advection;
        this.flows = medium.physics.hasFlow();
        this.firstUnknown = medium.variables.slot(0);
        this.arguments = new double[BoundaryLaw.names(medium.variables).size()];
    }

    /** The law's arguments on a face, with the unknowns as they are at its node. The array is reused. */
    public double[] arguments(Face face, double time, Values values) {
        int axes = mesh.dimensions();
        int unknowns = medium.variables.unknowns().size();
        int row = mesh.row(face.node());
        int column = face.node() - mesh.node(row, 0);
        for (int axis = 0; axis < axes; axis++) {
            arguments[axis] = face.point()[axis];
            arguments[firstUnknown + unknowns + axis] = face.justInside(mesh, axis);
            arguments[firstUnknown + unknowns + axes + axis] = face.normal()[axis];
        }
        arguments[axes] = time;
        for (int other = 0; other < unknowns; other++) {
            arguments[firstUnknown + other] = values.row(other, row)[column];
        }
        return arguments;
    }

    /** The value that a face fixes. */
    public double fixedValue(Face face, double time, Values values) {
        double constant = face.law().constant();
        return Double.isFinite(constant) ? constant : face.law().value(arguments(face, time, values));
    }

    /** Evaluates a face that does not hold its node. */
    public void evaluate(Face face, double time, Values values) {
        arguments(face, time, values);
        double u = arguments[firstUnknown + unknown];
        distance = face.distance();
        if (face.law().fixesValue()) {
            rise = face.law().value(arguments) - u;
            arguments[firstUnknown + unknown] = u + rise / 2;
            k = face.law().conductivity(arguments);
            if (face.law().conductivityFollowsUnknown()) {
                k = meanOverRise(face.law(), u, k);
            }
            layering = layering(face);
            k *= layering;
            conducted = face.area() * k * rise / distance;
        } else {
            extendOthers(face, values);
            layering = layering(face);
            k = distance == 0 ? 0 : face.law().conductivity(arguments) * layering;
            nearSlope = k != 0 && face.law().conductivityFollowsUnknown()
                    ? face.law().conductivitySlope(unknown, arguments)
                    : 0;
            conducted = face.area() * inflowAtSurface(face.law(), u);
        }
        value = u + rise;
        double flow = flows && distance != 0 && face.follower() < 0 ? face.law().outflow(arguments, face.normal()) : 0;
        fittedSlope = 1;
        if (advection == Method.Advection.AUTO && flow > 0 && face.isArm()) {
            fit(face, flow);
        } else {
            outflow = flow == 0 ? 0 : limited(flow);
            advected = -face.area() * outflow * rise;
        }
    }

    /**
     * A flow towards a fixed value makes a layer, which is fitted as on a link. The conduction is that at the face itself,
     * where the layer is steepest.
     */
    private void fit(Face face, double flow) {
        double raised = LinkScheme.FITTED.raised(k / distance, flow);
        fittedSlope = LinkScheme.FITTED.raisedSlope(k / distance, flow, 1, 0);
        outflow = k / distance - (raised - flow / 2);
        conducted = face.area() * (raised + flow / 2) * rise;
        advected = -face.area() * flow * rise;
    }

    /** The conductivity of the layers between a face and its node, over that of the one at the surface. */
    private double layering(Face face) {
        Layers layers = face.layers();
        if (layers == null) {
            return 1;
        }
        int slot = firstUnknown + medium.variables.unknowns().size() + layers.axis();
        double surface = arguments[slot];
        double outermost = face.law().conductivity(arguments);
        double all = layers.inSeries(position -> {
            arguments[slot] = position;
            return face.law().conductivity(arguments);
        });
        arguments[slot] = surface;
        return outermost == 0 ? 1 : all / outermost;
    }

    /** The mean of k between the node and the face, as on a link. It also finds {@link #meanSlope}. */
    private double meanOverRise(BoundaryLaw law, double u, double middle) {
        Integrand exact = law.conductivityMeans();
        if (exact != null) {
            double mean = exact.mean(arguments, u, u + rise);
            if (mean >= 0 && mean <= Double.MAX_VALUE) {
                meanSlope = rise == 0 ? 0 : (mean - exact.mean(arguments, u, u)) / rise;
                return mean;
            }
        }
        int slot = firstUnknown + unknown;
        arguments[slot] = u;
        double near = law.conductivityOr(arguments, middle);
        double atNode = law.conductivitySlope(unknown, arguments);
        arguments[slot] = u + rise;
        double far = law.conductivityOr(arguments, middle);
        arguments[slot] = u + rise / 2;
        meanSlope = (atNode + 2 * law.conductivitySlope(unknown, arguments)) / 6;
        return (near + 4 * middle + far) / 6;
    }

    /** Carries the other unknowns that the law reads from the node out to the face. */
    private void extendOthers(Face face, Values values) {
        List<String> names = medium.variables.unknowns();
        for (int other = 0; distance != 0 && other < names.size(); other++) {
            if (other != unknown && face.law().formula().uses(names.get(other))) {
                for (int axis = 0; axis < mesh.dimensions(); axis++) {
                    double slope = medium.gradient(other, axis).at(face.node(), values);
                    arguments[firstUnknown + other] += distance * face.normal()[axis] * slope;
                }
            }
        }
    }

    /** Solves k·rise/distance = inflow(u + rise) for the rise from the node to the face, and returns the inflow. */
    private double inflowAtSurface(BoundaryLaw law, double u) {
        rise = 0;
        double inflow = law.value(arguments);
        // A node beyond the surface could not be held on a switch through a negative resistance.
        if (k == 0 || (distance < 0 && law.switches())) {
            distance = 0;
            return inflow;
        }
        if (distance > 0 && law.isRough() && inflow != 0) {
            return bracketedInflow(law, u, inflow);
        }
        double slope = law.slope(unknown, arguments);
        if (distance < 0 && distance * slope > k / 2) {
            // Beyond the boundary the wall's resistance is negative, and must not cancel the film's.
            distance = k / (2 * slope);
        }
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double step = (distance * inflow - k * rise) / (k - distance * slope);
            rise += step;
            arguments[firstUnknown + unknown] = u + rise;
            if (Math.abs(step) <= 1e-13 * Math.abs(rise) + Math.ulp(u)) {
                break;
            }
            inflow = law.value(arguments);
            slope = law.slope(unknown, arguments);
        }
        // Of the two equal sides, take the one that round-off in u disturbs less.
        return Math.abs(distance * slope) > k ? k * rise / distance : inflow;
    }

    /** The same where Newton's method might swing across a switch, or pass a pole. */
    private double bracketedInflow(BoundaryLaw law, double u, double atNode) {
        double unhindered = distance * atNode / k;
        double surface = Inversion.solve(
                x -> (1 - distance * law.secant(arguments, u, x) / k) * (x - u) / unhindered, u, u + unhindered, 1e-13);
        rise = Double.isNaN(surface) ? unhindered : surface - u;
        arguments[firstUnknown + unknown] = u + rise;
        return Math.abs(distance * law.slope(unknown, arguments)) > k ? k * rise / distance : law.value(arguments);
    }

    /** Keeps a value downstream from pulling its node the wrong way. */
    private double limited(double flow) {
        return switch (advection) {
            case CENTRAL -> flow;
            case UPWIND -> distance > 0 ? Math.min(flow, 0) : 0;
            case AUTO -> flow * distance > k ? k / distance : flow;
        };
    }

    /** ∂u/∂n on the face, as last evaluated. */
    double normalSlope(Face face) {
        if (face.distance() > 0) {
            return rise / face.distance();
        }
        double conductivity = face.law().conductivity(arguments);
        return conductivity == 0 ? 0 : conducted / face.area() / conductivity;
    }

    /** How that changes with u at the node. */
    double normalSlopeByNode(Face face) {
        if (face.law().fixesValue()) {
            return -1 / face.distance();
        }
        double conductivity = face.distance() > 0 ? k : face.law().conductivity(arguments);
        double own = face.law().slope(unknown, arguments);
        double kSlope = face.distance() > 0 ? layering * nearSlope : face.law().conductivitySlope(unknown, arguments);
        return conductivity == 0 ? 0 : (own - kSlope * normalSlope(face)) / (conductivity - face.distance() * own);
    }

    /** How the face's whole inflow changes with an unknown at its node, as last evaluated. */
    public double slope(Face face, int by) {
        BoundaryLaw law = face.law();
        if (law.fixesValue()) {
            double kSlope = by != unknown
                    ? law.conductivitySlope(by, arguments)
                    : law.conductivityFollowsUnknown() ? meanSlope : 0;
            return face.area()
                    * (fittedSlope * layering * kSlope * rise / distance
                            + (by == unknown ? outflow - k / distance : 0));
        }
        double direct = face.area() * law.slope(by, arguments);
        if (distance == 0) {
            return direct;
        }
        // From k·rise = distance·inflow(u + rise), in which k follows u at the node.
        double own = law.slope(unknown, arguments);
        double throughK = by == unknown ? face.area() * (own - outflow) * layering * nearSlope * rise : 0;
        return (direct * (k - outflow * distance) - throughK) / (k - distance * own);
    }
}
