package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one variable of a {@link NetworkStage} stands for: a sum of differences, and beside the boundary what faces add.
 *
 * @param fixed a part that never changes, such as the length of each link
 * @param patches by the number of the node or link
 */
record StageInput(@Nullable Field fixed, List<Difference> parts, Map<Integer, List<FaceShare>> patches) {
    /** A multiple of what a trace has on one face. */
    record FaceShare(Trace trace, int face, double weight) {}

    static StageInput of(Difference... parts) {
        return new StageInput(null, List.of(parts), Map.of());
    }

    /** Without the patches. */
    RowValue in(PassBuilder pass) {
        RowValue sum = fixed == null ? pass.constant(0) : pass.coefficient(fixed, false, 0, 0);
        for (Difference part : parts) {
            sum = sum.plus(part.in(pass));
        }
        return sum;
    }

    double at(int row, int i, int node, Values values) {
        double sum = fixed == null ? 0 : fixed.row(row)[i];
        for (Difference part : parts) {
            sum += part.at(row, i, values);
        }
        for (FaceShare patch : patchesAt(node)) {
            sum += patch.weight() * patch.trace().at(patch.face());
        }
        return sum;
    }

    void spread(int row, int i, int node, double weight, Influences into) {
        for (int n = 0; n < parts.size(); n++) {
            parts.get(n).spread(row, i, weight, into);
        }
        for (FaceShare patch : patchesAt(node)) {
            patch.trace().spread(patch.face(), weight * patch.weight(), into);
        }
    }

    private List<FaceShare> patchesAt(int node) {
        return patches.isEmpty() ? List.of() : patches.getOrDefault(node, List.of());
    }

    boolean reads(int unknown) {
        return parts.stream().anyMatch(part -> part.of().reads(unknown))
                || patches.values().stream()
                        .flatMap(List::stream)
                        .anyMatch(patch -> patch.trace().reads(unknown));
    }
}
