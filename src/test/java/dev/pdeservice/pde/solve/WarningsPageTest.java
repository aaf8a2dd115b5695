package dev.pdeservice.pde.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.model.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class WarningsPageTest {
    @Test
    void thePageHasOneRowForEachCodeAndNoOther() throws IOException {
        List<String> rows = Pattern.compile("(?m)^\\| `([A-Z_]+)` \\|")
                .matcher(Files.readString(Path.of("docs/warnings.md")))
                .results()
                .map(row -> row.group(1))
                .toList();

        assertThat(rows)
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(Warning.Code.values()).map(Enum::name).toList());
    }
}
