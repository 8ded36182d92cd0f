package org.tripline.ethernet.capture;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHeader;

/** The kinds of link that a capture may be of, and how their packets become Ethernet frames. */
final class LinkType {
  static final int ETHERNET = 1;

  /** The "cooked" headers of Linux, which a capture on the interface 'any' has. */
  static final int COOKED_V1 = 113;

  static final int COOKED_V2 = 276;

  private static final int MAC_BYTES = 6;
  private static final int ETHERNET_BYTES = 14;

  private static final Map<Integer, String> NAMES =
      Map.ofEntries(
          Map.entry(0, "loopback"),
          Map.entry(9, "PPP"),
          Map.entry(101, "raw IP"),
          Map.entry(105, "Wi-Fi"),
          Map.entry(108, "loopback"),
          Map.entry(127, "Wi-Fi"),
          Map.entry(220, "USB"),
          Map.entry(228, "raw IP"),
          Map.entry(229, "raw IP"),
          Map.entry(240, "netANALYZER"),
          Map.entry(249, "USB"),
          Map.entry(274, "Ethernet with preambles"));

  private LinkType() {}

  static boolean isCooked(Packet packet) {
    return packet.port().linkType() == COOKED_V1 || packet.port().linkType() == COOKED_V2;
  }

  /**
   * The packet as an Ethernet frame, or null once it is counted as passed over. A cooked header has
   * no destination, so that is left as zeros.
   */
  static byte @Nullable [] toEthernet(Packet packet, PassedOver passedOver) {
    int type = packet.port().linkType();
    byte[] bytes = packet.bytes();
    if (type == ETHERNET) {
      return bytes;
    }
    if (!isCooked(packet)) {
      String name = NAMES.containsKey(type) ? " (" + NAMES.get(type) + ")" : "";
      passedOver.add("of link type " + type + name);
      return null;
    }
    boolean first = type == COOKED_V1;
    int headerBytes = first ? 16 : 20;
    if (bytes.length < headerBytes) {
      passedOver.addShort(packet);
      return null;
    }
    byte[] frame = new byte[ETHERNET_BYTES + bytes.length - headerBytes];
    if (bytes[first ? 5 : 11] == MAC_BYTES) {
      System.arraycopy(bytes, first ? 6 : 12, frame, MAC_BYTES, MAC_BYTES);
    }
    System.arraycopy(bytes, first ? 14 : 0, frame, FrameHeader.ETHER_TYPE_AT, 2);
    System.arraycopy(bytes, headerBytes, frame, ETHERNET_BYTES, bytes.length - headerBytes);
    restoreInnerTag(frame);
    return frame;
  }

  /**
   * Of a frame with stacked tags, Linux gives the innermost EtherType as the protocol, though the
   * bytes go on with the second tag. Wireshark shows such a frame as malformed.
   */
  private static void restoreInnerTag(byte[] frame) {
    if (frame.length < ETHERNET_BYTES + FrameHeader.VLAN_TAG_BYTES || isSound(frame)) {
      return;
    }
    int at = FrameHeader.ETHER_TYPE_AT;
    int outer = BigEndian.uint16(frame, at);
    if (outer == FrameHeader.VLAN_TAG || outer == FrameHeader.SERVICE_TAG) {
      at += FrameHeader.VLAN_TAG_BYTES;
    }
    int given = BigEndian.uint16(frame, at);
    if (given == FrameHeader.SV || given == FrameHeader.GOOSE || given == FrameHeader.HSR_TAG) {
      BigEndian.put(frame, at, 2, FrameHeader.VLAN_TAG);
      if (!isSound(frame)) {
        BigEndian.put(frame, at, 2, given);
      }
    }
  }

  /** Whether it is SV or GOOSE, with a Length that is not the EtherType of a tag or of either. */
  private static boolean isSound(byte[] frame) {
    int at = FrameHeader.etherTypeAt(frame, frame.length);
    return at + 6 <= frame.length
        && (BigEndian.uint16(frame, at) == FrameHeader.SV
            || BigEndian.uint16(frame, at) == FrameHeader.GOOSE)
        && BigEndian.uint16(frame, at + 4) < FrameHeader.VLAN_TAG;
  }

  /**
   * Tells apart the interfaces and directions inside a cooked capture, as far as its header does.
   */
  static long way(Packet packet) {
    byte[] bytes = packet.bytes();
    return packet.port().linkType() == COOKED_V2
        ? BigEndian.unsigned(bytes, 4, 4) << 8 | (bytes[10] & 0xFF)
        : 0;
  }
}
