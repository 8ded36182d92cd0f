package org.tripline.ethernet.capture;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.BigEndian;

/** Checks and takes off the FCS, which taps keep and most files do not declare. */
final class CheckSequences {
  private static final int FCS_BYTES = 4;
  private static final int MOST_SENDERS = 10_000;

  private record Sender(int port, long source, int frameBytes) {}

  private final Set<Sender> withFcs = new HashSet<>();
  private final CRC32 crc = new CRC32();

  /** The SV or GOOSE frame without its FCS, if it has one; null if that is wrong. */
  byte @Nullable [] strip(Packet packet, byte[] frame) {
    boolean declared = packet.fcsBytes() == FCS_BYTES;
    int end = frame.length - FCS_BYTES;
    long missingBytes = packet.wireBytes() - packet.bytes().length;
    // The sum covers bytes that these do not have.
    if (missingBytes > 0 || LinkType.isCooked(packet)) {
      return declared && missingBytes < FCS_BYTES
          ? Arrays.copyOf(frame, end + (int) Math.max(0, missingBytes))
          : frame;
    }
    Sender sender = new Sender(packet.port().index(), BigEndian.uint48(frame, 6), frame.length);
    crc.reset();
    crc.update(frame, 0, end);
    if ((int) crc.getValue() == Integer.reverseBytes(BigEndian.int32(frame, end))) {
      if (withFcs.size() < MOST_SENDERS) {
        withFcs.add(sender);
      }
      return Arrays.copyOf(frame, end);
    }
    return declared || withFcs.contains(sender) ? null : frame;
  }
}
