package org.tripline.ethernet.capture;

import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHeader;

/** Names a frame that is neither SV nor GOOSE, in words that can follow a count. */
final class Traffic {
  static final String ROUTABLE_GOOSE = "routable GOOSE";
  static final String ROUTABLE_SV = "routable SV";
  static final String TOO_SHORT = "too short to read";
  static final String TOO_DEEP = "under more than " + FrameHeader.MOST_TAGS + " tags";

  private static final int LEAST_ETHER_TYPE = 0x600;
  private static final int TCP = 6;
  private static final int UDP = 17;
  private static final int GRE = 47;
  private static final int ISO_PORT = 102;
  private static final int CONNECTIONLESS_HEADER = 0x0140;

  private final byte[] frame;
  private final int length;

  private Traffic(byte[] frame, int length) {
    this.frame = frame;
    this.length = length;
  }

  static String name(byte[] frame, int length) {
    return new Traffic(frame, length).name();
  }

  static boolean isRoutable(String name) {
    return name.equals(ROUTABLE_GOOSE) || name.equals(ROUTABLE_SV);
  }

  private String name() {
    int at = FrameHeader.etherTypeAt(frame, length);
    int type = word(at);
    if (FrameHeader.isTag(type)) {
      return TOO_DEEP;
    }
    return switch (type) {
      case -1, FrameHeader.SV, FrameHeader.GOOSE -> TOO_SHORT;
      case 0x0800 -> ipv4(at + 2);
      case 0x86DD ->
          UdpPacket.in(frame, length)
              .map(packet -> udp(packet.udpAt))
              .orElseGet(() -> transport(octet(at + 8), at + 42));
      case 0x0806 -> "ARP";
      case 0x8847, 0x8848 -> "MPLS";
      case 0x88B9 -> "GSE management";
      case 0x88CC -> "LLDP";
      case 0x88E5 -> "MACsec";
      case 0x88F7 -> "PTP";
      case 0x88FB -> "PRP or HSR supervision";
      default ->
          type < LEAST_ETHER_TYPE
              ? "LLC (such as spanning tree)"
              : "of EtherType 0x%04X".formatted(type);
    };
  }

  private String ipv4(int at) {
    return word(at + 6) > 0 && (word(at + 6) & 0x1FFF) != 0
        ? "IP fragments"
        : transport(octet(at + 9), at + 4 * (octet(at) & 0xF));
  }

  private String transport(int protocol, int at) {
    return switch (protocol) {
      case TCP -> hasPort(at, ISO_PORT) ? "MMS" : hasPort(at, 2404) ? "IEC 104" : "other TCP";
      case UDP -> udp(at);
      case GRE -> "GRE (such as a remote mirror port)";
      default -> "other IP";
    };
  }

  /** The session header marks routable messages, since their port can be set. */
  private String udp(int at) {
    if (word(at + 8) == CONNECTIONLESS_HEADER) {
      int session = octet(at + 10);
      if (session == 0xA1 || session == 0xA2) {
        return session == 0xA1 ? ROUTABLE_GOOSE : ROUTABLE_SV;
      }
    }
    if (hasPort(at, 319) || hasPort(at, 320)) {
      return "PTP";
    }
    return hasPort(at, 123) ? "NTP" : "other UDP";
  }

  private boolean hasPort(int at, int port) {
    return word(at) == port || word(at + 2) == port;
  }

  /** −1 past the end. */
  private int word(int at) {
    return at + 2 <= length ? BigEndian.uint16(frame, at) : -1;
  }

  private int octet(int at) {
    return at < length ? frame[at] & 0xFF : -1;
  }
}
