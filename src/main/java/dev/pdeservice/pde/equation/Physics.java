package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.calculus.StandardForm;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Unknown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An unknown's equation and materials, reduced to the terms of C ∂u/∂t + flow·∇u = ∇·(k ∇u) + source. Materials become
 * choices inside the formulas, so nothing further on knows of them.
 *
 * @param flow C·v for each axis
 * @param source net of decay
 * @param amount what a unit volume stores, if the equation is for the rate of that amount; the capacity is its derivative
 */
public record Physics(
        Order order,
        List<SourcedFormula> conductivity,
        SourcedFormula capacity,
        List<SourcedFormula> flow,
        SourcedFormula source,
        SourcedFormula damping,
        @Nullable SourcedFormula amount) {
    /** Physics in which only the capacity tells what is stored. */
    public Physics(
            Order order,
            List<SourcedFormula> conductivity,
            SourcedFormula capacity,
            List<SourcedFormula> flow,
            SourcedFormula source,
            SourcedFormula damping) {
        this(order, conductivity, capacity, flow, source, damping, null);
    }

    /** The same with ∂amount/∂t in place of C ∂u/∂t. The amount may read place, time and any unknown, and is conserved. */
    public Physics storing(SourcedFormula stored, String unknown) {
        return new Physics(
                Order.FIRST,
                conductivity,
                stored.as(stored.formula().derivative(unknown)),
                flow,
                source,
                damping,
                stored);
    }

    /** The highest time derivative. */
    public enum Order {
        STEADY,
        FIRST,
        SECOND
    }

    public static Physics of(Problem problem, Unknown unknown) {
        Physics physics = of(problem, unknown, unknown.equation());
        for (Material material : unknown.materials()) {
            physics = physics.overriddenBy(material.where(), of(problem, unknown, material.equation()));
        }
        return physics;
    }

    /** Of one equation, without materials. */
    public static Physics of(Problem problem, Unknown unknown, Equation equation) {
        int axes = problem.grid().dimensions();
        SourcedFormula zero = SourcedFormula.constant(0);
        SourcedFormula one = SourcedFormula.constant(1);
        List<SourcedFormula> still = Collections.nCopies(axes, zero);
        if (equation instanceof Equation.Text text) {
            return of(text.form(), formula -> SourcedFormula.of(new Quantity(formula, text.pointer())));
        }
        if (equation instanceof Equation.Heat heat) {
            SourcedFormula capacity = SourcedFormula.of(heat.capacity());
            SourcedFormula sink = capacity.times(SourcedFormula.of(heat.decay()))
                    .times(SourcedFormula.of(Formula.variable(unknown.name())));
            return new Physics(
                    problem.time() == null ? Order.STEADY : Order.FIRST,
                    heat.conductivity().stream()
                            .limit(axes)
                            .map(SourcedFormula::of)
                            .toList(),
                    capacity,
                    heat.velocity().stream()
                            .map(v -> capacity.times(SourcedFormula.of(v)))
                            .toList(),
                    SourcedFormula.of(heat.source()).minus(sink),
                    zero);
        }
        if (equation instanceof Equation.Poisson poisson) {
            List<SourcedFormula> k = poisson.conductivity().stream()
                    .limit(axes)
                    .map(SourcedFormula::of)
                    .toList();
            return new Physics(Order.STEADY, k, one, still, zero.minus(SourcedFormula.of(poisson.rhs())), zero);
        }
        if (equation instanceof Equation.Wave wave) {
            SourcedFormula stiffness =
                    SourcedFormula.of(wave.speed()).as(wave.speed().formula().power(2));
            List<SourcedFormula> k = Collections.nCopies(axes, stiffness);
            return new Physics(
                    Order.SECOND, k, one, still, SourcedFormula.of(wave.source()), SourcedFormula.of(wave.damping()));
        }
        throw new IllegalArgumentException("No physics is known for " + equation.getClass());
    }

    private static Physics of(StandardForm form, Function<Formula, SourcedFormula> sourced) {
        return new Physics(
                List.of(Order.STEADY, Order.FIRST, Order.SECOND).get(form.timeOrder()),
                form.conductivity().stream().map(sourced).toList(),
                sourced.apply(form.capacity()),
                form.flow().stream().map(sourced).toList(),
                sourced.apply(form.source()),
                sourced.apply(form.damping()),
                Optional.ofNullable(form.amount()).map(sourced).orElse(null));
    }

    private Physics overriddenBy(Quantity where, Physics material) {
        return new Physics(
                order,
                choose(where, material.conductivity, conductivity),
                SourcedFormula.choose(where, material.capacity, capacity),
                choose(where, material.flow, flow),
                SourcedFormula.choose(where, material.source, source),
                SourcedFormula.choose(where, material.damping, damping),
                amount == null || material.amount == null
                        ? null
                        : SourcedFormula.choose(where, material.amount, amount));
    }

    private static List<SourcedFormula> choose(
            Quantity where, List<SourcedFormula> then, List<SourcedFormula> otherwise) {
        return IntStream.range(0, then.size())
                .mapToObj(axis -> SourcedFormula.choose(where, then.get(axis), otherwise.get(axis)))
                .toList();
    }

    public Physics withSource(Formula other) {
        return new Physics(order, conductivity, capacity, flow, source.as(other), damping, amount);
    }

    public boolean hasFlow() {
        return flow.stream().anyMatch(term -> !term.formula().isZero());
    }

    /** The formulas that decide what passes along links. */
    public Stream<Formula> transport() {
        return transportFormulas().stream();
    }

    private List<Formula> transportFormulas() {
        List<Formula> formulas = new ArrayList<>();
        conductivity.forEach(term -> formulas.add(term.formula()));
        flow.forEach(term -> formulas.add(term.formula()));
        return formulas;
    }

    /** The formulas that multiply a time derivative. */
    public Stream<Formula> inertia() {
        return order == Order.STEADY
                ? Stream.of()
                : Stream.concat(Stream.of(capacity, damping), Stream.ofNullable(amount))
                        .map(SourcedFormula::formula);
    }

    public Stream<Formula> formulas() {
        return Stream.concat(Stream.concat(transport(), inertia()), Stream.of(source.formula()));
    }

    /** The user's own formulas that went into it. */
    public Stream<Quantity> quantities() {
        return Stream.of(conductivity, flow, List.of(capacity, damping, source))
                .flatMap(List::stream)
                .flatMap(each -> each.provenance().all().stream())
                .distinct();
    }
}
