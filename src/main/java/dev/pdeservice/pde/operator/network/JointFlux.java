package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.EditableField;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A remainder's flux f on the links along one axis that cross a joint, where no difference is a slope. The whole flux
 * J = k u′ + f is the same all along such a link, and u jumps by the joint's resistance R times J. So
 *
 * <pre>J = (Δu + Σ f r)/(R + Σ r),   r = ρ (eᴾ − 1)/P,   ρ = length/k</pre>
 *
 * over the link's layers. Each reads f and k with the values and one-sided gradients of the node on its own side. P is the
 * Peclet number of the drift towards the joint: this exponential fitting keeps a field positive under any drift. The
 * links of diffusion pass Δu/(R + Σ ρ) already, and the remainder passes the rest.
 */
public final class JointFlux {
    private static final Formula ZERO = Formula.constant(0);
    private static final Set<String> NAMES = Set.of("a", "b");

    /** With a floor on k, a layer that does not conduct passes the upwind flux, which is the limit. */
    private static final Formula RESISTANCE = Formula.parse("a/max(b, 1e-100)", NAMES, Map.of());

    private static final Formula FITTED =
            Formula.parse("a*if(abs(b) < 1e-4, 1 + b/2, (exp(min(b, 40)) - 1)/min(b, 40))", NAMES, Map.of());

    /** On each side of a joint: the node's own material, and half of a film that is thinner than the link. */
    private static final int MOST_LAYERS = 2;

    private final DifferenceNetwork network;
    private final Medium medium;
    private final Mesh mesh;
    private final int axis;
    private final Formula flux;
    private final List<JointLink> links = new ArrayList<>();

    private record Layer(double length, double middle) {}

    /** @param sides the layers that take the lower node's values, and those that take the upper's */
    private record JointLink(int number, double resistance, List<List<Layer>> sides) {}

    /** @param flux of the fields and their first derivatives. The joints of every field in it count. */
    public JointFlux(DifferenceNetwork network, Medium medium, int axis, Formula flux) {
        this.network = network;
        this.medium = medium;
        this.mesh = medium.mesh;
        this.axis = axis;
        this.flux = flux;
        List<String> fields = medium.variables.unknowns();
        List<Joints> joints = IntStream.range(0, flux.isZero() ? 0 : fields.size())
                .filter(field -> field == medium.unknown || network.calculus().order(flux, fields.get(field), "") >= 0)
                .mapToObj(
                        field -> medium.gradient(field, axis).geometry().body().joints())
                .filter(each -> !each.isEmpty())
                .toList();
        BitSet crossing = new BitSet();
        joints.forEach(each -> crossing.or(each.links(mesh, axis, medium.team)));
        crossing.stream().forEach(link -> links.add(link(link, joints)));
    }

    private JointLink link(int number, List<Joints> joints) {
        medium.team.checkpoint();
        Box tube = mesh.box(axis, number);
        double[] line = mesh.position(number);
        double from = tube.low()[axis];
        double to = tube.high()[axis];
        double parting = joints.stream()
                .flatMap(each -> each.jumps(line, axis, from, to).stream())
                .mapToDouble(Joints.Jump::position)
                .average()
                .orElseThrow();
        double[] cuts = DoubleStream.concat(
                        Arrays.stream(medium.body.materials().cuts(tube, axis, List.of(line))),
                        DoubleStream.of(parting))
                .sorted()
                .toArray();
        List<List<Layer>> sides = List.of(new ArrayList<>(), new ArrayList<>());
        for (int cut = 1; cut < cuts.length; cut++) {
            Layer layer = new Layer(cuts[cut] - cuts[cut - 1], (cuts[cut - 1] + cuts[cut]) / 2);
            if (layer.length
                    > Joints.tolerance(mesh.axis(axis).from(), mesh.axis(axis).to())) {
                sides.get(layer.middle < parting ? 0 : 1).add(layer);
            }
        }
        sides.forEach(JointFlux::mergeThinnest);
        return new JointLink(number, medium.body.joints().resistance(line, axis, from, to), sides);
    }

    private static void mergeThinnest(List<Layer> layers) {
        layers.sort(Comparator.comparingDouble(Layer::length).reversed());
        while (layers.size() > MOST_LAYERS) {
            double length = layers.remove(MOST_LAYERS).length;
            Layer kept = layers.get(MOST_LAYERS - 1);
            layers.set(MOST_LAYERS - 1, new Layer(kept.length + length, kept.middle));
        }
    }

    /** A formula on the links, with zero in its place on those that cross a joint. */
    public Formula without(Formula elsewhere) {
        return links.isEmpty() || elsewhere.isZero() ? elsewhere : Formula.choose(crosses(), ZERO, elsewhere);
    }

    /**
     * A formula on the links, with this flux in its place on those that cross a joint.
     *
     * @param fitted false for central differences
     */
    public Formula within(Formula elsewhere, boolean fitted) {
        if (links.isEmpty()) {
            return elsewhere;
        }
        String field = medium.name();
        Formula slope = new Jet(field, medium.variables.axes().get(axis)).formula();
        Formula k = medium.physics.conductivity().get(axis).formula();
        // A flux that is nonlinear in the slope conducts by its tangent there.
        Formula tangent = flux.derivative(slope.variables().iterator().next());
        Formula rest = flux.minus(tangent.times(slope));
        Formula rise = network.atEnd(axis, field, 1).minus(network.atEnd(axis, field, 0));
        Formula contact = onLinks("resistance", JointLink::resistance);
        Formula drive = rise;
        Formula whole = contact;
        Formula conducting = contact;
        for (int end = 0; end < 2; end++) {
            for (int layer = 0; layer < layersAt(end); layer++) {
                Map<String, Formula> side = side(end, layer, flux.plus(k).plus(slope));
                Formula length = ofLayer("length", end, layer, Layer::length);
                Formula plain = of(RESISTANCE, length, k.plus(tangent).with(side));
                Formula peclet = rest.derivative(field).with(side).times(plain).times(Formula.constant(2 * end - 1));
                Formula resistance = fitted && !peclet.isZero() ? of(FITTED, plain, peclet) : plain;
                drive = drive.plus(rest.with(side).times(resistance));
                whole = whole.plus(resistance);
                conducting = conducting.plus(of(RESISTANCE, length, k.with(side)));
            }
        }
        return Formula.choose(crosses(), drive.dividedBy(whole).minus(rise.dividedBy(conducting)), elsewhere);
    }

    private static Formula of(Formula template, Formula a, Formula b) {
        return template.with(Map.of("a", a, "b", b));
    }

    private int layersAt(int end) {
        return links.stream().mapToInt(link -> link.sides.get(end).size()).max().orElse(0);
    }

    /** What the variables of a formula are in one layer of each link. */
    private Map<String, Formula> side(int end, int layer, Formula formula) {
        Map<String, Formula> meanings = new HashMap<>();
        for (String name : formula.variables()) {
            int along = medium.variables.axes().indexOf(name);
            if (along == axis) {
                meanings.put(
                        name,
                        ofLayer("middle", end, layer, each -> mesh.axis(axis).wrap(each.middle)));
            } else if (along >= 0) {
                // As an input, the place is not averaged over the materials beside the link's line.
                meanings.put(name, onLinks(name, link -> mesh.position(link.number)[along]));
            } else if (network.calculus().jet(name) != null) {
                meanings.put(name, network.atEnd(axis, name, end));
            }
        }
        return meanings;
    }

    /** A link that lacks the layer has it with no length, in the place of one that it has. */
    private Formula ofLayer(String what, int end, int layer, ToDoubleFunction<Layer> value) {
        return onLinks(List.of(what, end, layer), link -> {
            List<Layer> own = link.sides.get(end);
            List<Layer> any = own.isEmpty() ? link.sides.get(1 - end) : own;
            return value.applyAsDouble(layer < own.size() ? own.get(layer) : new Layer(0, any.get(0).middle));
        });
    }

    private Formula crosses() {
        return onLinks("crosses", link -> 1);
    }

    private Formula onLinks(Object what, ToDoubleFunction<JointLink> value) {
        return network.fixed(List.of("joint", axis, what), () -> {
            EditableField field = new EditableField(mesh, Field.uniform(mesh.shape(), 0));
            links.forEach(link -> field.set(link.number, value.applyAsDouble(link)));
            return field.snapshot();
        });
    }
}
