package dev.pdeservice.web.security;

import java.net.InetAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.stereotype.Component;
import org.springframework.util.Assert;

/** Who can reach the service without signing in. */
@Component
class Exposure {
    static final String FORWARDED = "server.request.header.forwarded.strategy";

    private static final Logger LOG = LoggerFactory.getLogger(Exposure.class);

    private final boolean open;
    private final boolean onLoopback;
    private final boolean behindGateway;

    Exposure(SecuritySettings security, ConfigurableEnvironment environment) {
        // Other settings may be spelt so, but Spring passes over such a key, which could leave the service open.
        Assert.isTrue(
                environment.getSystemEnvironment().keySet().stream()
                        .noneMatch(name -> name.startsWith("PDE_SECURITY_API_KEYS")),
                "In the environment a key is PDE_SECURITY_APIKEYS_NAME, with no underscore in APIKEYS");
        Binder settings = Binder.get(environment);
        open = !security.asksToSignIn();
        onLoopback = settings.bind("server.address", InetAddress.class)
                .map(InetAddress::isLoopbackAddress)
                .orElseGet(() -> false);
        behindGateway = settings.bind(FORWARDED, String.class)
                .map(strategy -> !strategy.equalsIgnoreCase("none"))
                .orElseGet(() -> false);
    }

    /** Whether the service's only protection is that nobody but this machine's programs can reach it. */
    boolean isOnlyForThisMachine() {
        return open && onLoopback && !behindGateway;
    }

    boolean isOpenToTheNetwork() {
        return open && !onLoopback;
    }

    @EventListener(ApplicationReadyEvent.class)
    void warn() {
        if (isOpenToTheNetwork()) {
            LOG.warn("The service listens beyond loopback and asks nobody to sign in: whoever reaches it can run, read "
                    + "and delete every job. Set pde.security.api-keys or pde.security.issuer.");
        }
    }
}
