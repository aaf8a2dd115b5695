package dev.pdeservice.spec;

import static dev.pdeservice.pde.model.Fault.Code.ILL_POSED;
import static dev.pdeservice.pde.model.Fault.Code.UNSUPPORTED;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.model.Cutout;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.spec.scope.Domain;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the coordinate system, the axes and the cutouts. */
final class DomainReader {
    private static final Pattern RESERVED = Pattern.compile("others|[xyzr]M(in|ax)");

    private DomainReader() {}

    /** The caller has checked the keys, since the names of the axes are needed before any number is read. */
    static Domain read(Value domain, Scope scope, boolean mayBeOpen) {
        if (!domain.node().isObject()) {
            return new Domain(null, Map.of(), Set.of(), List.of(), false);
        }
        Optional<Coordinates> coordinates = domain.get("coordinates").choiceOr(Coordinates.CARTESIAN);
        Optional<Layout> layout = domain.get("layout").choiceOr(Layout.VERTEX);
        boolean fitting = coordinates.isPresent() && axesFit(domain, coordinates.get(), scope.names());
        AxisReader reader = new AxisReader(scope, mayBeOpen);
        Map<String, Axis> axes = new LinkedHashMap<>();
        Set<String> open = new HashSet<>();
        for (String name : Names.ALL_AXES) {
            Value axis = domain.get(name);
            if (axis.isPresent()) {
                reader.read(axis).ifPresent(sound -> axes.put(name, sound));
                if ((mayBeOpen && AxisReader.isOpen(axis)) || GradingReader.isGraded(axis)) {
                    open.add(name);
                }
            }
        }
        Grid grid = fitting
                        && layout.isPresent()
                        && axes.size() == scope.names().axes().size()
                ? new Grid(coordinates.orElseThrow(), layout.get(), List.copyOf(axes.values()))
                : null;
        Value given = domain.get("cutouts");
        List<Cutout> cutouts = cutouts(given, scope);
        boolean known =
                !given.isMeant() || (given.node().isObject() && given.node().size() == cutouts.size());
        return new Domain(grid, axes, open, cutouts, known);
    }

    private static boolean axesFit(Value domain, Coordinates coordinates, Names names) {
        List<String> allowed = switch (coordinates) {
            case CARTESIAN -> List.of("x", "y", "z");
            case CYLINDRICAL -> List.of("r", "z");
            case SPHERICAL -> List.of("r");
        };
        String rule = coordinates == Coordinates.CARTESIAN
                ? "set \"coordinates\" to cylindrical or spherical, or use the axes x, y and z."
                : "cylindrical coordinates have r, or r and z, and spherical ones have r.";
        List<String> strays =
                names.axes().stream().filter(axis -> !allowed.contains(axis)).toList();
        if (names.axesKnown() && !strays.isEmpty()) {
            strays.forEach(axis -> domain.get(axis).cannotApply(rule));
            return false;
        }
        if (!names.axesKnown()
                || (coordinates != Coordinates.CARTESIAN && !names.axes().contains("r"))) {
            domain.get(allowed.get(0)).missing("Give the axis, such as {\"to\": 1, \"intervals\": 10}.");
            return false;
        }
        return true;
    }

    private static List<Cutout> cutouts(Value given, Scope scope) {
        Map<String, Value> entries = given.entries(
                "an object such as {\"hole\": \"x^2 + y^2 < 0.04\"}",
                scope.limits().cutouts(),
                "cutouts");
        if (!entries.isEmpty() && scope.names().axes().size() == 1) {
            given.fault(UNSUPPORTED, "Cutouts need two or three axes. In one dimension, move the ends of the axis.");
            return List.of();
        }
        List<Cutout> cutouts = new ArrayList<>();
        entries.forEach((name, where) -> {
            if (name.isBlank() || RESERVED.matcher(name).matches()) {
                where.invalid(Words.quoted(name) + " cannot name a cutout's boundary. Choose a name such as 'hole'.");
            } else if (where.admitsLabel(name)) {
                Quantity region = scope.region(where);
                if (region.formula().constantValue().orElse(0) == 1) {
                    where.fault(ILL_POSED, "This holds everywhere, so no body is left. Give the part to remove.");
                }
                cutouts.add(new Cutout(name, region));
            }
        });
        return cutouts;
    }
}
