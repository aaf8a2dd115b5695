package dev.pdeservice.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;

/**
 * A GET on a kept connection, sent and read by the calling thread. {@link Api} passes each request among threads that
 * all its callers share, which under load takes longer than the service does.
 */
final class PlainGet {
    private PlainGet() {}

    /** Reads the whole answer, and returns its status. */
    static int status(Api client, String path) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(client.url() + path).toURL().openConnection(Proxy.NO_PROXY);
            connection.setRequestProperty("Accept", "application/json");
            for (int name = 0; name < client.usualHeaders().size(); name += 2) {
                connection.setRequestProperty(
                        client.usualHeaders().get(name), client.usualHeaders().get(name + 1));
            }
            int status = connection.getResponseCode();
            try (InputStream body = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
                body.readAllBytes();
            }
            return status;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
