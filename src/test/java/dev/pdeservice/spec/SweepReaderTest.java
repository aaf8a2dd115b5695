package dev.pdeservice.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Sweep;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepReaderTest {
    private static SpecDocument sweeping(String values) {
        return Specs.json(Specs.rodWith("parameters: {a: 1, b: 2, c: 3*a}, initial: c, sweep: " + values)
                .toString());
    }

    @Test
    void theLastParameterRunsFastestAndRangesGiveRoundNumbers() {
        Sweep sweep = sweeping("{a: {from: 0.1, to: 0.5, count: 5}, b: {from: 1e-3, to: 10, count: 5, scale: log}}")
                .sweep()
                .orElseThrow();

        assertThat(sweep.values().get("a")).containsExactly(0.1, 0.2, 0.3, 0.4, 0.5);
        assertThat(sweep.values().get("b")).containsExactly(0.001, 0.01, 0.1, 1.0, 10.0);
        assertThat(sweep.at(7)).isEqualTo(Map.of("a", 0.2, "b", 0.1));
    }

    @Test
    void theCornersAreFoundWhateverTheOrderOfTheValues() {
        assertThat(sweeping("{a: [2, 3, 1], b: [5], c: [1, 2, 3]}")
                        .sweep()
                        .orElseThrow()
                        .corners())
                .containsExactly(3, 5, 6, 8);
    }

    @Test
    void aParameterThatIsAFormulaFollowsTheOneThatIsSwept() {
        Problem problem = sweeping("{a: [5]}").withParameters(Map.of("a", 5.0)).problem();

        assertThat(problem.unknowns().get(0).initial().formula().constantValue())
                .hasValue(15);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                           | /sweep         | INVALID_VALUE
            [a]                                          | /sweep         | INVALID_VALUE
            {A: [1]}                                     | /sweep/A       | UNKNOWN_KEY
            {a: []}                                      | /sweep/a       | INVALID_VALUE
            {a: 2}                                       | /sweep/a       | INVALID_VALUE
            {a: [1, x]}                                  | /sweep/a/1     | BAD_FORMULA
            {a: {from: 1, to: 2, step: 0.5}}             | /sweep/a/step  | UNKNOWN_KEY
            {a: {from: 0, to: 2, count: 3, scale: log}}  | /sweep/a/from  | INVALID_VALUE
            {a: {from: 1, to: 2, count: 1e9}}            | /sweep/a/count | TOO_LARGE
            {a: {from: 1, to: 2, count: 2000}, b: [1, 2]} | /sweep        | TOO_LARGE
            """)
    void aFaultNamesItsPlace(String values, String pointer, Fault.Code code) {
        assertThat(Specs.faults(sweeping(values)::sweep))
                .singleElement()
                .returns(pointer, Fault::pointer)
                .returns(code, Fault::code);
    }
}
