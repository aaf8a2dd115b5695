package dev.pdeservice.web.security;

import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Who may use the service. docs/settings.md explains each; an empty value is not set.
 *
 * @param apiKeys by the client's name, which may have several while one replaces another
 */
@ConfigurationProperties(prefix = SecuritySettings.PREFIX, ignoreUnknownFields = false)
record SecuritySettings(
        @DefaultValue Map<String, List<String>> apiKeys,
        @DefaultValue("") String issuer,
        @DefaultValue("") String audience,
        @DefaultValue List<String> allowedOrigins) {
    static final String PREFIX = "pde.security";

    boolean asksToSignIn() {
        return !apiKeys.isEmpty() || !issuer.isBlank();
    }

    @Override
    public String toString() {
        return "SecuritySettings[keys of " + apiKeys.keySet() + ", issuer " + issuer + "]";
    }
}
