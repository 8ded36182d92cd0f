package org.tripline.sv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.FrameHeader;

/** Supervises one stream and passes its samples on in order. It belongs to the protection loop. */
@SuppressWarnings("EnumOrdinal") // an array by counter, since a map would box
public final class Subscription {
  static final long SILENCE_NANOS = 100_000_000;

  /**
   * A trouble is shown this long after it was last seen, so that its alarm does not chatter. A
   * wrong rate shows only once a second.
   */
  static final long TROUBLE_NANOS = 1_100_000_000;

  /** So many old counts in a row are a restarted counter, and no longer repeats. */
  private static final int RESTART_SAMPLES = 24;

  /** A counter that goes back no further than this is followed at once. */
  private static final int RECOUNT_SAMPLES = 32;

  /** So many counts in a row that are beyond the rate are no accident. */
  private static final int CONVINCING_SAMPLES = 8;

  /** A wild sample's step is larger than the values around it, and so many times their own. */
  private static final double WILD_STEPS = 16;

  private final StreamSpec spec;
  private final byte[] svId;

  private final double[] unitsPerCount;
  private final boolean[] used;
  private final long[] counters = new long[SvCounter.values().length];
  private SampleSink[] sinks = new SampleSink[0];
  private Misfit misfit;
  private final Sighting sighting = new Sighting();
  private int heardRate;
  private final Rivalry rivalry;
  private final OverRange overRange;
  private double[] values;
  private double[] previous;
  private double[] older;
  private int expected = -1;
  private int behindInARow;
  private int beyondInARow;
  private long lastBeyond;
  private long lastClock;
  private long source;
  private long rival;
  private int rivalInARow;
  private int contestedSamples;
  private boolean takesSimulation;
  private boolean takesTest;
  private boolean onSimulation;
  private long acceptedNanos;
  private StreamHealth trouble = StreamHealth.GOOD;
  private long troubleNanos;

  Subscription(StreamSpec spec, boolean takesSimulation) {
    this.spec = spec;
    this.takesSimulation = takesSimulation;
    svId = spec.svId().getBytes(UTF_8);
    unitsPerCount = spec.unitsPerCount().stream().mapToDouble(Double::doubleValue).toArray();
    misfit = new Misfit(spec);
    rivalry = new Rivalry(spec.samplesPerSecond());
    overRange = new OverRange(spec.channels());
    used = new boolean[spec.channels()];
    values = new double[spec.channels()];
    previous = new double[spec.channels()];
    older = new double[spec.channels()];
  }

  public StreamHealth health(long nowNanos) {
    boolean troubled = trouble != StreamHealth.GOOD && nowNanos - troubleNanos < TROUBLE_NANOS;
    return troubled ? trouble : flowing(nowNanos) ? StreamHealth.GOOD : StreamHealth.SILENT;
  }

  /** The advice for a health that it had, then what was heard. Not for the loop: it allocates. */
  public String explain(StreamHealth health) {
    String heard =
        switch (health) {
          case WRONG_ADDRESS, WRONG_CONF_REV, WRONG_LAYOUT, WRONG_RATE -> misfit.differences();
          case SILENT ->
              onSimulation
                  ? "It has changed over to simulated frames, and ignores the real ones until Sim is cleared."
                  : misfit.otherSvId();
          default -> "";
        };
    return heard.isEmpty() ? health.advice() : health.advice() + ". " + heard;
  }

  /** What was last heard of it, given a health that it had. Not for the loop: it allocates. */
  public Optional<Heard> heard(StreamHealth health) {
    return switch (health) {
      case WRONG_ADDRESS, WRONG_CONF_REV, WRONG_LAYOUT, WRONG_RATE -> misfit.heard();
      default -> sighting.heard(null, heardRate).or(misfit::heardWithOtherSvId);
    };
  }

  /** Another thread may read this, and sees a recent value. */
  public long count(SvCounter counter) {
    return counters[counter.ordinal()];
  }

  /** Whether it has changed over to simulated frames. */
  public boolean onSimulation() {
    return onSimulation;
  }

  boolean takesTest() {
    return takesTest;
  }

  void accept(boolean simulation, boolean test) {
    takesSimulation = simulation;
    takesTest = test;
    if (onSimulation && !simulation) {
      onSimulation = false;
      expected = -1;
    }
  }

  /**
   * Keeps what an earlier subscription to the same stream has found, and this one would find late
   * or never: a test set that has paused, or a wrong rate.
   */
  public void takeOver(Subscription before) {
    onSimulation = before.onSimulation;
    trouble = before.trouble;
    troubleNanos = before.troubleNanos;
    misfit = before.misfit;
  }

  public StreamSpec spec() {
    return spec;
  }

  byte[] svId() {
    return svId;
  }

  void feed(SampleSink sink, int[] supervised) {
    sinks = Arrays.copyOf(sinks, sinks.length + 1);
    sinks[sinks.length - 1] = sink;
    Arrays.stream(supervised).forEach(channel -> used[channel] = true);
  }

  void add(SvCounter counter, int amount) {
    counters[counter.ordinal()] += amount;
  }

  /** Looks at an ASDU that no stream took, in case sv_id is misspelt. */
  void consider(SvFrame asdu) {
    if (expected < 0
        && (spec.mac() != null || spec.appId() != null)
        && isAddressedToUs(asdu.header())
        && !asdu.hasSvId(svId)) {
      misfit.noteSvId(asdu);
    }
  }

  private boolean isAddressedToUs(FrameHeader header) {
    return (spec.mac() == null || spec.mac().bits() == header.destination())
        && (spec.appId() == null || spec.appId() == header.appId());
  }

  /** Takes an ASDU with our svID; false if it is addressed to another stream. */
  boolean offer(SvFrame asdu, long nowNanos) {
    FrameHeader header = asdu.header();
    if (!isAddressedToUs(header)) {
      if (!flowing(nowNanos)) {
        misfit.note(asdu, nowNanos);
        note(StreamHealth.WRONG_ADDRESS, nowNanos);
      }
      return false;
    }
    if (header.simulated() && takesSimulation && !onSimulation) {
      // From its first simulated frame on, a subscription ignores the real stream until Sim is
      // cleared.
      onSimulation = true;
      expected = -1;
    }
    StreamHealth mismatch = mismatch(asdu);
    if (header.simulated() != onSimulation) {
      add(SvCounter.SIMULATION_MISMATCH, 1);
      explainSilence(onSimulation ? StreamHealth.SILENT : StreamHealth.SIMULATED, nowNanos);
    } else if (mismatch != StreamHealth.GOOD) {
      add(SvCounter.SETTINGS_MISMATCH, 1);
      if (mismatch != StreamHealth.WRONG_RATE || countsOnBeyond(asdu.smpCnt())) {
        misfit.note(asdu, nowNanos);
        note(mismatch, nowNanos);
      }
    } else if (flowing(nowNanos) && header.source() != source && !takesOver(header.source())) {
      add(SvCounter.SECOND_PUBLISHER, 1);
      note(StreamHealth.TWO_PUBLISHERS, nowNanos);
      // A real rival is heard again within 2 ms. One damaged address must not cost a second.
      contestedSamples = spec.samplesPerSecond() / 500;
    } else {
      rivalInARow = 0;
      source = header.source();
      sequence(asdu, nowNanos);
    }
    return true;
  }

  /** Whether the sender has had the stream to itself for long enough to be its publisher. */
  private boolean takesOver(long sender) {
    rivalInARow = sender == rival ? rivalInARow + 1 : 1;
    rival = sender;
    return rivalInARow > RESTART_SAMPLES;
  }

  /** A stream at a higher rate counts on beyond ours, which damaged counts do not. */
  private boolean countsOnBeyond(long smpCnt) {
    beyondInARow = smpCnt == lastBeyond + 1 ? beyondInARow + 1 : 1;
    lastBeyond = smpCnt;
    return beyondInARow >= CONVINCING_SAMPLES;
  }

  private StreamHealth mismatch(SvFrame asdu) {
    if (spec.confRev() != null && spec.confRev() != asdu.confRev()) {
      return StreamHealth.WRONG_CONF_REV;
    }
    if (asdu.channels() != values.length) {
      return StreamHealth.WRONG_LAYOUT;
    }
    return asdu.smpCnt() < spec.samplesPerSecond() ? StreamHealth.GOOD : StreamHealth.WRONG_RATE;
  }

  private void sequence(SvFrame asdu, long nowNanos) {
    int rate = spec.samplesPerSecond();
    int smpCnt = (int) asdu.smpCnt();
    int skipped = expected < 0 ? 0 : Clocks.ahead(smpCnt, expected, rate);
    long clock = Clocks.of(asdu.smpSynch(), asdu.gmIdentity());
    // Once a second is enough, and keeps the cost off the other frames.
    if (smpCnt == 0 || expected < 0 || clock != lastClock) {
      sighting.note(asdu);
      heardRate = smpCnt == 0 && expected == 0 ? rate : heardRate;
    }
    // A unit that restarts at such a count has lost its clock too.
    if (smpCnt == 0 && skipped != 0 && StreamSpec.isStandardRate(expected) && clock == lastClock) {
      misfit.note(asdu, nowNanos);
      misfit.noteRate(expected);
      note(StreamHealth.WRONG_RATE, nowNanos);
    }

    // An old count with new values is no repeat: the counter has gone back.
    boolean recounted = skipped < 0 && rivalry.clashes(asdu) && -skipped <= RECOUNT_SAMPLES;
    if (skipped < 0 && !recounted && ++behindInARow < RESTART_SAMPLES) {
      add(SvCounter.DUPLICATE_OR_REORDERED, 1);

      return;
    }
    if (rivalry.noteNew(asdu, skipped, nowNanos)) {
      add(SvCounter.SECOND_PUBLISHER, 1);
      note(StreamHealth.TWO_PUBLISHERS, nowNanos);
      contestedSamples = rate * Rivalry.GAP_MILLIS / 1000;
    }
    behindInARow = 0;

    lastClock = clock;
    read(asdu, nowNanos);
    // After a silence, the count may be a whole second further on than it seems.
    if (skipped == 1 && flowing(nowNanos)) {
      add(SvCounter.BRIDGED, 1);
      for (int channel = 0; channel < values.length; channel++) {
        previous[channel] = bridge(older[channel], previous[channel], values[channel]);
      }
      pass(expected, previous, overRange.inThisOrLast(), clock);
    } else if (skipped != 0) {
      add(skipped > 0 ? SvCounter.LOST : SvCounter.COUNTER_JUMPS, Math.max(skipped, 1));
      note(StreamHealth.LOSING_SAMPLES, nowNanos);
    }
    if (expected < 0 || (skipped != 0 && skipped != 1)) {
      // No bridge may lean on a sample from before a break.
      Arrays.fill(previous, Double.NaN);
    }
    expected = smpCnt + 1 == rate ? 0 : smpCnt + 1;
    acceptedNanos = nowNanos;
    pass(smpCnt, values, overRange.inThis(), clock);
  }

  /** The lost sample between the last and the next. A wild neighbour must not become two. */
  private static double bridge(double beforeLast, double last, double next) {
    double step = Math.abs(last - beforeLast);
    if (step > Math.max(Math.abs(next), WILD_STEPS * Math.abs(next - beforeLast))) {
      return (beforeLast + 2 * next) / 3;
    }
    return Math.abs(next - last) > Math.max(Math.abs(last), WILD_STEPS * step)
        ? 2 * last - beforeLast
        : (last + next) / 2;
  }

  private void read(SvFrame asdu, long nowNanos) {
    double[] spare = older;
    older = previous;
    previous = values;
    values = spare;
    // While two devices claim the stream, or it runs at another rate, no value can be trusted.
    boolean trusted =
        contestedSamples == 0
            && (trouble != StreamHealth.WRONG_RATE || health(nowNanos) != trouble);
    contestedSamples = Math.max(0, contestedSamples - 1);
    double[] unitsPerCount = this.unitsPerCount;
    boolean bad = false;
    overRange.nextSample();
    for (int channel = 0; channel < spare.length; channel++) {
      int quality = asdu.quality(channel);
      double value = trusted ? asdu.value(channel) * unitsPerCount[channel] : Double.NaN;
      if (!Quality.fitToTripOn(quality, takesTest)) {
        bad |= used[channel];
        value =
            Quality.merelyOverRange(quality, takesTest)
                ? overRange.atLeast(channel, value, previous[channel])
                : Double.NaN;
      }
      spare[channel] = value;
    }
    if (bad) {
      add(SvCounter.BAD_QUALITY, 1);
      note(StreamHealth.BAD_QUALITY, nowNanos);
    }
  }

  private void pass(int smpCnt, double[] sample, boolean @Nullable [] clipped, long clock) {
    for (SampleSink sink : sinks) {
      sink.accept(smpCnt, sample, clipped, clock);
    }
  }

  private boolean flowing(long nowNanos) {
    return expected >= 0 && nowNanos - acceptedNanos < SILENCE_NANOS;
  }

  private void explainSilence(StreamHealth reason, long nowNanos) {
    if (!flowing(nowNanos)) {
      note(reason, nowNanos);
    }
  }

  /** Of two troubles at once, the one listed first in the enum is nearer the cause. */
  private void note(StreamHealth reason, long nowNanos) {
    boolean outranked =
        trouble.compareTo(StreamHealth.WRONG_RATE) >= 0
            && reason.compareTo(trouble) > 0
            && health(nowNanos) == trouble;
    if (!outranked) {
      trouble = reason;
      troubleNanos = nowNanos;
    }
  }
}
