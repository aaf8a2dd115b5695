package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.integration.IntegratedFormula;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.Tally;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.sampling.Gradient;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each node's volume generates, net of decay. The formula may read any unknown, and any gradient. */
public final class Source implements Term {
    private final Medium medium;
    private final Geometry geometry;
    private final IntegratedFormula split;
    private final Coefficient load;
    private final Scratch<double[]> scratch;
    private final Map<String, Coefficient> slopes = new HashMap<>();
    private final Tally generated = new Tally();

    /** The source of an equation. */
    public record Of(Formula formula, Variables variables) implements Definition {
        @Override
        public Stream<Formula> coefficients() {
            return Stream.of();
        }

        @Override
        public Stream<Formula> loads() {
            return Stream.of(formula);
        }

        @Override
        public Reach reach(int unknown) {
            if (formula.usesAny(variables.gradients(unknown))) {
                return Reach.NEIGHBOURS;
            }
            return formula.uses(variables.unknowns().get(unknown)) ? Reach.NODE : Reach.NONE;
        }

        @Override
        public boolean fitsLinearForm() {
            return reach(0) != Reach.NEIGHBOURS;
        }

        @Override
        public Term on(Medium medium, Geometry geometry) {
            return new Source(medium, geometry);
        }
    }

    private Source(Medium medium, Geometry geometry) {
        Shape shape = medium.mesh.shape();
        this.medium = medium;
        this.geometry = geometry;
        this.split = medium.integrator.source(medium.physics.source(), geometry);
        this.load = Coefficient.atNodes(
                medium,
                medium.physics.source(),
                split,
                geometry.volume(),
                new Coefficient.FiniteWhere(geometry.free()));
        this.scratch = Scratch.ofRows(medium.team, shape);
    }

    /** The source times each node's volume. */
    public Coefficient load() {
        return load;
    }

    /** The derivative of {@link #load} with respect to an unknown. */
    public Coefficient slope(int unknown) {
        return slope(medium.variables.unknowns().get(unknown));
    }

    private Coefficient slope(String variable) {
        SourcedFormula source = medium.physics.source();
        return slopes.computeIfAbsent(
                variable,
                key -> Coefficient.atNodes(
                        medium,
                        source.as(source.formula().derivative(key)),
                        split.derivative(key),
                        geometry.volume(),
                        new Coefficient.Steering()));
    }

    @Override
    public RowValue addTo(RowValue sum, PassBuilder pass, boolean tally) {
        if (load.isZero()) {
            return sum;
        }
        RowValue added = load.in(pass);
        if (tally) {
            pass.sum(added, generated);
        }
        return sum.plus(added);
    }

    @Override
    public void addFlows(Flows flows) {
        flows.addGenerated(generated.net());
        flows.addTurnover(generated.gross());
    }

    @Override
    public Derivative derivative(int unknown) {
        Coefficient byValue = slope(unknown);
        List<Coefficient> byGradient =
                medium.variables.gradients(unknown).stream().map(this::slope).toList();
        List<@Nullable Gradient> gradients = new ArrayList<>();
        for (int axis = 0; axis < byGradient.size(); axis++) {
            gradients.add(byGradient.get(axis).isZero() ? null : medium.gradient(unknown, axis));
        }
        return new Derivative() {
            @Override
            public void addDiagonal(int member, int row, double time, Values values, double[] excess) {
                FieldMath.addTo(excess, -1, byValue.row(member, row, time, values, scratch.of(member)));
                for (int axis = 0; axis < byGradient.size(); axis++) {
                    Gradient gradient = gradients.get(axis);
                    if (gradient != null && gradient.feelsWall(row)) {
                        double[] factors = byGradient.get(axis).row(member, row, time, values, scratch.of(member));
                        gradient.subtractWallSlopes(member, row, time, values, factors, excess);
                    }
                }
            }

            @Override
            public void addLinks(double time, Values values, StencilSum sum) {
                for (int axis = 0; axis < byGradient.size(); axis++) {
                    Gradient gradient = gradients.get(axis);
                    if (gradient != null) {
                        Field slope = byGradient.get(axis).field(time, values);
                        addGradient(gradient, axis, slope, sum.writable());
                    }
                }
            }
        };
    }

    private void addGradient(Gradient gradient, int axis, Field slopes, Stencil into) {
        // Each link's backward side is written by one row only: that of its upper node.
        Rows.update(into.forward().get(axis), medium.team, (member, row, forward) -> {
            double[] backward =
                    into.backward().get(axis).row(axis == 0 ? row : into.shape().previous(row, axis));
            double[] slope = slopes.row(row);
            double[] ahead = gradient.ahead().row(row);
            double[] behind = gradient.behind().row(row);
            int last = forward.length - 1;
            for (int i = 0; i <= last; i++) {
                forward[i] += slope[i] * ahead[i];
                backward[axis > 0 ? i : i == 0 ? last : i - 1] -= slope[i] * behind[i];
            }
        });
    }
}
