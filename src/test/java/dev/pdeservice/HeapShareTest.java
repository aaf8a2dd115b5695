package dev.pdeservice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The script by which {@code ./run} and the image leave 256 MB beside the heap. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It is a shell script")
class HeapShareTest {
    @ParameterizedTest
    @CsvSource({
        "300m, (?s)The service needs 512 MB.*-XX:MaxRAMPercentage=40",
        "512m, -XX:MaxRAMPercentage=50",
        "768m, -XX:MaxRAMPercentage=66",
        "1g, ''"
    })
    void aSmallMemoryGivesTheHeapASmallerShare(String memory, String expected) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process script = new ProcessBuilder("sh", "config/heap-share", java, "-Dother=1", "-XX:MaxRAM=" + memory)
                .redirectErrorStream(true)
                .start();

        assertThat(new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
                .matches(expected);
        assertThat(script.waitFor()).isZero();
    }
}
