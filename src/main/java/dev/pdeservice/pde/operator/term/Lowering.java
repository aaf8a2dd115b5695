package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import java.util.List;

/** Turns one unknown's equation into the terms whose sum is its rate. */
@FunctionalInterface
public interface Lowering {
    List<Term.Definition> terms(Problem problem, int unknown, Physics physics);

    /** The terms of every equation that a spec can state. A new term is registered here. */
    static List<Term.Definition> standard(Problem problem, int unknown, Physics physics) {
        Variables variables = Variables.of(problem);
        Unknown spec = problem.unknowns().get(unknown);
        if ((spec.equation() instanceof Equation.Text text
                        && !text.form().remainder().isEmpty())
                || spec.boundaries().stream()
                        .flatMap(each -> each.segments().stream())
                        .anyMatch(each -> each.condition() instanceof Condition.Stated)) {
            throw new InvalidProblemException(
                    spec.pointer() + "/equation",
                    Fault.Code.UNSUPPORTED,
                    "Only the terms of the typed equations can be solved.");
        }

        Term.Definition source = new Source.Of(physics.source().formula(), variables);
        Term.Definition transport =
                new Transport.Of(physics, variables, unknown, AdvectionChoice.links(problem, physics));
        return AdvectionChoice.isCorrected(problem, physics)
                ? List.of(source, transport, new Antidiffusion.Of(unknown))
                : List.of(source, transport);
    }
}
