package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** All of one unknown's boundary faces, grouped by row, with what passed them when they were last evaluated. */
public final class Faces {
    private final Mesh mesh;
    private final int unknown;
    private final List<Face> faces;
    /** The node of each face. Searches read these, which lie side by side in memory as the faces do not. */
    private final int[] nodes;

    private final int[] rowStart;
    private final Scratch<FaceState> states;
    private final boolean moves;
    private final int[] leaders;

    /** The faces that hold a node together with others. */
    private final int[] corners;

    /** The number of faces that hold each face's node. */
    private final byte[] holders;

    private final double[] conducted;
    private final double[] advected;
    private final double[] nodeRate;

    /** The terms that pass something through faces and links, beside the laws and the transport. */
    private final List<RemainderTerm> remainders;

    private final List<RemainderTerm> crossing;

    public Faces(
            Medium medium, Geometry geometry, int unknown, Method.Advection advection, List<RemainderTerm> remainders) {
        this.remainders = remainders;
        this.crossing = remainders.stream().filter(RemainderTerm::crossesFaces).toList();
        this.mesh = medium.mesh;
        this.unknown = unknown;
        this.faces = IntegratedInflows.faces(medium, geometry);
        this.nodes = faces.stream().mapToInt(Face::node).toArray();
        this.rowStart = new int[mesh.shape().rows() + 1];
        for (int node : nodes) {
            rowStart[mesh.row(node) + 1]++;
        }
        for (int row = 1; row < rowStart.length; row++) {
            rowStart[row] += rowStart[row - 1];
        }
        this.states = new Scratch<>(medium.team, () -> new FaceState(medium, unknown, advection));
        this.moves = medium.body
                .laws()
                .anyMatch(law -> law.fixesValue() && law.formula().uses(Variables.TIME));
        this.leaders = IntStream.range(0, faces.size())
                .filter(n -> faces.get(n).follower() >= 0)
                .toArray();
        this.holders = new byte[faces.size()];
        for (int first = 0; first < faces.size(); first = nextNode(first)) {
            int count = 0;
            for (int n = first; n < nextNode(first); n++) {
                count += faces.get(n).holds() ? 1 : 0;
            }
            Arrays.fill(holders, first, nextNode(first), (byte) Math.min(count, Byte.MAX_VALUE));
        }
        this.corners = IntStream.range(0, faces.size())
                .filter(n -> holders[n] > 1 && faces.get(n).holds())
                .toArray();
        this.conducted = new double[faces.size()];
        this.advected = new double[faces.size()];
        this.nodeRate = new double[faces.size()];
    }

    public int size() {
        return faces.size();
    }

    public Face get(int index) {
        return faces.get(index);
    }

    public int firstOfRow(int row) {
        return rowStart[row];
    }

    /** The first face of this node, or else of a later one. */
    public int firstFrom(int node) {
        int low = rowStart[mesh.row(node)];
        int high = rowStart[mesh.row(node) + 1];
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (nodes[middle] < node) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The first face of a later node. */
    public int nextNode(int index) {
        int next = index + 1;
        while (next < nodes.length && nodes[next] == nodes[index]) {
            next++;
        }
        return next;
    }

    public FaceState state(int member) {
        return states.of(member);
    }

    /** Whether the values of nodes that are not free change during a solve. */
    public boolean change() {
        return moves || leaders.length > 0;
    }

    /** Sets the held nodes of one row. Where faces meet, a node takes their mean. */
    public void holdRow(int member, int row, double time, Values values, double[] u) {
        FaceState state = states.of(member);
        for (int first = rowStart[row]; first < rowStart[row + 1]; first = nextNode(first)) {
            if (holders[first] > 0) {
                double sum = 0;
                for (int n = first; n < nextNode(first); n++) {
                    Face face = faces.get(n);
                    sum += face.holds() ? state.fixedValue(face, time, values) : 0;
                }
                u[nodes[first] - mesh.node(row, 0)] = sum / holders[first];
            }
        }
    }

    /** Sets the nodes that follow a one-sided face. A corner follows an edge, so there is a pass for each axis. */
    public void follow(double time, Fields values) {
        FaceState state = states.of(0);
        for (int pass = 0; pass < mesh.dimensions(); pass++) {
            for (int leader : leaders) {
                state.evaluate(faces.get(leader), time, values);
                mesh.set(values.get(unknown), faces.get(leader).follower(), state.value);
            }
        }
    }

    /** Adds what enters through the faces of one row. */
    public void addTo(int member, int row, double time, Values values, double[] into) {
        FaceState state = states.of(member);
        int offset = mesh.node(row, 0);
        for (int n = rowStart[row]; n < rowStart[row + 1]; n++) {
            Face face = faces.get(n);
            if (passes(face)) {
                state.evaluate(face, time, values);
                conducted[n] = state.conducted;
                advected[n] = state.advected;
                into[face.node() - offset] += state.conducted + state.advected;
            }
            for (int term = 0; term < crossing.size(); term++) {
                into[face.node() - offset] += crossing.get(term).inflow(n);
            }
        }
    }

    /** Takes from a row the derivative of {@link #addTo} with respect to an unknown. */
    public void subtractSlopes(int member, int row, int by, double time, Values values, double[] into) {
        FaceState state = states.of(member);
        for (int n = rowStart[row]; n < rowStart[row + 1]; n++) {
            Face face = faces.get(n);
            if (passes(face)) {
                state.evaluate(face, time, values);
                into[mesh.column(face.node())] -= state.slope(face, by);
            }
        }
    }

    /** Whether there is anything to {@link #addTo} a rate or to {@link #settle}: not if all are insulated. */
    public boolean takePart() {
        return !crossing.isEmpty() || faces.stream().anyMatch(face -> passes(face) || face.holds());
    }

    public static boolean passes(Face face) {
        return !face.holds() && !face.law().isClosed();
    }

    /** Notes a row's finished rates, and clears those of held nodes: their boundaries make up the difference. */
    public void settle(int row, double[] rates) {
        int offset = mesh.node(row, 0);
        for (int n = rowStart[row]; n < rowStart[row + 1]; n++) {
            nodeRate[n] = rates[nodes[n] - offset];
        }
        for (int n = rowStart[row]; n < rowStart[row + 1]; n++) {
            if (holders[n] > 0) {
                rates[nodes[n] - offset] = 0;
            }
        }
    }

    /** What entered through a face, leaving out what its node stores if it holds it. */
    public double inflow(int index) {
        double inflow = faces.get(index).holds() ? -nodeRate[index] / holders[index] : conducted[index];
        for (int term = 0; term < crossing.size(); term++) {
            inflow += crossing.get(term).inflow(index);
        }
        return inflow;
    }

    double nodeRate(int index) {
        return nodeRate[index];
    }

    public int holders(int index) {
        return holders[index];
    }

    /** The share of what leaves a held node along an axis that comes through one face: at a corner, all or none. */
    public double shareAlong(int index, int axis) {
        int first = index;
        while (first > 0 && nodes[first - 1] == nodes[index]) {
            first--;
        }
        int facing = 0;
        for (int n = first; n < nextNode(index); n++) {
            facing += faces.get(n).holds() && faces.get(n).axis() == axis ? 1 : 0;
        }
        return facing == 0 ? 1.0 / holders[index] : faces.get(index).axis() == axis ? 1.0 / facing : 0;
    }

    /** The boundary that alone holds a node, or −1. */
    public int soleHolder(int node) {
        for (int n = firstFrom(node); n < nodes.length && nodes[n] == node && holders[n] == 1; n++) {
            if (faces.get(n).holds()) {
                return faces.get(n).law().boundary();
            }
        }
        return -1;
    }

    /** What a node passes to its two neighbours along an axis. */
    public double leaving(Stencil links, Values values, int node, int axis) {
        double sum = 0;
        for (int direction = -1; direction <= 1; direction += 2) {
            int link = mesh.link(node, axis, direction);
            if (link >= 0) {
                Field feels = (direction > 0 ? links.forward() : links.backward()).get(axis);
                sum += mesh.get(feels, link)
                        * (valueAt(node, values) - valueAt(mesh.neighbour(node, axis, direction), values));
                sum += direction * passedBeyond(axis, link);
            }
        }
        return sum;
    }

    /** What the rest of the equation passed along a link, from its lower node to its upper. */
    public double passedBeyond(int axis, int link) {
        double sum = 0;
        for (int term = 0; term < remainders.size(); term++) {
            sum += remainders.get(term).passed(axis, link);
        }
        return sum;
    }

    private double valueAt(int node, Values values) {
        return values.row(unknown, mesh.row(node))[mesh.column(node)];
    }

    /** @param links as they were when the faces were last evaluated */
    public void addFlows(Flows flows, Stencil links, Values values) {
        for (int n : corners) {
            for (int axis = 0; axis < mesh.dimensions(); axis++) {
                double beyondEvenShare = shareAlong(n, axis) - 1.0 / holders[n];
                flows.addInflow(
                        faces.get(n).law().boundary(),
                        beyondEvenShare * leaving(links, values, faces.get(n).node(), axis));
            }
        }
        for (int n = 0; n < faces.size(); n++) {
            flows.addInflow(faces.get(n).law().boundary(), inflow(n));
            flows.addAdvected(advected[n]);
            flows.addTurnover(Math.abs(inflow(n)));
        }
    }
}
