package org.tripline.gateway.server;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.tripline.gateway.access.Access;

/** What a server states about itself, by subject and in order. */
public final class Facts {
  private final Map<String, String> bySubject = new LinkedHashMap<>();

  /** Where a server listens, and for whom. */
  public static Facts of(Access access) {
    return new Facts()
        .add("Address and TCP port", access.bind(), ", port ", access.port())
        .add(
            "Addresses that may connect",
            access.allow().isEmpty()
                ? "Any"
                : access.allow().stream().map(String::valueOf).collect(Collectors.joining(", ")))
        .add("Most connections", access.maxClients())
        .add("TLS", access.tls() == null ? "Off" : "On, with client certificates");
  }

  /** The statement is its parts, joined. */
  public Facts add(String subject, Object... parts) {
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      text.append(part);
    }
    bySubject.put(subject, text.toString());
    return this;
  }

  public Map<String, String> bySubject() {
    return bySubject;
  }

  public static String seconds(double seconds) {
    return new BigDecimal(seconds, new MathContext(6)).stripTrailingZeros().toPlainString() + " s";
  }

  public static String nanos(long nanos) {
    return seconds(nanos / 1e9);
  }
}
