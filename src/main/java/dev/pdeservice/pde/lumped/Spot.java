package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.diagnostics.Interpolant;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.operator.BoundaryReadings;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.sampling.Gradient;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A point of the body, with the means to find there whatever a formula needs of the fields. */
final class Spot {
    private final Discretisation system;
    private final double[] point;
    private final int node;
    private final @Nullable Face face;
    private final int owner;
    private final @Nullable Interpolant[] interpolants;

    private Spot(Discretisation system, double[] point, int node, @Nullable Face face, int owner) {
        this.system = system;
        this.point = point;
        this.node = node;
        this.face = face;
        this.owner = owner;
        this.interpolants = new Interpolant[system.operators().size()];
    }

    /** @param node the nearest on the point's own side of any interface */
    static Spot inside(Discretisation system, double[] point, int node) {
        return new Spot(system, point, node, null, -1);
    }

    /** On a face of one unknown, whose condition gives that unknown's value there. */
    static Spot on(Discretisation system, Operator operator, Face face) {
        return new Spot(system, face.point(), face.node(), face, operator.index());
    }

    /** Prepares a formula for reading at spots. */
    @SuppressWarnings("ArrayRecordComponent") // Evaluations are never compared.
    record Evaluation(
            PointFormula formula,
            Variables variables,
            List<Integer> fields,
            List<Integer> gradients,
            double[] arguments) {
        static Evaluation of(Formula formula, Variables variables) {
            int axes = variables.axes().size();
            int unknowns = variables.unknowns().size();
            return new Evaluation(
                    formula.atPoints(variables.all()),
                    variables,
                    IntStream.range(0, unknowns)
                            .filter(n -> formula.uses(variables.unknowns().get(n)))
                            .boxed()
                            .toList(),
                    IntStream.range(0, unknowns * axes)
                            .filter(n ->
                                    formula.uses(variables.gradients(n / axes).get(n % axes)))
                            .boxed()
                            .toList(),
                    new double[variables.all().size()]);
        }
    }

    double read(Evaluation evaluation, double time, Fields values) {
        Variables variables = evaluation.variables();
        double[] arguments = evaluation.arguments();
        System.arraycopy(point, 0, arguments, 0, point.length);
        arguments[variables.timeSlot()] = time;
        for (int unknown : evaluation.fields()) {
            arguments[variables.slot(unknown)] = value(unknown, time, values);
        }
        for (int index : evaluation.gradients()) {
            Gradient gradient = system.operators().get(0).medium().gradient(index / point.length, index % point.length);
            arguments[variables.slot(interpolants.length + index)] = gradient.towards(point, node, values);
        }
        return evaluation.formula().at(arguments);
    }

    private double value(int unknown, double time, Fields values) {
        Operator operator = system.operators().get(unknown);
        if (face != null && unknown == owner) {
            return new BoundaryReadings(operator, time, values).valueOn(face);
        }
        Interpolant interpolant = interpolants[unknown];
        if (interpolant == null) {
            interpolant = Interpolant.ofValue(operator, point, time, values);
            interpolants[unknown] = interpolant;
        }
        return interpolant.at(time, values);
    }
}
