package dev.pdeservice.web.security;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.SecurityContext;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The issuer's public keys, cached so that neither a silent issuer nor a stream of unknown key ids can hold the service's
 * threads or flood the issuer. Nothing is fetched before the first token, so the service starts while the issuer is down.
 *
 * <p>Nimbus has a rate limit of its own, but once that is reached it cannot tell an unknown key, which deserves 401, from
 * an issuer that is down, which deserves 503.
 */
final class IssuerKeys implements JWKSource<SecurityContext> {
    /** A key that the issuer has withdrawn passes for at most this long. */
    static final Duration LIFETIME = Duration.ofMinutes(5);

    /** From the start of one fetch to the start of the next. It is longer than a fetch may take, so none overlap. */
    static final Duration PAUSE = Duration.ofSeconds(5);

    interface Source {
        JWKSet fetch() throws IOException;
    }

    /** @param afterFailure whether the fetch before this one failed */
    private record Fetch(long started, boolean afterFailure, CompletableFuture<JWKSet> keys) {}

    private final Source source;
    private final LongSupplier nanoTime;
    private @Nullable Fetch latest;
    private volatile @Nullable Fetch lastSuccess;

    IssuerKeys(Source source, LongSupplier nanoTime) {
        this.source = source;
        this.nanoTime = nanoTime;
    }

    @Override
    public List<JWK> get(JWKSelector selector, @Nullable SecurityContext context) throws KeySourceException {
        Fetch cached = lastSuccess;
        if (cached != null && isWithin(LIFETIME, cached)) {
            List<JWK> known = selector.select(cached.keys().join());
            if (!known.isEmpty()) {
                return known;
            }
        }
        return selector.select(recentKeys());
    }

    /** The outcome of the latest fetch, which this thread makes if one is due. */
    private JWKSet recentKeys() throws KeySourceException {
        CompletableFuture<JWKSet> mine = new CompletableFuture<>();
        Fetch fetch = latestOr(mine);
        if (fetch.keys() == mine) {
            run(fetch);
        } else if (fetch.afterFailure() && !fetch.keys().isDone()) {
            throw new KeySourceException("The last fetch failed, and the next is under way");
        }
        try {
            return fetch.keys().join();
        } catch (CompletionException e) {
            throw new KeySourceException(String.valueOf(e.getCause()), e);
        }
    }

    private synchronized Fetch latestOr(CompletableFuture<JWKSet> next) {
        if (latest == null || !isWithin(PAUSE, latest)) {
            latest = new Fetch(
                    nanoTime.getAsLong(), latest != null && latest.keys().isCompletedExceptionally(), next);
        }
        return latest;
    }

    private void run(Fetch fetch) {
        try {
            fetch.keys().complete(source.fetch());
            lastSuccess = fetch;
        } catch (IOException | RuntimeException e) {
            fetch.keys().completeExceptionally(e);
        } finally {
            // After an Error too, those who wait must be let go.
            fetch.keys().completeExceptionally(new IOException("The fetch broke off"));
        }
    }

    private boolean isWithin(Duration age, Fetch fetch) {
        return nanoTime.getAsLong() - fetch.started() < age.toNanos();
    }
}
