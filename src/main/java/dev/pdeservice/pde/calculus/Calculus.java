package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Dialect.Objection;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Coordinates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The derivatives of a problem's fields. In a formula each is a variable that stands for a {@link Jet} or a {@link Partial}. */
public final class Calculus {
    public static final int HIGHEST_ORDER = 4;

    /** Each takes a few fields of memory. A plate in three dimensions has nine. */
    public static final int MOST_PARTIALS = 400;

    public static final String TIME = "t";

    private final List<String> axes;
    private final int radialPower;
    private final List<String> fields;
    private final Map<String, Partial> partials;
    private final Map<Partial, String> names = new HashMap<>();
    private final Map<String, Formula> expansions = new HashMap<>();
    private final Map<List<String>, Integer> orders = new HashMap<>();
    private final Map<String, Formula> amounts = new HashMap<>();
    private long workLeft;

    /** @param work how many operations of formulas it may differentiate, in all */
    public Calculus(List<String> axes, Coordinates coordinates, List<String> fields, long work) {
        this(axes, coordinates, fields, Map.of(), work);
    }

    /** One that knows some partials already. */
    public Calculus(
            List<String> axes, Coordinates coordinates, List<String> fields, Map<String, Partial> known, long work) {
        this.axes = axes;
        this.radialPower = switch (coordinates) {
            case CARTESIAN -> 0;
            case CYLINDRICAL -> 1;
            case SPHERICAL -> 2;
        };
        this.fields = fields;
        this.partials = new HashMap<>(known);
        this.workLeft = work;
    }

    public List<String> axes() {
        return axes;
    }

    public List<String> fields() {
        return fields;
    }

    public Map<String, Partial> partials() {
        return Map.copyOf(partials);
    }

    public @Nullable Partial partial(String variable) {
        return partials.get(variable);
    }

    public @Nullable Jet jet(String variable) {
        if (fields.contains(variable)) {
            return new Jet(variable, "");
        }
        int cut = Math.max(variable.lastIndexOf('_'), variable.lastIndexOf('#'));
        if (cut < 0 || !fields.contains(variable.substring(0, cut))) {
            return null;
        }
        Jet jet = new Jet(variable.substring(0, cut), variable.substring(cut + 1));
        boolean inSpace = jet.along().chars().allMatch(letter -> axes.contains(Character.toString(letter)));
        return inSpace && jet.name().equals(variable) ? jet : null;
    }

    /** The variable of a field's first or second derivative in time. */
    public static String rate(String field, int order) {
        return field + "#" + TIME.repeat(order);
    }

    /** The rate of an amount, as a whole. Stepping the amount itself conserves it, whatever its slope. */
    Formula rateOf(Formula amount) {
        String name = "#dt" + amounts.size();
        amounts.put(name, amount);
        return Formula.variable(name);
    }

    /** What a variable is the first derivative in time of, or null. */
    @Nullable
    Formula amount(String variable) {
        return fields.stream()
                .filter(field -> rate(field, 1).equals(variable))
                .findFirst()
                .map(Formula::variable)
                .orElse(amounts.get(variable));
    }

    /** A formula with the rates of amounts worked out by the chain rule. */
    Formula withRatesOfFields(Formula formula) {
        Map<String, Formula> rates = new HashMap<>();
        for (String variable : formula.variables()) {
            Formula amount = amounts.get(variable);
            if (amount != null && !isPlain(amount)) {
                throw mixedWithTime();
            }
            if (amount != null) {
                rates.put(variable, total(amount, TIME));
            }
        }
        return formula.with(rates);
    }

    public boolean hasRates(Formula formula) {
        return formula.variables().stream().anyMatch(amounts::containsKey)
                || fields.stream().anyMatch(field -> formula.uses(rate(field, 1)) || formula.uses(rate(field, 2)));
    }

    /** Whether a variable is a derivative in space. */
    public boolean isDerivative(String variable) {
        Jet jet = jet(variable);
        return jet == null ? partials.containsKey(variable) : jet.order() > 0;
    }

    /** Whether a formula has no derivative of any kind. */
    public boolean isPlain(Formula formula) {
        return formula.variables().stream().noneMatch(this::isDerivative) && !hasRates(formula);
    }

    /** Whether it is known before the fields are. */
    public boolean isData(Formula formula) {
        return isPlain(formula) && !formula.usesAny(fields);
    }

    public boolean isRadial(int axis) {
        return axis == 0 && radialPower > 0;
    }

    /** m/r, by which the radial part of a divergence exceeds the plain derivative. */
    public Formula curvature() {
        return Formula.constant(radialPower).dividedBy(Formula.variable(axes.get(0)));
    }

    /** The factor of a variable in a formula, or null if the formula is not linear in it. */
    public @Nullable Formula factor(Formula formula, String variable) {
        Formula slope = slope(formula, variable);
        boolean linear = !slope.uses(variable) && formula.switches().stream().noneMatch(jump -> jump.uses(variable));
        return linear ? slope : null;
    }

    /** A formula's derivative with respect to one of its variables, charged to the allowance of work. */
    public Formula slope(Formula formula, String variable) {
        if (formula.uses(variable)) {
            charge(formula);
        }
        return formula.derivative(variable);
    }

    private void charge(Formula formula) {
        workLeft -= formula.parts().size();
        if (workLeft < 0) {
            throw new Objection(
                    "with their derivatives worked out, the equations pass the limit on formula length. Shorten them,"
                            + " or nest fewer derivatives.",
                    true);
        }
    }

    /** One component of a gradient. The chain rule is applied where that loses nothing, so that diffusion shows as such. */
    Formula gradient(int axis, Formula formula) {
        if (hasRates(formula)) {
            return throughRates(formula, part -> gradient(axis, part));
        }
        return isChainable(formula) ? total(formula, axes.get(axis)) : derivative(axis, false, formula);
    }

    private boolean isChainable(Formula formula) {
        charge(formula);
        return isPlain(formula) && formula.switches().stream().noneMatch(jump -> jump.usesAny(axes));
    }

    /** The derivative of a formula as a whole, or with {@code divergence} its part in the divergence of a vector. */
    Formula derivative(int axis, boolean divergence, Formula formula) {
        if (hasRates(formula)) {
            return throughRates(formula, part -> derivative(axis, divergence, part));
        }
        if (order(formula, "", "") >= HIGHEST_ORDER) {
            throw Objection.unsupported(
                    "derivatives in space go up to the fourth. Give an inner quantity a field of its own.");
        }
        Jet jet = formula.isVariable() ? jet(formula.variables().iterator().next()) : null;
        if (jet != null && !divergence) {
            return jet.raised(axes.get(axis)).formula();
        }
        if (formula.isZero()) {
            return formula;
        }
        Partial partial = new Partial(axis, divergence && isRadial(axis), withChainRule(formula));
        if (!names.containsKey(partial) && partials.size() >= MOST_PARTIALS) {
            throw new Objection(
                    "the limit on derivatives of formulas is " + MOST_PARTIALS + ". Gather fluxes into one div.", true);
        }
        String name = names.computeIfAbsent(partial, key -> "#" + partials.size());
        partials.put(name, partial);
        return Formula.variable(name);
    }

    /** Where the factors of the rates depend on place alone, a derivative in space may be taken before the one in time. */
    private Formula throughRates(Formula formula, UnaryOperator<Formula> derivative) {
        Formula stored = Formula.constant(0);
        Formula others = formula;
        for (String rate : formula.variables()) {
            Formula amount = amount(rate);
            Formula factor = amount == null ? null : factor(formula, rate);
            if (amount != null && factor != null && isData(factor) && !factor.uses(TIME)) {
                stored = stored.plus(factor.times(amount));
                others = others.with(rate, Formula.constant(0));
            }
        }
        if (hasRates(others)) {
            throw mixedWithTime();
        }
        return derivative.apply(others).plus(rateOf(derivative.apply(stored)));
    }

    static Objection mixedWithTime() {
        return Objection.unsupported(
                "derivatives in both time and space are supported in an equation with u_tt, as u_xt and div(k*grad(u_t)) with factors that depend on place alone."
                        + " Otherwise give the inner quantity a field of its own: for u_t - u_xxt = f, solve w_t = f beside w = u - u_xx.");
    }

    /** Inside a flux, dx(f) is a gradient and no longer a flux of its own. */
    Formula withChainRule(Formula flux) {
        Map<String, Formula> gradients = new HashMap<>();
        for (String variable : flux.variables()) {
            Partial inner = partials.get(variable);
            if (inner != null && isChainable(inner.of())) {
                gradients.put(variable, expanded(Formula.variable(variable)));
            }
        }
        return flux.with(gradients);
    }

    /** The derivative along an axis, or in time, of a formula with no partials. */
    public Formula total(Formula formula, String along) {
        Formula sum = slope(formula, along);
        for (String variable : formula.variables()) {
            Jet jet = jet(variable);
            if (jet != null) {
                Formula inner = along.equals(TIME)
                        ? Formula.variable(rate(variable, 1))
                        : jet.raised(along).formula();
                sum = sum.plus(slope(formula, variable).times(inner));
            }
        }
        return sum;
    }

    /** A formula with its partials worked out by the chain rule, which holds wherever nothing jumps. */
    public Formula expanded(Formula formula) {
        Map<String, Formula> inner = new HashMap<>();
        for (String variable : formula.variables()) {
            Partial partial = partials.get(variable);
            if (partial != null && !expansions.containsKey(variable)) {
                expansions.put(variable, expanded(partial));
            }
            if (partial != null) {
                inner.put(variable, Objects.requireNonNull(expansions.get(variable)));
            }
        }
        return formula.with(inner);
    }

    public Formula expanded(Partial partial) {
        Formula of = expanded(partial.of());
        Formula plain = total(of, axes.get(partial.axis()));
        return partial.weighted() ? plain.plus(curvature().times(of)) : plain;
    }

    /**
     * The highest order of differentiation in a formula, or −1 if it does not read the field.
     *
     * @param field empty for any
     * @param axis empty for all together
     */
    public int order(Formula formula, String field, String axis) {
        return formula.variables().stream()
                .mapToInt(variable -> order(variable, field, axis))
                .max()
                .orElse(-1);
    }

    private int order(String variable, String field, String axis) {
        Partial partial = partials.get(variable);
        if (partial == null) {
            Jet jet = jet(variable);
            return jet == null || !(field.isEmpty() || field.equals(jet.field()))
                    ? -1
                    : axis.isEmpty() ? jet.order() : jet.order(axis);
        }
        List<String> key = List.of(variable, field, axis);
        Integer known = orders.get(key);
        if (known == null) {
            // A partial of data alone counts too, so that nesting always ends.
            int inner = Math.max(order(partial.of(), field, axis), field.isEmpty() ? 0 : -1);
            known = inner >= 0 && (axis.isEmpty() || axis.equals(axes.get(partial.axis()))) ? inner + 1 : inner;
            orders.put(key, known);
        }
        return known;
    }

    /** A formula as a user would write it. */
    String shown(Formula formula) {
        Map<String, Formula> words = new HashMap<>();
        for (String variable : formula.variables()) {
            Partial partial = partials.get(variable);
            String word = partial == null
                    ? variable.replace('#', '_')
                    : (partial.weighted() ? "div_" : "d") + axes.get(partial.axis()) + "(" + shown(partial.of()) + ")";
            words.put(variable, Formula.variable(word));
        }
        return formula.with(words).toString();
    }
}
