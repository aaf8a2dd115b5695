package dev.pdeservice.pde.formula;

import static dev.pdeservice.pde.formula.RandomFormulas.VARIABLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.pdeservice.pde.formula.evaluation.Tape;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RandomFormulaTest {
    private final RandomFormulas random = new RandomFormulas(20);

    @Test
    void rowsAgreeWithPoints() {
        for (int trial = 0; trial < 3000; trial++) {
            Formula formula = random.next(5);
            int length = trial % 100 == 0 ? 5003 : 1 + trial % 13;
            double[] x = random.numbers(length);
            RowFormula rows = formula.onRows(length, Map.of("x", x), List.of("y", "t"), List.of("u"))
                    .copy();
            PointFormula points = formula.atPoints(VARIABLES);
            for (int row = 0; row < 3; row++) {
                double[] scalars = random.numbers(2);
                double[] u = random.numbers(length);
                double[] values = new double[length];
                rows.evaluate(scalars, new double[][] {u}, values);
                for (int i = 0; i < length; i++) {
                    double expected = points.at(new double[] {x[i], scalars[0], scalars[1], u[i]});
                    if (Double.compare(values[i], expected) != 0
                            && !(Math.abs(values[i] - expected) <= 1e-9 * (1 + Math.abs(expected)))) {
                        fail("%s is %s in a row and %s at the point", formula, values[i], expected);
                    }
                }
            }
        }
    }

    @Test
    void boundsHoldEveryValueInTheirBoxAndAreNoPointWhereItIsUndefined() {
        for (int trial = 0; trial < 6000; trial++) {
            Formula formula = random.next(4);
            PointFormula points = formula.atPoints(VARIABLES);
            double[] low = random.numbers(4);
            double width = Math.pow(10, 0.5 - trial % 4);
            double[] high = Arrays.stream(low).map(end -> end + width).toArray();
            Interval bounds = points.over(low, high);
            for (int sample = 0; sample < 20; sample++) {
                double[] at = random.numbers(4);
                Arrays.setAll(at, i -> Math.max(low[i], Math.min(high[i], low[i] + width * (0.5 + at[i] / 3))));
                double value = points.at(at);
                if (Double.isNaN(value) ? bounds.isPoint() : value < bounds.low() || value > bounds.high()) {
                    fail("%s is %s at %s, outside %s", formula, value, Arrays.toString(at), bounds);
                }
            }
        }
    }

    @Test
    void whatWasEvaluatedBeforeMakesNoDifference() {
        for (int trial = 0; trial < 500; trial++) {
            Formula formula = random.next(4);
            PointFormula used = formula.atPoints(VARIABLES);
            double[] low = random.numbers(4);
            for (int change = 0; change < 6; change++) {
                low[change % 4] = random.numbers(1)[0];
                double[] high = Arrays.stream(low).map(end -> end + 0.1).toArray();

                assertThat(Double.valueOf(used.at(low)))
                        .isEqualTo(Double.valueOf(formula.atPoints(VARIABLES).at(low)));
                assertThat(used.over(low, high))
                        .isEqualTo(formula.atPoints(VARIABLES).over(low, high));
            }
        }
    }

    @Test
    void derivativesMatchDifferenceQuotientsWhereTheseHaveSettled() {
        int compared = 0;
        for (int trial = 0; trial < 4000; trial++) {
            Formula formula = random.next(3);
            PointFormula points = formula.atPoints(VARIABLES);
            double[] at = random.numbers(4);
            double coarse = quotient(points, at, 1e-4);
            double fine = quotient(points, at, 1e-5);
            if (Math.abs(points.at(at)) < 1e3 && Math.abs(coarse - fine) < 1e-6) {
                compared++;
                double slope = formula.derivative("x").atPoints(VARIABLES).at(at);
                if (!(Math.abs(slope - fine) < 1e-6) && !hasInfiniteOrUndefinedPart(formula, at)) {
                    fail("%s has the slope %s at %s, not %s", formula, fine, Arrays.toString(at), slope);
                }
            }
        }
        assertThat(compared).isGreaterThan(2500);
    }

    @Test
    void aPrintedFormulaReadsBackAsItself() {
        for (int trial = 0; trial < 2000; trial++) {
            Formula formula = random.next(3);
            String text = formula.toString();
            if (!text.matches(".*(…|NaN|Infinity).*")) {
                assertThat(RandomFormulas.parse(text)).isEqualTo(formula).hasSameHashCodeAs(formula);
            }
        }
    }

    /** As in atan(x/floor(y)), which is finite by way of a division by zero. */
    private static boolean hasInfiniteOrUndefinedPart(Formula formula, double[] at) {
        return Walk.bottomUp(formula.root()).stream()
                .anyMatch(part -> !Double.isFinite(new Tape(part, VARIABLES).at(at)));
    }

    private static double quotient(PointFormula formula, double[] at, double step) {
        return (formula.at(new double[] {at[0] + step, at[1], at[2], at[3]})
                        - formula.at(new double[] {at[0] - step, at[1], at[2], at[3]}))
                / (2 * step);
    }
}
