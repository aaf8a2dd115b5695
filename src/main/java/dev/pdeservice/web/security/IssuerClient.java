package dev.pdeservice.web.security;

import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * Fetches an issuer's keys by way of its discovery document. One deadline covers all the requests and their bodies: a
 * timeout on each read would let an issuer that trickles take any time.
 */
final class IssuerClient implements IssuerKeys.Source {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final String issuer;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .connectTimeout(PATIENCE)
            .build();

    IssuerClient(String issuer) {
        this.issuer = issuer;
    }

    @Override
    public JWKSet fetch() throws IOException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            return JWKSet.parse(bodyOf(get(keysAddress(deadline), deadline)));
        } catch (ParseException e) {
            throw new IOException("The issuer's answer cannot be read: " + e.getMessage(), e);
        }
    }

    private URI keysAddress(long deadline) throws IOException, ParseException {
        for (URI address : discoveryAddresses()) {
            HttpResponse<String> answer = get(address, deadline);
            if (answer.statusCode() / 100 == 4) {
                continue;
            }
            Map<String, Object> document = JSONObjectUtils.parse(bodyOf(answer));
            URI keys = JSONObjectUtils.getURI(document, "jwks_uri");
            if (keys == null || !issuer.equals(document.get("issuer"))) {
                throw new IOException(address + " must give a jwks_uri, and pde.security.issuer as its issuer");
            }
            return keys;
        }
        throw new IOException("There is no discovery document at any of " + discoveryAddresses());
    }

    /** OpenID Connect puts the well-known part after the issuer's path, and RFC 8414 puts it before. */
    private List<URI> discoveryAddresses() {
        URI base = URI.create(issuer);
        String path = base.getRawPath().replaceFirst("/$", "");
        return Stream.of(
                        path + "/.well-known/openid-configuration",
                        "/.well-known/openid-configuration" + path,
                        "/.well-known/oauth-authorization-server" + path)
                .distinct()
                .map(base::resolve)
                .toList();
    }

    private HttpResponse<String> get(URI address, long deadline) throws IOException {
        HttpRequest request = HttpRequest.newBuilder(address)
                .header("Accept", "application/json, application/jwk-set+json")
                .build();
        CompletableFuture<HttpResponse<String>> answer = http.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            return answer.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw new IOException(address + " cannot be reached: " + e.getCause(), e);
        } catch (TimeoutException e) {
            throw new IOException(address + " did not answer within " + PATIENCE.toSeconds() + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("Interrupted while waiting for " + address, e);
        } finally {
            // Closes the connection of a request that is still open.
            answer.cancel(true);
        }
    }

    private static String bodyOf(HttpResponse<String> answer) throws IOException {
        if (answer.statusCode() != 200) {
            throw new IOException(answer.uri() + " answered " + answer.statusCode());
        }
        return answer.body();
    }
}
