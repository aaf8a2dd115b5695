package dev.pdeservice.pde;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dseeds=300} tries more equations, the slow ones among them. */
class ManufacturedTextTest {
    private static final int QUICK = 40;

    static Stream<RandomEquation> equations() {
        int count = Integer.getInteger("seeds", QUICK);
        return LongStream.range(0, count).mapToObj(RandomEquation::new).filter(each -> count > QUICK || !each.isSlow());
    }

    @ParameterizedTest(name = "equation {index}")
    @MethodSource("equations")
    void anyEquationOfTheGrammarIsSecondOrderAndConserves(RandomEquation equation) {
        // Errors on cut grids scatter with where the cuts fall, so their order is taken over a wider span.
        int parts = equation.isHoled() ? 4 : 2;
        double coarse = equation.on(1).solve().u().error().l2();
        Job.Result fine = equation.on(parts).solve();
        assertThat(Math.log(coarse / fine.u().error().l2()) / Math.log(parts))
                .as("%s, from %s", equation, coarse)
                .isGreaterThan(equation.isHoled() ? 1.5 : 1.75);
        if (!equation.isWave()) {
            assertThat(fine.imbalance()).as(equation.toString()).isLessThan(1e-6);
        }
    }
}
