package org.tripline.gateway.mms;

import java.io.IOException;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.net.ExtendedSocketOptions;
import org.slf4j.LoggerFactory;
import org.tripline.ethernet.linux.TcpTimeout;

/** Has TCP end the connection of a client whose link is cut. */
final class Liveness {
  /** How long a probe, or a report, may go unacknowledged. */
  static final int SILENCE_SECONDS = 12;

  /** A report that leaves just before the probes give up starts the time again, but only once. */
  static final int MOST_SECONDS = 2 * SILENCE_SECONDS;

  private static final int PROBES = 3;
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private Liveness() {}

  /** A shorter idle timeout shortens the time. */
  static void watch(Socket socket, double idleSeconds) throws IOException {
    int seconds = (int) Math.min(SILENCE_SECONDS, idleSeconds);
    if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
      int probeSeconds = Math.max(1, seconds / (PROBES + 1));
      socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, probeSeconds);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, probeSeconds);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, PROBES);
    }
    try {
      // It misses only a connection that was reset at once, which the first read finds.
      TcpTimeout.set(socket, 1000 * seconds);
    } catch (LinkageError notLinux) {
      if (!WARNED.getAndSet(true)) {
        LoggerFactory.getLogger(Liveness.class)
            .warn(
                "an MMS client whose link is cut may hold its report blocks for minutes, since TCP's timeout cannot be set ({})",
                notLinux.toString());
      }
    }
  }
}
