package dev.pdeservice.web.security;

import dev.pdeservice.web.errors.ErrorCode;
import dev.pdeservice.web.errors.ProblemWriter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.StrictHttpFirewall;

/**
 * Asks for a key or a token on the API's routes, once either is configured. The examples, the dashboard's files, the API's
 * description and the actuator hold nothing of any client's, and stay open.
 */
@Configuration(proxyBeanMethods = false)
@Conditional(SignInConfiguration.Wanted.class)
@EnableWebSecurity
public class SignInConfiguration {
    public static final String API_KEY = "X-API-Key";

    private static final Logger LOG = LoggerFactory.getLogger(SignInConfiguration.class);
    private static final String BEARER = "Bearer ";

    @Bean
    SecurityFilterChain signIn(HttpSecurity http, SecuritySettings settings, ProblemWriter problems) {
        AuthenticationEntryPoint refusal = (request, response, cause) -> refuse(response, cause, problems);
        BearerTokenAuthenticationFilter filter =
                new BearerTokenAuthenticationFilter(new Credentials(settings), SignInConfiguration::presented);
        filter.setAuthenticationEntryPoint(refusal);
        filter.setAuthenticationFailureHandler(refusal::commence);
        return http.securityMatcher("/v1/**")
                .addFilter(filter)
                .authorizeHttpRequests(routes -> routes.requestMatchers("/v1/examples/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .exceptionHandling(failures -> failures.authenticationEntryPoint(refusal))
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                // No cookie signs anybody in. OriginFilter and ResponseFilter do this work, with sign-in or without.
                .csrf(AbstractHttpConfigurer::disable)
                .headers(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .build();
    }

    /**
     * Guards the path, which decides who must sign in. Headers and parameters are left to the routes, as without sign-in:
     * the firewall would judge them only as they are read, deep in a route, where its refusal becomes a 500.
     */
    @Bean
    HttpFirewall firewall() {
        StrictHttpFirewall firewall = new StrictHttpFirewall();
        firewall.setAllowedHeaderNames(name -> true);
        firewall.setAllowedHeaderValues(value -> true);
        firewall.setAllowedParameterNames(name -> true);
        return firewall;
    }

    private static @Nullable Authentication presented(HttpServletRequest request) {
        String secret = request.getHeader(API_KEY);
        String authorization = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (secret == null
                && authorization != null
                && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            secret = authorization.substring(BEARER.length());
        }
        return secret == null || secret.isBlank() ? null : new BearerTokenAuthenticationToken(secret.strip());
    }

    private static void refuse(HttpServletResponse response, AuthenticationException cause, ProblemWriter problems)
            throws IOException {
        if (cause instanceof AuthenticationServiceException) {
            LOG.warn("Cannot check tokens: {}", String.valueOf(cause.getCause()));
            response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(IssuerKeys.PAUSE.toSeconds()));
            problems.write(response, ErrorCode.UNAVAILABLE, String.valueOf(cause.getMessage()));
            return;
        }
        boolean wrong = cause instanceof BadCredentialsException;
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, wrong ? "Bearer error=\"invalid_token\"" : "Bearer");
        problems.write(
                response,
                ErrorCode.UNAUTHORIZED,
                wrong
                        ? String.valueOf(cause.getMessage())
                        : "Sign in: send your key as 'X-API-Key: KEY', or a key or a token as 'Authorization: Bearer TOKEN'.");
    }

    static final class Wanted implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return Binder.get(context.getEnvironment())
                    .bindOrCreate(SecuritySettings.PREFIX, SecuritySettings.class)
                    .asksToSignIn();
        }
    }
}
