package dev.pdeservice.web.routes;

import org.springframework.http.CacheControl;
import org.springframework.http.ResponseEntity;

/** Caching for answers that stay the same for as long as they exist, such as a job's results. */
final class Unchanging {
    /** A cache must ask each time, since the job may have been deleted. */
    static final CacheControl REVALIDATE = CacheControl.noCache().cachePrivate();

    private Unchanging() {}

    /** Weak, because the same answer may come compressed or not. */
    static String tag(String identity) {
        return "W/\"" + identity + "\"";
    }

    /** Spring turns it into a 304 if {@code If-None-Match} has its tag. */
    static <T> ResponseEntity<T> answer(String identity, T body) {
        return ResponseEntity.ok().eTag(tag(identity)).cacheControl(REVALIDATE).body(body);
    }
}
