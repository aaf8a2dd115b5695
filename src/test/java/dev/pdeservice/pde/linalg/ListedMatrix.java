package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A stencil and any further entries, listed one by one. Equations are numbered unknown by unknown, node by node. */
public final class ListedMatrix implements Matrix {
    private final BlockStencil stencil;
    private final List<Shape> shapes;
    private final int nodes;
    private final int onGrid;
    private final List<Map<Integer, Double>> listed = new ArrayList<>();

    /** @param numbers how many unknowns of one number follow the stencil's */
    public ListedMatrix(BlockStencil stencil, int numbers) {
        this.stencil = stencil;
        this.shapes = new ArrayList<>(stencil.shapes());
        this.nodes = (int) shapes.get(0).nodes();
        this.onGrid = shapes.size();
        for (int n = 0; n < numbers; n++) {
            shapes.add(new Shape(1, 1, 1, 1));
        }
        for (int equation = 0; equation < onGrid * nodes + numbers; equation++) {
            listed.add(new TreeMap<>());
        }
    }

    public int size() {
        return listed.size();
    }

    public ListedMatrix add(int equation, int column, double value) {
        listed.get(equation).merge(column, value, Double::sum);
        return this;
    }

    /** Links each node of the first unknown, both ways, to the one at an offset. */
    public ListedMatrix link(int dx, int dy, double weight) {
        Shape shape = shapes.get(0);
        for (int node = 0; node < nodes; node++) {
            int i = node % shape.nx() + dx;
            int j = shape.index(node / shape.nx(), 1) + dy;
            if (i >= 0 && i < shape.nx() && j >= 0 && j < shape.ny()) {
                int other = node + dx + dy * shape.nx();
                add(node, node, weight).add(node, other, -weight);
                add(other, other, weight).add(other, node, -weight);
            }
        }
        return this;
    }

    /** A x, from the stencil's terms and the list. */
    public double[] product(double[] x) {
        double[] b = Arrays.copyOf(Systems.product(stencil, Arrays.copyOf(x, onGrid * nodes)), size());
        for (int equation = 0; equation < b.length; equation++) {
            for (Map.Entry<Integer, Double> entry : listed.get(equation).entrySet()) {
                b[equation] += entry.getValue() * x[entry.getKey()];
            }
        }
        return b;
    }

    public Systems.Solved solve(SolverKind kind, double[] b) {
        List<Field> x = fields(new double[size()]);
        LinearSolver.Outcome outcome =
                kind.solver(Systems.DEFAULTS, Team.alone()).factor(this).solve(fields(b), x);
        double[] values = new double[size()];
        Arrays.setAll(values, equation -> value(x, equation));
        return new Systems.Solved(outcome, values);
    }

    private List<Field> fields(double[] values) {
        List<Field> fields = new ArrayList<>();
        for (Shape shape : shapes) {
            int first = first(fields.size());
            int nx = shape.nx();
            fields.add(Field.ofRows(
                    shape, row -> Arrays.copyOfRange(values, first + row * nx, first + (row + 1) * nx)));
        }
        return fields;
    }

    private int first(int unknown) {
        return unknown < onGrid ? unknown * nodes : onGrid * nodes + unknown - onGrid;
    }

    private int unknown(int equation) {
        return equation < onGrid * nodes ? equation / nodes : onGrid + equation - onGrid * nodes;
    }

    private double value(List<Field> u, int equation) {
        int unknown = unknown(equation);
        int node = equation - first(unknown);
        int nx = shapes.get(unknown).nx();
        return u.get(unknown).row(node / nx)[node % nx];
    }

    @Override
    public List<Shape> shapes() {
        return shapes;
    }

    @Override
    public double scale(int unknown) {
        return 1;
    }

    @Override
    public boolean isSymmetric() {
        for (int equation = 0; equation < size(); equation++) {
            for (Map.Entry<Integer, Double> entry : listed.get(equation).entrySet()) {
                if (!entry.getValue().equals(listed.get(entry.getKey()).get(equation))) {
                    return false;
                }
            }
        }
        return stencil.isSymmetric();
    }

    @Override
    public void residual(int unknown, int row, double[] b, List<Field> u, double[] into) {
        System.arraycopy(b, 0, into, 0, into.length);
        entries(unknown, row, (i, column, node, value) -> into[i] -= value * value(u, first(column) + node));
    }

    @Override
    public void entries(int unknown, int row, EntryVisitor visitor) {
        if (unknown < onGrid) {
            stencil.entries(unknown, row, visitor);
        }
        int nx = shapes.get(unknown).nx();
        for (int i = 0; i < nx; i++) {
            for (Map.Entry<Integer, Double> entry :
                    listed.get(first(unknown) + row * nx + i).entrySet()) {
                int column = unknown(entry.getKey());
                visitor.entry(i, column, entry.getKey() - first(column), entry.getValue());
            }
        }
    }

    @Override
    public Field rowSums(int unknown) {
        return Field.ofRows(shapes.get(unknown), row -> {
            double[] sums = new double[shapes.get(unknown).nx()];
            entries(unknown, row, (i, column, node, value) -> sums[i] += column == unknown ? value : 0);
            return sums;
        });
    }

    @Override
    public Matrix withRowSums(int unknown, Field sums) {
        ListedMatrix changed = new ListedMatrix(stencil, shapes.size() - onGrid);
        for (int equation = 0; equation < size(); equation++) {
            changed.listed.get(equation).putAll(listed.get(equation));
        }
        Field former = rowSums(unknown);
        int nx = sums.shape().nx();
        for (int node = 0; node < sums.shape().nodes(); node++) {
            int equation = first(unknown) + node;
            changed.add(equation, equation, sums.row(node / nx)[node % nx] - former.row(node / nx)[node % nx]);
        }
        return changed;
    }

    @Override
    public BlockStencil stencil() {
        return stencil;
    }

    @Override
    public boolean isStencil() {
        return false;
    }
}
