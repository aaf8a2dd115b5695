package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.sampling.Sampler;
import dev.pdeservice.pde.operator.term.Antidiffusion;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The largest dimensionless numbers of one unknown's links, for a step of 1. */
public final class CellNumbers {
    private final Operator operator;
    private final double time;
    private final Values values;

    public CellNumbers(Operator operator, double time, Values values) {
        this.operator = operator;
        this.time = time;
        this.values = values;
    }

    /** k/(C Δx²). For a wave, it is the square of speed/Δx. */
    public double fourier() {
        Physics physics = operator.physics();
        return overAxes(axis ->
                largest(axis, physics.conductivity().get(axis).dividedBy(physics.capacity()), gap -> 1 / (gap * gap)));
    }

    /** A wave's rate of damping. */
    public double damping() {
        Physics physics = operator.physics();
        return physics.damping().formula().isZero()
                ? 0
                : largest(0, physics.damping().dividedBy(physics.capacity()), gap -> 1);
    }

    /** |v|/Δx. */
    public double courant() {
        return overAxes(
                axis -> largest(axis, carrier(axis).dividedBy(operator.physics().capacity()), gap -> 1 / gap));
    }

    /** |C v| Δx/k, times a share for each axis; infinite where something flows and nothing conducts. */
    public double peclet(IntToDoubleFunction share) {
        return overAxes(axis -> share.applyAsDouble(axis) * peclet(axis));
    }

    private double peclet(int axis) {
        return largest(
                axis, carrier(axis).dividedBy(operator.physics().conductivity().get(axis)), gap -> gap);
    }

    /** The flow, with that of a source that reads the unknown's own gradient. */
    private SourcedFormula carrier(int axis) {
        Physics physics = operator.physics();
        String slope = operator.medium().variables.gradients(operator.index()).get(axis);
        return physics.flow()
                .get(axis)
                .minus(SourcedFormula.of(physics.source().formula().derivative(slope)));
    }

    /** Whether the limiter sees all that carries the unknown along, so that no Peclet number is too high. */
    public boolean isLimited() {
        return operator.terms(Antidiffusion.class).findAny().isPresent()
                && !operator.physics()
                        .source()
                        .formula()
                        .usesAny(operator.medium().variables.gradients(operator.index()));
    }

    /** Whether anything carries the unknown along. A wave is not carried by its source. */
    public boolean isCarried() {
        return operator.physics().order() != Physics.Order.SECOND
                && IntStream.range(0, operator.medium().mesh.dimensions())
                        .anyMatch(axis -> !carrier(axis).formula().isZero());
    }

    private double overAxes(IntToDoubleFunction number) {
        return IntStream.range(0, operator.medium().mesh.dimensions())
                .mapToDouble(number)
                .max()
                .orElseThrow();
    }

    private double largest(int axis, SourcedFormula ratio, DoubleUnaryOperator ofGap) {
        Medium medium = operator.medium();
        Mesh mesh = medium.mesh;
        MeshAxis along = mesh.axis(axis);
        Sampler sampler = medium.sampler(ratio.formula(), axis, new Sampler.ByVolume());
        Field area = operator.geometry().area(axis);
        Field scale = mesh.alongAxis(axis, link -> ofGap.applyAsDouble(along.gap(link)));
        Scratch<double[]> scratch = Scratch.ofRows(medium.team, mesh.shape());
        Rows.Measure measure = (member, row) -> {
            double[] numbers = scratch.of(member);
            sampler.fill(member, row, time, values, numbers);
            double[] open = area.row(row);
            double[] factor = scale.row(row);
            double most = 0;
            for (int i = 0; i < numbers.length; i++) {
                double number = Math.abs(numbers[i]) * factor[i];
                most = open[i] > 0 && number > most ? number : most;
            }
            return most;
        };
        return medium.isRowInvariant(ratio.formula())
                ? Rows.largest(List.of(area, scale), medium.team, measure)
                : Rows.largest(mesh.shape(), medium.team, measure);
    }
}
