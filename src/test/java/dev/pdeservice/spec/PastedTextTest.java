package dev.pdeservice.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text that is not what it looks like. */
class PastedTextTest {
    private static final String NO_BREAK = Character.toString(0xA0);
    private static final String ROD = """
            domain:
              x: {to: 1, intervals: 4}
            equation:
              type: heat
              diffusivity: 1
            initial: 0
            boundaries: {others: {type: insulated}}
            time:
              end: 1
            """;

    @Test
    void anEmojiIsReadWhereverYamlsBufferEnds() {
        String emoji = Character.toString(0x1F525);
        for (int padding = 1000; padding < 1030; padding++) {
            assertThat(Specs.yaml("#" + "-".repeat(padding) + "\nname: " + emoji + "\n" + ROD)
                            .name())
                    .isEqualTo(emoji);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.10", "007", "1e3", "+5", "2.", "12", "12345678901234567890"})
    void aNameThatLooksLikeANumberKeepsItsSpelling(String name) {
        SpecDocument document = Specs.yaml(
                "name: " + name + "\n" + ROD + "  stopWhen: {probe: " + name + ", reaches: 1}\n" + "output: {probes: {"
                        + name + ": {x: 0.5}}}\nmaterials: [{name: " + name + ", where: x < 0.5, diffusivity: 2}]");
        Problem problem = document.problem();

        assertThat(Specs.json(document.json()).name()).isEqualTo(name);
        assertThat(problem.unknowns().get(0).materials().get(0).name()).isEqualTo(name);
        assertThat(problem.time().stopWhen()).isEqualTo(new TimeSpan.ProbeReaches(name, "u", 1));
    }

    @Test
    void fullWidthLettersNameTheSameType() {
        assertThat(Specs.yaml(ROD.replace("heat", "ｈｅａｔ")).problem())
                .isEqualTo(Specs.yaml(ROD).problem());
    }

    @Test
    void aMarkdownFenceIsNamed() {
        assertThatThrownBy(() -> Specs.yaml("```yaml\n" + ROD + "```")).hasMessageContaining("Markdown");
        assertThatThrownBy(() -> Specs.json("```json\n{}\n```")).hasMessageContaining("Markdown");
    }

    @Test
    void aCommaThatSplitsAValueBetweenBracesIsNamed() {
        assertThat(Specs.faults(
                        () -> Specs.problem("time: {end: 1,5}, equation: {type: heat, diffusivity: max(1, x)}")))
                .anyMatch(fault -> fault.detail().contains("decimal comma"))
                .anyMatch(fault -> fault.detail().contains("formula in quotes"));
    }

    @Test
    void aNameInJsonKeepsItsSpellingToo() {
        assertThat(Specs.json("{\"name\": 1.10}").name()).isEqualTo("1.10");
    }

    @Test
    void aNoBreakSpaceInPlaceOfAnyOtherIsHarmlessOrNamed() {
        Problem clean = Specs.yaml(ROD).problem();
        String json = Specs.treeOf(Specs.yaml(ROD)).toPrettyString();
        for (String text : List.of(ROD, json)) {
            for (int at = text.indexOf(' '); at >= 0; at = text.indexOf(' ', at + 1)) {
                String pasted = text.substring(0, at) + NO_BREAK + text.substring(at + 1);
                try {
                    assertThat((text.equals(ROD) ? Specs.yaml(pasted) : Specs.json(pasted)).problem())
                            .isEqualTo(clean);
                } catch (MalformedSpecException e) {
                    assertThat(e.getMessage()).as(pasted).contains("no-break space");
                } catch (InvalidProblemException e) {
                    assertThat(e.faults())
                            .as(pasted)
                            .anyMatch(fault -> fault.detail().contains("no-break space"));
                }
            }
        }
    }

    @Test
    void theLineOfANoBreakSpaceIsGivenAndNotWhereTheParserStumbled() {
        assertThatThrownBy(() -> Specs.yaml("name:" + NO_BREAK + "rod\n" + ROD))
                .hasMessageStartingWith("At line 1, column 6");
    }
}
