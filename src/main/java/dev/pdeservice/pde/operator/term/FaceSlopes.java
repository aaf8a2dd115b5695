package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.operator.sampling.WallSlopes;
import java.util.function.Supplier;

/** Reads ∂u/∂n off an unknown's faces, which may be made later than a gradient that another unknown reads. */
public record FaceSlopes(Supplier<Faces> faces) implements WallSlopes {
    @Override
    public double normalSlope(int member, int face, double time, Values values) {
        return evaluated(member, face, time, values).normalSlope(faces.get().get(face));
    }

    @Override
    public double byNode(int member, int face, double time, Values values) {
        return evaluated(member, face, time, values)
                .normalSlopeByNode(faces.get().get(face));
    }

    private FaceState evaluated(int member, int face, double time, Values values) {
        FaceState state = faces.get().state(member);
        state.evaluate(faces.get().get(face), time, values);
        return state;
    }
}
