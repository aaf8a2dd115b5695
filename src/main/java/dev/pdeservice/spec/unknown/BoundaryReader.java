package dev.pdeservice.spec.unknown;

import static dev.pdeservice.pde.model.Fault.Code.ILL_POSED;
import static dev.pdeservice.pde.model.Fault.Code.INVALID_VALUE;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.spec.scope.Domain;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Gives each side and cutout of one field its conditions, with {@code others} spelt out. */
final class BoundaryReader {
    private static final String OTHERS = "others";

    private final Value given;
    private final ConditionReader conditions;
    private final Names names;
    private final Domain domain;
    private final Map<String, List<Boundary.Segment>> read = new HashMap<>();

    BoundaryReader(Value given, ConditionReader conditions) {
        this.given = given;
        this.conditions = conditions;
        this.names = conditions.quantities().scope().names();
        this.domain = conditions.quantities().domain();
    }

    List<Boundary> read() {
        if (!given.node().isObject()) {
            given.expected(
                    "a condition for each side, or one for all, such as {\"others\": {\"type\": \"insulated\"}}");
            return List.of();
        }
        List<String> sides = new ArrayList<>();
        names.axes().forEach(axis -> Collections.addAll(sides, axis + "Min", axis + "Max"));
        List<String> all = new ArrayList<>(sides);
        domain.cutouts().forEach(cutout -> all.add(cutout.name()));
        List<String> keys = new ArrayList<>(all);
        keys.add(OTHERS);
        if (domain.cutoutsKnown() && !keys.containsAll(given.node().propertyNames())) {
            given.isObjectOf(withAliases(Keys.of(keys)));
        }
        for (String name : keys) {
            if (given.get(name).isPresent() && !(name.equals(OTHERS) && hasText(given.get(name)))) {
                read.put(name, conditions.segments(given.get(name), name));
            } else if (!given.get(name).isMeant() && hasText(given.get(OTHERS)) && !isCentre(name)) {
                read.put(name, conditions.segments(given.get(OTHERS), name));
            }
        }
        List<Boundary> boundaries = new ArrayList<>();
        for (String name : all) {
            if (sides.contains(name) ? admitsSide(name) : admitsCutout(name)) {
                boundaries.add(new Boundary(name, segmentsOf(name)));
            }
        }
        if (names.axesKnown()) {
            names.axes().forEach(this::checkPeriodic);
        }
        return boundaries;
    }

    private static boolean hasText(Value conditions) {
        return conditions.node().isString()
                || (conditions.node().isArray()
                        && conditions.node().valueStream().anyMatch(JsonNode::isString));
    }

    private boolean isCentre(String name) {
        Axis radius = domain.axes().get("r");
        return name.equals("rMin") && radius != null && radius.from() == 0;
    }

    /** Whether an axis wraps round; empty if its conditions could not be read. */
    Optional<Boolean> wraps(String axis) {
        boolean low = isPeriodic(axis + "Min");
        boolean known = !isFaulty(axis + "Min") && !isFaulty(axis + "Max") && low == isPeriodic(axis + "Max");
        return known && names.axesKnown() && !read.isEmpty() ? Optional.of(low) : Optional.empty();
    }

    /** Where the spec gives a boundary its condition. */
    Value placeOf(String name) {
        return given.get(given.get(name).isMeant() || !given.get(OTHERS).isMeant() ? name : OTHERS);
    }

    private Keys withAliases(Keys keys) {
        String first = names.axes().get(0);
        String last = names.axes().get(names.axes().size() - 1);
        Keys known = keys.alias(OTHERS, "all default rest else *")
                .alias(first + "Min", "left west inner")
                .alias(first + "Max", "right east outer")
                .alias(last + "Min", "bottom lower")
                .alias(last + "Max", "top upper");
        return names.axes().contains("y") ? known.alias("yMin", "south front").alias("yMax", "north back") : known;
    }

    private List<Boundary.Segment> segmentsOf(String name) {
        return read.getOrDefault(given.get(name).isMeant() || read.containsKey(name) ? name : OTHERS, List.of());
    }

    private boolean isFaulty(String name) {
        return placeOf(name).isMeant() && segmentsOf(name).isEmpty();
    }

    private boolean isPeriodic(String name) {
        return segmentsOf(name).size() == 1 && segmentsOf(name).get(0).condition() instanceof Condition.Periodic;
    }

    private boolean admitsSide(String name) {
        if (name.equals("rMin")) {
            if (!domain.axes().containsKey("r")) {
                return false;
            }
            if (isCentre(name)) {
                checkCentre();
                return false;
            }
        }
        if (!placeOf(name).isMeant() && names.axesKnown() && !domain.mayHaveCutouts()) {
            given.get(name)
                    .missing(
                            "Give this side a condition, such as {\"type\": \"insulated\"}, or cover it with 'others'.");
        }
        return !segmentsOf(name).isEmpty();
    }

    /** Textbooks write ∂u/∂r = 0 at the centre, which the solver holds anyway. */
    private void checkCentre() {
        if (!read.getOrDefault("rMin", List.of()).stream().allMatch(segment -> isClosed(segment.condition()))) {
            given.get("rMin")
                    .fault(
                            ILL_POSED,
                            "r = 0 is inside the body and takes no condition. Remove it, or start r at an inner radius.");
        }
    }

    private static boolean isClosed(Condition condition) {
        return condition instanceof Condition.Insulated
                || (condition instanceof Condition.Gradient gradient
                        && gradient.value().formula().isZero())
                || (condition instanceof Condition.NormalDerivative normal
                        && normal.value().formula().isZero())
                || (condition instanceof Condition.Flux flux
                        && flux.inflow().formula().isZero());
    }

    private boolean admitsCutout(String name) {
        if (isPeriodic(name)) {
            placeOf(name)
                    .invalid("The cutout " + Words.quoted(name)
                            + " cannot be periodic. Give it a condition of another type, under its name.");
        }
        for (Boundary.Segment segment : segmentsOf(name)) {
            if (segment.condition() instanceof Condition.Gradient gradient) {
                given.faults()
                        .add(
                                new Fault(
                                        gradient.value().pointer(),
                                        INVALID_VALUE,
                                        "A cutout has no one axis for 'gradient' to run along. Give 'normalDerivative', out of the body."));
            }
        }
        return !segmentsOf(name).isEmpty();
    }

    private void checkPeriodic(String axis) {
        String low = axis + "Min";
        String high = axis + "Max";
        if (axis.equals("r")) {
            if (isPeriodic(high) || (isPeriodic(low) && admitsSide(low))) {
                placeOf(isPeriodic(high) ? high : low)
                        .invalid(
                                "A radius cannot be periodic. Give the ends of r other conditions, under their names.");
            }
        } else if (isPeriodic(low) != isPeriodic(high)) {
            String other = isPeriodic(low) ? high : low;
            boolean reported = isFaulty(other) || (!placeOf(other).isMeant() && !domain.mayHaveCutouts());
            if (!reported) {
                placeOf(isPeriodic(low) ? low : high)
                        .invalid("Periodic joins " + low + " to " + high + ", but " + other
                                + " is not periodic. Make both periodic, or neither.");
            }
        }
    }
}
