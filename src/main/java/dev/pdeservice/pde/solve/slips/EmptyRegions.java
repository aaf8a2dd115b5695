package dev.pdeservice.pde.solve.slips;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.slips.RegionSearch.Piece;
import dev.pdeservice.pde.solve.slips.RegionSearch.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds materials and boundary segments that apply nowhere, or that leave no room for anything else. */
final class EmptyRegions {
    private static final double MILLIMETRES_A_METRE = 1000;

    private final Problem problem;
    private final Piece box;
    private final RegionSearch search;

    EmptyRegions(Problem problem) {
        List<Axis> axes = problem.grid().axes();
        this.problem = problem;
        this.box = new Piece(
                axes.stream().mapToDouble(Axis::from).toArray(),
                axes.stream().mapToDouble(Axis::to).toArray());
        this.search = new RegionSearch(problem.grid().axisNames());
    }

    List<Warning> check(Unknown unknown) {
        List<Warning> warnings = new ArrayList<>();
        List<Material> materials = unknown.materials();
        for (int index = 0; index < materials.size(); index++) {
            checkMaterial(materials.get(index), materials.subList(index + 1, materials.size()))
                    .ifPresent(warnings::add);
        }
        // Under 'others', one list of segments serves several boundaries, and each segment need apply on only one.
        Map<List<Quantity>, List<Piece>> sides = new LinkedHashMap<>();
        for (Boundary boundary : unknown.boundaries()) {
            List<Quantity> segments = boundary.segments().stream()
                    .flatMap(segment -> Stream.ofNullable(segment.where()))
                    .toList();
            if (!segments.isEmpty()) {
                sides.computeIfAbsent(segments, shared -> new ArrayList<>()).add(extentOf(boundary));
            }
        }
        sides.forEach((segments, pieces) -> {
            for (int index = 0; index < segments.size(); index++) {
                checkSegment(segments.get(index), segments.subList(0, index), pieces)
                        .ifPresent(warnings::add);
            }
        });
        return warnings;
    }

    private Optional<Warning> checkMaterial(Material material, List<Material> later) {
        Quantity where = material.where();
        Formula region = where.formula();
        String subject = "The material '" + material.name() + "' ";
        if (later.isEmpty() && overshoots(region, box)) {
            return warning(where, subject + "fills the whole body, so nothing else applies. " + scaleAdvice());
        }
        if (later.isEmpty() && alwaysHolds(region)) {
            return warning(
                    where,
                    subject
                            + "fills the whole body: its condition always holds. For a layer, write a < x < b, or join the comparisons with 'and'.");
        }
        List<Formula> cutouts = problem.cutouts().stream()
                .map(cutout -> cutout.where().formula())
                .toList();
        List<Formula> hiding = Stream.concat(
                        cutouts.stream(),
                        later.stream().map(other -> other.where().formula()))
                .toList();
        if (!isEmpty(region, hiding, box)) {
            return Optional.empty();
        }
        Verdict alone = search.find(region, List.of(), box);
        String cause;
        if (alone == Verdict.NOWHERE) {
            cause = "covers none of the body. " + adviceOn(region, List.of(box));
        } else if (alone == Verdict.WITHOUT_VOLUME) {
            cause = "has no thickness within the body. Give it one, however small.";
        } else if (isEmpty(region, cutouts, box)) {
            cause = "lies wholly in a cutout, which is no part of the body. For an inclusion, remove the cutout.";
        } else {
            cause = "is hidden by later materials, which win where they overlap. Move it after them.";
        }
        return warning(where, subject + cause);
    }

    private Optional<Warning> checkSegment(Quantity where, List<Quantity> earlier, List<Piece> sides) {
        Formula region = where.formula();
        if (sides.stream().allMatch(side -> overshoots(region, side))) {
            return warning(
                    where, "This segment fills the whole boundary, so no later condition applies. " + scaleAdvice());
        }
        List<Verdict> alone =
                sides.stream().map(side -> search.find(region, List.of(), side)).toList();
        if (alone.stream().allMatch(Verdict.NOWHERE::equals)) {
            return warning(where, "This segment covers none of its boundary. " + adviceOn(region, sides));
        }
        // A segment without length may still fix the value at a node, as x == 0.5 does.
        List<Formula> hiding = earlier.stream().map(Quantity::formula).toList();
        if (alone.contains(Verdict.SOMEWHERE) && sides.stream().allMatch(side -> isEmpty(region, hiding, side))) {
            return warning(
                    where,
                    "This segment is hidden by earlier ones: the first that holds applies. Move it before them.");
        }
        return Optional.empty();
    }

    private boolean isEmpty(Formula region, List<Formula> hiding, Piece within) {
        // Halving would never be done with two curved edges that coincide.
        Verdict verdict = hiding.contains(region) ? Verdict.NOWHERE : search.find(region, hiding, within);
        return verdict == Verdict.NOWHERE || verdict == Verdict.WITHOUT_VOLUME;
    }

    /**
     * Whether a region reaches far past the box, and yet would end inside it if its lengths were millimetres. Neither
     * {@code x >= 0} nor {@code x <= L} does, which are how people say "everywhere".
     */
    private boolean overshoots(Formula region, Piece within) {
        Piece inner = within;
        for (int axis = 0; axis < inner.low().length; axis++) {
            // A strict comparison with an end, as in 0 < x, leaves out no volume.
            double margin = 1e-9 * within.width(axis);
            inner = inner.with(axis, within.low()[axis] + margin, within.high()[axis] - margin);
        }
        return search.fills(region, inner)
                && search.fills(region, inner.times(3))
                && search.find(outside(region), List.of(), inner.times(MILLIMETRES_A_METRE)) == Verdict.SOMEWHERE;
    }

    /** As {@code x > 1 or x < 2} does, although each comparison has its edge in the body. */
    private boolean alwaysHolds(Formula region) {
        List<Formula> comparisons = region.switches();
        return comparisons.size() > 1
                && comparisons.stream().noneMatch(comparison -> search.fills(comparison, box))
                && search.find(outside(region), List.of(), box) == Verdict.NOWHERE;
    }

    private static Formula outside(Formula region) {
        return Formula.choose(region, Formula.constant(0), Formula.constant(1));
    }

    private String adviceOn(Formula region, List<Piece> pieces) {
        boolean fitsInMillimetres = pieces.stream()
                .anyMatch(
                        piece -> search.find(region, List.of(), piece.times(MILLIMETRES_A_METRE)) == Verdict.SOMEWHERE);
        return fitsInMillimetres ? scaleAdvice() : "Check its condition: the domain is " + extent() + ".";
    }

    private String scaleAdvice() {
        return "The domain is " + extent() + ". If the condition is in millimetres or centimetres, convert it.";
    }

    private String extent() {
        return problem.grid().axes().stream()
                .map(axis -> Figures.brief(axis.from()) + " ≤ " + axis.name() + " ≤ " + Figures.brief(axis.to()))
                .collect(Collectors.joining(", "));
    }

    /** A side of the box; for a cutout's edge, the whole box. */
    private Piece extentOf(Boundary boundary) {
        for (int axis = 0; axis < problem.grid().dimensions(); axis++) {
            if (boundary.name().equals(Mesh.sideName(problem.grid(), axis, -1))) {
                return box.with(axis, box.low()[axis], box.low()[axis]);
            }
            if (boundary.name().equals(Mesh.sideName(problem.grid(), axis, 1))) {
                return box.with(axis, box.high()[axis], box.high()[axis]);
            }
        }
        return box;
    }

    private static Optional<Warning> warning(Quantity where, String detail) {
        return Optional.of(new Warning(Warning.Code.EMPTY_REGION, detail, where.pointer()));
    }
}
