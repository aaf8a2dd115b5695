package dev.pdeservice.web;

import static org.awaitility.Awaitility.await;

import dev.pdeservice.PdeServiceApplication;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The service in a JVM of its own, on a free port of the loopback address, with a heap of its own to exhaust. */
final class ServiceProcess implements AutoCloseable {
    private static final Path TOOLS = Path.of(System.getProperty("java.home"), "bin");
    private static final Pattern PORT = Pattern.compile("started on port (\\d+)");
    private static final Pattern LIVE_BYTES = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");

    private final Process process;
    private final Path log;
    private final Api api;

    /** @param options for the JVM, after the service's own */
    ServiceProcess(List<String> options, Path log, List<String> settings) throws IOException {
        this.log = log;
        List<String> command = new ArrayList<>(
                List.of(TOOLS.resolve("java").toString(), "@config/jvm.options", "-XX:+ExitOnOutOfMemoryError"));
        command.addAll(options);
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                PdeServiceApplication.class.getName(),
                "--server.port=0"));
        settings.forEach(setting -> command.add("--" + setting));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        await().atMost(Duration.ofMinutes(5)).until(() -> !process.isAlive() || log().contains("Started Pde"));
        Matcher port = PORT.matcher(log());
        if (!port.find()) {
            throw new IllegalStateException("The service did not start: see " + log);
        }
        api = new Api("http://127.0.0.1:" + port.group(1));
    }

    Api api() {
        return api;
    }

    String log() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    /** The sum of the series whose lines start so. */
    double metric(String prefix) {
        return api.get("/actuator/prometheus")
                .body()
                .lines()
                .filter(line -> line.startsWith(prefix))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    /** What is on the heap after a full collection. */
    long liveBytes() throws IOException {
        Process histogram = new ProcessBuilder(
                        TOOLS.resolve("jcmd").toString(), "" + process.pid(), "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String answer = new String(histogram.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher total = LIVE_BYTES.matcher(answer);
        if (!total.find()) {
            throw new IllegalStateException("jcmd said: " + answer);
        }
        return Long.parseLong(total.group(1));
    }

    /** Sends SIGTERM. */
    Process terminate() {
        process.destroy();
        return process;
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
