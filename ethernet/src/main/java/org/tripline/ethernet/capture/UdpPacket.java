package org.tripline.ethernet.capture;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHeader;

/** A UDP datagram over IPv4 or IPv6 in an Ethernet frame, behind any tags. */
public final class UdpPacket {
  private static final int IPV4 = 0x0800;
  private static final int IPV6 = 0x86DD;
  private static final int IPV4_BYTES = 20;
  private static final int IPV6_BYTES = 40;
  private static final int UDP_BYTES = 8;
  private static final int FRAGMENT_OFFSET = 0x1FFF;

  private static final int UDP = 17;
  private static final int HOP_BY_HOP = 0;
  private static final int ROUTING = 43;
  private static final int DESTINATION_OPTIONS = 60;

  private static final Pattern ZERO_GROUPS = Pattern.compile("(?:^|:)0(?::0){1,7}(?::|$)");

  private final byte[] frame;
  private final int length;
  private final int ipAt;
  final int udpAt;
  private final boolean ipv6;

  private UdpPacket(byte[] frame, int length, int ipAt, int udpAt, boolean ipv6) {
    this.frame = frame;
    this.length = length;
    this.ipAt = ipAt;
    this.udpAt = udpAt;
    this.ipv6 = ipv6;
  }

  /** Empty unless the frame holds a UDP header. It is valid as long as the array is. */
  public static Optional<UdpPacket> in(byte[] frame, int length) {
    int ipAt = FrameHeader.etherTypeAt(frame, length) + 2;
    if (ipAt + IPV4_BYTES > length) {
      return Optional.empty();
    }
    int type = BigEndian.uint16(frame, ipAt - 2);
    int udpAt =
        type == IPV4
            ? behindIpv4(frame, ipAt)
            : type == IPV6 ? behindIpv6(frame, length, ipAt) : -1;
    return udpAt < 0 || udpAt + UDP_BYTES > length
        ? Optional.empty()
        : Optional.of(new UdpPacket(frame, length, ipAt, udpAt, type == IPV6));
  }

  private static int behindIpv4(byte[] frame, int at) {
    int headerBytes = 4 * (frame[at] & 0xF);
    boolean first = (BigEndian.uint16(frame, at + 6) & FRAGMENT_OFFSET) == 0;
    return frame[at + 9] == UDP && first && headerBytes >= IPV4_BYTES ? at + headerBytes : -1;
  }

  private static int behindIpv6(byte[] frame, int length, int ipAt) {
    int next = frame[ipAt + 6];
    int at = ipAt + IPV6_BYTES;
    while ((next == HOP_BY_HOP || next == ROUTING || next == DESTINATION_OPTIONS)
        && at + 2 <= length) {
      next = frame[at];
      at += 8 * (1 + (frame[at + 1] & 0xFF));
    }
    return next == UDP ? at : -1;
  }

  /** Where the datagram ends by its own length, which may be past the frame's end. */
  int end() {
    return udpAt + Math.max(UDP_BYTES, BigEndian.uint16(frame, udpAt + 4));
  }

  /** False if it was cut, or goes on in another fragment. */
  public boolean isWhole() {
    return end() <= length;
  }

  /** A copy of as much as the frame has. */
  public byte[] payload() {
    return Arrays.copyOfRange(frame, udpAt + UDP_BYTES, Math.min(end(), length));
  }

  public int dscp() {
    return BigEndian.uint16(frame, ipAt) >> (ipv6 ? 6 : 2) & 0x3F;
  }

  /** Such as 192.0.2.1:102, or [2001:db8::1]:102. */
  public String sender() {
    return address(ipAt + (ipv6 ? 8 : 12)) + ":" + BigEndian.uint16(frame, udpAt);
  }

  public String destination() {
    return address(ipAt + (ipv6 ? 24 : 16)) + ":" + BigEndian.uint16(frame, udpAt + 2);
  }

  private String address(int at) {
    if (!ipv6) {
      return IntStream.range(at, at + 4)
          .mapToObj(octet -> Integer.toString(frame[octet] & 0xFF))
          .collect(Collectors.joining("."));
    }
    String full =
        IntStream.range(0, 8)
            .mapToObj(group -> Integer.toHexString(BigEndian.uint16(frame, at + 2 * group)))
            .collect(Collectors.joining(":"));
    // The first of the longest runs of zeros is left out, as RFC 5952 asks.
    return ZERO_GROUPS
        .matcher(full)
        .results()
        .reduce((best, run) -> zeros(run) > zeros(best) ? run : best)
        .map(run -> "[" + full.substring(0, run.start()) + "::" + full.substring(run.end()) + "]")
        .orElse("[" + full + "]");
  }

  private static int zeros(MatchResult run) {
    return run.group().replace(":", "").length();
  }
}
