package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.model.Problem;
import java.util.ArrayList;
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
        List<Term.Definition> terms = new ArrayList<>(List.of(source, transport));
        if (AdvectionChoice.isCorrected(problem, physics)) {
            terms.add(new Antidiffusion.Of(unknown));
        }
        terms.addAll(RemainderDefinition.of(problem, unknown, physics));
        return terms;
    }
}
