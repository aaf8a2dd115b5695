package dev.pdeservice.web.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.OctetSequenceKey;
import dev.pdeservice.web.MockIssuer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class IssuerKeysTest {
    private final AtomicLong clock = new AtomicLong();
    private final AtomicInteger fetches = new AtomicInteger();
    private volatile CompletableFuture<JWKSet> published = keyNamed("first");
    private final IssuerKeys keys = new IssuerKeys(
            () -> {
                fetches.incrementAndGet();
                return published.join();
            },
            clock::get);

    @Test
    void unknownKeyIdsCostOneFetchAPauseAndARotatedKeyIsThenFound() throws KeySourceException {
        for (int stranger = 0; stranger < 100; stranger++) {
            assertThat(find("stranger" + stranger)).isEmpty();
        }
        assertThat(fetches).hasValue(1);

        published = keyNamed("second");
        pass(IssuerKeys.PAUSE);

        assertThat(find("first")).hasSize(1);
        assertThat(fetches).hasValue(1);
        assertThat(find("second")).hasSize(1);
        assertThat(find("first")).isEmpty();
        assertThat(fetches).hasValue(2);
    }

    @Test
    void keysThatAreKeptOutliveAnOutageButNotTheirLifetime() throws KeySourceException {
        find("first");
        published = CompletableFuture.failedFuture(new IOException("down"));
        pass(IssuerKeys.PAUSE);

        for (int attempt = 0; attempt < 10; attempt++) {
            assertThatThrownBy(() -> find("stranger")).isInstanceOf(KeySourceException.class);
        }
        assertThat(fetches).hasValue(2);
        assertThat(find("first")).hasSize(1);

        pass(IssuerKeys.LIFETIME);
        assertThatThrownBy(() -> find("first")).isInstanceOf(KeySourceException.class);
    }

    @Test
    void afterAFailureOnlyOneRequestWaitsForTheIssuer() throws Exception {
        published = CompletableFuture.failedFuture(new IOException("down"));
        assertThatThrownBy(() -> find("first")).isInstanceOf(KeySourceException.class);
        published = new CompletableFuture<>();
        pass(IssuerKeys.PAUSE);
        FutureTask<List<JWK>> waiting = new FutureTask<>(() -> find("first"));
        new Thread(waiting).start();
        await().until(() -> fetches.get() == 2);

        assertThatThrownBy(() -> find("first")).hasMessageContaining("under way");

        published.complete(keyNamed("first").join());
        assertThat(waiting.get()).hasSize(1);
    }

    @Test
    void anIssuerThatGoesSilentInItsAnswerIsGivenUp() throws Exception {
        try (MockIssuer issuer = new MockIssuer()) {
            issuer.silent = true;

            assertThatThrownBy(new IssuerClient(issuer.url())::fetch).hasMessageContaining("did not answer within 3 s");
        }
    }

    private List<JWK> find(String id) throws KeySourceException {
        return keys.get(new JWKSelector(new JWKMatcher.Builder().keyID(id).build()), null);
    }

    private void pass(Duration time) {
        clock.addAndGet(time.toNanos());
    }

    private static CompletableFuture<JWKSet> keyNamed(String id) {
        return CompletableFuture.completedFuture(
                new JWKSet(new OctetSequenceKey.Builder(new byte[32]).keyID(id).build()));
    }
}
