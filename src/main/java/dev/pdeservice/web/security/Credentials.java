package dev.pdeservice.web.security;

import com.nimbusds.jose.KeySourceException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.util.Assert;

/**
 * Finds the client that an API key or a JWT stands for. Its name is stored with its jobs, so the two forms, {@code
 * key:NAME} and {@code jwt:SUBJECT}, must stay as they are. They keep a token's subject from posing as a key's owner.
 */
final class Credentials implements AuthenticationManager {
    /** A key's length is all that stands against guessing. */
    private static final Pattern SOUND_KEY = Pattern.compile("[!-~]{16,}");

    private static final Pattern JWT = Pattern.compile("[\\w-]++\\.[\\w-]++\\.[\\w-]++");

    /** Twice what OpenID Connect allows, and short enough for a database's index. NUL and half a surrogate pair are not text. */
    private static final Pattern STORABLE_SUBJECT = Pattern.compile("[^\\x00\\p{Cs}]{1,512}");

    private final Map<String, String> namesByKey = new HashMap<>();
    private final @Nullable JwtDecoder tokens;
    private final String audience;

    Credentials(SecuritySettings settings) {
        settings.apiKeys().forEach((name, keys) -> {
            String setting = "pde.security.api-keys." + name;
            Assert.isTrue(
                    !keys.isEmpty() && keys.stream().allMatch(SOUND_KEY.asMatchPredicate()),
                    setting
                            + " must be 16 or more ASCII characters without spaces. 'openssl rand -hex 24' makes a key.");
            keys.forEach(key -> Assert.isNull(namesByKey.put(key, name), setting + " repeats another key"));
        });
        audience = settings.audience();
        tokens = settings.issuer().isBlank() ? null : decoder(settings.issuer());
    }

    @Override
    public Authentication authenticate(Authentication presented) {
        String secret = String.valueOf(presented.getCredentials());
        String name = keyOwner(secret);
        String client = name != null ? "key:" + name : "jwt:" + subject(secret);
        return UsernamePasswordAuthenticationToken.authenticated(client, null, List.of());
    }

    private static JwtDecoder decoder(String issuer) {
        NimbusJwtDecoder decoder = NimbusJwtDecoder.withJwkSource(
                        new IssuerKeys(new IssuerClient(issuer), System::nanoTime))
                .jwsAlgorithms(algorithms -> algorithms.addAll(List.of(SignatureAlgorithm.values())))
                .build();
        // The default validator would also insist on the type JWT, and so refuse the at+jwt of RFC 9068.
        decoder.setJwtValidator(
                new DelegatingOAuth2TokenValidator<>(new JwtTimestampValidator(), new JwtIssuerValidator(issuer)));
        return decoder;
    }

    /** Compares with every key in full, so that the time taken tells nothing of any. */
    private @Nullable String keyOwner(String secret) {
        byte[] presented = secret.getBytes(StandardCharsets.UTF_8);
        String owner = null;
        for (Map.Entry<String, String> known : namesByKey.entrySet()) {
            if (MessageDigest.isEqual(presented, known.getKey().getBytes(StandardCharsets.UTF_8))) {
                owner = known.getValue();
            }
        }
        return owner;
    }

    private String subject(String secret) {
        if (tokens == null || !JWT.matcher(secret).matches()) {
            throw new BadCredentialsException("The key or token is not one that this service knows.");
        }
        Jwt token;
        try {
            token = tokens.decode(secret);
        } catch (JwtException e) {
            if (e.getCause() instanceof KeySourceException outage) {
                throw new AuthenticationServiceException(
                        "The issuer of tokens cannot be reached. Try again shortly.", outage);
            }
            throw new BadCredentialsException("The token has expired, or is not signed by this service's issuer.", e);
        }
        List<String> audiences = token.getAudience();
        if (!audience.isBlank() && (audiences == null || !audiences.contains(audience))) {
            throw new BadCredentialsException("The token is for another audience.");
        }
        String subject = token.getSubject();
        if (subject == null || subject.isBlank() || token.getExpiresAt() == null) {
            throw new BadCredentialsException("The token must have a subject (sub) and an expiry (exp).");
        }
        if (!STORABLE_SUBJECT.matcher(subject).matches()) {
            throw new BadCredentialsException(
                    "The token's subject (sub) must be text of at most 512 characters, without NUL.");
        }
        return subject;
    }
}
