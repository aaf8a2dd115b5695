package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.operator.term.SpareFields;
import dev.pdeservice.pde.operator.term.StencilSum;
import dev.pdeservice.pde.operator.term.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * One block of −∂F/∂u: one unknown's rate with respect to one unknown, as the sum of its terms' own derivatives and its
 * boundary's. Nodes that are not free are still in it.
 */
public final class Jacobian {
    private final Operator operator;
    private final int column;
    private final Term.Reach reach;
    private final List<Term.Derivative> shares;

    Jacobian(Operator operator, int column, Term.Reach reach) {
        this(operator, column, reach, term -> true);
    }

    Jacobian(Operator operator, int column, Term.Reach reach, Predicate<Term> counts) {
        this.operator = operator;
        this.column = column;
        this.reach = reach;
        this.shares = operator.derivatives(column, counts);
    }

    /** The unknown whose equation this is. */
    public int row() {
        return operator.index();
    }

    /** The unknown with respect to which it is taken. */
    public int column() {
        return column;
    }

    /** Whether it has no links, as where one unknown only reacts with another. */
    public boolean isLocal() {
        return reach.compareTo(Term.Reach.NODE) <= 0;
    }

    /** Its links may be the operator's own, and so last only until that is evaluated again. */
    public Stencil at(double time, Values values) {
        return withSharedRows(
                time, values, new SpareFields(operator.geometry().mesh().shape()));
    }

    /** The same in spare fields, which it reclaims first. Rows of its diagonal that are alike share one array. */
    public Stencil withSharedRows(double time, Values values, SpareFields spares) {
        spares.reclaim();
        Shape shape = operator.geometry().mesh().shape();
        Field diagonal = Rows.shared(shape, operator.medium().team, spares::takeRow, diagonalAt(time, values));
        return withLinks(diagonal, time, values, spares::take);
    }

    /** The same with no rows shared, which is quicker for a block that is read only once. */
    public Stencil at(double time, Values values, SpareFields spares) {
        spares.reclaim();
        Field diagonal = spares.take();
        Rows.update(diagonal, operator.medium().team, diagonalAt(time, values));
        return withLinks(diagonal, time, values, spares::take);
    }

    private Rows.Filler diagonalAt(double time, Values values) {
        return (member, row, excess) -> {
            Arrays.fill(excess, 0);
            for (Term.Derivative share : shares) {
                share.addDiagonal(member, row, time, values, excess);
            }
            operator.faces().subtractSlopes(member, row, column, time, values, excess);
        };
    }

    private Stencil withLinks(Field diagonal, double time, Values values, Supplier<Field> blanks) {
        StencilSum sum = new StencilSum(diagonal, blanks, operator.medium().team);
        shares.forEach(share -> share.addLinks(time, values, sum));
        return sum.result();
    }
}
