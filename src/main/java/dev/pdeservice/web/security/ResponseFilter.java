package dev.pdeservice.web.security;

import dev.pdeservice.jobs.JobRunner;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.MDC;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Gives every answer its request's id and the headers that protect browsers, and gives the log the request's ids. */
@Component
@Order(ResponseFilter.ORDER)
class ResponseFilter implements Filter {
    /** After the filters for forwarded headers and for metrics. */
    static final int ORDER = Ordered.HIGHEST_PRECEDENCE + 10;

    static final String REQUEST_ID = "X-Request-Id";

    /** Swagger UI's icons are data: images, and downloads and plots that need a key reach a page as blobs. */
    private static final String PAGE_POLICY = "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; "
            + "base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /** Swagger UI's logo brings a style element of its own. */
    private static final String SWAGGER_POLICY = PAGE_POLICY + "; style-src 'self' 'unsafe-inline'";

    private static final String API_POLICY = "default-src 'none'; img-src 'self'; frame-ancestors 'none'";

    /** A client's id goes into the log and a header, so it is taken only if it can mean nothing in either. */
    private static final Pattern PLAIN_ID = Pattern.compile("[\\w.:=-]{1,128}");

    private static final Pattern JOB_PATH = Pattern.compile("/v1/jobs/([0-9a-f-]{36})(?:/.*)?");

    @Override
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) in;
        HttpServletResponse response = (HttpServletResponse) out;
        String path = request.getServletPath();
        String id = request.getHeader(REQUEST_ID);
        if (id == null || !PLAIN_ID.matcher(id).matches()) {
            id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        }
        response.setHeader(REQUEST_ID, id);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Content-Security-Policy", policy(path));
        MDC.put("requestId", id);
        Matcher job = JOB_PATH.matcher(path);
        if (job.matches()) {
            MDC.put(JobRunner.LOG_KEY, job.group(1));
        }
        try {
            chain.doFilter(request, response);
        } finally {
            MDC.clear();
        }
    }

    private static String policy(String path) {
        if (path.startsWith("/v1/")) {
            return API_POLICY;
        }
        return path.startsWith("/swagger-ui/") ? SWAGGER_POLICY : PAGE_POLICY;
    }
}
