package org.tripline.gateway.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tripline.ethernet.PrpLink;
import org.tripline.gateway.engine.Report;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvFrame;

/** One sampled-value stream. */
final class HeardSv extends Heard {
  private static final int LE_CHANNELS = 8;
  private static final int VALIDITY = 0x3;
  private static final int ANALYSED_SAMPLES = 3072;
  private static final double RATE_TOLERANCE = 0.03;

  final int channels;
  final Set<Integer> smpSynch = new TreeSet<>();

  /** The first run of samples without a gap, in counts. */
  private final List<int[]> samples = new ArrayList<>();

  private long asdus;
  private long lost;
  private long smpCnt = -1;
  private int wrappedAt;

  HeardSv(SvFrame asdu) {
    super(asdu.svId(), asdu.header());
    channels = asdu.channels();
  }

  void addFrame(SvFrame frame, byte[] bytes, int length, long nanos) {
    count(frame.header(), nanos);
    int excess = frame.header().declaredEnd() - frame.pduEnd();
    note(
        excess != 0,
        "Length field is " + Math.abs(excess) + (excess < 0 ? " bytes short" : " bytes long"));
    boolean prp = PrpLink.hasTrailer(bytes, length);
    note(prp, "PRP trailer");
    note(!prp && length > frame.pduEnd(), "bytes after the PDU");
    note(appId < 0x4000 || appId > 0x7FFF, "APPID is outside 0x4000 to 0x7FFF");
  }

  void addAsdu(SvFrame asdu) {
    long step = asdus++ == 0 ? 1 : asdu.smpCnt() - smpCnt;
    if (asdu.smpCnt() == 0 && StreamSpec.isStandardRate((int) smpCnt + 1)) {
      wrappedAt = (int) smpCnt + 1;
      step = 1;
    }
    smpCnt = asdu.smpCnt();
    lost += Math.max(0, step - 1);
    note(step < 1, "smpCnt repeats or goes back");
    confRev = asdu.confRev();
    smpSynch.add(asdu.smpSynch() & 0xFF);
    note(asdu.channels() != channels, "the number of channels changes");
    note(
        IntStream.range(0, asdu.channels())
            .anyMatch(channel -> (asdu.quality(channel) & VALIDITY) != 0),
        "invalid or questionable quality");
    if (samples.size() < ANALYSED_SAMPLES && asdu.channels() == channels) {
      if (step != 1) {
        samples.clear();
      }
      samples.add(IntStream.range(0, channels).map(asdu::value).toArray());
    }
  }

  /** From where smpCnt wraps, or else from the frames' times; 0 if neither gives a usual rate. */
  int samplesPerSecond() {
    double measured = (double) (asdus + lost) / frames * 1e9 / meanGapNanos();
    return wrappedAt > 0
        ? wrappedAt
        : StreamSpec.standardRates()
            .filter(rate -> Math.abs(measured / rate - 1) < RATE_TOLERANCE)
            .findFirst()
            .orElse(0);
  }

  @Override
  Map<String, Object> fields() {
    Map<String, Object> fields = header("sv");
    fields.putAll(
        Report.of(
                "",
                "asdus",
                Math.round((double) asdus / frames),
                "channels",
                channels,
                "smp_synch",
                smpSynch,
                "lost",
                lost,
                "jitter_us",
                Report.rounded(jitterNanos() / 1e3, 1))
            .fields());
    Map<String, Long> oddities = new TreeMap<>(quirks);
    int rate = samplesPerSecond();
    if (rate > 0) {
      fields.put("samples_per_second", rate);
    }
    if (channels == LE_CHANNELS && rate > 0 && samples.size() > rate / 25) {
      Spectrum spectrum = new Spectrum(samples, rate);
      List<String> names = List.of("IA", "IB", "IC", "IN", "VA", "VB", "VC", "VN");
      fields.put("frequency_hz", Report.rounded(spectrum.hertz, 3));
      fields.put(
          "measured",
          IntStream.range(0, channels)
              .mapToObj(
                  channel ->
                      spectrum.describe(channel, names.get(channel), channel < 4 ? 0.001 : 0.01))
              .toList());
      IntStream.of(3, 7)
          .filter(neutral -> samples.stream().allMatch(sample -> sample[neutral] == 0))
          .forEach(
              neutral ->
                  oddities.put(names.get(neutral) + " is always zero", (long) samples.size()));
    }
    fields.put("quirks", oddities);
    return fields;
  }
}
