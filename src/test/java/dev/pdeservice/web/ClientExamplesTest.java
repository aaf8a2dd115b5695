package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples in docs/clients.md as they are written. */
@WithService
class ClientExamplesTest {
    /** The published Crank–Nicolson value for this rod, 62.604. */
    private static final String ANSWER = "62.60";

    private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
    private static final Path GENERATOR =
            Path.of("target/tools/openapi-generator-cli.jar").toAbsolutePath();

    @TempDir
    private Path folder;

    @Test
    void curlFollowsTheRodAndDownloadsIt(Api api) throws IOException {
        Tools.require("curl and jq", "bash", "-c", "curl --version && jq --version");

        assertThat(run(api, "bash", "-euo", "pipefail", example("sh", "solve.sh")))
                .contains("\"stable\": true", "event:end", "9.0,0.01," + ANSWER);
        assertThat(Files.readAllBytes(folder.resolve("rod.png"))).startsWith(0x89, 'P', 'N', 'G');
    }

    @Test
    void pythonSolvesTheRod(Api api) throws IOException {
        requirePython();

        assertThat(run(api, Tools.PYTHON, example("python", "solve.py"))).startsWith(ANSWER);
    }

    @Test
    void theCommandLineSolvesTheRod(Api api) throws IOException {
        requirePython();
        String script = "pde() { \"$0\" -m pdeservice \"$@\"; }; . ./" + example("shell", "pde.sh");

        assertThat(run(api, "bash", "-ec", script, Tools.PYTHON))
                .contains("parabolic", ANSWER, "Wrote rod.png", "succeeded");
    }

    @Test
    void javaScriptSolvesTheRod(Api api) throws IOException {
        Tools.require("Node.js 18 or later", "node", "-e", "fetch.name");

        assertThat(run(api, "node", example("js", "solve.mjs"))).contains(ANSWER);
    }

    @Test
    void aClientGeneratedFromTheOpenApiDocumentSolvesTheRod(Api api) throws IOException {
        Tools.require("OpenAPI Generator in target/tools", "test", "-f", GENERATOR.toString());
        Files.createSymbolicLink(folder.resolve(GENERATOR.getFileName()), GENERATOR);
        Files.copy(Path.of("openapi/openapi.yaml"), folder.resolve("openapi.yaml"));
        // The client needs Jackson 2, which springdoc brings.
        String classPath = "classes" + File.pathSeparator + System.getProperty("java.class.path");

        run(api, "bash", "-e", example("bash", "generate.sh"));
        run(
                api,
                JDK.resolve("javac").toString(),
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                "classes",
                "-cp",
                classPath,
                "-sourcepath",
                "client/src/main/java",
                example("java", "Solve.java"));

        assertThat(run(api, JDK.resolve("java").toString(), "-cp", classPath, "Solve"))
                .contains(ANSWER);
    }

    private static void requirePython() {
        Tools.require("Python 3.10 or later", Tools.PYTHON, "-c", "import sys; assert sys.version_info >= (3, 10)");
    }

    /** Saves the page's block in a language, and returns the file's name. */
    private String example(String language, String file) throws IOException {
        Matcher block = Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs/clients.md")));
        assertThat(block.find())
                .as("docs/clients.md has a block of %s", language)
                .isTrue();
        Files.writeString(folder.resolve(file), block.group(1));
        return file;
    }

    private String run(Api api, String... command) {
        Map<String, String> environment = Map.of(
                "PDE_URL",
                api.url(),
                "PATH",
                JDK + File.pathSeparator + System.getenv("PATH"),
                "PYTHONPATH",
                Path.of("clients/python").toAbsolutePath().toString(),
                "JAVA_TOOL_OPTIONS",
                "-XX:TieredStopAtLevel=1");
        return Tools.run(folder, environment, command);
    }
}
