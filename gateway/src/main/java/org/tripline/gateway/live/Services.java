package org.tripline.gateway.live;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.tripline.gateway.access.Access;
import org.tripline.gateway.access.Gate;
import org.tripline.gateway.access.TlsSettings;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.iec104.Iec104Server;
import org.tripline.gateway.mms.MmsServer;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.settings.MmsSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.WebSettings;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.web.StationView;
import org.tripline.gateway.web.WebServer;
import org.tripline.input.BadInputException;

/**
 * The servers that the settings ask for. One whose port is taken raises an alarm, and is tried
 * again. The MMS and IEC 104 servers can outlast a reload, with their clients.
 */
final class Services implements AutoCloseable {
  private static final long RETRY_NANOS = 2_000_000_000;

  private record Wanted(String name, Access access, Callable<AutoCloseable> opener) {
    String alarmSource() {
      return name + " port";
    }
  }

  /** A server, and the digest of the TLS files that it has read. */
  private record Open(Wanted wanted, String tlsDigest, AutoCloseable server) {}

  private final Alarms alarms;
  private final List<Wanted> waiting = new ArrayList<>();
  private final List<Open> open = new ArrayList<>();
  private long triedNanos = System.nanoTime() - RETRY_NANOS;

  /** It takes over the servers that those before have left open. */
  Services(StationView overview, @Nullable Services before) {
    Scada scada = overview.scada();
    alarms = scada.alarms();
    WebSettings web = scada.settings().web();
    if (web != null) {
      waiting.add(new Wanted("web", web, () -> new WebServer(overview, web)));
    }
    MmsSettings mms = scada.settings().mms();
    if (mms != null) {
      waiting.add(new Wanted("MMS", mms, () -> new MmsServer(scada, mms)));
    }
    Iec104Settings iec104 = scada.settings().iec104();
    if (iec104 != null) {
      waiting.add(new Wanted("IEC 104", iec104, () -> new Iec104Server(scada, iec104)));
    }
    if (before != null) {
      open.addAll(before.open);
      open.forEach(kept -> waiting.removeIf(wanted -> wanted.name().equals(kept.wanted().name())));
    }
  }

  /** Reads the files that the servers need. */
  static void check(Settings settings) {
    servers(settings).map(Access::tls).filter(Objects::nonNull).forEach(TlsSettings::context);
    Stream.ofNullable(settings.web()).forEach(WebSettings::password);
  }

  static List<Integer> ports(Settings settings) {
    return servers(settings).map(Access::port).toList();
  }

  /** Refuses new settings with a port that cannot be had. */
  static void checkPorts(Settings next, Settings present) {
    for (Access access : servers(next).toList()) {
      if (servers(present).noneMatch(own -> own.port() == access.port())) {
        try {
          new Gate(access, refusal -> {}).close();
        } catch (IOException e) {
          throw new BadInputException(cannotListen(access, e) + ".");
        }
      }
    }
  }

  private static Stream<Access> servers(Settings settings) {
    return Stream.<Access>of(settings.mms(), settings.iec104(), settings.web())
        .filter(Objects::nonNull);
  }

  /** Opens those that are not open yet. */
  void look() {
    if (!waiting.isEmpty() && System.nanoTime() - triedNanos >= RETRY_NANOS) {
      triedNanos = System.nanoTime();
      waiting.removeIf(this::opens);
    }
  }

  private boolean opens(Wanted wanted) {
    try {
      // The digest comes first, so a file that changes meanwhile counts as changed at a reload.
      open.add(new Open(wanted, tlsDigest(wanted.access()), wanted.opener().call()));
      alarms.set(wanted.alarmSource(), null, "listening");
      return true;
    } catch (Exception e) {
      alarms.set(wanted.alarmSource(), cannotListen(wanted.access(), e), "");
      return false;
    }
  }

  private static String cannotListen(Access access, Exception cause) {
    return "cannot listen on "
        + access.bind()
        + " port "
        + access.port()
        + " ("
        + cause.getMessage()
        + "). Check bind and port; one below 1024 needs CAP_NET_BIND_SERVICE";
  }

  private static String tlsDigest(Access access) {
    TlsSettings tls = access.tls();
    return tls == null ? "" : tls.digest();
  }

  /** Has the servers that stay through a reload show the new settings. */
  void renew(Scada scada) {
    for (Open each : open) {
      if (each.server() instanceof MmsServer mms) {
        mms.renew(scada);
      }
    }
  }

  /** Leaves the MMS and IEC 104 servers open if their own settings and files are unchanged. */
  void closeUnlessIn(Settings next) {
    closeUnless(each -> isUnchanged(each, next));
  }

  private static boolean isUnchanged(Open server, Settings next) {
    Access access = server.wanted().access();
    try {
      return (access.equals(next.mms()) || access.equals(next.iec104()))
          && tlsDigest(access).equals(server.tlsDigest());
    } catch (BadInputException unreadable) {
      // The next server meets the same trouble, and raises the alarm.
      return false;
    }
  }

  @Override
  public void close() {
    closeUnless(each -> false);
  }

  private void closeUnless(Predicate<Open> stays) {
    waiting.forEach(wanted -> alarms.endForReload(wanted.alarmSource()));
    for (Open each : open.stream().filter(stays.negate()).toList()) {
      open.remove(each);
      try {
        each.server().close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Services.class).warn("a server did not stop cleanly", e);
      }
    }
  }
}
