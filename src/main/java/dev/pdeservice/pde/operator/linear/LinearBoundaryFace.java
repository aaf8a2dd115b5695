package dev.pdeservice.pde.operator.linear;

import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.term.FaceState;
import dev.pdeservice.pde.operator.term.Flows;
import org.jspecify.annotations.Nullable;

/**
 * A boundary face of a node that is solved for, in a linear problem: an inlet, for short. What enters through it is
 * load − slope · u.
 */
public final class LinearBoundaryFace {
    private final Face face;
    private final int row;
    private final int column;
    private final int axis;
    private final int boundary;
    private final boolean moves;
    private final double load;
    private final double slope;

    /** The flow's shares of the slope, and of the load as last read. The rest is conducted. */
    private final double carriedSlope;

    private double carriedLoad;
    private double loaded;
    private double carried;

    /**
     * @param frozen whether the coefficients are those of one time only
     * @param one null unless there is a flow
     */
    LinearBoundaryFace(
            Face face, Mesh mesh, boolean frozen, FaceState state, double time, Values zero, @Nullable Values one) {
        this.face = face;
        this.row = mesh.row(face.node());
        this.column = mesh.column(face.node());
        this.axis = face.axis();
        this.boundary = face.law().boundary();
        this.moves = frozen || face.law().formula().uses(Variables.TIME);
        state.evaluate(face, time, zero);
        this.load = state.conducted + state.advected;
        this.slope = -state.slope(face, 0);
        this.carriedLoad = state.advected;
        if (one != null) {
            state.evaluate(face, time, one);
        }
        this.carriedSlope = carriedLoad - state.advected;
    }

    double loadAt(FaceState state, double time, Values zero) {
        state.evaluate(face, time, zero);
        carriedLoad = state.advected;
        return state.conducted + state.advected;
    }

    /** The load that, with the slope and the conductivity of one time, gives u the gradient it has at another. */
    double matchingLoad(FaceState state, double frozenAt, double time, Values values) {
        double frozen = face.law().conductivity(state.arguments(face, frozenAt, values));
        double actual = face.law().conductivity(state.arguments(face, time, values));
        state.evaluate(face, time, values);
        double conducted = actual == 0 ? state.conducted : state.conducted * frozen / actual;
        return conducted + state.advected + slope * values.row(0, row)[column];
    }

    public int node() {
        return face.node();
    }

    public int row() {
        return row;
    }

    public int column() {
        return column;
    }

    public int axis() {
        return axis;
    }

    /** Whether its load changes with time. */
    public boolean moves() {
        return moves;
    }

    public double slope() {
        return slope;
    }

    /** Whether it links its node to a Dirichlet value some way off, which is then load / slope. */
    public boolean isArm() {
        return face.isArm() && slope > 0;
    }

    /** Whether another inlet faces the same way, at the same distance from its node. */
    public boolean isLevelWith(LinearBoundaryFace other) {
        return axis == other.axis
                && face.normal()[axis] == other.face.normal()[axis]
                && face.distance() == other.face.distance();
    }

    /** At the time of its {@link LinearForm}. */
    double load() {
        return load;
    }

    /** Counts an amount of a load that moves as having entered. */
    public void addLoad(double amount) {
        loaded += amount;
    }

    /** Counts the flow's share of such a load, as last read, over a time. */
    public void addCarried(double duration) {
        carried += duration * carriedLoad;
    }

    /** Books what entered over a time, given the integral of u over it, and starts again from zero. */
    void post(double duration, double integral, Flows ledger) {
        double advected = (moves ? carried : duration * carriedLoad) - carriedSlope * integral;
        double conducted = (moves ? loaded : duration * load) - slope * integral - advected;
        ledger.addInflow(boundary, conducted);
        ledger.addTurnover(Math.abs(conducted));
        ledger.addAdvected(advected);
        loaded = 0;
        carried = 0;
    }
}
