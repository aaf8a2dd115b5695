package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One summand of an unknown's rate F, on a grid: what it brings into each node's volume, how that changes with the
 * unknowns, and what it adds to the balance. The operator sums its terms and then closes them at the boundary, so a term
 * need not know which nodes are solved for. {@code member} says which thread's scratch space to use.
 */
public interface Term {
    /** Shows it each term that comes before it in the same sum, for one that builds on another. */
    default void join(Term other) {}

    /** Brings up to date whatever all the rows share. It is called once before they are visited. */
    default void prepare(double time, Values values) {}

    /**
     * Says how its share is added to F at a node, so that all terms can be computed in one pass. It is asked after a
     * {@link #prepare}, and once for each kind of pass. A term that cannot say is an {@link OwnLoop}.
     *
     * @param sum of the terms before it
     * @param tally whether {@link #addFlows} will follow the pass, so that flows are worth summing
     */
    RowValue addTo(RowValue sum, PassBuilder pass, boolean tally);

    /** Books the flows of the last evaluation that tallied them. */
    void addFlows(Flows flows);

    /** Its share of −∂F/∂u for an unknown that it {@linkplain Definition#reach reaches}. */
    Derivative derivative(int unknown);

    /** A term whose rate is a loop in plain Java. The pass runs it on each row, and adds what it gives. */
    interface OwnLoop extends Term {
        /** Adds its share to one row. */
        void addRate(int member, int row, double time, Fields values, boolean tally, double[] rates);

        @Override
        default RowValue addTo(RowValue sum, PassBuilder pass, boolean tally) {
            return sum.plus(pass.computed((member, row, time, values, share) -> {
                Arrays.fill(share, 0);
                addRate(member, row, time, values, tally, share);
            }));
        }
    }

    /** A term's share of one block of the Jacobian. */
    interface Derivative {
        /** Adds to one row what each node feels of its own value alone. */
        default void addDiagonal(int member, int row, double time, Values values, double[] excess) {}

        /** Adds what nodes feel of each other. */
        default void addLinks(double time, Values values, StencilSum sum) {}
    }

    /** How far from a node a term reads an unknown. Later constants reach further. */
    enum Reach {
        NONE,
        NODE,
        NEIGHBOURS,
        /** Past the nearest neighbours, perhaps: along a diagonal, or two nodes on. */
        FAR
    }

    /** A term as its formulas alone tell it. Methods are chosen and memory is judged by this, before any grid exists. */
    interface Definition {
        /** The formulas that multiply an unknown or its differences, and so stand in the matrix as they are. */
        Stream<Formula> coefficients();

        /** The formulas that are added to the rate, of which only the derivatives stand in the matrix. */
        Stream<Formula> loads();

        default Stream<Formula> formulas() {
            return Stream.concat(coefficients(), loads());
        }

        Reach reach(int unknown);

        /** Whether {@code LinearForm} knows how to take it apart. The fast steppers serve only if every term says so. */
        default boolean fitsLinearForm() {
            return false;
        }

        /** Whether it reads only its own unknown, and its share of the Jacobian is the same at all times and values. */
        default boolean hasFixedDerivative() {
            return false;
        }

        /** Whether it makes a {@link DeferredTerm}, whose reach counts as none since the matrix leaves it out. */
        default boolean isDeferred() {
            return false;
        }

        Term on(Medium medium, Geometry geometry);
    }
}
