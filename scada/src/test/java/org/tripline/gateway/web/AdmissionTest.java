package org.tripline.gateway.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.server.ServerAlarms;
import org.tripline.input.BadInputException;
import org.tripline.testing.Certificates;

class AdmissionTest {
  private static final String PASSWORD = "grüne Wiese: 17";
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();

  @TempDir Path folder;
  private long nanos;

  @Test
  void beyondLoopbackNeedsTlsAndAPassword() {
    for (String keys : List.of("", ", password_file: p", ", tls: {certificate: c, key: k}")) {
      assertThatThrownBy(() -> admission("bind: 0.0.0.0" + keys))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("web.bind")
          .hasMessageContaining("needs TLS and a password");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aPasswordFileMayComeFromWindows(String charset) throws IOException {
    Files.writeString(folder.resolve("p"), "\uFEFF" + PASSWORD + "\r\n", Charset.forName(charset));
    assertThat(status(admission("password_file: p"), basic(PASSWORD))).isEqualTo(200);
  }

  @Test
  void afterAWrongPasswordEvenTheRightOneWaits() throws IOException {
    Files.writeString(folder.resolve("p"), PASSWORD);
    Admission admission = admission("password_file: p");
    for (String wrong : List.of(basic(PASSWORD + "!"), basic(""), "Basic ???", "Bearer x")) {
      assertThat(status(admission, wrong)).isEqualTo(401);
      nanos += 1_900_000_000;
      assertThat(status(admission, basic(PASSWORD))).isEqualTo(429);
      nanos += 100_000_000;
      assertThat(status(admission, basic(PASSWORD))).isEqualTo(200);
    }
  }

  @Test
  void connectionsAreCounted() {
    Admission admission = admission("max_clients: 2");
    assertThat(List.of(admission.enter(HERE), admission.enter(HERE), admission.enter(HERE)))
        .containsExactly(true, true, false);
    admission.leave();
    assertThat(admission.enter(HERE)).isTrue();
  }

  @Test
  void underTlsThePasswordGuardsEverything() throws Exception {
    Certificates certificates = new Certificates(folder);
    Files.writeString(folder.resolve("p"), PASSWORD + "\n");
    try (IdleSite site =
        new IdleSite(folder, "password_file: p, tls: {certificate: server.pem, key: server.key}")) {
      for (String path : List.of("/", "/metrics", "/api/status")) {
        for (boolean given : List.of(false, true)) {
          try (Socket socket =
              certificates
                  .withoutCertificate()
                  .getSocketFactory()
                  .createSocket(site.connect(), "localhost", site.port, true)) {
            String head =
                "GET "
                    + path
                    + " HTTP/1.1\r\nHost: gateway.example"
                    + (given ? "\r\nAuthorization: " + basic(PASSWORD) : "");
            assertThat(LocalSite.exchange(socket, head))
                .startsWith(given ? "HTTP/1.1 200" : "HTTP/1.1 401");
          }
        }
      }
      assertThat(site.exchange("GET / HTTP/1.1")).doesNotContain("HTTP");
    }
  }

  private Admission admission(String keys) {
    return new Admission(
        IdleSite.settings(folder, keys).web(),
        new ServerAlarms("web", new Alarms(alarm -> {}), () -> nanos),
        () -> nanos);
  }

  private static String basic(String password) {
    return "Basic " + Base64.getEncoder().encodeToString(("anyone:" + password).getBytes(UTF_8));
  }

  private static int status(Admission admission, String authorization) {
    HttpRequest request = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, "/");
    request.headers().set("Authorization", authorization);
    return admission.refusal(HERE, request).map(reply -> reply.head().status().code()).orElse(200);
  }
}
