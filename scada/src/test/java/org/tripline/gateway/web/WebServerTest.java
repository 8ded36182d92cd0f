package org.tripline.gateway.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;

class WebServerTest {
  @TempDir Path folder;

  @Test
  void itOnlyReadsAndOnlyForLoopbackNames() throws Exception {
    try (IdleSite site = new IdleSite(folder, "")) {
      assertThat(site.exchange("HEAD /metrics HTTP/1.1\r\nHost: localhost:1"))
          .startsWith("HTTP/1.1 200")
          .contains("default-src 'none'")
          .endsWith("\r\n\r\n");
      assertThat(site.exchange("POST /metrics HTTP/1.1")).startsWith("HTTP/1.1 405");
      assertThat(site.exchange("GET /metrics HTTP/1.1\r\nHost: 127.0.0.1.example"))
          .startsWith("HTTP/1.1 421");
      assertThat(site.exchange("GET /nothing HTTP/1.1")).startsWith("HTTP/1.1 404");
      assertThat(site.exchange("GET /" + "a".repeat(3000) + " HTTP/1.1"))
          .startsWith("HTTP/1.1 400");
    }
  }

  @Test
  void eventsComeInPagesThatLeaveNothingOut() throws Exception {
    try (IdleSite site = new IdleSite(folder, "")) {
      for (int n = 0; n < 700; n++) {
        site.station.report(
            Stamp.now(),
            Report.of((n % 2 == 0 ? "Even (" : "odd (") + n, "type", "note"),
            Map.of());
      }
      JsonNode first = site.json("/api/events?type=note&text=even+(");
      JsonNode second =
          site.json("/api/events?type=note&text=even+(&before=" + first.at("/events/299/sequence"));
      assertThat(Stream.of(first, second).flatMap(page -> page.findValuesAsText("text").stream()))
          .containsExactlyElementsOf(
              IntStream.range(0, 350).mapToObj(n -> "Even (" + (698 - 2 * n)).toList());
      assertThat(List.of(first.get("more").asBoolean(), second.get("more").asBoolean()))
          .containsExactly(true, false);
      assertThat(site.json("/api/events?type=trip").get("events")).isEmpty();
      assertThat(site.get("/api/events?before=soon").statusCode()).isEqualTo(400);
    }
  }

  @Test
  void onlyRegularRecordFilesAreDownloaded() throws Exception {
    try (IdleSite site = new IdleSite(folder, "")) {
      Path records = Files.createDirectories(folder.resolve("records"));
      String content = "0123456789".repeat(50_000);
      Files.writeString(records.resolve("a.dat"), content);
      Files.writeString(records.resolve("a.cfg"), "no record");
      Files.writeString(records.resolve("notes.txt"), "private");
      Files.createSymbolicLink(
          records.resolve("link.cfg"), Files.writeString(folder.resolve("outside.cfg"), "private"));
      Files.createDirectory(records.resolve("folder.cfg"));

      assertThat(site.get("/records/a.dat").body()).isEqualTo(content);
      assertThat(site.exchange("HEAD /records/a.dat HTTP/1.1"))
          .contains("content-length: 500000")
          .endsWith("\r\n\r\n");
      assertThat(site.get("/api/record?name=a").statusCode()).isEqualTo(500);
      for (String path :
          List.of(
              "/records/notes.txt",
              "/records/link.cfg",
              "/records/folder.cfg",
              "/records/../outside.cfg",
              "/records/%2e%2e%2foutside.cfg",
              "/api/record?name=../outside",
              "/absent.js")) {
        assertThat(site.exchange("GET " + path + " HTTP/1.1")).as(path).startsWith("HTTP/1.1 404");
      }
    }
  }

  @Test
  void aClientThatDoesNotReadHoldsNoOneUpAndIsCutOff() throws Exception {
    int bytes = 30_000_000;
    Files.write(
        Files.createDirectories(folder.resolve("records")).resolve("a.dat"), new byte[bytes]);
    try (IdleSite site = new IdleSite(folder, "idle_timeout: 2 s");
        Socket deaf = site.connect();
        Socket silent = site.connect()) {

      deaf.getOutputStream().write("GET /records/a.dat HTTP/1.1\r\n\r\n".getBytes(UTF_8));
      assertThat(site.get("/metrics").statusCode()).isEqualTo(200);
      assertThat(silent.getInputStream().read()).isEqualTo(-1);
      // Two more timeouts pass, so that the other's has too.
      for (int i = 0; i < 2; i++) {
        try (Socket later = site.connect()) {
          assertThat(later.getInputStream().read()).isEqualTo(-1);
        }
      }
      assertThat(deaf.getInputStream().transferTo(OutputStream.nullOutputStream()))
          .isLessThan(bytes);
    }
  }

  @Test
  void pipelinedRequestsAreAnsweredInTurn() throws Exception {
    try (IdleSite site = new IdleSite(folder, "")) {
      assertThat(
              site.exchange(
                  "GET /nothing HTTP/1.1\r\n\r\nGET /uplot.js HTTP/1.1\r\n\r\nPUT / HTTP/1.1"))
          .containsSubsequence("HTTP/1.1 404", "HTTP/1.1 200", "uPlot", "HTTP/1.1 405");
    }
  }
}
