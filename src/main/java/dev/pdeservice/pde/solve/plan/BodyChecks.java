package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.diagnostics.Interpolant;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Contact;
import dev.pdeservice.pde.model.Cutout;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.geometry.CutCell;
import dev.pdeservice.pde.operator.geometry.Geometry;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What can only be checked once the body has been cut from the grid. */
public final class BodyChecks {
    private final Discretisation system;
    private final Problem problem;
    private final List<Fault> faults = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();

    private BodyChecks(Discretisation system) {
        this.system = system;
        this.problem = system.problem();
    }

    /**
     * Returns the warnings, or refuses.
     *
     * @param trueGrid false for a coarser stand-in, on which what is too small to see may yet be seen
     */
    public static List<Warning> apply(Discretisation system, boolean trueGrid) {
        BodyChecks checks = new BodyChecks(system);
        if (!checks.problem.cutouts().isEmpty()) {
            checks.check(trueGrid);
        }
        if (trueGrid) {
            system.operators().forEach(checks::checkContacts);
        }
        if (!checks.faults.isEmpty()) {
            throw new InvalidProblemException(checks.faults.stream().distinct().toList());
        }
        return checks.warnings.stream().distinct().toList();
    }

    private void check(boolean trueGrid) {
        for (Operator operator : system.operators()) {
            Set<String> given =
                    operator.unknown().boundaries().stream().map(Boundary::name).collect(Collectors.toSet());
            for (String name : operator.geometry().touching()) {
                if (!given.contains(name)) {
                    faults.add(new Fault(
                            operator.unknown().pointer() + "/boundaries/" + escaped(name),
                            Fault.Code.MISSING,
                            "The boundary '" + name
                                    + "' touches the body and has no condition. Give it one, or give 'others'."));
                }
            }
            if (trueGrid && !operator.geometry().hasBody()) {
                faults.add(new Fault(
                        "/domain/cutouts",
                        Fault.Code.INVALID_VALUE,
                        "The cutouts leave no node in the body. A cutout's condition says what to remove; if the body is"
                                + " only thin, use more intervals."));
            } else if (trueGrid) {
                problem.cutouts().forEach(cutout -> checkSeen(operator, cutout));
            }
        }
        for (Output.Probe probe : problem.output().probes()) {
            if (!Interpolant.reaches(system.operators().get(0), probe.point())) {
                faults.add(new Fault(
                        "/output/probes/" + escaped(probe.name()),
                        Fault.Code.INVALID_VALUE,
                        "The probe at " + system.mesh().describe(probe.point())
                                + " lies in a cutout. Move it into the body."));
            }
        }
    }

    private void checkContacts(Operator operator) {
        Set<Contact> unmet = new LinkedHashSet<>(operator.unknown().contacts());
        Joints joints = operator.medium().body.joints();
        Mesh mesh = system.mesh();
        for (int axis = 0; axis < mesh.dimensions() && !unmet.isEmpty(); axis++) {
            int[] links = joints.near(mesh, axis, system.team());
            for (int n = 0; n < links.length && !unmet.isEmpty(); n++) {
                system.team().checkpoint();
                double[] line = mesh.position(links[n]);
                for (double cut :
                        operator.medium().conductors(axis).cuts(mesh.box(axis, links[n]), axis, List.of(line))) {
                    joints.at(CutCell.moved(line, axis, cut)).forEach(unmet::remove);
                }
            }
        }
        for (Contact contact : unmet) {
            warnings.add(new Warning(
                    Warning.Code.EMPTY_REGION,
                    "No grid line crosses a joint between '" + contact.first() + "' and '" + contact.second()
                            + "', so this contact has no effect. Check that they touch; if one is only small, use more intervals.",
                    contact.pointer()));
        }
    }

    private void checkSeen(Operator operator, Cutout cutout) {
        Geometry geometry = operator.geometry();
        double[] missed = geometry.overlooked().get(cutout.name());
        int index = operator.unknown().boundaries().stream()
                .map(Boundary::name)
                .toList()
                .indexOf(cutout.name());
        if (!geometry.touching().contains(cutout.name())) {
            warnings.add(new Warning(
                    Warning.Code.UNRESOLVED,
                    "The cutout '" + cutout.name() + "' does not touch the body on this grid, so it has no effect."
                            + " Check its condition; if it is only small, use more intervals.",
                    cutout.where().pointer()));
        } else if (index >= 0 && !geometry.feels(index)) {
            faults.add(new Fault(
                    cutout.where().pointer(),
                    Fault.Code.INVALID_VALUE,
                    "The cutout '" + cutout.name()
                            + "' falls between the grid lines, so its condition cannot act. Use more intervals."));
        } else if (missed != null) {
            warnings.add(new Warning(
                    Warning.Code.UNRESOLVED,
                    "Near " + system.mesh().describe(missed) + " the cutout '" + cutout.name()
                            + "' falls between the grid lines, and its value is not felt there. Use more intervals.",
                    cutout.where().pointer()));
        }
    }

    private static String escaped(String key) {
        return key.replace("~", "~0").replace("/", "~1");
    }
}
