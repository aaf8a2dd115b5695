package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.SpareFields;
import java.util.List;

/** w = u, with ∂w/∂t = F/M. A node with no mass has no slope, and each implicit stage solves F = 0 there. */
record CapacityStorage(Operator operator, SpareFields spares, Team team) implements Storage {
    CapacityStorage(Operator operator, Team team) {
        this(operator, new SpareFields(operator.geometry().free().shape()), team);
    }

    @Override
    public int parts() {
        return 1;
    }

    @Override
    public void toSlopes(double time, State at, List<Field> slopes) {
        Field mass = operator.inertia().mass().field(time, at.values());
        Rows.update(slopes.get(0), team, (member, row, into) -> {
            double[] m = mass.row(row);
            for (int i = 0; i < into.length; i++) {
                // This is 1 where there is mass and 0 where there is none. With a branch the loop would not use
                // vectors.
                double massive = Math.min(1, m[i] * (1 / Double.MIN_NORMAL));
                into[i] = massive * into[i] / (m[i] + (1 - massive));
            }
        });
    }

    @Override
    public void place(Stage stage, State into) {
        int unknown = operator.index();
        Field gain = stage.gains().get(unknown).get(0);
        Rows.update(
                into.values().get(unknown),
                team,
                (member, row, u) -> FieldMath.sum(stage.start().values().row(unknown, row), 1, gain.row(row), u));
    }

    @Override
    public void subtractRate(Stage stage, Fields values, Field force) {
        int unknown = operator.index();
        Field mass = operator.inertia().mass().field(stage.time(), values);
        double perTime = 1 / stage.gamma();
        Rows.update(force, team, (member, row, into) -> {
            double[] m = mass.row(row);
            double[] free = operator.geometry().free().row(row);
            double[] u = values.row(unknown, row);
            double[] start = stage.start().values().row(unknown, row);
            double[] gain = stage.gains().get(unknown).get(0).row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] -= free[i] * m[i] * perTime * (u[i] - start[i] - gain[i]);
            }
        });
    }

    /** The next call overwrites it. */
    @Override
    public Field stiffness(Stage stage, Fields values) {
        spares.reclaim();
        return FieldMath.scaled(
                operator.inertia().mass().field(stage.time(), values), 1 / stage.gamma(), team, spares::takeRow);
    }

    @Override
    public void errorLoad(Stage stage, Fields values, List<Field> errors, Field into) {
        Field mass = operator.inertia().mass().field(stage.time(), values);
        Rows.update(into, team, (member, row, load) -> {
            double[] m = mass.row(row);
            double[] error = errors.get(0).row(row);
            for (int i = 0; i < load.length; i++) {
                load[i] = m[i] * error[i] / stage.gamma();
            }
        });
    }
}
