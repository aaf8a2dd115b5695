package dev.pdeservice.pde.scheme.adi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Teams;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves random lines, and multiplies the solution back. */
class LineSolveTest {
    private static final double SCALE = 7;
    private final Random random = new Random(11);

    @ParameterizedTest
    @CsvSource({"1,1,1", "2,2,2", "3,3,3", "4,5,1", "5,4,7", "211,31,1", "139,13,2", "17,11,23", "20011,1,1"})
    void linesAndRingsAlongEveryAxisAreSolved(int nx, int ny, int nz) {
        Shape shape = new Shape(nz == 1 ? 2 : 3, nx, ny, nz);
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            for (int variant = 0; variant < 12; variant++) {
                boolean cyclic = variant % 2 == 1 && shape.size(axis) > 1;
                boolean alike = variant / 2 % 2 == 1;
                AxisPart part = new AxisPart(
                        noise(shape, alike),
                        noise(shape, alike),
                        links(shape, axis, cyclic, alike),
                        links(shape, axis, cyclic, alike),
                        cyclic);
                Field rhs = noise(shape, false);
                Field solution = solve(part, axis, rhs, 1 + variant / 4);
                assertThat(largestResidual(part, axis, rhs, solution))
                        .as("axis %d, %s", axis, variant)
                        .isLessThan(1e-13);
            }
        }
    }

    private static Field solve(AxisPart part, int axis, Field rhs, int threads) {
        Shape shape = rhs.shape();
        Field solution = rhs.copy();
        try (Team team = Teams.of(threads)) {
            if (axis == 0) {
                RowLines lines = new RowLines(part, team);
                lines.prepare(1);
                lines.solve(0, rhs.copy(), 0, 1);
                lines.prepare(SCALE);
                for (int row = 0; row < shape.rows(); row += RowLines.GROUP) {
                    lines.solve(0, solution, row, Math.min(RowLines.GROUP, shape.rows() - row));
                }
            } else {
                Field w = Field.zeros(shape);
                int stride = axis == 1 ? 1 : shape.ny();
                CrossLines.Producer fill = (member, first, count) -> {
                    for (int row = first; row < first + count * stride; row += stride) {
                        System.arraycopy(rhs.row(row), 0, w.row(row), 0, shape.nx());
                    }
                };
                CrossLines.Consumer keep =
                        (row, from, to) -> System.arraycopy(w.row(row), from, solution.row(row), from, to - from);
                new CrossLines(part, axis, w, fill, keep, team).solve(SCALE);
            }
        }
        return solution;
    }

    private static double largestResidual(AxisPart part, int axis, Field rhs, Field w) {
        Shape shape = w.shape();
        double largest = 0;
        for (int row = 0; row < shape.rows(); row++) {
            int next = axis == 0 ? row : shape.next(row, axis);
            int previous = axis == 0 ? row : shape.previous(row, axis);
            for (int i = 0; i < shape.nx(); i++) {
                int after = axis == 0 ? (i + 1) % shape.nx() : i;
                int before = axis == 0 ? Math.floorMod(i - 1, shape.nx()) : i;
                double here = w.row(row)[i];
                double flow = part.excess().row(row)[i] * here
                        + part.forward().row(row)[i] * (here - w.row(next)[after])
                        + part.backward().row(previous)[before] * (here - w.row(previous)[before]);
                largest = Math.max(largest, Math.abs(here + SCALE * part.rate().row(row)[i] * flow - rhs.row(row)[i]));
            }
        }
        return largest;
    }

    private Field links(Shape shape, int axis, boolean cyclic, boolean alike) {
        Field links = noise(shape, alike);
        for (int row = 0; row < shape.rows() && !cyclic; row++) {
            if (axis == 0) {
                links.row(row)[shape.nx() - 1] = 0;
            } else if (shape.index(row, axis) == shape.size(axis) - 1) {
                Arrays.fill(links.row(row), 0);
            }
        }
        return links;
    }

    private Field noise(Shape shape, boolean alikeInside) {
        return Field.ofRows(shape, row -> {
            double[] values = random.doubles(shape.nx()).toArray();
            if (alikeInside && values.length > 3) {
                Arrays.fill(values, 2, values.length - 1, values[1]);
            }
            return values;
        });
    }
}
