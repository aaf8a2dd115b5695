package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.operator.integration.CellMeans;
import dev.pdeservice.pde.operator.integration.IntegratedFormula;
import java.util.List;
import java.util.function.Function;

/** Reads the integrated terms of a formula at the nodes, a row at a time. */
public final class PartSampler {
    private final List<Part> parts;
    private final Scratch<double[]> factors;
    private final Scratch<double[]> profiles;

    private record Part(Sampler factor, Sampler profile, CellMeans means) {}

    /** @param atNodes reads a formula where it has no means */
    public PartSampler(Medium medium, IntegratedFormula formula, Function<Formula, Sampler> atNodes) {
        this.parts = formula.parts().stream()
                .map(part -> new Part(atNodes.apply(part.factor()), atNodes.apply(part.profile()), part.means()))
                .toList();
        this.factors = Scratch.ofRows(medium.team, medium.mesh.shape());
        this.profiles = Scratch.ofRows(medium.team, medium.mesh.shape());
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    public void addTo(int member, int row, double time, Values values, double[] sum) {
        for (int n = 0; n < parts.size(); n++) {
            Part part = parts.get(n);
            double[] factor = factors.of(member);
            double[] profile = profiles.of(member);
            part.factor().fill(member, row, time, values, factor);
            part.profile().fill(member, row, time, values, profile);
            part.means().overwrite(row, time, profile);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += IntegratedFormula.product(factor[i], profile[i]);
            }
        }
    }
}
