package dev.pdeservice.web;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Date;
import java.util.List;

/** An OpenID issuer on the loopback address, with a key of its own. */
public final class MockIssuer implements AutoCloseable {
    private final RSAKey key = new RSAKeyGenerator(2048).keyID("only").generate();
    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    private final ECKey curveKey =
            new ECKeyGenerator(Curve.P_256).keyID("curve").generate();

    public volatile boolean down;

    /** Whether it sends an answer's head, and then nothing. */
    public volatile boolean silent;

    public MockIssuer() throws IOException, JOSEException {
        serve(
                "/.well-known/openid-configuration",
                "{\"issuer\": \"" + url() + "\", \"jwks_uri\": \"" + url() + "/keys\"}");
        serve("/keys", new JWKSet(List.of(key.toPublicJWK(), curveKey.toPublicJWK())).toString());
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Claims that the service accepts. */
    public JWTClaimsSet.Builder claims(String subject) {
        return new JWTClaimsSet.Builder()
                .issuer(url())
                .subject(subject)
                .audience("pde")
                .expirationTime(Date.from(Instant.now().plusSeconds(3600)));
    }

    public String sign(JWTClaimsSet.Builder claims, String type) throws JOSEException {
        JWSHeader header = new JWSHeader.Builder(JWSAlgorithm.RS256)
                .keyID(key.getKeyID())
                .type(new JOSEObjectType(type))
                .build();
        SignedJWT token = new SignedJWT(header, claims.build());
        token.sign(new RSASSASigner(key));
        return token.serialize();
    }

    public String sign(JWTClaimsSet.Builder claims, JWSAlgorithm algorithm) throws JOSEException {
        boolean curve = JWSAlgorithm.Family.EC.contains(algorithm);
        JWSHeader header = new JWSHeader.Builder(algorithm)
                .keyID((curve ? curveKey : key).getKeyID())
                .build();
        SignedJWT token = new SignedJWT(header, claims.build());
        token.sign(curve ? new ECDSASigner(curveKey) : new RSASSASigner(key));
        return token.serialize();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(String path, String json) {
        byte[] body = json.getBytes(StandardCharsets.UTF_8);
        server.createContext(path, exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(down ? 503 : 200, body.length);
            if (silent) {
                exchange.getResponseBody().flush();
            } else {
                exchange.getResponseBody().write(body);
                exchange.close();
            }
        });
    }
}
