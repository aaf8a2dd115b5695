package dev.pdeservice.web.security;

import dev.pdeservice.web.errors.ErrorCode;
import dev.pdeservice.web.errors.ProblemWriter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsProcessor;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.DefaultCorsProcessor;

/**
 * Lets pages on the allowed origins use the API, and keeps all other foreign pages from changing anything.
 *
 * <p>A browser posts a form to any origin without asking first, and the service reads a spec whatever its content type.
 * But a browser also says where such a request comes from, in headers that no page can set. A request without them is no
 * browser's, and passes.
 */
@Component
@Order(ResponseFilter.ORDER + 1)
class OriginFilter implements Filter {
    private static final Set<String> READING = Set.of("GET", "HEAD");
    private static final Pattern NAME_BEYOND_DNS = Pattern.compile("(?i)(.+\\.)?localhost|[0-9.]+|\\[.*]");

    private final CorsConfiguration allowed = new CorsConfiguration();
    private final CorsProcessor cors = new DefaultCorsProcessor();
    private final boolean allowsAny;
    private final Exposure exposure;
    private final ProblemWriter problems;

    OriginFilter(SecuritySettings settings, Exposure exposure, ProblemWriter problems) {
        this.exposure = exposure;
        this.problems = problems;
        allowsAny = !settings.allowedOrigins().isEmpty();
        allowed.setAllowedOriginPatterns(settings.allowedOrigins());
        allowed.setAllowedMethods(List.of("GET", "HEAD", "POST", "DELETE"));
        allowed.addAllowedHeader(CorsConfiguration.ALL);
        allowed.addExposedHeader(CorsConfiguration.ALL);
        allowed.setMaxAge(Duration.ofMinutes(10));
    }

    @Override
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) in;
        HttpServletResponse response = (HttpServletResponse) out;
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (allowsAny) {
            response.addHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        }
        if (allowsAny && allowed.checkOrigin(origin) != null) {
            if (cors.processRequest(allowed, request, response) && !CorsUtils.isPreFlightRequest(request)) {
                chain.doFilter(request, response);
            }
        } else if (READING.contains(request.getMethod()) || !isFromForeignPage(request)) {
            chain.doFilter(request, response);
        } else {
            problems.write(
                    response,
                    ErrorCode.FORBIDDEN,
                    "A page on this origin may not use the service. Add the origin to pde.security.allowed-origins.");
        }
    }

    private boolean isFromForeignPage(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        // Over plain HTTP, browsers send Sec-Fetch-Site only to localhost.
        return origin != null && (!isOwn(origin, request) || isRebound(request));
    }

    /** The scheme is left aside, because a gateway may have ended TLS without saying so. */
    private static boolean isOwn(String origin, HttpServletRequest request) {
        int port = request.getServerPort();
        String host = request.getServerName() + (port == 80 || port == 443 ? "" : ":" + port);
        return origin.equalsIgnoreCase("http://" + host) || origin.equalsIgnoreCase("https://" + host);
    }

    /** A foreign site can point its own name at 127.0.0.1, and its pages then seem to be the service's own. */
    private boolean isRebound(HttpServletRequest request) {
        return exposure.isOnlyForThisMachine()
                && !NAME_BEYOND_DNS.matcher(request.getServerName()).matches();
    }
}
