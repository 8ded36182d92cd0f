package org.tripline.gateway.scan;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.input.BadInputException;
import org.tripline.sv.SvFrame;

/** Keeps the samples of SV streams, and lays them side by side as a record. */
public final class Waveforms {
  private static final int LIMIT_VALUES = 10_000_000;

  /** NaN stands for a value whose validity was not good. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(long smpCnt, long epochNanos, float[] values) {}

  private final Map<HeardSv, List<Sample>> streams = new LinkedHashMap<>();
  private long kept;

  Waveforms() {}

  void add(HeardSv stream, SvFrame asdu) {
    if (asdu.channels() != stream.columns.size()) {
      return;
    }
    kept += Math.max(1, asdu.channels());
    requireWithinLimit(kept);
    float[] values = new float[asdu.channels()];
    for (int channel = 0; channel < values.length; channel++) {
      values[channel] =
          (asdu.quality(channel) & HeardSv.VALIDITY) == 0
              ? (float) (asdu.value(channel) * stream.columns.get(channel).unitsPerCount())
              : Float.NaN;
    }
    streams
        .computeIfAbsent(stream, key -> new ArrayList<>())
        .add(new Sample(asdu.smpCnt(), stream.last.epochNanos(), values));
  }

  /** When the first frame arrived, by the capturing PC's clock. */
  public Instant start() {
    return Instant.EPOCH.plusNanos(first().first.epochNanos());
  }

  /** The nominal frequency may be null if the streams show it. */
  public Recording toRecording(Scan scan, @Nullable Integer hertz, Consumer<String> warnings) {
    int rate = rate(scan.sampled());
    Map<HeardSv, long[]> places = new LinkedHashMap<>();
    streams.keySet().forEach(stream -> places.put(stream, places(stream, rate, warnings)));
    LongSummaryStatistics span =
        places.values().stream().flatMapToLong(Arrays::stream).summaryStatistics();
    long length = span.getMax() - span.getMin() + 1;
    requireWithinLimit(
        length
            * streams.keySet().stream()
                .mapToInt(stream -> Math.max(1, stream.columns.size()))
                .sum());
    if (length < 2) {
      throw new BadInputException("one sample makes no record. Capture for longer.");
    }
    List<Recording.Analog> analogs = new ArrayList<>();
    places.forEach(
        (stream, at) -> {
          long missing = 0;
          for (int channel = 0; channel < stream.columns.size(); channel++) {
            double[] values = new double[(int) length];
            Arrays.fill(values, Double.NaN);
            for (int n = 0; n < at.length; n++) {
              values[(int) (at[n] - span.getMin())] = samples(stream).get(n).values()[channel];
            }
            missing += Arrays.stream(values).filter(Double::isNaN).count();
            Column column = stream.columns.get(channel);
            analogs.add(
                new Recording.Analog(stream.name + " " + column.name(), column.unit(), 0, values));
          }
          if (missing > 0) {
            warnings.accept(
                stream.id
                    + ": "
                    + missing
                    + " values were not heard or not valid, and are written as missing.");
          }
          if (stream.columns.stream().allMatch(column -> column.unit().equals(Column.COUNTS))) {
            warnings.accept(
                stream.id
                    + " is not laid out as 9-2LE, so it is written in counts. Give --config for names and scales.");
          }
        });
    double[] seconds =
        IntStream.range(0, (int) length).mapToDouble(n -> (double) n / rate).toArray();
    return new Recording(first().id, scan.nominalHertz(hertz), seconds, analogs, List.of());
  }

  private static int rate(List<HeardSv> heard) {
    for (HeardSv stream : heard) {
      if (stream.assumedRate() == 0) {
        throw new BadInputException(
            "the rate of "
                + stream.id
                + " cannot be told from its frames. Capture over a second, or give --config with the stream in it.");
      }
      if (stream.assumedRate() != heard.get(0).assumedRate()) {
        throw new BadInputException(
            heard.get(0).id
                + " and "
                + stream.id
                + " have different rates, and a record has one. Choose with --stream.");
      }
    }
    return heard.get(0).assumedRate();
  }

  /** Where each of a stream's samples lies, counted from the first stream's first. */
  private long[] places(HeardSv stream, int rate, Consumer<String> warnings) {
    List<Sample> samples = samples(stream);
    Sample origin = samples(first()).get(0);
    int wrap = stream.counter.highest < rate ? rate : SampleCounter.FREE_RUNNING;
    long[] places = new long[samples.size()];
    boolean shareClock =
        stream.smpSynch.equals(first().smpSynch)
            && !stream.quirks.containsKey(Quirk.NOT_SYNCHRONISED);
    places[0] =
        shareClock
            ? distance(origin, samples.get(0), rate, wrap)
            : Math.round(elapsed(origin, samples.get(0), rate));
    if (!shareClock && !stream.equals(first())) {
      warnings.accept(
          stream.id
              + " shares no clock with "
              + first().id
              + ", so it is aligned by arrival. Do not compare their angles.");
    }
    for (int n = 1; n < places.length; n++) {
      Sample before = samples.get(n - 1);
      Sample sample = samples.get(n);
      long step = distance(before, sample, rate, wrap);
      // A counter that restarts must not fold time back, or open a gap that the arrivals belie.
      boolean restarted =
          step < Math.min(0, elapsed(before, sample, rate)) - rate / 100.0
              || (stream.timed && step > elapsed(before, sample, rate) + rate / 10.0);
      places[n] =
          places[n - 1]
              + (restarted ? Math.max(1, Math.round(elapsed(before, sample, rate))) : step);
    }
    return places;
  }

  /** In samples. The counts give it but for whole wraps, and the arrival times give those. */
  private static long distance(Sample from, Sample to, int rate, int wrap) {
    long counted = to.smpCnt() - from.smpCnt();
    return counted + wrap * Math.round((elapsed(from, to, rate) - counted) / wrap);
  }

  private static double elapsed(Sample from, Sample to, int rate) {
    return (to.epochNanos() - from.epochNanos()) / 1e9 * rate;
  }

  private HeardSv first() {
    return streams.keySet().iterator().next();
  }

  private List<Sample> samples(HeardSv stream) {
    return Objects.requireNonNull(streams.get(stream));
  }

  private static void requireWithinLimit(long values) {
    if (values > LIMIT_VALUES) {
      throw new BadInputException(
          "the record would have more than "
              + LIMIT_VALUES
              + " values. Choose with --stream, or use a shorter capture.");
    }
  }
}
