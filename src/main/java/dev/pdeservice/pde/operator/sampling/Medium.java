package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.curve.Dependence;
import dev.pdeservice.pde.curve.Integrand;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.geometry.Blends;
import dev.pdeservice.pde.operator.geometry.Body;
import dev.pdeservice.pde.operator.integration.BroadProfiles;
import dev.pdeservice.pde.operator.integration.Integrator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One unknown's physics and body on a mesh, from which its coefficients are read. */
public final class Medium {
    public final Mesh mesh;
    public final Variables variables;
    public final int unknown;
    public final Physics physics;
    public final Body body;
    public final Team team;
    public final Integrator integrator;

    /** Whether the scheme is of fourth order in space. It then has one axis, with even cells. */
    public final boolean fourthOrder;

    private final Sampler.Gradients gradients;
    private final List<Partition> conductors;
    private final Map<Integer, List<JointLinks.Link>> jointLinks = new HashMap<>();
    private final Map<Integer, Blends> blends = new HashMap<>();

    private final Map<Formula, Integrand> integrands = new HashMap<>();

    public Medium(
            Problem problem,
            int unknown,
            Mesh mesh,
            Body body,
            Physics physics,
            BroadProfiles broad,
            Team team,
            Sampler.Gradients gradients) {
        this.mesh = mesh;
        this.variables = Variables.of(problem);
        this.unknown = unknown;
        this.physics = physics;
        this.body = body;
        this.team = team;
        this.fourthOrder = problem.method().scheme() == Method.Scheme.COMPACT;
        this.gradients = gradients;
        this.conductors = physics.conductivity().stream()
                .map(k -> Partition.of(mesh, Stream.concat(Stream.of(k.formula()), body.joints().outlines().stream())))
                .toList();
        this.integrator = new Integrator(
                problem,
                mesh,
                conductors,
                (of, axis, node, values) -> gradients.of(of, axis).at(node, values),
                broad,
                team);
    }

    /** The interfaces at which the conductivity along an axis jumps, or u may. */
    public Partition conductors(int axis) {
        return conductors.get(axis);
    }

    public Gradient gradient(int unknown, int axis) {
        return gradients.of(unknown, axis);
    }

    public Sampler sampler(Formula formula, int site, Sampler.Mean mean) {
        Formula parent = mean.reads(formula);
        boolean alongLink =
                mean instanceof Sampler.InSeries || mean instanceof Sampler.SlopeOf || mean instanceof Sampler.Carried;
        LinkMeans exact =
                alongLink && !Dependence.of(parent, name()).gentle() ? new LinkMeans(this, formula, site, mean) : null;
        Sampler sampler =
                new Sampler(mesh, variables, team, formula, site, blends(parent, site), mean, gradients, exact);
        if (body.joints().isEmpty() || !(mean instanceof Sampler.InSeries || mean instanceof Sampler.SlopeOf)) {
            return sampler;
        }
        List<JointLinks.Link> links = jointLinks.computeIfAbsent(site, axis -> JointLinks.find(this, axis));
        return sampler.across(new JointLinks(this, links, site, formula, mean));
    }

    /** The name of its unknown. */
    public String name() {
        return variables.unknowns().get(unknown);
    }

    /** A formula that is to be averaged over values of the unknown. Its polynomial pieces are made only once. */
    public Integrand integrand(Formula formula) {
        return integrands.computeIfAbsent(formula, key -> Integrand.of(key, name(), variables.all()));
    }

    /** @param parent a formula with all the variables and jumps on which the integrand depends */
    public Means atNodes(Integrand integrand, Formula parent) {
        return new Means(this, integrand, Mesh.NODES, parent);
    }

    /** Reads a formula as its mean over each node's share of the body, whether or not the equation knows of its jumps. */
    public Sampler averaged(Formula formula) {
        Blends cut = blends(formula, Mesh.NODES);
        if (!Partition.of(mesh, Stream.of(formula)).isUniform()) {
            Stream<Formula> shapes =
                    body.cutouts().stream().map(cutout -> cutout.where().formula());
            cut = Blends.of(
                            mesh,
                            Partition.of(mesh, Stream.concat(shapes, Stream.of(formula))),
                            Mesh.NODES,
                            body::contains,
                            team)
                    .onOwnSides(mesh, body.joints(), team);
        }
        return new Sampler(mesh, variables, team, formula, Mesh.NODES, cut, new Sampler.ByVolume(), gradients, null);
    }

    /** Reads a formula at the very nodes, wherever it jumps. */
    public Sampler pointwise(Formula formula) {
        return new Sampler(
                mesh, variables, team, formula, Mesh.NODES, Blends.NONE, new Sampler.ByVolume(), gradients, null);
    }

    /** Where a formula must be averaged, or kept from being read outside the body. */
    public Blends blends(Formula formula, int site) {
        boolean jumps = formula.switches().stream().anyMatch(each -> each.usesAny(variables.axes()));
        if (!jumps && (body.cutouts().isEmpty() || !formula.usesAny(variables.axes()))) {
            return Blends.NONE;
        }
        return blends.computeIfAbsent(site, key -> {
            Blends all = Blends.of(mesh, body.materials(), site, body::contains, team);
            return site == Mesh.NODES ? all.onOwnSides(mesh, body.joints(), team) : all;
        });
    }

    /** Whether a formula is the same in every row, at all times. */
    public boolean isRowInvariant(Formula formula) {
        return formula.variables().isEmpty()
                || (body.cutouts().isEmpty()
                        && formula.variables().equals(Set.of(variables.axes().get(0))));
    }
}
