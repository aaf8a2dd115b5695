package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.Enthalpy;
import java.util.List;

/** w = ∫ C du, with ∂w/∂t = F/volume. */
record EnthalpyStorage(Operator operator, Enthalpy enthalpy, Team team) implements Storage {

    /** The cost of one node's integral, in node updates. */
    private static final long COST = 500;

    @Override
    public int parts() {
        return 1;
    }

    @Override
    public void toSlopes(double time, State at, List<Field> slopes) {
        Field volume = operator.geometry().storage();
        Rows.update(slopes.get(0), team, (member, row, into) -> FieldMath.divide(into, volume.row(row)));
    }

    @Override
    public void place(Stage stage, State into) {
        int unknown = operator.index();
        Mesh mesh = operator.geometry().mesh();
        Field gain = stage.gains().get(unknown).get(0);
        atFreeNodes((member, node) -> {
            double start = mesh.get(stage.start().values().get(unknown), node);
            mesh.set(into.values().get(unknown), node, enthalpy.after(member, node, start, mesh.get(gain, node)));
        });
    }

    @Override
    public void subtractRate(Stage stage, Fields values, Field force) {
        int unknown = operator.index();
        Mesh mesh = operator.geometry().mesh();
        Field gain = stage.gains().get(unknown).get(0);
        atFreeNodes((member, node) -> {
            double start = mesh.get(stage.start().values().get(unknown), node);
            double heat = enthalpy.between(member, node, start, mesh.get(values.get(unknown), node));
            double rate = mesh.get(operator.geometry().storage(), node) * (heat - mesh.get(gain, node)) / stage.gamma();
            mesh.set(force, node, mesh.get(force, node) - rate);
        });
    }

    @Override
    public Field stiffness(Stage stage, Fields values) {
        return new CapacityStorage(operator, team).stiffness(stage, values);
    }

    @Override
    public void errorLoad(Stage stage, Fields values, List<Field> errors, Field into) {
        Rows.update(into, team, (member, row, load) -> {
            double[] volume = operator.geometry().storage().row(row);
            double[] error = errors.get(0).row(row);
            for (int i = 0; i < load.length; i++) {
                load[i] = volume[i] * error[i] / stage.gamma();
            }
        });
    }

    /**
     * Newton's step asks for a change in u, and with it C times as much heat. A node goes as far as the nearer of the
     * two takes it, so it stops in a peak of C and does not swing across it for ever.
     */
    @Override
    public void correct(int member, int row, double[] u, double share, double[] correction, double[] into) {
        Mesh mesh = operator.geometry().mesh();
        for (int i = 0; i < into.length; i++) {
            double change = share * correction[i];
            into[i] = change == 0 ? u[i] : enthalpy.toward(member, mesh.node(row, i), u[i], change);
            if (i % 1024 == 0) {
                team.checkpoint();
            }
        }
    }

    private void atFreeNodes(NodeTask task) {
        Mesh mesh = operator.geometry().mesh();
        Field free = operator.geometry().free();
        team.forRanges((int) mesh.shape().nodes(), COST, (member, from, to) -> {
            for (int node = from; node < to; node++) {
                if (mesh.get(free, node) != 0) {
                    task.run(member, node);
                }
            }
        });
    }

    private interface NodeTask {
        void run(int member, int node);
    }
}
