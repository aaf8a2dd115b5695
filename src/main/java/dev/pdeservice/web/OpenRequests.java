package dev.pdeservice.web;

import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.JobService;
import dev.pdeservice.jobs.JobStore;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Bounds the requests whose length is up to the client. A slot is freed when the container is done with its request.
 * Tomcat may drop an asynchronous request without saying so, if its client leaves at the wrong moment; so whoever defers
 * an answer also frees its slot, through {@link #releaseOf}.
 */
@Component
public class OpenRequests implements HandlerInterceptor, ServletRequestListener, WebMvcConfigurer {
    private static final String RELEASE = OpenRequests.class.getName();
    private static final String JOB = "/v1/jobs/{id}/";

    private final JobService jobs;
    private final Slots waiting;
    private final Slots eventStreams;
    private final Slots downloads;
    private final Slots uploads;

    OpenRequests(JobService jobs, RequestSettings settings, MeterRegistry registry) {
        this.jobs = jobs;
        waiting = slots("waiting requests", "waiting", settings.mostWaiting(), registry);
        eventStreams = slots("event streams", "event-streams", settings.mostEventStreams(), registry);
        downloads = slots("downloads", "downloads", settings.mostDownloads(), registry);
        uploads = slots("uploads", "uploads", settings.uploads(), registry);
    }

    Slots uploads() {
        return uploads;
    }

    /** For use before a job is accepted, because afterwards it is too late to refuse. */
    public void requireRoomToWait(Client client) {
        waiting.requireFree(client);
    }

    /** Counts a request as waiting until it ends, or returns false. */
    public boolean tryToWait(Client client, HttpServletRequest request) {
        boolean taken = waiting.tryTake(client);
        if (taken) {
            atEnd(request, () -> waiting.release(client));
        }
        return taken;
    }

    /** Frees a request's slot, if nothing has yet. It may outlive the request, and run on any thread. */
    public static Runnable releaseOf(ServletRequest request) {
        return request.getAttribute(RELEASE) instanceof Runnable release ? release : () -> {};
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns(JOB + "*").excludePathPatterns(JOB + "cancel", JOB + "summary");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getDispatcherType() == DispatcherType.REQUEST
                && request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                && variables.get("id") instanceof String id) {
            Client client = ClientArguments.of(request.getUserPrincipal());
            if ((JOB + "events").equals(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE))) {
                eventStreams.take(client);
                atEnd(request, () -> eventStreams.release(client));
            } else {
                JobStore.Watch pin = jobs.pin(id);
                atEnd(request, pin::cancel);
                downloads.take(client);
                atEnd(request, () -> {
                    downloads.release(client);
                    pin.cancel();
                });
            }
        }
        return true;
    }

    @Override
    public void requestDestroyed(ServletRequestEvent event) {
        releaseOf(event.getServletRequest()).run();
    }

    /** Replaces any action that the request had. */
    private static void atEnd(HttpServletRequest request, Runnable release) {
        AtomicBoolean done = new AtomicBoolean();
        Runnable once = () -> {
            if (!done.getAndSet(true)) {
                release.run();
            }
        };
        request.setAttribute(RELEASE, once);
    }

    private static Slots slots(String kind, String name, int limit, MeterRegistry registry) {
        Slots slots = new Slots(kind, "pde.requests." + name, limit);
        Gauge.builder("pde.requests.open", slots::taken)
                .description("Requests whose length is up to the client")
                .tag("kind", name)
                .register(registry);
        return slots;
    }
}
