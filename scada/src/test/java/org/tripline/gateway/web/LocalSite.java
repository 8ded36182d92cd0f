package org.tripline.gateway.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.tripline.testing.Ports;

/** A web server on a free port of loopback, and the ways to ask it. */
abstract class LocalSite implements AutoCloseable {
  final int port = Ports.free();
  private final HttpClient client = HttpClient.newHttpClient();

  LocalSite() throws IOException {}

  String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return client.send(
        HttpRequest.newBuilder(URI.create(url(path))).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  JsonNode json(String path) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(get(path).body());
  }

  Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(20_000);
    return socket;
  }

  /** Sends a request's first line and headers as they are, and returns all that comes back. */
  String exchange(String head) {
    try (Socket socket = connect()) {
      return exchange(socket, head);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String exchange(Socket socket, String head) throws IOException {
    socket.getOutputStream().write((head + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
    return new String(socket.getInputStream().readAllBytes(), UTF_8);
  }

  @Override
  public abstract void close();
}
