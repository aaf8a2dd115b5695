package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one variable of a {@link NetworkStage} stands for: a sum of differences, and beside the boundary what faces add.
 *
 * @param fixed a part that never changes, such as the length of each link
 * @param patches by the number of the node or link
 */
record StageInput(@Nullable Field fixed, List<Difference> parts, SortedMap<Integer, List<FaceShare>> patches) {
    /** A multiple of what a trace has on one face. */
    record FaceShare(Trace trace, int face, double weight) {}

    static StageInput of(Difference... parts) {
        return new StageInput(null, List.of(parts), new TreeMap<>());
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

    void spread(int row, int shift, double[] weights, Influences into) {
        for (Difference part : parts) {
            part.spread(row, shift, weights, into);
        }
        int first = row * weights.length;
        patches.subMap(first, first + weights.length).forEach((node, shares) -> {
            int origin = Math.floorMod(node - first - shift, weights.length);
            shares.forEach(share -> share.trace().spread(share.face(), origin, weights[origin] * share.weight(), into));
        });
    }

    private List<FaceShare> patchesAt(int node) {
        return patches.getOrDefault(node, List.of());
    }

    boolean reads(int unknown) {
        return parts.stream().anyMatch(part -> part.of().reads(unknown))
                || patches.values().stream()
                        .flatMap(List::stream)
                        .anyMatch(patch -> patch.trace().reads(unknown));
    }
}
