package org.tripline.gateway.scan;

import static org.tripline.testing.CaptureFile.hex;
import static org.tripline.testing.CaptureFile.join;

import java.util.Arrays;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.routable.Envelope;

/** Makes routable datagrams from process-bus frames, and puts them in frames of their own. */
public final class RoutableFrames {
  /** Its gocbRef is R/LLN0$GO$a, and its one value is true. */
  public static final String GOOSE_PDU =
      "6138 800b522f4c4c4e3024474f2461 810207d0 820164 830152 84086553f1000000000a 850101 860100"
          + "870100 880101 890100 8a0101 ab03830101";

  public static final byte[] GOOSE =
      hex("010ccd010001 020000000001 88b8 0001 0042 00000000" + GOOSE_PDU);

  private static final String ADDRESSES = "020000000002 020000000001";

  private RoutableFrames() {}

  public static byte[] sealed(Envelope envelope, long number, byte[] frame) {
    FrameHeader header = new FrameHeader();
    boolean sv = header.wrap(frame, frame.length, FrameHeader.SV);
    byte[] datagram = new byte[Envelope.LARGEST_BYTES];
    int length =
        envelope.seal(
            datagram,
            number,
            1,
            number,
            0,
            sv,
            header.simulated(),
            header.appId(),
            frame,
            header.pduAt(),
            frame.length - header.pduAt());
    return Arrays.copyOf(datagram, length);
  }

  /** From 192.0.2.1:40000 to 192.0.2.2, with DSCP 46. */
  public static byte[] overIpv4(int port, byte[] datagram) {
    String ip =
        "0800 45b8 %04x 00004000 40110000 c0000201 c0000202".formatted(28 + datagram.length);
    return join(hex(ADDRESSES + ip), udp(port, datagram));
  }

  /** From [2001:db8::1]:40000 to [ff15::7], with DSCP 34, two VLAN tags and an extension header. */
  public static byte[] overIpv6(int port, byte[] datagram) {
    String ip =
        "88a80064 81008005 86dd 68800000 %04x 3c40".formatted(16 + datagram.length)
            + "20010db8000000000000000000000001 ff150000000000000000000000000007 1100010400000000";
    return join(hex(ADDRESSES + ip), udp(port, datagram));
  }

  private static byte[] udp(int port, byte[] datagram) {
    return join(hex("9c40 %04x %04x 0001".formatted(port, 8 + datagram.length)), datagram);
  }
}
