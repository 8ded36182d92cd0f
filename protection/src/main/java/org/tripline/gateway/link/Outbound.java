package org.tripline.gateway.link;

import java.security.SecureRandom;
import java.util.List;
import java.util.function.Supplier;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.routable.Datagrams;
import org.tripline.ethernet.routable.Envelope;
import org.tripline.gateway.function.Routed;

/**
 * The sending side of a link: it seals a frame's PDU once, and sends that on every path. Its
 * session is drawn at the start, and its tick never repeats, so neither does an IV.
 */
final class Outbound implements Link {
  private static final long SESSION_MASK = (1L << 48) - 1;

  final long session = new SecureRandom().nextLong() & SESSION_MASK;
  final long[] failures;

  private final LinkTime time;
  private final Datagrams[] paths;
  private final Supplier<Envelope> envelope;
  private final FrameHeader header = new FrameHeader();
  private final byte[] datagram = new byte[Envelope.LARGEST_BYTES];
  long number;
  private long tick;

  Outbound(LinkTime time, List<Datagrams> paths, Supplier<Envelope> envelope) {
    this.time = time;
    this.paths = paths.toArray(Datagrams[]::new);
    this.envelope = envelope;
    failures = new long[paths.size()];
  }

  /** One path is enough for success. */
  @Override
  public boolean send(byte[] frame, int length) {
    boolean sv = header.wrap(frame, length, FrameHeader.SV);
    tick = Math.max(tick + 1, time.micros());
    int sealed =
        envelope
            .get()
            .seal(
                datagram,
                number++ & 0xFFFF_FFFFL,
                session,
                tick,
                time.epochNanos() / 1_000_000_000,
                sv,
                header.simulated(),
                header.appId(),
                frame,
                header.pduAt(),
                length - header.pduAt());
    boolean sent = false;
    for (int path = 0; path < paths.length; path++) {
      if (paths[path].send(datagram, sealed)) {
        sent = true;
      } else {
        failures[path]++;
      }
    }
    return sent;
  }

  @Override
  public MacAddress address() {
    return Routed.ADDRESS;
  }

  @Override
  public void receiveWith(FrameHandler handler) {
    throw new UnsupportedOperationException("it only sends");
  }

  @Override
  public long kernelDrops() {
    return 0;
  }
}
