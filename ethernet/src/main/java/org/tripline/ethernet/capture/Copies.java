package org.tripline.ethernet.capture;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tripline.ethernet.FrameHeader;

/**
 * Knows a frame that one capture saw again: on a port and then on its bridge or VLAN, leaving and
 * then arriving, or on both LANs of PRP. Tags and trailers may differ between the copies.
 */
final class Copies {
  /** Far less than the second after which a stream of constant values repeats itself. */
  private static final long WINDOW_NANOS = 100_000_000;

  private static final int MOST_REMEMBERED = 20_000;
  private static final long UNKNOWN = -1;

  private record Content(long source, ByteBuffer message) {}

  private record Seen(long epochNanos, int port, long way, long destination) {}

  private final Map<Content, Seen> recent = new LinkedHashMap<>();

  /** The header is on the frame, whose PDU ends there. */
  boolean isCopy(Packet packet, FrameHeader header, byte[] frame, int pduEnd) {
    if (!packet.timed()) {
      return false;
    }
    forgetAround(packet.epochNanos());
    int from = FrameHeader.etherTypeAt(frame, frame.length);
    Content content =
        new Content(header.source(), ByteBuffer.wrap(Arrays.copyOfRange(frame, from, pduEnd)));
    Seen now =
        new Seen(
            packet.epochNanos(),
            packet.port().index(),
            LinkType.way(packet),
            LinkType.isCooked(packet) ? UNKNOWN : header.destination());
    Seen first = recent.putIfAbsent(content, now);
    if (first == null
        || (first.destination() != now.destination()
            && first.destination() != UNKNOWN
            && now.destination() != UNKNOWN)) {
      return false;
    }
    // Twice by one way is the network's doing, and must show. The first cooked header cannot tell.
    return first.port() != now.port()
        || first.way() != now.way()
        || packet.port().linkType() == LinkType.COOKED_V1;
  }

  private void forgetAround(long epochNanos) {
    Iterator<Seen> oldest = recent.values().iterator();
    while (oldest.hasNext()) {
      long ageNanos = epochNanos - oldest.next().epochNanos();
      if (ageNanos <= WINDOW_NANOS
          && ageNanos >= -WINDOW_NANOS
          && recent.size() < MOST_REMEMBERED) {
        return;
      }
      oldest.remove();
    }
  }
}
