package dev.pdeservice.web.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jwt.PlainJWT;
import dev.pdeservice.web.Api;
import dev.pdeservice.web.Api.Reply;
import dev.pdeservice.web.MockIssuer;
import dev.pdeservice.web.Service;
import dev.pdeservice.web.Specs;
import dev.pdeservice.web.Wire;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SignInTest {
    private static final String OLD_KEY = "old-0123456789abcdef";
    private static final String NEW_KEY = "new+0123456789/abc!=";
    private static final String PAGE = "https://lab.example";

    private static MockIssuer issuer;
    private static Service service;
    private static Api api;

    @BeforeAll
    static void start() throws Exception {
        issuer = new MockIssuer();
        service = Service.start(List.of(
                "pde.security.api-keys.ada=" + OLD_KEY + "," + NEW_KEY,
                "pde.security.issuer=" + issuer.url(),
                "pde.security.audience=pde",
                "pde.security.allowed-origins=" + PAGE));
        api = service.api();
    }

    @AfterAll
    static void stop() {
        service.close();
        issuer.close();
    }

    /** First, because the issuer's keys are cached once they have been had. */
    @Test
    @Order(1)
    void whileTheIssuerIsDownTokensGet503AndKeysStillWork() throws Exception {
        Api holder = bearer(issuer.sign(issuer.claims("eve"), "JWT"));
        issuer.down = true;
        try {
            holder.get("/v1/jobs").refusal(503, "UNAVAILABLE");
            assertThat(bearer(OLD_KEY).get("/v1/jobs").status()).isEqualTo(200);
        } finally {
            issuer.down = false;
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> holder.get("/v1/jobs").status() == 200);
    }

    @Test
    void theApiRefusesThoseWhoHaveNoKeyOrAWrongOne() {
        Reply nobody = api.post("/v1/jobs", Specs.ROD);

        assertThat(nobody.refusal(401, "UNAUTHORIZED")).contains("X-API-Key");
        assertThat(nobody.header("WWW-Authenticate")).isEqualTo("Bearer");
        assertThat(nobody.header("Set-Cookie")).isNull();
        api.post("/v1/analyze", Specs.ROD).refusal(401, "UNAUTHORIZED");
        api.get("/v1/jobs", "X-API-Key", OLD_KEY + "0").refusal(401, "UNAUTHORIZED");
        api.get("/v1/jobs", "Authorization", "Bearer ").refusal(401, "UNAUTHORIZED");
    }

    @Test
    void noOtherSpellingOfARouteGetsPastTheSignIn() {
        for (String path : List.of("/v1;a/jobs", "/%761/jobs", "//v1/jobs", "/v1/examples/../jobs", "/./v1/jobs")) {
            assertThat(api.get(path).status()).as(path).isIn(400, 401, 404);
        }
    }

    @Test
    void whatHoldsNothingOfAClientsIsOpen() {
        for (String path : List.of(
                "/", "/dashboard/main.js", "/swagger-ui/index.html", "/v1/examples", "/actuator/health/readiness")) {
            assertThat(api.get(path).status()).as(path).isEqualTo(200);
        }
        assertThat(api.get("/v3/api-docs").text("/components/securitySchemes/apiKey/name"))
                .isEqualTo("X-API-Key");
    }

    @Test
    void aClientsKeysAllLeadToItsJobsInEitherHeaderButATokenWithItsNameDoesNot() throws Exception {
        String job = api.with("X-API-Key", OLD_KEY).solve(Specs.ROD).self();

        assertThat(bearer(NEW_KEY).get(job).status()).isEqualTo(200);
        for (String subject : List.of("ada", "key:ada")) {
            bearer(issuer.sign(issuer.claims(subject), "JWT")).get(job).refusal(404, "NOT_FOUND");
        }
    }

    @Test
    void aTokensSubjectOwnsItsJobs() throws Exception {
        String job = bearer(issuer.sign(issuer.claims("eve"), "JWT"))
                .solve(Specs.ROD)
                .self();

        assertThat(bearer(issuer.sign(issuer.claims("eve"), "at+jwt")).get(job).status())
                .isEqualTo(200);
        bearer(issuer.sign(issuer.claims("Eve"), "JWT")).get(job).refusal(404, "NOT_FOUND");
    }

    @Test
    void aTokenMayBeSignedInAnyWayThatTheIssuersKeysAllow() throws Exception {
        for (JWSAlgorithm algorithm : List.of(JWSAlgorithm.RS512, JWSAlgorithm.PS256, JWSAlgorithm.ES256)) {
            assertThat(bearer(issuer.sign(issuer.claims("zoë"), algorithm))
                            .get("/v1/jobs")
                            .status())
                    .as(algorithm.getName())
                    .isEqualTo(200);
        }
    }

    @Test
    void aHeaderOrAParameterBeyondAsciiIsJudgedAsWithoutSignIn() throws Exception {
        Map<String, Integer> statuses = Map.of("Idempotency-Key: Übung-€", 400, "Prefer: €", 202, "X-Note: €", 202);
        for (Map.Entry<String, Integer> header : statuses.entrySet()) {
            try (Wire wire = new Wire(
                    bearer(OLD_KEY),
                    "POST",
                    "/v1/jobs",
                    header.getKey(),
                    "Content-Length: " + Specs.ROD.getBytes(StandardCharsets.UTF_8).length)) {
                wire.send(Specs.ROD);
                assertThat(wire.status()).as(header.getKey()).isEqualTo(header.getValue());
            }
        }
        String job = bearer(OLD_KEY).solve(Specs.ROD).self();
        assertThat(bearer(OLD_KEY).get(job + "/solution?%C2%80=1").status()).isEqualTo(200);
    }

    @Test
    void anUnsoundTokenIsRefused() throws Exception {
        try (MockIssuer stranger = new MockIssuer()) {
            for (String token : List.of(
                    issuer.sign(issuer.claims("eve").expirationTime(new Date(1000)), "JWT"),
                    issuer.sign(issuer.claims("eve").expirationTime(null), "JWT"),
                    issuer.sign(issuer.claims("eve").audience("other"), "JWT"),
                    issuer.sign(issuer.claims("eve").issuer(stranger.url()), "JWT"),
                    issuer.sign(issuer.claims(""), "JWT"),
                    issuer.sign(issuer.claims("e\0ve"), "JWT"),
                    issuer.sign(issuer.claims("e".repeat(513)), "JWT"),
                    stranger.sign(issuer.claims("eve"), "JWT"),
                    new PlainJWT(issuer.claims("eve").build()).serialize(),
                    "a.b.c")) {
                bearer(token).get("/v1/jobs").refusal(401, "UNAUTHORIZED");
            }
        }
    }

    @Test
    void aPageOnAnAllowedOriginMayAskFirstWithoutAKeyAndThenSubmit() {
        Reply preflight = api.send(
                "OPTIONS",
                "/v1/jobs",
                BodyPublishers.noBody(),
                "Origin",
                PAGE,
                "Access-Control-Request-Method",
                "POST",
                "Access-Control-Request-Headers",
                "x-api-key");
        Reply submitted = bearer(OLD_KEY).post("/v1/jobs", Specs.ROD, "Origin", PAGE, "Sec-Fetch-Site", "cross-site");

        assertThat(preflight.header("Access-Control-Allow-Headers")).isEqualTo("x-api-key");
        assertThat(submitted.status()).isEqualTo(202);
        assertThat(submitted.header("Access-Control-Allow-Origin")).isEqualTo(PAGE);
        bearer(OLD_KEY).post("/v1/jobs", Specs.ROD, "Origin", PAGE + ".example").refusal(403, "FORBIDDEN");
    }

    @Test
    void aShortOrSharedKeyStopsTheStartWithoutBeingShown() {
        assertThatThrownBy(() -> new Credentials(keys(Map.of("ada", List.of("secret")))))
                .hasMessageContaining("pde.security.api-keys.ada")
                .hasMessageNotContaining("secret");
        assertThatThrownBy(() -> new Credentials(keys(Map.of("ada", List.of(OLD_KEY), "bob", List.of(OLD_KEY)))))
                .hasMessageContaining("repeats")
                .hasMessageNotContaining(OLD_KEY);
    }

    @Test
    void onlyAServiceBeyondLoopbackWithoutSignInIsWarnedOf() {
        assertThat(isWarnedOf("0.0.0.0", Map.of())).isTrue();
        assertThat(isWarnedOf("127.0.0.1", Map.of())).isFalse();
        assertThat(isWarnedOf("0.0.0.0", Map.of("ada", List.of(OLD_KEY)))).isFalse();
    }

    @Test
    void aKeyThatSpringWouldPassOverStopsTheStart() {
        StandardEnvironment environment = new StandardEnvironment() {
            @Override
            public Map<String, Object> getSystemEnvironment() {
                return Map.of("PDE_SECURITY_API_KEYS_ADA", OLD_KEY);
            }
        };

        assertThatThrownBy(() -> new Exposure(keys(Map.of()), environment))
                .hasMessageContaining("PDE_SECURITY_APIKEYS_NAME");
    }

    private static boolean isWarnedOf(String address, Map<String, List<String>> keys) {
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("test", Map.of("server.address", address)));
        return new Exposure(keys(keys), environment).isOpenToTheNetwork();
    }

    private static SecuritySettings keys(Map<String, List<String>> keys) {
        return new SecuritySettings(keys, "", "", List.of());
    }

    private static Api bearer(String secret) {
        return api.with("Authorization", "Bearer " + secret);
    }
}
