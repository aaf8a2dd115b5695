package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.model.Problem;
import java.util.List;

/** Turns one unknown's equation into the terms whose sum is its rate. */
@FunctionalInterface
public interface Lowering {
    List<Term.Definition> terms(Problem problem, int unknown, Physics physics);

    /** The terms of every equation that a spec can state. A new term is registered here. */
    static List<Term.Definition> standard(Problem problem, int unknown, Physics physics) {
        Variables variables = Variables.of(problem);
        Term.Definition source = new Source.Of(physics.source().formula(), variables);
        Term.Definition transport =
                new Transport.Of(physics, variables, unknown, AdvectionChoice.links(problem, physics));
        return AdvectionChoice.isCorrected(problem, physics)
                ? List.of(source, transport, new Antidiffusion.Of(unknown))
                : List.of(source, transport);
    }
}
