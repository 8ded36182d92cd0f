package org.tripline.sv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.tripline.ethernet.BerWriter;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.Link;

/** Gathers samples into frames of one or more ASDUs. It belongs to one thread. */
public final class SvEncoder {
  private final StreamSpec stream;
  private final Destination destination;

  private final byte[] svId;
  private final byte[][] samples;
  private final int[] counts;
  private final BerWriter pdu = new BerWriter();
  private final byte[] frame = new byte[Link.LARGEST_FRAME_BYTES];
  private int gathered;
  private boolean simulated;
  private int marks;

  public SvEncoder(StreamSpec stream, Destination destination, int asdus, boolean simulated) {
    this.stream = stream;
    this.destination = destination;
    this.simulated = simulated;
    svId = stream.svId().getBytes(UTF_8);
    samples = new byte[asdus][stream.channels() * SvFrame.CHANNEL_BYTES];
    counts = new int[asdus];
  }

  /** Sets the simulation flag and the test quality of the samples that follow. */
  public void mark(boolean simulation, boolean test) {
    simulated = simulation;
    marks = test ? Quality.TEST : 0;
  }

  /** Adds a sample in primary units, and sends a frame when it is full. NaN is sent as invalid. */
  public boolean add(int smpCnt, int smpSynch, double[] values, Link link) {
    return add(smpCnt, smpSynch, 0, 0, values, link);
  }

  /** The same for values of an instant that was received. They keep its clock, and get a refrTm. */
  public boolean forward(AlignedSample instant, double[] values, long utcTime, Link link) {
    boolean named = Clocks.isGrandmaster(instant.clock);
    return add(
        instant.smpCnt,
        (int) (named ? Clocks.UNNAMED_LOCAL : instant.clock),
        named ? instant.clock : 0,
        utcTime,
        values,
        link);
  }

  /** A grandmaster or time of 0 is left out. */
  private boolean add(
      int smpCnt, int smpSynch, long grandmaster, long utcTime, double[] values, Link link) {
    for (int channel = 0; channel < stream.channels(); channel++) {
      double count = Math.rint(values[channel] / stream.unitsPerCount().get(channel));
      int at = channel * SvFrame.CHANNEL_BYTES;
      BigEndian.put(samples[gathered], at, 4, (int) count);
      BigEndian.put(
          samples[gathered],
          at + 4,
          4,
          Math.abs(count) <= Integer.MAX_VALUE ? marks : marks | Quality.INVALID);
    }
    counts[gathered++] = smpCnt;
    if (gathered < counts.length) {
      return true;
    }
    pdu.clear();
    while (gathered > 0) {
      int mark = pdu.size();
      if (grandmaster != 0) {
        pdu.fixed(SvTags.GM_IDENTITY, 8, grandmaster);
      }
      pdu.octets(SvTags.SAMPLES, samples[--gathered]);
      pdu.fixed(SvTags.SMP_SYNCH, 1, smpSynch);
      if (utcTime != 0) {
        pdu.fixed(SvTags.REFR_TM, 8, utcTime);
      }
      pdu.fixed(SvTags.CONF_REV, 4, Objects.requireNonNullElse(stream.confRev(), 1L));
      pdu.fixed(SvTags.SMP_CNT, 2, counts[gathered]);
      pdu.octets(SvTags.SV_ID, svId);
      pdu.enclose(SvTags.ASDU, mark);
    }
    pdu.enclose(SvTags.ASDU_LIST, 0);
    pdu.unsigned(SvTags.ASDU_COUNT, counts.length);
    pdu.enclose(SvTags.PDU, 0);
    return link.send(
        frame, pdu.toFrame(frame, destination, link.address(), FrameHeader.SV, simulated));
  }
}
