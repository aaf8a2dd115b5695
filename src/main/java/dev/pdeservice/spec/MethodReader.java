package dev.pdeservice.spec;

import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Method.Scheme;
import dev.pdeservice.pde.model.Method.Solver;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.EquationType;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.unknown.UnknownReader;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the method, and refuses the keys that the rest of the spec leaves without effect. Whether a scheme or a solver
 * can serve the problem is the planner's question.
 *
 * @param fieldsSound whether the fields were read without a fault, so that what they lack can be relied on
 */
record MethodReader(Scope scope, UnknownReader fields, boolean fieldsSound) {
    private static final Set<Scheme> EXPLICIT = Set.of(Scheme.EXPLICIT, Scheme.RK4, Scheme.RK45, Scheme.LEAPFROG);
    private static final Set<Scheme> ADAPTIVE = Set.of(Scheme.AUTO, Scheme.RK45, Scheme.STIFF);

    Method read(Value method, Value time) {
        if (!method.isPresent() || !method.isObjectOf(Keys.METHOD)) {
            return Method.AUTO;
        }
        Optional<Scheme> scheme = scheme(method, time);
        Optional<Solver> solver = method.get("solver").choiceOr(Solver.AUTO);
        boolean solvesNothing = scheme.filter(EXPLICIT::contains).isPresent()
                && fieldsSound
                && fields.types().stream().noneMatch(EquationType::isElliptic);
        if (solvesNothing) {
            Stream.of("solver", "relaxation", "stopPercent", "tolerance", "maxIterations")
                    .filter(key -> !key.equals("solver") || solver.orElse(Solver.AUTO) != Solver.AUTO)
                    .forEach(key -> method.get(key)
                            .cannotApply(scheme.orElseThrow().label()
                                    + " solves no linear system. Remove it, or choose an implicit scheme."));
        } else {
            solver.ifPresent(known -> checkSolverKeys(method, known));
        }
        return new Method(
                scheme.orElse(Scheme.AUTO),
                theta(method.get("theta"), scheme),
                solver.orElse(Solver.AUTO),
                optional(method.get("relaxation"), value -> scope.between(value, 0, 2)),
                optional(method.get("stopPercent"), scope::positive),
                optional(method.get("tolerance"), value -> scope.between(value, 0, 1)),
                optional(method.get("maxIterations"), value -> (int) scope.whole(value, 1, Integer.MAX_VALUE)),
                method.get("neumann").choiceOr(Method.Neumann.GHOST).orElse(Method.Neumann.GHOST),
                advection(method.get("advection")),
                allowUnstable(method.get("allowUnstable")));
    }

    private Optional<Scheme> scheme(Value method, Value time) {
        Value given = method.get("scheme");
        if (!scope.names().timed() && given.isPresent()) {
            if (!fields.types().contains(EquationType.WAVE)) {
                given.cannotApply(
                        "a steady job takes no time steps. Add 'time', or remove it; 'solver' chooses how a steady job is solved.");
            }
            return Optional.empty();
        }
        Optional<Scheme> scheme = given.choiceOr(Scheme.AUTO);
        if (scheme.isPresent()
                && !ADAPTIVE.contains(scheme.get())
                && !time.get("step").isPresent()) {
            time.get("tolerance")
                    .cannotApply(scheme.get().label()
                            + " does not adapt its step. Remove it, or choose auto, rk45 or stiff.");
        }
        return scheme;
    }

    private @Nullable Double theta(Value given, Optional<Scheme> scheme) {
        if (scheme.orElse(null) == Scheme.THETA) {
            given.missing("Give a weight from 0 (explicit) to 1 (implicit).");
            return optional(given, value -> scope.within(value, 0, 1, "the range of theta"));
        }
        if (scheme.isPresent()) {
            given.cannotApply("it belongs to \"scheme\": \"theta\". Choose that scheme, or remove it.");
        }
        return null;
    }

    private void checkSolverKeys(Value method, Solver solver) {
        if (solver != Solver.LIEBMANN) {
            Stream.of("relaxation", "stopPercent")
                    .forEach(key -> method.get(key)
                            .cannotApply("it belongs to \"solver\": \"liebmann\". Choose that solver, or remove it."));
        } else if (method.get("stopPercent").isPresent()) {
            method.get("tolerance").cannotApply("'stopPercent' already says when to stop. Give one of the two.");
        }
        if ((solver == Solver.BANDED || solver == Solver.FFT || solver == Solver.SPARSE)
                && fieldsSound
                && !fields.mayIterate()) {
            Stream.of("tolerance", "maxIterations")
                    .forEach(key -> method.get(key)
                            .cannotApply(solver.label()
                                    + " is direct and does not iterate. Remove it, or choose multigrid or liebmann."));
        }
    }

    private Method.Advection advection(Value given) {
        Method.Advection advection = given.choiceOr(Method.Advection.AUTO).orElse(Method.Advection.AUTO);
        if (advection != Method.Advection.AUTO && fieldsSound && !fields.hasAdvection()) {
            given.cannotApply("nothing flows. Give the equation a 'velocity', or remove it.");
        }
        return advection;
    }

    private boolean allowUnstable(Value given) {
        boolean allowed = given.flag();
        if (allowed && !scope.names().timed()) {
            given.cannotApply("a steady job takes no time steps. Remove it.");
        }
        return allowed;
    }

    private static <T> @Nullable T optional(Value value, Function<Value, T> reader) {
        return value.isPresent() ? reader.apply(value) : null;
    }
}
