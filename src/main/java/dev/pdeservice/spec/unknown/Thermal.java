package dev.pdeservice.spec.unknown;

import static dev.pdeservice.pde.model.Fault.Code.ILL_POSED;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.spec.scope.QuantityReader;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The conductivity k and the capacity C of a heat equation or a material, and the keys from which they came.
 *
 * @param diffusivity empty unless it is what sets C, or stands alone for k
 * @param density with {@code specificHeat}, null unless their product is C
 */
record Thermal(
        Form form,
        List<Quantity> conductivity,
        Quantity capacity,
        List<Quantity> diffusivity,
        @Nullable Quantity density,
        @Nullable Quantity specificHeat) {

    private static final Quantity FAULTY = new Quantity(Scope.FAULTY, "");
    static final Thermal NONE = new Thermal(Form.UNKNOWN, List.of(), FAULTY, List.of(), null, null);

    private static final List<String> STORAGE_KEYS = List.of("capacity", "density", "specificHeat");
    private static final String WAYS = "one of 'capacity', 'density' with 'specificHeat', or 'diffusivity'";

    /** Which keys were given. */
    enum Form {
        DIFFUSIVITY_ALONE,
        CONDUCTIVITY_ALONE,
        BOTH,
        /** Too faulty to tell. */
        UNKNOWN
    }

    static Thermal ofEquation(Value equation, QuantityReader quantities) {
        Value conductivity = equation.get("conductivity");
        Value diffusivity = equation.get("diffusivity");
        boolean timed = quantities.scope().names().timed();
        Quantity unit = Quantity.of(1, equation.get("capacity").pointer());
        if (!conductivity.isMeant() && !givesStorage(equation) && diffusivity.isPresent()) {
            List<Quantity> k = notNegative(diffusivity, quantities);
            return new Thermal(Form.DIFFUSIVITY_ALONE, k, unit, k, null, null);
        }
        if (!conductivity.isPresent()) {
            if (givesStorage(equation)) {
                conductivity.missing(
                        "A capacity or density goes with 'conductivity', which is diffusivity × capacity.");
            } else if (!diffusivity.isMeant()) {
                (timed ? diffusivity : conductivity)
                        .missing("Give 'diffusivity' alone, or 'conductivity'" + (timed ? " with " + WAYS : "") + ".");
            }
            return NONE;
        }
        if (timed && !givesStorage(equation) && !diffusivity.isMeant()) {
            equation.get("capacity")
                    .missing("In a job with 'time', 'conductivity' needs " + WAYS
                            + ". For C = 1, give 'diffusivity' alone.");
        }
        return new Thermal(Form.CONDUCTIVITY_ALONE, List.of(), unit, List.of(), null, null)
                .with(equation, notNegative(conductivity, quantities), quantities);
    }

    /** A material replaces the keys that it gives. One that gives C in another way than the equation replaces that way. */
    Thermal overriddenBy(Value material, QuantityReader quantities, boolean hasFlowOrDecay) {
        Value ownConductivity = material.get("conductivity");
        Value ownDiffusivity = material.get("diffusivity");
        if (ownConductivity.isPresent()) {
            List<Quantity> k = notNegative(ownConductivity, quantities);
            if (form != Form.DIFFUSIVITY_ALONE || givesStorage(material) || ownDiffusivity.isMeant()) {
                return with(material, k, quantities);
            }
            if (hasFlowOrDecay || quantities.scope().names().timed()) {
                ownConductivity.invalid("The equation gives 'diffusivity' alone, so this leaves the capacity in doubt. "
                        + "Give the material's 'diffusivity' in its place, or add its 'capacity'.");
            }
            return new Thermal(form, k, capacity, k, null, null);
        }
        if (form == Form.DIFFUSIVITY_ALONE) {
            if (givesStorage(material)) {
                ownConductivity.missing(
                        "The equation gives 'diffusivity' alone, so a material with a capacity needs its own.");
            }
            List<Quantity> k = ownDiffusivity.isPresent() ? notNegative(ownDiffusivity, quantities) : conductivity;
            return new Thermal(form, k, capacity, k, null, null);
        }
        if (form == Form.CONDUCTIVITY_ALONE && ownDiffusivity.isPresent()) {
            ownDiffusivity.invalid(
                    "The equation gives 'conductivity' alone. Give the material's 'conductivity' too, or in place of this.");
        }
        return with(material, conductivity, quantities);
    }

    private Thermal with(Value source, List<Quantity> k, QuantityReader quantities) {
        Value ownDiffusivity = source.get("diffusivity");
        if (source.get("capacity").isPresent()) {
            Stream.of("density", "specificHeat", "diffusivity")
                    .forEach(key -> source.get(key).cannotApply("'capacity' already sets C. Give " + WAYS + "."));
            return new Thermal(Form.BOTH, k, storageFactor(source.get("capacity"), quantities), List.of(), null, null);
        }
        if (source.get("density").isPresent() || source.get("specificHeat").isPresent()) {
            ownDiffusivity.cannotApply("'density' and 'specificHeat' already set C. Give " + WAYS + ".");
            Quantity rho = factor(source.get("density"), density, quantities);
            Quantity c = factor(source.get("specificHeat"), specificHeat, quantities);
            boolean blameSpecificHeat = !source.get("density").isPresent() || (isConstant(rho) && !isConstant(c));
            Quantity product = new Quantity(rho.formula().times(c.formula()), (blameSpecificHeat ? c : rho).pointer());
            return new Thermal(Form.BOTH, k, product, List.of(), rho, c);
        }
        if (ownDiffusivity.isPresent()) {
            List<Quantity> alpha = notNegative(ownDiffusivity, quantities);
            return new Thermal(Form.BOTH, k, ratio(k, alpha, ownDiffusivity), alpha, null, null);
        }
        Value ownConductivity = source.get("conductivity");
        Quantity kept = diffusivity.isEmpty() || !ownConductivity.isPresent()
                ? capacity
                : ratio(k, diffusivity, ownConductivity);
        return new Thermal(
                givesStorage(source) || ownDiffusivity.isMeant() ? Form.UNKNOWN : form,
                k,
                kept,
                diffusivity,
                density,
                specificHeat);
    }

    private Quantity factor(Value own, @Nullable Quantity inherited, QuantityReader quantities) {
        if (own.isPresent()) {
            return storageFactor(own, quantities);
        }
        if (inherited == null && form != Form.UNKNOWN) {
            own.missing("The capacity is density × specificHeat: give both, or give 'capacity'.");
        }
        return inherited == null ? FAULTY : inherited;
    }

    /** C = k/diffusivity, which must come out the same along every axis. */
    private static Quantity ratio(List<Quantity> k, List<Quantity> alpha, Value place) {
        if (Stream.concat(k.stream(), alpha.stream()).anyMatch(q -> q.pointer().matches(".*/[rxy][yz]"))) {
            place.invalid("With cross terms, give 'capacity' in place of 'diffusivity', or 'diffusivity' alone.");
            return FAULTY;
        }
        if (k.isEmpty() || Stream.concat(k.stream(), alpha.stream()).anyMatch(q -> !(constantOr(q, 0) >= 0))) {
            return FAULTY;
        }
        if (Stream.concat(k.stream(), alpha.stream()).anyMatch(q -> q.formula().isZero())) {
            place.fault(
                    ILL_POSED,
                    "The capacity is conductivity/diffusivity, so neither may be zero. Give 'capacity' in place of 'diffusivity'.");
            return FAULTY;
        }
        Formula first = k.get(0).formula().dividedBy(alpha.get(0).formula());
        for (int axis = 1; axis < k.size(); axis++) {
            Formula other = k.get(axis).formula().dividedBy(alpha.get(axis).formula());
            if (!other.equals(first)
                    && !(Math.abs(other.dividedBy(first).constantValue().orElse(0) - 1) <= Scope.ROUND_OFF)) {
                place.invalid(
                        "The capacity is conductivity/diffusivity, which differs from axis to axis. Give 'capacity' in place of 'diffusivity'.");
                return FAULTY;
            }
        }
        return new Quantity(first, place.pointer());
    }

    /** A conductivity or diffusivity along each axis. The planner checks on the grid those that are not constant. */
    static List<Quantity> notNegative(Value value, QuantityReader quantities) {
        List<Quantity> along = quantities.alongAxes(value);
        along.stream()
                .limit(quantities.scope().names().axes().size())
                .filter(part -> constantOr(part, 0) < 0)
                .forEach(part -> value.faults()
                        .add(new Fault(
                                part.pointer(),
                                ILL_POSED,
                                "A negative " + value.key()
                                        + " runs diffusion backwards, which has no stable solution. Give a positive one, not "
                                        + Words.number(constantOr(part, 0)) + ".")));
        return along;
    }

    private static Quantity storageFactor(Value value, QuantityReader quantities) {
        Quantity quantity = quantities.read(value, Use.COEFFICIENT);
        if (constantOr(quantity, 1) < 0) {
            value.fault(
                    ILL_POSED,
                    "The " + value.key() + " cannot be negative. Give zero or more, not "
                            + Words.number(constantOr(quantity, 1)) + ".");
        }
        return quantity;
    }

    private static boolean givesStorage(Value source) {
        return STORAGE_KEYS.stream().anyMatch(key -> source.get(key).isMeant());
    }

    private static boolean isConstant(Quantity quantity) {
        return quantity.formula().constantValue().isPresent();
    }

    private static double constantOr(Quantity quantity, double otherwise) {
        return quantity.formula().constantValue().orElse(otherwise);
    }
}
