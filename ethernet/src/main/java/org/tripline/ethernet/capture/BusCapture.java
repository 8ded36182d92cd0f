package org.tripline.ethernet.capture;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.BerReader;
import org.tripline.ethernet.FrameHeader;

/** The SV and GOOSE frames of a capture, each once, with an account of all that it held besides. */
public final class BusCapture {
  private final Consumer<CapturedFrame> handler;
  private final @Nullable Predicate<CapturedFrame> routable;
  private final PassedOver passedOver = new PassedOver();
  private final CheckSequences checkSequences = new CheckSequences();
  private final Copies copies = new Copies();
  private final FrameHeader header = new FrameHeader();
  private final BerReader pdu = new BerReader();
  private long used;
  private long untimed;
  private long unaddressed;

  private BusCapture(Consumer<CapturedFrame> handler, @Nullable Predicate<CapturedFrame> routable) {
    this.handler = handler;
    this.routable = routable;
  }

  /** The warnings say what was passed over, and what the capture did not keep. */
  public static PassedOver read(
      Path file, Consumer<CapturedFrame> handler, Consumer<String> warnings) {
    return read(file, handler, null, warnings);
  }

  /** Also offers the frames of routable SV and GOOSE. Those that are not taken are passed over. */
  public static PassedOver read(
      Path file,
      Consumer<CapturedFrame> handler,
      @Nullable Predicate<CapturedFrame> routable,
      Consumer<String> warnings) {
    BusCapture capture = new BusCapture(handler, routable);
    CaptureReader.readPackets(file, capture::take, warnings);
    capture.remark(remark -> warnings.accept(file + ": " + remark));
    return capture.passedOver;
  }

  private void take(Packet packet) {
    byte[] whole = LinkType.toEthernet(packet, passedOver);
    if (whole == null) {
      return;
    }
    if (!isOfTheBus(whole)) {
      String kind = Traffic.name(whole, whole.length);
      if (kind.equals(Traffic.TOO_SHORT)) {
        passedOver.addShort(packet);
      } else if (routable != null && Traffic.isRoutable(kind)) {
        takeRoutable(packet, whole, kind, routable);
      } else {
        passedOver.add(kind);
      }
      return;
    }
    byte[] frame = checkSequences.strip(packet, whole);
    if (frame == null) {
      passedOver.add(PassedOver.WRONG_FCS);
      return;
    }
    pdu.wrap(frame, Math.min(header.pduAt(), frame.length), frame.length);
    boolean complete = pdu.next();
    // A cut that took only padding, a trailer or the FCS does no harm.
    if (frame.length < header.pduAt() || (!complete && packet.mayBeCut())) {
      passedOver.addShort(packet);
    } else if (copies.isCopy(packet, header, frame, complete ? pdu.valueEnd() : frame.length)) {
      passedOver.add(PassedOver.COPIES);
    } else {
      count(packet);
      unaddressed += LinkType.isCooked(packet) ? 1 : 0;
      handler.accept(captured(packet, frame));
    }
  }

  private void takeRoutable(
      Packet packet, byte[] whole, String kind, Predicate<CapturedFrame> taker) {
    byte[] frame = checkSequences.strip(packet, whole);
    if (frame == null) {
      passedOver.add(PassedOver.WRONG_FCS);
      return;
    }
    int end = UdpPacket.in(frame, frame.length).map(UdpPacket::end).orElse(frame.length);
    if (end > frame.length && packet.mayBeCut()) {
      passedOver.addShort(packet);
    } else if (end <= frame.length && copies.isCopy(packet, header, frame, end)) {
      passedOver.add(PassedOver.COPIES);
    } else if (taker.test(captured(packet, frame))) {
      count(packet);
    } else {
      passedOver.add(kind);
    }
  }

  private void count(Packet packet) {
    used++;
    untimed += packet.timed() ? 0 : 1;
  }

  private static CapturedFrame captured(Packet packet, byte[] frame) {
    return new CapturedFrame(
        packet.number(), frame, packet.epochNanos(), packet.timed(), !LinkType.isCooked(packet));
  }

  private boolean isOfTheBus(byte[] frame) {
    return header.wrap(frame, frame.length, FrameHeader.SV)
        || header.wrap(frame, frame.length, FrameHeader.GOOSE);
  }

  private void remark(Consumer<String> remarks) {
    passedOver.remarks().forEach(remarks);
    if (used == 0 && passedOver.counts().isEmpty()) {
      remarks.accept("the capture holds no frames at all.");
    }
    if (unaddressed > 0) {
      remarks.accept(
          "a Linux cooked capture keeps no destination address, so mac is not checked. To check it, capture on one interface, not on 'any'.");
    }
    if (untimed > 0) {
      remarks.accept(
          "the capture has no time for "
              + untimed
              + " of its frames (Simple Packet Blocks), so their date, pace and delay are unknown.");
    }
  }
}
