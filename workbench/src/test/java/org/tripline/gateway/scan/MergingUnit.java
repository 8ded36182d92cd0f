package org.tripline.gateway.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.tripline.ethernet.BerWriter;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.capture.PcapWriter;

/** A 9-2LE publisher that a test can spoil in any one way. It carries 400 A and 60 kV. */
final class MergingUnit {
  static final long START_NANOS = 1_700_000_000_000_000_000L;

  String svId = "TESTMU0101";
  String mac = "01-0C-CD-04-00-01";
  int appId = 0x4000;
  int priority = 4;
  int rate = 4000;
  int asdus = 1;
  int channels = 8;
  int samples = 4400;
  double hertz = 50;
  double fifthHarmonic;
  double phaseAGain = 1;
  double pace = 1;
  long delayNanos;
  int confRevBytes = 4;
  int lengthError;
  int asduCountError;
  int smpSynch = 2;
  boolean sendsSmpRate;
  boolean sendsNeutral = true;
  boolean simulated;
  byte[] trailer = {};

  /** Each is a function of the sample's number. A negative count leaves its frame out. */
  IntUnaryOperator smpCnt = n -> n % rate;

  IntUnaryOperator quality = n -> 0;
  IntUnaryOperator confRev = n -> 1;
  IntUnaryOperator source = n -> 1;
  IntUnaryOperator bytesCut = n -> 0;

  static MergingUnit with(Consumer<MergingUnit> change) {
    MergingUnit unit = new MergingUnit();
    change.accept(unit);
    return unit;
  }

  /** Writes the units' frames in the order of their arrival. */
  static Path capture(Path folder, MergingUnit... units) {
    List<Map.Entry<Long, byte[]>> frames = new ArrayList<>();
    for (MergingUnit unit : units) {
      for (int n = 0; n < unit.samples; n += unit.asdus) {
        if (unit.smpCnt.applyAsInt(n) >= 0) {
          frames.add(
              Map.entry(
                  START_NANOS + unit.delayNanos + Math.round(n * 1e9 / unit.rate / unit.pace),
                  unit.frame(n)));
        }
      }
    }
    frames.sort(Map.Entry.comparingByKey());
    Path file = folder.resolve("unit.pcap");
    try (PcapWriter writer = new PcapWriter(file)) {
      frames.forEach(
          frame -> writer.onFrame(frame.getValue(), frame.getValue().length, frame.getKey()));
    }
    return file;
  }

  /** In amperes or volts. */
  double value(int channel, int n) {
    if (channel % 4 == 3) {
      return sendsNeutral
          ? value(channel - 1, n) + value(channel - 2, n) + value(channel - 3, n) + 0.01
          : 0;
    }
    double angle = 2 * Math.PI * (hertz * n / rate - channel % 4 / 3.0);
    return Math.sqrt(2)
        * (channel < 4
            ? 400
                * (channel == 0 ? phaseAGain : 1)
                * (Math.cos(angle - Math.PI / 6) + fifthHarmonic * Math.cos(5 * angle))
            : 60_000 * Math.cos(angle));
  }

  private byte[] frame(int first) {
    BerWriter pdu = new BerWriter();
    for (int n = first + asdus - 1; n >= first; n--) {
      int mark = pdu.size();
      ByteBuffer values = ByteBuffer.allocate(8 * channels);
      for (int channel = 0; channel < channels; channel++) {
        values.putInt((int) Math.round(value(channel, n) * (channel < 4 ? 1000 : 100)));
        values.putInt(quality.applyAsInt(n));
      }
      pdu.octets(0x87, values.array());
      if (sendsSmpRate) {
        pdu.fixed(0x86, 2, 80);
      }
      if (smpSynch >= 0) {
        pdu.fixed(0x85, 1, smpSynch);
      }
      pdu.fixed(0x83, confRevBytes, confRev.applyAsInt(n));
      pdu.fixed(0x82, 2, smpCnt.applyAsInt(n));
      pdu.octets(0x80, svId.getBytes(UTF_8));
      pdu.enclose(0x30, mark);
    }
    pdu.enclose(0xA2, 0);
    pdu.unsigned(0x80, asdus + asduCountError);
    pdu.enclose(0x60, 0);
    byte[] frame = new byte[Link.LARGEST_FRAME_BYTES];
    int length =
        pdu.toFrame(
            frame,
            new Destination(MacAddress.parse(mac), appId, 5, priority),
            new MacAddress(source.applyAsInt(first)),
            FrameHeader.SV,
            simulated);
    BigEndian.put(frame, 20, 2, length - 18 + lengthError);
    System.arraycopy(trailer, 0, frame, length, trailer.length);
    return Arrays.copyOf(frame, length + trailer.length - bytesCut.applyAsInt(first));
  }
}
