package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.model.Condition;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** The class that gives each kind of {@link Condition} its meaning. */
final class BoundaryTypes {
    private static final Map<Class<?>, Function<Condition, BoundaryType>> TYPES = Map.ofEntries(
            type(Condition.Dirichlet.class, DirichletBoundary::new),
            type(Condition.Gradient.class, GradientBoundary::new),
            type(Condition.NormalDerivative.class, NormalDerivativeBoundary::new),
            type(Condition.Flux.class, FluxBoundary::new),
            type(Condition.Convection.class, ConvectionBoundary::new),
            type(Condition.Radiation.class, RadiationBoundary::new),
            type(Condition.Robin.class, RobinBoundary::new),
            type(Condition.Insulated.class, condition -> new ClosedBoundary()),
            type(Condition.Outflow.class, condition -> new ClosedBoundary()),
            type(Condition.Stated.class, StatedBoundary::new),
            type(Condition.Periodic.class, condition -> new ClosedBoundary()),
            type(Condition.Absorbing.class, condition -> new AbsorbingBoundary()));

    private BoundaryTypes() {}

    private static <C extends Condition> Map.Entry<Class<?>, Function<Condition, BoundaryType>> type(
            Class<C> kind, Function<C, BoundaryType> meaning) {
        return Map.entry(kind, meaning.compose(kind::cast));
    }

    static Set<Class<?>> known() {
        return TYPES.keySet();
    }

    static BoundaryType of(Condition condition) {
        return Objects.requireNonNull(
                        TYPES.get(condition.getClass()),
                        () -> "No boundary type is registered for " + condition.getClass())
                .apply(condition);
    }
}
