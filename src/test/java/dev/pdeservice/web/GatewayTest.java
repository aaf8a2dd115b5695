package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pdeservice.web.Api.Reply;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service behind deploy/nginx.conf, changed in nothing but its two addresses. */
class GatewayTest {
    private static final String KEY = "ada-0123456789abcdef";

    @TempDir
    private static Path folder;

    private static Service service;
    private static Process nginx;
    private static Api gateway;

    @BeforeAll
    static void start() throws IOException {
        Optional<Path> program = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(place -> Path.of(place, "nginx"))
                .filter(Files::isExecutable)
                .findFirst();
        if (program.isEmpty()) {
            assertThat(Boolean.getBoolean("nginx.required"))
                    .as("nginx is required, but missing")
                    .isFalse();
            System.err.println("Skipping GatewayTest: nginx is not installed.");
        }
        assumeTrue(program.isPresent(), "nginx is not installed");
        service = Service.start(
                List.of("server.request.header.forwarded.strategy=framework", "pde.security.api-keys.ada=" + KEY));
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        String shipped = Files.readString(Path.of("deploy/nginx.conf"))
                .replace("listen 8000", "listen " + address)
                .replace("pde-service:8080", URI.create(service.api().url()).getAuthority());
        Path config = Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
                http {
                  access_log off; client_body_temp_path body; proxy_temp_path proxy;
                  fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
                """ + shipped + "}");
        nginx = new ProcessBuilder(program.get().toString(), "-p", folder + "/", "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(new File("target/nginx.log"))
                .start();
        await("nginx, whose log is target/nginx.log")
                .atMost(Duration.ofMinutes(1))
                .until(() -> Files.exists(folder.resolve("nginx.pid")));
        gateway = new Api("http://" + address).with("X-API-Key", KEY);
    }

    @AfterAll
    static void stop() throws InterruptedException {
        if (nginx != null) {
            nginx.destroy();
            nginx.waitFor();
        }
        if (service != null) {
            service.close();
        }
    }

    @Test
    void locationAndLinksLeadBackThroughThePrefix() {
        Reply job = gateway.post("/pde/v1/jobs", Specs.ROD, "Prefer", "wait=50");

        assertThat(job.header("Location")).startsWith("/pde/v1/jobs/").isEqualTo(job.self());
        assertThat(gateway.get(job.text("/links/solution"))
                        .json()
                        .at("/values/1/1")
                        .doubleValue())
                .isEqualTo(16);
        assertThat(gateway.get("/pde/v1/jobs").text("/jobs/0/links/self")).isEqualTo(job.self());
        assertThat(gateway.get(gateway.get("/pde/v1/examples").text("/examples/0/href"))
                        .status())
                .isEqualTo(200);
    }

    @Test
    void thePrefixDoesNotGetPastTheSignIn() {
        new Api(gateway.url()).get("/pde/v1/jobs").refusal(401, "UNAUTHORIZED");
    }

    @Test
    void eventsComeWhileTheJobStillRuns() throws IOException {
        String job = gateway.post("/pde/v1/jobs", Specs.ENDLESS).self();
        try (Wire events = new Wire(gateway, "GET", job + "/events", "Host: localhost")) {
            StringBuilder heard = new StringBuilder();
            while (!heard.toString().contains(job)) {
                String next = events.read(1);
                assertThat(next).as("after " + heard).isNotEmpty();
                heard.append(next);
            }
            gateway.post(job + "/cancel", "");
            assertThat(events.rest()).contains("event:end", "cancelled");
        }
    }

    @Test
    void swaggerUiFindsItsDocumentAndCallsThroughThePrefix() {
        URI page = URI.create(gateway.url())
                .resolve(gateway.get("/pde/swagger-ui.html").header("Location"));

        assertThat(page).hasToString(gateway.url() + "/pde/swagger-ui/index.html");
        assertThat(gateway.get("/pde/swagger-ui/swagger-initializer.js").body())
                .contains("\"/pde/v3/api-docs/swagger-config\"");
        assertThat(gateway.get("/pde/v3/api-docs/swagger-config").text("/url")).isEqualTo("/pde/v3/api-docs");
        assertThat(gateway.get("/pde/v3/api-docs").text("/servers/0/url")).isEqualTo(gateway.url() + "/pde");
    }

    @Test
    void theDashboardFindsItsFilesAndMaySubmit() {
        assertThat(gateway.get("/pde").header("Location")).isEqualTo("/pde/");
        List<String> files = Pattern.compile("(?:src|href)=\"([^\"#]+\\.(?:js|css|svg))\"")
                .matcher(gateway.get("/pde/").body())
                .results()
                .map(match -> URI.create("/pde/").resolve(match.group(1)).getPath())
                .toList();

        assertThat(files).isNotEmpty().allMatch(file -> gateway.get(file).status() == 200);
        assertThat(gateway.post("/pde/v1/analyze", Specs.ROD, "Origin", gateway.url())
                        .status())
                .isEqualTo(200);
    }

    @Test
    void aClientsOwnForwardedHeadersAndTheMetricsStopAtTheGateway() {
        Reply redirect = gateway.get(
                "/pde/swagger-ui.html",
                "X-Forwarded-Prefix",
                "/lie",
                "X-Forwarded-Host",
                "lie.example",
                "Forwarded",
                "host=lie.example");

        assertThat(redirect.header("Location")).doesNotContain("lie");
        for (String path : List.of(
                "actuator/prometheus",
                "actuator;x/prometheus",
                "actuator%3Bx/prometheus",
                "actuator/%70rometheus",
                "/actuator/prometheus",
                ";x/actuator/prometheus")) {
            assertThat(gateway.get("/pde/" + path).status()).as(path).isEqualTo(404);
        }
        assertThat(gateway.get("/pde/actuator/health/readiness").status()).isEqualTo(200);
    }

    /** A download past nginx's default limit of 1 GiB would take too long here, so the limit itself is read. */
    @Test
    void aDownloadIsSpooledWholeWhileItsClientStalls() throws IOException {
        String job = gateway.post(
                        "/pde/v1/jobs",
                        Specs.PLATE.replaceAll("\"intervals\": \\d", "\"intervals\": 1200"),
                        "Prefer",
                        "wait=50")
                .self();

        try (Wire download = new Wire(gateway, "GET", job + "/solution?format=npy", "Host: localhost")) {
            assertThat(download.status()).isEqualTo(200);
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> service.api()
                            .get("/actuator/prometheus")
                            .body()
                            .contains("pde_requests_open{kind=\"downloads\"} 0"));

            assertThat(download.remainingBytes()).isGreaterThan(1201L * 1201 * Double.BYTES);
        }
        assertThat(Path.of("deploy/nginx.conf")).content().contains("proxy_max_temp_file_size 1048576m;");
    }

    @Test
    void aBodyOverTheGatewaysLimitGetsProblemDetails() throws IOException {
        try (Wire upload = new Wire(gateway, "POST", "/pde/v1/jobs", "Host: localhost", "Content-Length: 99000000")) {
            assertThat(upload.status()).isEqualTo(413);
            assertThat(upload.rest()).contains("application/problem+json", "BODY_TOO_LARGE");
        }
    }
}
