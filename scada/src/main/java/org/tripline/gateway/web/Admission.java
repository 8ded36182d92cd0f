package org.tripline.gateway.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.server.ServerAlarms;
import org.tripline.gateway.settings.WebSettings;

/** Decides which connections and requests are served. It belongs to the server's thread. */
final class Admission {
  /** After a wrong password, no password from that address is looked at for this long. */
  private static final long PENALTY_NANOS = 2_000_000_000;

  /** With so many addresses under penalty, all others wait too. */
  private static final int LIMIT_PENALTIES = 64;

  private static final String BASIC = "Basic ";

  /** Names that no outside DNS server can point at this machine. */
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d{1,5})?");

  private final WebSettings settings;
  private final ServerAlarms troubles;
  private final LongSupplier nanos;
  private final byte @Nullable [] password;
  private final Map<InetAddress, Long> wrongAtNanos = new HashMap<>();
  private int connections;

  Admission(WebSettings settings, ServerAlarms troubles, LongSupplier nanos) {
    this.troubles = troubles;
    this.settings = settings;
    this.nanos = nanos;
    password = settings.password().map(text -> text.getBytes(UTF_8)).orElse(null);
  }

  /** Returns whether a new connection may stay. One that may must {@link #leave} at its end. */
  boolean enter(InetAddress client) {
    if (!settings.allows(client)) {
      tell(client, "was refused. If it belongs here, add it to allow");
      return false;
    }
    if (connections >= settings.maxClients()) {
      tell(client, "was refused, since " + connections + " connections are open. See max_clients");
      return false;
    }
    connections++;
    return true;
  }

  void leave() {
    connections--;
  }

  /** Empty if the request may be served. */
  Optional<Reply> refusal(InetAddress client, HttpRequest request) {
    if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
      return Optional.of(
          Reply.problem(HttpResponseStatus.METHOD_NOT_ALLOWED, "This server is read-only.")
              .with(HttpHeaderNames.ALLOW, "GET, HEAD"));
    }
    if (password != null) {
      return challenge(client, request.headers().get(HttpHeaderNames.AUTHORIZATION), password);
    }
    return LOOPBACK_HOST.matcher(request.headers().get(HttpHeaderNames.HOST, "localhost")).matches()
        ? Optional.empty()
        : Optional.of(
            Reply.problem(
                HttpResponseStatus.MISDIRECTED_REQUEST,
                "Without a password, this server answers only to localhost and loopback addresses."));
  }

  private Optional<Reply> challenge(
      InetAddress client, @Nullable String authorization, byte[] right) {
    if (authorization != null) {
      long now = nanos.getAsLong();
      wrongAtNanos.values().removeIf(then -> now - then >= PENALTY_NANOS);
      if (wrongAtNanos.containsKey(client) || wrongAtNanos.size() >= LIMIT_PENALTIES) {
        return Optional.of(
            Reply.problem(
                    HttpResponseStatus.TOO_MANY_REQUESTS,
                    "A password was wrong. Try again in a moment.")
                .with(
                    HttpHeaderNames.RETRY_AFTER,
                    Long.toString(TimeUnit.NANOSECONDS.toSeconds(PENALTY_NANOS))));
      }
      // Its time depends only on the length of its first argument.
      if (MessageDigest.isEqual(passwordIn(authorization), right)) {
        return Optional.empty();
      }
      wrongAtNanos.put(client, now);
      tell(client, "gave a wrong password");
    }
    return Optional.of(
        Reply.problem(HttpResponseStatus.UNAUTHORIZED, "Give the password, with any user name.")
            .with(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"Tripline\", charset=\"UTF-8\""));
  }

  private static byte[] passwordIn(String authorization) {
    if (!authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return new byte[0];
    }
    try {
      String pair =
          new String(
              Base64.getDecoder().decode(authorization.substring(BASIC.length()).strip()), UTF_8);
      return pair.substring(pair.indexOf(':') + 1).getBytes(UTF_8);
    } catch (IllegalArgumentException notBase64) {
      return new byte[0];
    }
  }

  private void tell(InetAddress client, String what) {
    troubles.raise(ServerAlarms.Kind.REFUSED, client.getHostAddress() + " " + what);
  }
}
