package dev.pdeservice.spec.unknown;

import static dev.pdeservice.pde.model.Fault.Code.BAD_FORMULA;
import static dev.pdeservice.pde.model.Fault.Code.ILL_POSED;
import static dev.pdeservice.pde.model.Fault.Code.TOO_LARGE;
import static dev.pdeservice.pde.model.Fault.Code.UNSUPPORTED;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Refusal;
import dev.pdeservice.pde.calculus.SamplePoints;
import dev.pdeservice.pde.calculus.StandardForm;
import dev.pdeservice.pde.calculus.TermSorter;
import dev.pdeservice.pde.calculus.WellPosedness;
import dev.pdeservice.pde.formula.Dialect;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.spec.scope.Domain;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.scope.Statement;
import dev.pdeservice.spec.tree.Faults;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the equations that a spec gives as text. One may use another's rate, so each is parsed when first asked for. */
public final class TextEquations {
    private static final String EXAMPLE = "an equation such as \"u_t = 0.1*lap(u) + 1\", or an object with a 'type'";

    private final Scope scope;
    private final Calculus calculus;
    private final Map<String, Value> fields;

    /** Null if the domain or the time is at fault, and then no more than the grammar is checked. */
    private final @Nullable WellPosedness judge;

    private final Map<String, Optional<Formula>> residuals = new HashMap<>();
    private final Map<String, StandardForm> forms = new LinkedHashMap<>();

    public TextEquations(Scope scope, Map<String, Value> fields, Domain domain, @Nullable TimeSpan time) {
        this.scope = scope;
        this.calculus = scope.definitions().notation().calculus();
        this.fields = fields;
        Map<String, Interval> box = new HashMap<>();
        domain.axes().forEach((name, axis) -> box.put(name, new Interval(axis.from(), axis.to())));
        boolean spanKnown = time != null && time.end() >= time.start();
        box.put(Calculus.TIME, time != null && spanKnown ? new Interval(time.start(), time.end()) : Interval.of(0));
        this.judge = domain.grid() == null
                ? null
                : new WellPosedness(
                        calculus,
                        new SamplePoints(
                                box,
                                domain.cutouts().stream()
                                        .map(cutout -> cutout.where().formula())
                                        .toList()));
    }

    @Nullable
    WellPosedness judge() {
        return judge;
    }

    /** Runs a step of the analysis, and reports at a place what it refuses. */
    static <T> Optional<T> attempt(Value place, Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (Refusal refusal) {
            place.fault(refusal.isIllPosed() ? ILL_POSED : UNSUPPORTED, String.valueOf(refusal.getMessage()));
        } catch (Dialect.Objection objection) {
            place.fault(
                    objection.isTooLarge() ? TOO_LARGE : objection.isUnsupported() ? UNSUPPORTED : BAD_FORMULA,
                    "At column 1: " + objection.getMessage());
        }
        return Optional.empty();
    }

    /**
     * A field's equation in standard form; empty at a fault.
     *
     * @param reversed for a steady equation of first order, whether its characteristics run against its signs
     */
    Optional<StandardForm> form(String name, boolean reversed) {
        Optional<Formula> own = residual(name);
        WellPosedness known = judge;
        if (own.isEmpty()
                || known == null
                || calculus.fields().stream()
                        .anyMatch(other -> calculus.hasRates(own.get())
                                && isText(other)
                                && residual(other).isEmpty())) {
            return Optional.empty();
        }
        return attempt(place(name), () -> {
            StandardForm form = TermSorter.of(
                    calculus, known.samples(), name, other -> residual(other).orElse(null), reversed);
            known.check(form);
            forms.put(name, form);
            return form;
        });
    }

    private Value place(String name) {
        return Objects.requireNonNull(fields.get(name)).get("equation");
    }

    boolean isText(String name) {
        return place(name).node().isString();
    }

    private Optional<Formula> residual(String name) {
        if (isText(name) && !residuals.containsKey(name)) {
            residuals.put(
                    name,
                    scope.definitions().within(Objects.requireNonNull(fields.get(name)), () -> parse(place(name))));
        }
        return residuals.getOrDefault(name, Optional.empty());
    }

    private Optional<Formula> parse(Value place) {
        List<Statement> statements = Statement.in(place);
        if (statements.size() > 1) {
            place.fault(
                    BAD_FORMULA,
                    "At column " + statements.get(1).from() + ": a field has one equation. Put others in"
                            + " 'fields', named formulas in 'definitions', and conditions in 'boundaries'.");
            return Optional.empty();
        }
        Optional<Formula> residual = statements.get(0).residual(scope, null, EXAMPLE);
        residual.ifPresent(formula -> scope.noteUsed(formula.variables()));
        return residual;
    }

    /** The equation as the model keeps it. */
    Equation.Text equation(StandardForm form) {
        return new Equation.Text(form, form.shown(calculus), place(form.field()).pointer());
    }

    /** Judges a typed conductivity that has cross terms. */
    void checkTensor(List<Quantity> entries, Faults faults) {
        List<String> axes = calculus.axes();
        List<String> keys = Stream.concat(axes.stream().map(axis -> axis + axis), Names.pairsOf(axes).stream())
                .toList();
        if (judge != null
                && entries.size() > axes.size()
                && judge.isIndefinite((a, b) -> entries.get(
                                keys.indexOf(axes.get(Math.min(a, b)) + axes.get(Math.max(a, b))))
                        .formula())) {
            String pointer = entries.get(0).pointer();
            faults.add(
                    new Fault(
                            pointer.substring(0, pointer.lastIndexOf('/')),
                            ILL_POSED,
                            "The cross terms are too large, so that along some direction diffusion runs backwards. Keep xy² below x·y."));
        }
    }

    /** Judges what can only be told of the equations together. */
    void checkTogether() {
        List<StandardForm> both = List.copyOf(forms.values());
        WellPosedness known = judge;
        if (known != null && both.size() == 2 && fields.size() == 2) {
            attempt(place(both.get(1).field()), () -> {
                known.checkPair(both.get(0), both.get(1));
                return both;
            });
        }
    }
}
