package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.FarLinks;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.network.DifferenceNetwork;
import dev.pdeservice.pde.operator.network.Influences;
import dev.pdeservice.pde.operator.network.Trace;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.Tally;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Remainder} of an equation: a flux through the walls of each node's volume, and a rest within it. Both may be
 * any formula of the unknowns' derivatives, which a {@link DifferenceNetwork} differences.
 */
public sealed class RemainderTerm implements Term permits RemainderTerm.Correction {
    private final Medium medium;
    private final Geometry geometry;
    private final DifferenceNetwork network;
    private final List<Optional<DifferenceNetwork.Passage>> passages;
    private final DifferenceNetwork.@Nullable Share source;
    private final Trace inflow;
    private final Tally generated = new Tally();
    private Fields evaluatedAt = new Fields(List.of());

    RemainderTerm(
            Medium medium,
            Geometry geometry,
            DifferenceNetwork network,
            List<Formula> flux,
            Formula rest,
            Trace inflow) {
        this.medium = medium;
        this.geometry = geometry;
        this.network = network;
        this.passages = IntStream.range(0, flux.size())
                .mapToObj(axis -> Optional.of(flux.get(axis))
                        .filter(each -> !each.isZero())
                        .map(each -> {
                            Formula k = medium.physics.conductivity().get(axis).formula();
                            return network.passage(axis, each, k.isZero() ? null : network.onLinks(axis, k));
                        }))
                .toList();
        this.source = rest.isZero() ? null : network.source(rest);
        this.inflow = inflow;
    }

    /** What a limiter adds to the upwind form. It stays out of the matrix, which so keeps its signs. */
    static final class Correction extends RemainderTerm implements DeferredTerm {
        private boolean frozen;

        Correction(Medium medium, Geometry geometry, DifferenceNetwork network, List<Formula> flux, Formula rest) {
            super(medium, geometry, network, flux, rest, network.trace(face -> false, (closure, law) -> rest));
        }

        @Override
        public void prepare(double time, Values values) {
            if (!frozen) {
                super.prepare(time, values);
            }
        }

        @Override
        public void freeze(double time, Values values) {
            super.prepare(time, values);
            frozen = true;
        }

        @Override
        public void release() {
            frozen = false;
        }

        @Override
        public Derivative derivative(int unknown) {
            return DeferredTerm.super.derivative(unknown);
        }
    }

    private Fields asFields(Values values) {
        return values instanceof Fields fields
                ? fields
                : new Fields(IntStream.range(0, medium.variables.unknowns().size())
                        .mapToObj(unknown -> Field.ofRows(medium.mesh.shape(), row -> values.row(unknown, row)))
                        .toList());
    }

    @Override
    public void prepare(double time, Values values) {
        evaluatedAt = asFields(values);
        network.evaluate(time, evaluatedAt);
    }

    @Override
    public RowValue addTo(RowValue sum, PassBuilder pass, boolean tally) {
        RowValue rate = sum;
        for (DifferenceNetwork.Passage passage :
                passages.stream().flatMap(Optional::stream).toList()) {
            rate = rate.plus(passage.atNodes().in(pass));
        }
        if (source == null) {
            return rate;
        }
        RowValue added = source.in(pass);
        if (tally) {
            pass.sum(added, generated);
        }
        return rate.plus(added);
    }

    @Override
    public void addFlows(Flows flows) {
        flows.addGenerated(generated.net());
        flows.addTurnover(generated.gross());
    }

    /** Whether it brings anything in through faces. */
    boolean crossesFaces() {
        return !inflow.isZero();
    }

    /** What it brought in through a face when it was last prepared. */
    double inflow(int face) {
        return geometry.faces().get(face).area() * inflow.at(face);
    }

    /** What it passed along a link, from the lower node to the upper. */
    double passed(int axis, int link) {
        Mesh mesh = medium.mesh;
        return passages.get(axis)
                .map(passage -> -mesh.get(geometry.area(axis), link)
                        * passage.onLinks().at(mesh.row(link), mesh.column(link), evaluatedAt))
                .orElse(0.0);
    }

    @Override
    public Derivative derivative(int unknown) {
        List<DifferenceNetwork.Share> shares = Stream.concat(
                        passages.stream().flatMap(Optional::stream).map(DifferenceNetwork.Passage::atNodes),
                        Stream.ofNullable(source))
                .toList();
        Scratch<Influences> scratch = new Scratch<>(medium.team, () -> new Influences(unknown));
        return new Derivative() {
            @Override
            public void addLinks(double time, Values values, StencilSum sum) {
                network.linearise(time, asFields(values));
                Stencil near = sum.writable();
                FarLinks.Row[] far = new FarLinks.Row[near.shape().rows()];
                medium.team.forRanges(far.length, 100L * near.shape().nx(), (member, from, to) -> {
                    for (int row = from; row < to; row++) {
                        far[row] = addRow(row, shares, scratch.of(member), near);
                    }
                });
                sum.addFar(FarLinks.of(far));
            }
        };
    }

    private FarLinks.Row addRow(int row, List<DifferenceNetwork.Share> shares, Influences felt, Stencil near) {
        Mesh mesh = medium.mesh;
        List<Face> faces = geometry.faces();
        FarLinks.Row far = new FarLinks.Row();
        int face = firstFaceFrom(mesh.node(row, 0));
        for (int i = 0; i < mesh.shape().nx(); i++) {
            if ((i & 0xfff) == 0xfff) {
                medium.team.checkpoint();
            }
            felt.clear();
            for (DifferenceNetwork.Share share : shares) {
                share.spread(row, i, felt);
            }
            for (; face < faces.size() && faces.get(face).node() == mesh.node(row, i); face++) {
                inflow.spread(face, faces.get(face).area(), felt);
            }
            near.excess().row(row)[i] -= felt.level();
            for (int n = 0; n < felt.size(); n++) {
                boolean own = felt.row(n) == row && felt.column(n) == i;
                if (!own && felt.weight(n) != 0 && !addNear(row, i, felt, n, near)) {
                    far.add(i, felt.row(n), felt.column(n), felt.weight(n));
                }
            }
        }
        return far.trimmed();
    }

    private int firstFaceFrom(int node) {
        int low = 0;
        for (int high = geometry.faces().size(); low < high; ) {
            int middle = (low + high) >>> 1;
            boolean before = geometry.faces().get(middle).node() < node;
            low = before ? middle + 1 : low;
            high = before ? high : middle;
        }
        return low;
    }

    /** Returns false if the influence is not a nearest neighbour's. A link's backward side is written by its upper node alone. */
    private boolean addNear(int row, int i, Influences felt, int n, Stencil near) {
        Mesh mesh = medium.mesh;
        int node = mesh.node(row, i);
        int other = mesh.node(felt.row(n), felt.column(n));
        boolean sameRow = felt.row(n) == row;
        for (int axis = sameRow ? 0 : 1; axis < (sameRow ? 1 : felt.column(n) == i ? mesh.dimensions() : 0); axis++) {
            if (mesh.neighbour(node, axis, 1) == other) {
                near.forward().get(axis).row(row)[i] += felt.weight(n);
                return true;
            }
            if (mesh.neighbour(node, axis, -1) == other) {
                near.backward().get(axis).row(felt.row(n))[felt.column(n)] += felt.weight(n);
                return true;
            }
        }
        return false;
    }
}
