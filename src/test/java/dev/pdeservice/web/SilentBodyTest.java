package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

@WithService("server.tomcat.connection-timeout=1s")
class SilentBodyTest {
    @Test
    void aBodyThatGoesSilentIsTooSlow(Api api) throws IOException {
        try (Wire upload = new Wire(api, "POST", "/v1/jobs", "Content-Length: 100")) {
            upload.send("{\"name\":");

            assertThat(upload.status()).isEqualTo(408);
            assertThat(upload.rest()).contains("application/problem+json", "TOO_SLOW", "Content-Length.");
        }
    }
}
