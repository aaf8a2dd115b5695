package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.json.JsonMapper;

/** Runs every {@link AcceptanceCase} over HTTP. {@code -Dcases=core/plate} runs those whose path starts so. */
@WithService
class AcceptanceTest {
    private static final Path CASES = Path.of("src/test/resources/acceptance");

    @TestFactory
    Stream<DynamicTest> everyCaseGetsItsExpectedAnswer(Api api) throws IOException {
        return cases(api, "");
    }

    /** @param folders a pattern for the start of the paths to run, unless {@code -Dcases} says otherwise */
    static Stream<DynamicTest> cases(Api api, String folders) throws IOException {
        Pattern wanted = Pattern.compile(System.getProperty("cases", folders));
        List<Path> files;
        try (Stream<Path> all = Files.walk(CASES)) {
            files = all.filter(file -> name(file).endsWith(".json")
                            && wanted.matcher(name(file)).lookingAt())
                    .sorted()
                    .toList();
        }
        assertThat(files).isNotEmpty();
        return files.stream()
                .map(file -> dynamicTest(name(file), () -> {
                    try {
                        new AcceptanceCase(api, JsonMapper.shared().readTree(file)).judge();
                    } catch (AssertionError e) {
                        throw new AssertionError(name(file) + ": " + e.getMessage(), e);
                    }
                }));
    }

    private static String name(Path file) {
        return CASES.relativize(file).toString().replace('\\', '/');
    }
}
