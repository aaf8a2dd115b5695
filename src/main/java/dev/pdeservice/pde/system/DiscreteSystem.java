package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.Rates;
import dev.pdeservice.pde.operator.term.DeferredTerm;
import dev.pdeservice.pde.operator.term.Flows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The equations that are left once space is discretised: ∂w/∂t = F(t, u), where each unknown's {@link Storage} says what
 * w is. This is all that time schemes and Newton's method see. They take each unknown's layout from its own fields, and
 * know nothing of grids, terms or boundaries.
 */
public final class DiscreteSystem {
    private final Discretisation space;
    private final Border border;
    private final List<Operator> operators;
    private final List<Storage> storages;
    private final List<DeferredTerm> deferred;

    /** The unknowns that store anything. */
    private final List<Operator> storing;

    private final Rates rates;
    private final @Nullable Rates slopes;

    /** Where the pass that is running writes F, for each unknown. */
    private final Field[] targets;

    public DiscreteSystem(Discretisation space) {
        this(space, Border.NONE);
    }

    public DiscreteSystem(Discretisation space, Border border) {
        this.border = border;
        this.space = space;
        this.operators = space.operators();
        this.storages = Storage.of(space);
        this.deferred = operators.stream()
                .flatMap(operator -> operator.terms(DeferredTerm.class))
                .toList();
        this.storing = operators.stream()
                .filter(operator -> storages.get(operator.index()).parts() > 0)
                .toList();
        this.targets = new Field[operators.size()];
        this.rates = intoTargets(operators, false);
        this.slopes = storing.isEmpty() ? null : intoTargets(storing, true);
    }

    private Rates intoTargets(List<Operator> some, boolean tally) {
        return new Rates(some, tally, (pass, forces) -> {
            for (int n = 0; n < some.size(); n++) {
                int unknown = some.get(n).index();
                pass.store(forces.get(n), () -> targets[unknown]);
            }
        });
    }

    /** For the linear solvers, which exploit the grid. */
    public Discretisation discretisation() {
        return space;
    }

    public Border border() {
        return border;
    }

    public boolean isBordered() {
        return !border.equals(Border.NONE);
    }

    public Team team() {
        return space.team();
    }

    public Method method() {
        return space.problem().method();
    }

    /** The number of unknowns. */
    public int size() {
        return operators.size();
    }

    /** One for each unknown. */
    public List<Storage> storages() {
        return storages;
    }

    /** Whether one solve with the Jacobian gives the answer. */
    public boolean isLinear() {
        return space.traits().isLinear();
    }

    /** Whether it is linear, and its Jacobian and masses never change. */
    public boolean hasFixedMatrix() {
        return space.traits().hasFixedMatrix();
    }

    /** Whether part of F is left out of {@link #linearise}, and out of what {@link #isLinear} says. */
    public boolean hasDeferredTerms() {
        return !deferred.isEmpty();
    }

    /** Keeps the deferred part of F as it is at these values, until {@link #release}. */
    public void freeze(double time, Fields values) {
        deferred.forEach(term -> term.freeze(time, values));
    }

    public void release() {
        deferred.forEach(DeferredTerm::release);
    }

    public boolean dependsOnTime() {
        return space.traits().dependsOnTime();
    }

    /** Whether any unknown needs a {@link CorrectionLimiter}. */
    public boolean isRough() {
        return space.traits().isRough();
    }

    /** Whether nothing can be extrapolated from earlier steps or iterates. */
    public boolean isKinked() {
        return space.traits().isKinked();
    }

    /** Whether a source or an inflow switches on an unknown. */
    public boolean hasSwitches() {
        return space.traits().hasSwitches();
    }

    /** A new limiter for an unknown, or null if its corrections can be taken as they are. */
    public @Nullable CorrectionLimiter limiter(int unknown) {
        return space.traits().isRough(unknown)
                ? new CorrectionLimiter(operators.get(unknown), storages.get(unknown))
                : null;
    }

    /** The most nodes that a front may have to cross. */
    public int diameter() {
        return space.shape().nx() + space.shape().ny() + space.shape().nz();
    }

    /** Whether each unknown's slope is just F/M, so that an {@link ExplicitStage} can step it. */
    public boolean fusesStages() {
        return !isBordered() && storages.stream().allMatch(CapacityStorage.class::isInstance);
    }

    /** Whether {@link #hold} has anything to do. */
    public boolean heldValuesChange() {
        return operators.stream().anyMatch(Operator::heldValuesChange);
    }

    /** Whether factoring its matrix costs no more than a few solves, as on a line. */
    public boolean factorsCheaply() {
        return space.shape().dimensions() == 1;
    }

    public Fields zeros() {
        return space.zeros();
    }

    public State newState(double time) {
        return State.zeros(space, time);
    }

    /** Zeros for each part of each unknown's w. */
    public List<List<Field>> newParts() {
        return storages.stream()
                .map(storage -> Fields.zeros(space.shape(), storage.parts()).list())
                .toList();
    }

    public Slope newSlope() {
        return new Slope(
                newParts(),
                operators.stream().map(Operator::noFlows).toList(),
                new double[space.registers().numbers().length]);
    }

    /** Brings the values that boundaries prescribe up to a time, if they ever change. */
    public void hold(double time, Fields values) {
        space.hold(time, values);
    }

    /** Sets the values that boundaries prescribe, whether or not they change. */
    public void holdAll(double time, Fields values) {
        operators.forEach(operator -> operator.hold(time, values));
    }

    /** Writes F, which is zero wherever a value is prescribed. */
    public void rate(double time, Fields values, Fields into) {
        Arrays.setAll(targets, into::get);
        rates.evaluate(time, values);
    }

    /** Writes ∂w/∂t of the unknowns that store anything. */
    public void slope(double time, State at, Slope into) {
        System.arraycopy(at.numbers(), 0, into.numbers(), 0, at.numbers().length);
        if (slopes == null) {
            return;
        }
        List<Flows> flows = new ArrayList<>();
        for (Operator operator : storing) {
            List<Field> parts = into.fields().get(operator.index());
            targets[operator.index()] = parts.get(parts.size() - 1);
            flows.add(into.flows().get(operator.index()));
        }
        slopes.evaluate(time, at.values(), flows);
        for (Operator operator : storing) {
            storages.get(operator.index()).toSlopes(time, at, into.fields().get(operator.index()));
        }
    }

    /** Writes F less the rate of storage that a stage implies, which is zero where the stage is solved. */
    public void residual(Stage stage, Fields values, Fields into) {
        rate(stage.time(), values, into);
        for (int unknown = 0; unknown < size(); unknown++) {
            storages.get(unknown).subtractRate(stage, values, into.get(unknown));
        }
    }

    /** −∂F/∂u among the values that are solved for, with a shift added to each unknown's diagonal. */
    public BlockStencil linearise(double time, Fields values, IntFunction<Field> shift) {
        return linearise(time, Double.POSITIVE_INFINITY, values, shift);
    }

    /** The same for a stage with this γ, in which what one unknown stores may depend on another. */
    public BlockStencil linearise(double time, double gamma, Fields values, IntFunction<Field> shift) {
        return SystemMatrix.of(space, time, gamma, values, shift);
    }

    /** Sets the unknowns from an explicit stage. */
    public void place(Stage stage, State into) {
        // What one unknown stores may read another, which has its new values only the second time.
        int rounds =
                size() > 1 && operators.stream().anyMatch(each -> each.inertia().needsTracking()) ? 2 : 1;
        for (int round = 0; round < rounds; round++) {
            storages.forEach(storage -> storage.place(stage, into));
        }
    }

    /** Puts back the values of all the nodes that store anything. */
    public void restoreStored(State from, Fields into) {
        for (Operator operator : storing) {
            Field massive = operator.inertia().massive(from.time(), from.values());
            Field free = operator.geometry().free();
            Rows.update(into.get(operator.index()), team(), (member, row, u) -> {
                double[] former = from.values().row(operator.index(), row);
                Arrays.setAll(u, i -> massive.row(row)[i] == free.row(row)[i] ? former[i] : u[i]);
            });
        }
    }

    /** The least and greatest of an unknown's values, from which its scale is taken. */
    public Extent extent(int unknown, Fields values) {
        return Extent.of(operators.get(unknown), values.get(unknown), team());
    }

    /** The same for a state, which may know it already. */
    public Extent extent(int unknown, State state) {
        return operators.get(unknown).geometry().isWhole()
                ? state.range(unknown, team())
                : extent(unknown, state.values());
    }

    /** The mass that an unknown would have at a capacity of 1, as when it is marched in a false time. */
    public Field volume(int unknown) {
        return operators.get(unknown).geometry().volume();
    }

    /** For each unknown, about the fastest rate at which such a march would change it; 1 if nothing acts on it. */
    public double[] fastestRates(double time, Fields values) {
        BlockStencil matrix = linearise(time, values, unknown -> Field.uniform(space.shape(), 0));
        return IntStream.range(0, size())
                .mapToDouble(unknown -> {
                    double rate = FieldScales.size(matrix, unknown, team())
                            / FieldMath.largestMagnitude(
                                    operators.get(unknown).geometry().weight(), team());
                    return rate > 0 ? rate : 1;
                })
                .toArray();
    }

    /** For each unknown, the {@link FieldScales#driven} change in an implicit step of this size. */
    public double[] driven(State state, double step) {
        return FieldScales.driven(SystemMatrix.of(space, state, step), state.values(), team());
    }

    /** About how far a rate F would move an unknown from rest in a short time. */
    public double displacement(int unknown, double time, Fields values, Field force, double duration) {
        Operator operator = operators.get(unknown);
        double mass = FieldMath.largestMagnitude(operator.inertia().mass().field(time, values), team());
        double rate = FieldMath.largestMagnitude(force, team()) / mass;
        return switch (operator.physics().order()) {
            case STEADY -> 0;
            case FIRST -> rate * duration;
            case SECOND -> rate * duration * duration;
        };
    }
}
