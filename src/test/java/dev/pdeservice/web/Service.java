package dev.pdeservice.web;

import dev.pdeservice.PdeServiceApplication;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** The application in this JVM, on a free port of the loopback address. Closing it does what SIGTERM does. */
public record Service(ConfigurableApplicationContext context, Api api) implements AutoCloseable {
    private static final List<String> USUAL = List.of(
            "server.port=0", "server.shutdown=immediate", "pde.jobs.shutdown-grace=0", "logging.level.root=warn");

    /** Settings are {@code name=value}, and a later one wins. */
    public static Service start(List<String> settings) {
        Map<String, String> byName = new LinkedHashMap<>();
        Stream.concat(USUAL.stream(), settings.stream())
                .forEach(setting -> byName.put(setting.split("=", 2)[0], "--" + setting));
        ConfigurableApplicationContext context = new SpringApplicationBuilder(PdeServiceApplication.class)
                .registerShutdownHook(false)
                .run(byName.values().toArray(String[]::new));
        return new Service(
                context, new Api("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port")));
    }

    @Override
    public void close() {
        context.close();
    }
}
