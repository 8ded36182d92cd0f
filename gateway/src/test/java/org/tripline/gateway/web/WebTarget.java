package org.tripline.gateway.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.server.ServerAlarms;
import org.tripline.testing.Target;
import org.tripline.testset.transients.Fault;

/** The parts of a request that we read ourselves: its address, and then its password. */
public final class WebTarget implements Target {
  private final Site site;
  private final Routes routes;
  private final Admission admission;
  private long nanos;

  public WebTarget(Path folder) throws IOException {
    Files.writeString(folder.resolve("password"), "a long password");
    site = new Site(folder, "password_file: password");
    site.play(0.4, Fault.lasting("AG", 0.5, 1, 0.2));
    routes = new Routes(site.rig.gateway().view());
    admission =
        new Admission(
            site.rig.gateway().view().scada().settings().web(),
            new ServerAlarms("web", new Alarms(alarm -> {}), () -> 0),
            () -> nanos);
  }

  @Override
  public List<byte[]> seeds() {
    return Stream.of(
            "/",
            "/health",
            "/api/terminal?name=M",
            "/api/record?name=a%20b",
            "/api/events?before=9&type=trip&text=pole",
            "/records/a.cfg",
            "Basic dTphIGxvbmcgcGFzc3dvcmQ=")
        .map(text -> text.getBytes(ISO_8859_1))
        .toList();
  }

  @Override
  public void take(byte[] input) {
    String text = new String(input, ISO_8859_1);
    Reply reply = routes.answer(text);
    ReferenceCountUtil.release(reply.body());
    assertThat(reply.head().status().code()).isNotEqualTo(500);
    HttpRequest request = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, "/");
    // Netty lets no other characters into a header.
    request.headers().set(HttpHeaderNames.AUTHORIZATION, text.replaceAll("[^ -~]", "").strip());
    // Past the penalty for the last wrong password.
    nanos += 10_000_000_000L;
    admission
        .refusal(InetAddress.getLoopbackAddress(), request)
        .ifPresent(refusal -> ReferenceCountUtil.release(refusal.body()));
  }

  @Override
  public void close() {
    site.close();
  }
}
