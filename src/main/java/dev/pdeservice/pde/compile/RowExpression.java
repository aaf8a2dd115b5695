package dev.pdeservice.pde.compile;

import java.util.List;

/** Something that can be computed as a part of a larger graph, as a formula prepared for rows can. */
public interface RowExpression {
    /**
     * @param scalars its arguments that have one value for a whole row
     * @param varying those that run along the row
     */
    RowValue in(RowGraph graph, List<RowValue> scalars, List<RowValue> varying);
}
