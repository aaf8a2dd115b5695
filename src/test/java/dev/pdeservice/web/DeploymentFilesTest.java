package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What can be known of the image and of Compose without a Docker engine. */
class DeploymentFilesTest {
    @Test
    void aCheckoutOnWindowsKeepsTheScriptsLineEnds(@TempDir Path checkout) throws IOException {
        assumeTrue(Files.exists(Path.of(".git")), "This is no Git checkout");
        Tools.require("git", "git", "ls-files", "run");

        Tools.run(
                Path.of("."),
                Map.of(),
                "git",
                "-c",
                "core.autocrlf=true",
                "checkout-index",
                "--prefix=" + checkout + "/",
                "run",
                "config/healthcheck");

        assertThat(Files.readString(checkout.resolve("run"))).doesNotContain("\r");
        assertThat(Files.readString(checkout.resolve("config/healthcheck"))).doesNotContain("\r");
    }

    @Test
    void composeBuildsTheServiceAndPassesItsSignInSettingsOn() throws IOException {
        Object compose = new Yaml().load(Files.readString(Path.of("docker-compose.yml")));
        JsonNode services = JsonMapper.shared().valueToTree(compose).get("services");

        for (String name : new String[] {"pde-service", "replica"}) {
            JsonNode service = services.get(name);
            assertThat(service.get("pull_policy").asString()).isEqualTo("build");
            assertThat(service.at("/env_file/0/path").asString()).isEqualTo(".env");
            assertThat(service.get("environment").propertyNames())
                    .contains("PDE_SECURITY_ISSUER", "PDE_SECURITY_AUDIENCE", "PDE_SECURITY_ALLOWEDORIGINS");
        }
    }
}
