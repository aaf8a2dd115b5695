package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.FarLinks;
import dev.pdeservice.pde.linalg.MatrixTraits;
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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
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
    private final Map<Integer, List<Integer>> facesByRow;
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
        this.facesByRow = IntStream.range(
                        0, inflow.isZero() ? 0 : geometry.faces().size())
                .boxed()
                .collect(Collectors.groupingBy(
                        index -> medium.mesh.row(geometry.faces().get(index).node())));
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
        Scratch<Influences> scratch = new Scratch<>(
                medium.team, () -> new Influences(unknown, medium.mesh.shape().nx()));
        return new Derivative() {
            @Override
            public void addLinks(double time, Values values, StencilSum sum) {
                network.linearise(time, asFields(values));
                Stencil near = sum.writable();
                List<List<FarLinks.Bundle>> far =
                        new ArrayList<>(Collections.nCopies(near.shape().rows(), List.of()));
                medium.team.forRanges(far.size(), 100L * near.shape().nx(), (member, from, to) -> {
                    for (int row = from; row < to; row++) {
                        far.set(row, addRow(row, shares, scratch.of(member), near));
                    }
                });
                sum.addFar(FarLinks.of(far));
            }
        };
    }

    /** Adds one row's derivatives to a stencil, and returns those that lead too far for it. */
    private List<FarLinks.Bundle> addRow(int row, List<DifferenceNetwork.Share> shares, Influences felt, Stencil near) {
        Mesh mesh = medium.mesh;
        felt.clear();
        shares.forEach(share -> share.spread(row, felt));
        for (int index : facesByRow.getOrDefault(row, List.of())) {
            Face face = geometry.faces().get(index);
            inflow.spread(index, mesh.column(face.node()), face.area(), felt);
        }
        FieldMath.addTo(near.excess().row(row), -1, felt.level());
        List<FarLinks.Bundle> far = new ArrayList<>();
        for (FarLinks.Bundle links : felt.bundles()) {
            boolean own = links.otherRow() == row && links.shift() == 0;
            if (!own && MatrixTraits.hasNonzero(links.weights()) && !addNear(row, links, near)) {
                far.add(new FarLinks.Bundle(
                        links.otherRow(), links.shift(), links.weights().clone()));
            }
        }
        return far;
    }

    /** Returns false unless the links lead to nearest neighbours. A link's backward side is written by its upper node alone. */
    private static boolean addNear(int row, FarLinks.Bundle links, Stencil near) {
        Shape shape = near.shape();
        double[] weights = links.weights();
        if (links.otherRow() == row && links.shift() == 1) {
            FieldMath.addTo(near.forward().get(0).row(row), 1, weights);
            return true;
        }
        if (links.otherRow() == row && links.shift() == weights.length - 1) {
            double[] backward = near.backward().get(0).row(row);
            for (int i = 0; i < weights.length; i++) {
                backward[i == 0 ? weights.length - 1 : i - 1] += weights[i];
            }
            return true;
        }
        for (int axis = 1; links.shift() == 0 && axis < shape.dimensions(); axis++) {
            boolean ahead = links.otherRow() == shape.next(row, axis);
            if (ahead || links.otherRow() == shape.previous(row, axis)) {
                FieldMath.addTo(
                        ahead
                                ? near.forward().get(axis).row(row)
                                : near.backward().get(axis).row(links.otherRow()),
                        1,
                        weights);
                return true;
            }
        }
        return false;
    }
}
