package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.kernel.Values;

/** What an unknown's conditions say of ∂u/∂n on the faces of its geometry, which are given by their index. */
public interface WallSlopes {
    double normalSlope(int member, int face, double time, Values values);

    /** Its derivative with respect to the unknown at the face's node. */
    double byNode(int member, int face, double time, Values values);
}
