package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.system.State;
import java.util.List;

/** The mean, integral, lowest or highest value of a formula on a boundary, from its faces. */
final class SurfaceMeter implements Meter {
    private final Reading.Kind kind;
    private final Spot.Evaluation formula;
    private final List<Face> faces;
    private final List<Spot> spots;

    SurfaceMeter(Discretisation system, Operator operator, Reading reading, Formula of) {
        List<Boundary> boundaries = operator.unknown().boundaries();
        this.kind = reading.kind();
        this.formula = Spot.Evaluation.of(of, operator.medium().variables);
        this.faces = operator.geometry().faces().stream()
                .filter(face -> face.surface() > 0
                        && boundaries.get(face.law().boundary()).name().equals(reading.place()))
                .toList();
        this.spots = faces.stream().map(face -> Spot.on(system, operator, face)).toList();
        if (faces.isEmpty()) {
            throw Meters.nowhere(reading);
        }
    }

    @Override
    public double read(double time, State state) {
        double sum = 0;
        double area = 0;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int n = 0; n < spots.size(); n++) {
            double value = spots.get(n).read(formula, time, state.values());
            sum += faces.get(n).surface() * value;
            area += faces.get(n).surface();
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
        }
        return switch (kind) {
            case LOWEST -> lowest;
            case HIGHEST -> highest;
            case INTEGRAL -> sum;
            default -> sum / area;
        };
    }
}
