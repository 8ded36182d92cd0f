package org.tripline.gateway.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.ethernet.PrpLink;
import org.tripline.gateway.engine.Report;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvFrame;

/** One sampled-value stream. */
final class HeardSv extends Heard {
  static final int VALIDITY = 0x3;

  /** Over less, a capture's time stamps are too coarse to fail a pace. */
  static final double LEAST_PACED_SECONDS = 0.1;

  private static final int TEST = 0x800;
  private static final int HIGHEST_RATE = StreamSpec.standardRates().max().orElseThrow();
  private static final int MOST_QUALITIES = 16;
  private static final double RATE_TOLERANCE = 0.03;
  private static final long PAUSE_NANOS = 500_000_000;

  /** 200 ms is ten or twelve cycles, the usual window for harmonics. */
  private static final int WINDOWS_PER_SECOND = 5;

  /** Its name in the settings, or else its svID. */
  final String name;

  final List<Column> columns;
  final Set<Integer> smpSynch = new TreeSet<>();
  final SampleCounter counter = new SampleCounter();
  final Encoding encoding = new Encoding();

  /** Of each channel, in counts, while its quality was good. */
  final long[] peaks;

  /** The channels whose quality was ever good. */
  final BitSet good = new BitSet();

  int asdusPerFrame;

  /** The peak of IA + IB + IC in counts, in the layout of 9-2LE. */
  long residualPeak;

  private final int setRate;
  private final Set<Integer> qualities = new TreeSet<>();

  /** The first run of samples without a gap, in counts. */
  private final List<int[]> samples = new ArrayList<>();

  /** What the frames' times say: the samples sent, and how long they took, pauses aside. */
  private long pacedSamples;

  private long pacedNanos;
  private long spannedBefore;
  private long gapNanos;
  private boolean runEnded;

  /** What the settings say of a stream. The rate is 0 if there are none. */
  record Description(String name, List<Column> columns, int samplesPerSecond) {}

  HeardSv(SvFrame asdu, Description description, Arrival arrival) {
    super(asdu.svId(), asdu.header(), arrival);
    name = description.name();
    columns = description.columns();
    setRate = description.samplesPerSecond();
    peaks = new long[columns.size()];
  }

  /** Called at the first of a frame's ASDUs. */
  void beginFrame(SvFrame frame, byte[] bytes, int length, Arrival arrival) {
    gapNanos = arrival.epochNanos() - last.epochNanos();
    spannedBefore = counter.spanned;
    count(frame.header(), arrival);
    note(timed && gapNanos >= PAUSE_NANOS, Quirk.PAUSE);
    note(frame.header().simulated(), Quirk.SIMULATED);
    int excess = frame.header().declaredEnd() - frame.pduEnd();
    note(excess != 0, Quirk.LENGTH, Math.abs(excess), excess < 0 ? "short" : "long");
    boolean prp = PrpLink.hasTrailer(bytes, length);
    note(prp, Quirk.PRP_TRAILER);
    note(!prp && length > frame.pduEnd(), Quirk.TRAILING_BYTES);
    note(appId < 0x4000 || appId > 0x7FFF, Quirk.APPID_RANGE);
    encoding.inspect(bytes, frame.header().pduAt(), length, this);
  }

  void endFrame(int asdus) {
    note(asdusPerFrame > 0 && asdus != asdusPerFrame, Quirk.ASDUS_CHANGE);
    asdusPerFrame = Math.max(asdusPerFrame, asdus);
    if (timed && frames > 1 && Math.abs(gapNanos) < PAUSE_NANOS) {
      pacedSamples += counter.spanned - spannedBefore;
      pacedNanos += gapNanos;
    }
  }

  void addAsdu(SvFrame asdu) {
    long before = counter.newest;
    SampleCounter.Step step = counter.add(asdu.smpCnt());
    note(step == SampleCounter.Step.GAP, Quirk.GAP);
    note(step == SampleCounter.Step.REPEAT, Quirk.REPEAT);
    note(step == SampleCounter.Step.RESTART, Quirk.RESTART, before, asdu.smpCnt());
    note(asdu.smpCnt() >= HIGHEST_RATE, Quirk.COUNT_TOO_HIGH);
    revision(asdu.confRev());
    int clock = asdu.smpSynch() & 0xFF;
    smpSynch.add(clock);
    note(clock == 0 || clock == 3 || clock == 4 || clock == 255, Quirk.NOT_SYNCHRONISED);
    if (asdu.channels() != columns.size()) {
      note(Quirk.CHANNELS_CHANGE, last);
      return;
    }
    readValues(asdu);
    if (step != SampleCounter.Step.REPEAT && samples.size() < HIGHEST_RATE / WINDOWS_PER_SECOND) {
      keep(asdu, step == SampleCounter.Step.NEXT);
    }
  }

  private void readValues(SvFrame asdu) {
    int flags = 0;
    for (int channel = 0; channel < peaks.length; channel++) {
      int quality = asdu.quality(channel);
      flags |= quality;
      if (qualities.size() < MOST_QUALITIES) {
        qualities.add(quality);
      }
      if ((quality & VALIDITY) == 0) {
        good.set(channel);
        peaks[channel] = Math.max(peaks[channel], Math.abs((long) asdu.value(channel)));
      }
    }
    if ((flags & VALIDITY) != 0) {
      note(
          Quirk.BAD_QUALITY,
          last,
          IntStream.range(0, peaks.length)
              .filter(channel -> (asdu.quality(channel) & VALIDITY) != 0)
              .mapToObj(channel -> columns.get(channel).name())
              .collect(Collectors.joining(" ")));
    }
    note((flags & TEST) != 0, Quirk.TEST_QUALITY);
    if (peaks.length == Column.LE.size() && (flags & VALIDITY) == 0) {
      residualPeak =
          Math.max(residualPeak, Math.abs((long) asdu.value(0) + asdu.value(1) + asdu.value(2)));
    }
  }

  private void keep(SvFrame asdu, boolean follows) {
    if (!follows && !runEnded) {
      runEnded =
          samplesPerSecond() > 0 && samples.size() >= samplesPerSecond() / WINDOWS_PER_SECOND;
      if (!runEnded) {
        samples.clear();
      }
    }
    if (!runEnded) {
      samples.add(IntStream.range(0, peaks.length).map(asdu::value).toArray());
    }
  }

  /** What may keep protection from using a stream that matches its settings. */
  Stream<String> hindrances() {
    return sightings(
            Quirk.SIMULATED,
            Quirk.SECOND_SOURCE,
            Quirk.BAD_QUALITY,
            Quirk.TEST_QUALITY,
            Quirk.NOT_SYNCHRONISED)
        .map(Sighting::text);
  }

  /** Samples a second by the frames' times; NaN after one frame. */
  double pace() {
    return pacedSamples * 1e9 / pacedNanos;
  }

  double pacedSeconds() {
    return pacedNanos / 1e9;
  }

  /** The usual rate that the frames' times fit; 0 if none does. */
  int pacedRate() {
    return StreamSpec.standardRates()
        .filter(rate -> Math.abs(pace() / rate - 1) < RATE_TOLERANCE)
        .findFirst()
        .orElse(0);
  }

  /** From where smpCnt wraps, or else from the frames' times; 0 if neither gives a usual rate. */
  int samplesPerSecond() {
    return StreamSpec.isStandardRate(counter.wrapsAt) ? counter.wrapsAt : pacedRate();
  }

  /** The rate heard, or else the one in the settings, or else 0. */
  int assumedRate() {
    return samplesPerSecond() > 0 ? samplesPerSecond() : setRate;
  }

  /** Empty unless the rate is known, and 60 ms came without a gap. */
  Optional<Spectrum> spectrum() {
    int rate = samplesPerSecond();
    return rate == 0 || columns.isEmpty() || samples.size() < 0.06 * rate
        ? Optional.empty()
        : Optional.of(
            new Spectrum(
                samples.subList(0, Math.min(samples.size(), rate / WINDOWS_PER_SECOND)),
                columns,
                rate));
  }

  /** By the waveforms, or else by a rate that only one frequency has. */
  OptionalInt nominalHertz() {
    OptionalDouble measured = spectrum().map(Spectrum::hertz).orElse(OptionalDouble.empty());
    if (measured.isPresent()) {
      return OptionalInt.of(measured.getAsDouble() < 55 ? 50 : 60);
    }
    return switch (samplesPerSecond()) {
      case 4000, 12_800 -> OptionalInt.of(50);
      case 5760, 15_360 -> OptionalInt.of(60);
      default -> OptionalInt.empty();
    };
  }

  @Override
  Map<String, Long> oddities() {
    Map<String, Long> counts = super.oddities();
    good.stream()
        .filter(channel -> peaks[channel] == 0)
        .forEach(channel -> counts.put(columns.get(channel).name() + " is always zero", frames));
    if (pacedSeconds() >= LEAST_PACED_SECONDS && pacedRate() == 0) {
      counts.put("not sent in real time at a usual rate", frames);
    }
    return counts;
  }

  @Override
  Map<String, Object> fields() {
    Map<String, Object> fields = header("sv");
    fields.put("asdus", asdusPerFrame);
    fields.put("channels", columns.size());
    fields.put("optional_fields", encoding.optionalFields);
    fields.put("smp_synch", smpSynch);
    fields.put("quality", qualities.stream().map(Heard::hex).toList());
    fields.put("lost", counter.lost);
    if (timed) {
      fields.put("jitter_us", Report.rounded(jitterMicros(), 1));
    }
    if (samplesPerSecond() > 0) {
      fields.put("samples_per_second", samplesPerSecond());
    }
    spectrum()
        .ifPresent(
            spectrum -> {
              spectrum
                  .hertz()
                  .ifPresent(hertz -> fields.put("frequency_hz", Report.rounded(hertz, 3)));
              fields.put("measured", spectrum.measurements());
            });
    fields.put("quirks", oddities());
    return fields;
  }
}
