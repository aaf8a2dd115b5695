package dev.pdeservice.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.spec.SpecDocument;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UnitsExportTest {
    @Test
    void netcdfGivesEachVariableItsUnit() {
        byte[] spec = """
                {units: {u: degC, length: mm, time: h}, domain: {x: {to: 1, intervals: 2}}, time: {end: 1}, initial: 0,
                 equation: {type: heat, diffusivity: 1}, boundaries: {others: {type: insulated}}}""".getBytes(UTF_8);
        Solution solution = Plan.of(SpecDocument.parse(spec, "application/yaml").problem(), Limits.ofThisMachine())
                .run(Monitor.NONE);
        Selection all = new Selection(solution, Selection.Kind.SOLUTION, List.of(0), List.of(0, 1), 1, Map.of());

        // The padded name, the type of characters, and the value's length. The variables are x, t and u.
        String attribute = "units\0\0\0" + "\0\0\0\2" + "\0\0\0";
        assertThat(new String(new NetcdfHeader(all).bytes(), ISO_8859_1))
                .containsSubsequence(attribute + "\2mm", attribute + "\1h", attribute + "\4degC");
    }
}
