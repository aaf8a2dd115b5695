package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.Enthalpy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one unknown stores, and so what a scheme steps. Rows are zero, or left alone, at nodes that are not free. */
public sealed interface Storage permits Storage.Nothing, CapacityStorage, EnthalpyStorage, WaveStorage {

    static List<Storage> of(Discretisation system) {
        return system.operators().stream()
                .map(operator -> of(operator, system.problem().time(), system.team()))
                .toList();
    }

    private static Storage of(Operator operator, @Nullable TimeSpan span, Team team) {
        boolean strict = span != null && span.tolerance() != null;
        Enthalpy enthalpy = operator.inertia().enthalpy();
        return switch (operator.physics().order()) {
            case STEADY -> new Nothing(operator.geometry().free());
            case FIRST ->
                enthalpy == null
                        ? new CapacityStorage(operator, team)
                        : new EnthalpyStorage(operator, enthalpy, strict, team);
            case SECOND -> new WaveStorage(operator, team);
        };
    }

    /** How many fields make up w. */
    int parts();

    /** Turns F, which is in the last part, into ∂w/∂t. */
    void toSlopes(double time, State at, List<Field> slopes);

    /** Sets the unknown from an explicit stage. */
    void place(Stage stage, State into);

    /** Takes the rate of storage that an implicit stage implies from F, leaving the stage's residual. */
    void subtractRate(Stage stage, Fields values, Field force);

    /** The derivative of that rate with respect to u. */
    Field stiffness(Stage stage, Fields values);

    /** The residual that errors in the stage's gains would cause. */
    void errorLoad(Stage stage, Fields values, List<Field> errors, Field into);

    /** Completes the state once an implicit stage has its values. */
    default void complete(Stage stage, State solved) {}

    /** Hears of a stage near the middle of a step whose error will be asked for. */
    default void passHalfway(double time, Fields values) {}

    /** Turns errors in u, as the last {@link #stiffness} gave them, into those that are to be kept within the tolerance. */
    default void weighErrors(Field errors) {}

    /** The one figure by which an implicit step's weighed errors are judged. */
    default double sizeOfImplicitErrors(Field errors, Team team) {
        return FieldMath.largestMagnitude(errors, team);
    }

    /**
     * A steady unknown, whose F is zero at every instant.
     *
     * @param free 1 at the nodes that are solved for, else 0
     */
    record Nothing(Field free) implements Storage {
        @Override
        public int parts() {
            return 0;
        }

        @Override
        public void toSlopes(double time, State at, List<Field> slopes) {}

        @Override
        public void place(Stage stage, State into) {}

        @Override
        public void subtractRate(Stage stage, Fields values, Field force) {}

        @Override
        public Field stiffness(Stage stage, Fields values) {
            return Field.uniform(free.shape(), 0);
        }

        @Override
        public void errorLoad(Stage stage, Fields values, List<Field> errors, Field into) {
            into.fill(0);
        }
    }
}
