package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.integration.IntegratedFormula;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the faces on which the grid does not resolve an inflow a law that reads its means. */
final class IntegratedInflows {
    private final Medium medium;
    private final Geometry geometry;
    private final Map<BoundaryLaw, BoundaryLaw> replaced = new HashMap<>();

    private IntegratedInflows(Medium medium, Geometry geometry) {
        this.medium = medium;
        this.geometry = geometry;
    }

    /** The geometry's faces, in their order. */
    static List<Face> faces(Medium medium, Geometry geometry) {
        IntegratedInflows inflows = new IntegratedInflows(medium, geometry);
        for (int axis = 0; axis < medium.mesh.dimensions(); axis++) {
            inflows.examineSide(axis, -1);
            inflows.examineSide(axis, 1);
        }
        medium.body.cutouts().forEach(cutout -> inflows.examineCutout(cutout.name()));
        return inflows.replaced.isEmpty()
                ? geometry.faces()
                : geometry.faces().stream()
                        .map(face -> face.under(inflows.replaced.getOrDefault(face.law(), face.law())))
                        .toList();
    }

    private void examineSide(int axis, int direction) {
        Formula zero = Formula.constant(0);
        Formula left = Formula.constant(1);
        for (BoundaryLaw law : medium.body.laws(Mesh.sideName(medium.mesh.grid(), axis, direction))) {
            Formula where = Formula.choose(law.selector(), left, zero);
            left = Formula.choose(law.selector(), zero, left);
            boolean varies = law.formula().usesAny(medium.variables.axes()) || where.usesAny(medium.variables.axes());
            if (varies && !law.fixesValue() && !law.isClosed() && !law.absorbs()) {
                replace(law, medium.integrator.inflow(law.term(), where, axis, direction, facesOf(law), geometry));
            }
        }
    }

    private void examineCutout(String name) {
        for (BoundaryLaw law : medium.body.laws(name)) {
            if (!law.fixesValue() && !law.absorbs() && law.formula().usesAny(medium.variables.axes())) {
                medium.integrator.checkOnCutout(law.term(), facesOf(law), geometry);
            }
        }
    }

    private List<Face> facesOf(BoundaryLaw law) {
        return geometry.faces().stream().filter(face -> face.law().equals(law)).toList();
    }

    private void replace(BoundaryLaw law, IntegratedFormula inflow) {
        if (!inflow.parts().isEmpty()) {
            List<String> names = BoundaryLaw.names(medium.variables);
            int time = medium.variables.timeSlot();
            List<PointFormula> slopes = medium.variables.unknowns().stream()
                    .map(unknown -> inflow.derivative(unknown).atPoints(names, time))
                    .toList();
            replaced.put(law, law.readBy(inflow.atPoints(names, time), slopes));
        }
    }
}
