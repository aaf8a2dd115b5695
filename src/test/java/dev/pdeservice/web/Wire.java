package dev.pdeservice.web;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** A bare connection to the service under test, for a client that is slow, stops halfway or vanishes. */
public final class Wire implements AutoCloseable {
    private final Socket socket = new Socket();

    /** Sends a request's head. Headers are whole lines, and the client's usual ones are added. */
    public Wire(Api api, String method, String path, String... headers) throws IOException {
        URI service = URI.create(api.url());
        socket.setReceiveBufferSize(1 << 12);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(service.getHost(), service.getPort()));
        // HTTP/1.0 needs no Host, and its answers come without chunks.
        StringBuilder head = new StringBuilder(method + " " + path + " HTTP/1.0\r\n");
        for (int name = 0; name < api.usualHeaders().size(); name += 2) {
            head.append(api.usualHeaders().get(name) + ": " + api.usualHeaders().get(name + 1) + "\r\n");
        }
        for (String header : headers) {
            head.append(header).append("\r\n");
        }
        send(head + "\r\n");
    }

    public void send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads the start of the answer. */
    public int status() throws IOException {
        return Integer.parseInt(read("HTTP/1.1 200".length()).substring("HTTP/1.1 ".length()));
    }

    String read(int bytes) throws IOException {
        return new String(socket.getInputStream().readNBytes(bytes), StandardCharsets.UTF_8);
    }

    String rest() throws IOException {
        return read(Integer.MAX_VALUE);
    }

    long remainingBytes() throws IOException {
        return socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    }

    /** Resets the connection, as a client that crashes does. */
    @Override
    public void close() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }
}
