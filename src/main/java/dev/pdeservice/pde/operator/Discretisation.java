package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.pass.RowPool;
import dev.pdeservice.pde.operator.sampling.Gradient;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.term.FaceSlopes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A problem on its mesh: an operator for each unknown. It has scratch space, so it serves one solve at a time. */
public final class Discretisation {
    private final Problem problem;
    private final ProblemTraits traits;
    private final Registers registers;
    private final Mesh mesh;
    private final Team team;
    private final RowPool pool;
    private final List<Medium> media = new ArrayList<>();
    private final List<Geometry> geometries = new ArrayList<>();
    private final Map<Integer, Gradient> gradients = new HashMap<>();
    private final List<Operator> operators = new ArrayList<>();
    private final List<Jacobian> jacobians = new ArrayList<>();

    public Discretisation(Problem problem, ProblemTraits traits, Team team) {
        this(problem, traits, UnaryOperator.identity(), team);
    }

    /** @param amendment lets a scheme correct the terms that it steps */
    public Discretisation(Problem given, ProblemTraits known, UnaryOperator<Physics> amendment, Team team) {
        this.registers = new Registers(given.lumps());
        this.problem = known.fed().isEmpty() ? given : registers.bind(given);
        this.traits = known.fed().isEmpty() ? known : known.reading(registers, problem);
        this.mesh = new Mesh(problem);
        this.team = team;
        this.pool = new RowPool(mesh, team);

        for (int unknown = 0; unknown < problem.unknowns().size(); unknown++) {
            Physics physics = amendment.apply(traits.physics().get(unknown));
            Medium medium = new Medium(
                    problem, unknown, mesh, traits.body(unknown), physics, known.broadProfiles(), team, this::gradient);
            media.add(medium);
            geometries.add(new Geometry(
                    mesh, medium.body, medium::conductors, problem.method().neumann(), team));
        }
        for (int row = 0; row < media.size(); row++) {
            operators.add(new Operator(problem, row, traits.terms(row), media.get(row), geometries.get(row), pool));
            for (int column = 0; column < media.size(); column++) {
                if (traits.couples(row, column)) {
                    jacobians.add(new Jacobian(operators.get(row), column, traits.reach(row, column)));
                    prepareGradients(media.get(row), row, column);
                }
            }
        }
    }

    /** Faces read gradients from inside parallel loops, where it is too late to build them. */
    private void prepareGradients(Medium medium, int row, int column) {
        String name = problem.unknowns().get(column).name();
        if (row != column && medium.body.laws().anyMatch(law -> law.formula().uses(name))) {
            IntStream.range(0, mesh.dimensions()).forEach(axis -> gradient(column, axis));
        }
    }

    private Gradient gradient(int unknown, int axis) {
        return gradients.computeIfAbsent(
                unknown * mesh.dimensions() + axis,
                key -> new Gradient(
                        geometries.get(unknown),
                        media.get(unknown).conductors(axis),
                        unknown,
                        axis,
                        heedsWalls(unknown),
                        new FaceSlopes(() -> operators.get(unknown).faces()),
                        team));
    }

    /** A node on a side would be cut off from the body if gradients drive it, and its own is the condition's alone. */
    private boolean heedsWalls(int unknown) {
        if (traits.hasRemainder()) {
            // A law then gives more than k ∂u/∂n, and the remainder closes its own derivatives.
            return false;
        }
        Variables variables = media.get(unknown).variables;
        List<String> slopes = variables
                .state()
                .subList(variables.unknowns().size(), variables.state().size());
        return mesh.grid().layout() == Layout.CELL
                || !media.get(unknown).physics.source().formula().usesAny(slopes);
    }

    public Problem problem() {
        return problem;
    }

    public ProblemTraits traits() {
        return traits;
    }

    public Registers registers() {
        return registers;
    }

    public Mesh mesh() {
        return mesh;
    }

    public Shape shape() {
        return mesh.shape();
    }

    public Team team() {
        return team;
    }

    public RowPool pool() {
        return pool;
    }

    public List<Operator> operators() {
        return operators;
    }

    /** The blocks of −∂F/∂u that are not zero, and every diagonal one. */
    public List<Jacobian> jacobians() {
        return jacobians;
    }

    /** Whether an unknown that is stepped in time has no mass at some node. Only a solver can find its value there. */
    public boolean isMassless(double time, Values values) {
        return operators.stream().anyMatch(operator -> operator.inertia().isMassless(time, values));
    }

    public Fields zeros() {
        return new Fields(operators.stream()
                .map(operator -> Field.zeros(mesh.shape(), team))
                .toList());
    }

    /** Brings the nodes that are not free up to a time, if they ever change. */
    public void hold(double time, Fields values) {
        for (Operator operator : operators) {
            if (operator.heldValuesChange()) {
                operator.hold(time, values);
            }
        }
    }
}
