package dev.pdeservice.spec;

import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.spec.scope.Domain;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what is asked of the error. Whether a target names a figure is the planner's question.
 *
 * @param unknowns the names of the fields and the scalars
 */
record AccuracyReader(Scope scope, Domain domain, List<String> unknowns) {
    /** Thirty halvings take one interval past the most that an axis can have. */
    private static final int MOST_LEVELS = 30;

    private static final int MOST_TARGETS = 1000;

    /** Whether the service is to choose the grid. */
    static boolean asksForSearch(Value accuracy) {
        return accuracy.get("tolerance").isMeant() || accuracy.get("targets").isMeant();
    }

    @Nullable
    Accuracy read(Value accuracy) {
        List<Value> given = Stream.of("tolerance", "targets", "levels", "estimate")
                .map(accuracy::get)
                .filter(Value::isMeant)
                .toList();
        if (given.isEmpty()) {
            accuracy.get("estimate")
                    .missing("Give one of \"estimate\": true, \"levels\": 4, \"tolerance\": 1e-4 and \"targets\".");
            return null;
        }
        Value first = given.get(0);
        given.stream()
                .skip(1)
                .filter(other -> !other.key().equals("targets"))
                .forEach(other -> other.cannotApply("give one of estimate, levels and tolerance or targets. "
                        + Words.quoted(first.key()) + " reports an estimate too."));
        return switch (first.key()) {
            case "levels" -> new Accuracy.Levels((int) scope.whole(first, 2, MOST_LEVELS));
            case "estimate" -> first.flag() ? new Accuracy.Estimate() : null;
            default -> goals(accuracy.get("tolerance"), accuracy.get("targets"));
        };
    }

    private Accuracy goals(Value tolerance, Value targets) {
        Map<String, Accuracy.Allowance> byField = new LinkedHashMap<>();
        if (tolerance.node().isObject()) {
            if (tolerance.node().isEmpty()) {
                tolerance.invalid("Give a tolerance for one or more of " + Words.listed(unknowns) + ".");
            }
            tolerance.isObjectOf(Keys.of(unknowns));
            unknowns.stream()
                    .filter(field -> tolerance.get(field).isPresent())
                    .forEach(field -> byField.put(field, allowance(tolerance.get(field))));
        } else if (tolerance.isPresent()) {
            Accuracy.Allowance all = allowance(tolerance);
            if (!all.relative() && !targets.isPresent()) {
                return new Accuracy.Tolerance(all.amount(), domain.openAxes());
            }
            unknowns.forEach(field -> byField.put(field, all));
        }
        String example = "figures by their pointers in the summary, such as {\"/probes/centre/value\": 0.01}";
        if (targets.node().isObject() && targets.node().isEmpty()) {
            targets.invalid("Give " + example + ".");
        }
        Map<String, Accuracy.Allowance> byPointer = new LinkedHashMap<>();
        targets.entries(example, MOST_TARGETS, "targets").forEach((pointer, value) -> {
            if (value.admitsLabel(pointer)) {
                byPointer.put(pointer, allowance(value));
            }
        });
        return new Accuracy.Goals(byField, byPointer, domain.openAxes());
    }

    private Accuracy.Allowance allowance(Value value) {
        String text = value.node().isString() ? value.node().asString().strip() : "";
        if (!text.endsWith("%")) {
            return new Accuracy.Allowance(scope.positive(value), false);
        }
        String digits = text.substring(0, text.length() - 1).replaceAll("\\h", "");
        double percent = Value.isDecimal(digits) ? Double.parseDouble(digits) : Double.NaN;
        if (!(percent > 0 && percent < 100)) {
            value.invalid("Give a share above 0% and below 100%, such as \"0.1%\", not " + Words.quoted(text) + ".");
        }
        return new Accuracy.Allowance(percent / 100, true);
    }
}
