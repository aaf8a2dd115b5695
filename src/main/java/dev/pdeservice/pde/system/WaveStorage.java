package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.RateTerms;
import java.util.List;

/** w = (u, v), with ∂u/∂t = v and M ∂v/∂t = F − D v. A stage's v is (u − u(start) − gain)/gamma.
 * With {@link RateTerms}, v − G/M is stepped in place of v.
 */
public record WaveStorage(Operator operator, Team team) implements Storage {

    @Override
    public int parts() {
        return 2;
    }

    @Override
    public void toSlopes(double time, State at, List<Field> slopes) {
        Field mass = mass(at.values());
        Field drag = operator.inertia().drag(time, at.values());
        slopes.get(0).copyFrom(at.velocities().get(operator.index()));
        addRateTerms(1, time, at.values(), slopes.get(0));
        Rows.update(slopes.get(1), team, (member, row, into) -> {
            double[] free = operator.geometry().free().row(row);

            double[] d = drag.row(row);
            double[] speed = slopes.get(0).row(row);
            for (int i = 0; i < into.length; i++) {
                speed[i] *= free[i];
                into[i] -= d[i] * speed[i];
            }
            FieldMath.divide(into, mass.row(row));
        });
    }

    @Override
    public void place(Stage stage, State into) {
        int unknown = operator.index();
        List<Field> gains = stage.gains().get(unknown);
        Rows.update(into.values().get(unknown), team, (member, row, u) -> {
            FieldMath.sum(
                    stage.start().values().row(unknown, row), 1, gains.get(0).row(row), u);
            double[] v = into.velocities().row(unknown, row);
            FieldMath.sum(
                    stage.start().velocities().row(unknown, row),
                    1,
                    gains.get(1).row(row),
                    v);
        });
    }

    @Override
    public void subtractRate(Stage stage, Fields values, Field force) {
        int unknown = operator.index();
        Field mass = mass(values);
        Field drag = operator.inertia().drag(stage.time(), values);
        Rows.update(force, team, (member, row, into) -> {
            double[] free = operator.geometry().free().row(row);
            double[] u = values.row(unknown, row);
            double[] start = stage.start().values().row(unknown, row);
            double[] gain = stage.gains().get(unknown).get(0).row(row);
            double[] startSpeed = stage.start().velocities().row(unknown, row);
            double[] speedGain = stage.gains().get(unknown).get(1).row(row);
            double[] m = mass.row(row);
            double[] d = drag.row(row);
            for (int i = 0; i < into.length; i++) {
                double v = (u[i] - start[i] - gain[i]) / stage.gamma();
                into[i] -= free[i] * (m[i] * (v - startSpeed[i] - speedGain[i]) / stage.gamma() + d[i] * v);
            }
        });
        RateTerms mixed = operator.rateTerms();
        if (mixed != null) {
            FieldMath.addTo(force, 1 / stage.gamma(), mixed.at(stage.time(), values), team);
        }
    }

    @Override
    public Field stiffness(Stage stage, Fields values) {
        Field inertial = FieldMath.scaled(mass(values), 1 / (stage.gamma() * stage.gamma()), team);
        return FieldMath.sum(inertial, 1 / stage.gamma(), operator.inertia().drag(stage.time(), values), team);
    }

    @Override
    public void errorLoad(Stage stage, Fields values, List<Field> errors, Field into) {
        Field stiffness = stiffness(stage, values);
        Field mass = mass(values);
        Rows.update(into, team, (member, row, load) -> {
            for (int i = 0; i < load.length; i++) {
                load[i] = stiffness.row(row)[i] * errors.get(0).row(row)[i]
                        + mass.row(row)[i] * errors.get(1).row(row)[i] / stage.gamma();
            }
        });
    }

    @Override
    public void complete(Stage stage, State solved) {
        int unknown = operator.index();
        Rows.update(solved.velocities().get(unknown), team, (member, row, v) -> {
            double[] u = solved.values().row(unknown, row);
            double[] start = stage.start().values().row(unknown, row);
            double[] gain = stage.gains().get(unknown).get(0).row(row);
            for (int i = 0; i < v.length; i++) {
                v[i] = (u[i] - start[i] - gain[i]) / stage.gamma();
            }
        });
        addRateTerms(-1, stage.time(), solved.values(), solved.velocities().get(unknown));
    }

    /** Adds a multiple of G/M, if there is a G. */
    void addRateTerms(int sign, double time, Fields values, Field into) {
        RateTerms mixed = operator.rateTerms();
        if (mixed == null) {
            return;
        }
        Field g = mixed.at(time, values);
        Field mass = mass(values);
        Rows.update(into, team, (member, row, v) -> {
            for (int i = 0; i < v.length; i++) {
                v[i] += g.row(row)[i] == 0 ? 0 : sign * g.row(row)[i] / mass.row(row)[i];
            }
        });
    }

    /** Leapfrog's kick, M Δv = Δt (F − D v), where v is the value at the whole step: the new one in the closing kick. */
    public void kick(State state, Fields forces, double time, boolean closing) {
        Field mass = operator.inertia().mass().field(state.time(), state.values());
        Field drag = operator.inertia().drag(state.time(), state.values());
        double implicit = closing ? time : 0;
        Rows.update(state.velocities().get(operator.index()), team, (member, row, v) -> {
            double[] force = forces.row(operator.index(), row);
            double[] free = operator.geometry().free().row(row);
            double[] m = mass.row(row);
            double[] d = drag.row(row);
            for (int i = 0; i < v.length; i++) {
                v[i] = free[i] * v[i]
                        + free[i] * time * (force[i] - d[i] * v[i]) / (m[i] + implicit * d[i] + Double.MIN_NORMAL);
            }
        });
    }

    /** Leapfrog's drift, Δu = Δt v. */
    public void drift(State state, double time) {
        FieldMath.addTo(
                state.values().get(operator.index()), time, state.velocities().get(operator.index()), team);
    }

    private Field mass(Fields values) {
        return operator.inertia().mass().field(0, values);
    }
}
