package dev.pdeservice.spec.tree;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The variables of a spec, read from its keys before any formula is.
 *
 * @param axes in the grid's order; all four if the domain is too faulty to tell
 * @param sure false if a misspelt or faulty part may have defined further names
 */
public record Names(List<String> axes, boolean axesKnown, boolean timed, List<String> unknowns, boolean sure) {
    public static final List<String> ALL_AXES = List.of("r", "x", "y", "z");

    public static Names of(Value spec, List<String> unknowns, boolean sure) {
        Value domain = spec.get("domain");
        List<String> axes =
                ALL_AXES.stream().filter(axis -> domain.get(axis).isMeant()).toList();
        return new Names(
                axes.isEmpty() ? ALL_AXES : axes,
                !axes.isEmpty(),
                spec.get("time").isMeant(),
                unknowns,
                sure);
    }

    public Set<String> allowedIn(Use use) {
        Set<String> names = new LinkedHashSet<>();
        if (use.allows(Use.REGION)) {
            names.addAll(axes);
        }
        if (use.mayChange() && timed) {
            names.add("t");
        }
        if (use.allows(Use.COEFFICIENT)) {
            names.addAll(unknowns);
        }
        if (use.allows(Use.SOURCE)) {
            names.addAll(gradients());
        }
        return names;
    }

    /** Such as xy, xz and yz. */
    public static List<String> pairsOf(List<String> axes) {
        return IntStream.range(0, axes.size())
                .boxed()
                .flatMap(first -> axes.stream().skip(first + 1L).map(second -> axes.get(first) + second))
                .toList();
    }

    public List<String> gradients() {
        List<String> names = new ArrayList<>();
        unknowns.forEach(unknown -> axes.forEach(axis -> names.add(unknown + "_" + axis)));
        return names;
    }

    /** Why a name that means something elsewhere cannot stand in this use. */
    public Optional<String> whyNot(String name, Use use) {
        if (allowedIn(Use.SOURCE).contains(name) || (name.equals("t") && !use.mayChange())) {
            return Optional.of(use.rule());
        }
        if (name.equals("t")) {
            return Optional.of("The job is steady: add 'time', or remove t.");
        }
        if (ALL_AXES.contains(name) && use.allows(Use.REGION)) {
            return Optional.of("The domain has no such axis, only " + Words.listed(axes) + ".");
        }
        if (use == Use.EQUATION
                && name.matches(
                        "d2?(" + unknowns.stream().map(Pattern::quote).collect(Collectors.joining("|")) + ")")) {
            return Optional.of("Write derivatives as u_t, u_x and u_xx, or with the sign ∂.");
        }
        if (name.matches("u(_[trxyz]+)?") && !unknowns.contains("u") && use.allows(Use.COEFFICIENT)) {
            return Optional.of("With 'fields', formulas use the fields' names: " + Words.listed(unknowns) + ".");
        }
        return Optional.empty();
    }
}
