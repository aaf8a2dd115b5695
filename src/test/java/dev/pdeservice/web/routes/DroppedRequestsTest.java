package dev.pdeservice.web.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.pdeservice.jobs.Client;
import dev.pdeservice.web.Api;
import dev.pdeservice.web.ClientArguments;
import dev.pdeservice.web.OpenRequests;
import dev.pdeservice.web.Service;
import dev.pdeservice.web.Specs;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.HandlerMapping;

/** Calls the controllers with requests whose end no container reports, as Tomcat may not when a client vanishes. */
class DroppedRequestsTest {

    @Test
    void theirSlotsAreFreedWhenTheirJobEnds() {
        try (Service service = Service.start(List.of())) {
            ApplicationContext beans = service.context();
            Api.Reply job = service.api().post("/v1/jobs", Specs.ENDLESS);
            String id = job.text("/id");
            Client client = ClientArguments.of(null);
            HttpServletRequest stream = request(id, "/v1/jobs/{id}/events");

            beans.getBean(JobController.class).get(id, "wait=50", client, request(id, "/v1/jobs/{id}"));
            beans.getBean(OpenRequests.class).preHandle(stream, null, null);
            beans.getBean(EventController.class).events(id, client, null, stream);
            assertThat(open(beans, "waiting")).isOne();
            assertThat(open(beans, "event-streams")).isOne();

            service.api().post(job.self() + "/cancel", "");

            await().atMost(Duration.ofMinutes(1))
                    .until(() -> open(beans, "waiting") == 0 && open(beans, "event-streams") == 0);
            OpenRequests.releaseOf(stream).run();
            assertThat(open(beans, "event-streams")).as("after a late report").isZero();
        }
    }

    private static double open(ApplicationContext beans, String kind) {
        return beans.getBean(MeterRegistry.class)
                .get("pde.requests.open")
                .tag("kind", kind)
                .gauge()
                .value();
    }

    private static HttpServletRequest request(String id, String route) {
        Map<Object, Object> attributes = new HashMap<>(Map.of(
                HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
                Map.of("id", id),
                HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE,
                route));
        return (HttpServletRequest) Proxy.newProxyInstance(
                HttpServletRequest.class.getClassLoader(),
                new Class<?>[] {HttpServletRequest.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "getAttribute" -> attributes.get(arguments[0]);
                    case "setAttribute" -> attributes.put(arguments[0], arguments[1]);
                    case "getDispatcherType" -> DispatcherType.REQUEST;
                    case "getHeaders" -> Collections.emptyEnumeration();
                    case "getMethod" -> "GET";
                    case "getContextPath" -> "";
                    default -> null;
                });
    }
}
