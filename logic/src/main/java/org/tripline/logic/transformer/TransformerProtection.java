package org.tripline.logic.transformer;

import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * The differential protection of one transformer, on its currents alone.
 *
 * <pre>
 * 87TF  a sudden differential current after steady load; see {@link Onset}
 * 87T   I_d over the characteristic in any phase, and a {@link Release}: a sine for ⅛ cycle,
 *       bipolar for ¼ or symmetric for 2. In secure mode a sine for ½ cycle, or bipolar for 1½
 *       while the other windings carry no more than load, or feed the fault too
 * 87Q   I_d2 over its pickup and half of the largest I_2, and a sine for ¾ cycle or symmetric for
 *       3 cycles; never in secure mode
 * 87U   I_d over the high set, or i_d over twice its peak, whatever its shape. In secure mode, or
 *       with an open CT, I_d must also be more than an outside fault can drive
 * 87N   see {@link RestrictedEarthFault}
 * </pre>
 *
 * An {@link OpenCt} or a {@link Skew} blocks all but 87U. It belongs to one thread and never
 * allocates.
 */
public final class TransformerProtection {
  public static final double FAST_PU = Onset.FAST_PU;
  public static final double SINE_DISTORTION = Release.SINE;

  /** The filters' memory, at the lowest frequency. */
  static final double FILLING_CYCLES = 1.25;

  private static final int DECISIONS_A_CYCLE = 16;
  private static final double NEGATIVE_SLOPE = 0.5;

  private final TransformerSettings settings;
  private final Currents currents;
  private final Onset onset;
  private final Release release;
  private final OpenCt openCt;
  private final Skew skew;
  private final RestrictedEarthFault[] stars;
  private final int stride;
  private final Timer whole;
  private final Timer sine;
  private final Timer secureSine;
  private final Timer symmetric;
  private final Timer bipolar;
  private final Timer secureBipolar;
  private final Timer negativeSine;
  private final Timer negativeSymmetric;
  private final Timer large;
  private final Timer huge;
  private final Hold wasLarge;
  private final Hold wasBipolar;
  private final Hold fast;
  private int sinceDecision;
  private int decisions;
  private boolean known;
  private boolean decided;
  private boolean restrained;
  private int startedPhases;
  private boolean negativeStarted;
  private boolean biased;
  private boolean negative;
  private boolean highSet;

  public TransformerProtection(TransformerSettings settings, Sampling sampling) {
    this.settings = settings;
    currents = new Currents(settings, sampling);
    onset = new Onset(currents, sampling);
    release = new Release(settings, currents, sampling);
    openCt = new OpenCt(currents, sampling);
    skew = new Skew(settings, currents, release, sampling);
    stars =
        settings.stars().stream()
            .map(star -> new RestrictedEarthFault(star, settings, currents, sampling))
            .toArray(RestrictedEarthFault[]::new);
    stride = Math.max(1, sampling.perCycle() / DECISIONS_A_CYCLE);
    whole = new Timer(sampling.cycles(FILLING_CYCLES));
    sine = new Timer(sampling.cycles(0.125) + stride);
    secureSine = new Timer(sampling.cycles(0.5));
    bipolar = new Timer(sampling.cycles(0.25));
    secureBipolar = new Timer(sampling.cycles(1.5));
    wasBipolar = new Hold(sampling.cycles(0.4));
    symmetric = new Timer(sampling.cycles(2));
    negativeSine = new Timer(sampling.cycles(0.75));
    negativeSymmetric = new Timer(sampling.cycles(3));
    large = new Timer(sampling.samplesIn(0.0015));
    huge = new Timer(sampling.samplesIn(0.0015));
    wasLarge = new Hold(sampling.cycles(1));
    fast = new Hold(sampling.cycles(1));
  }

  /**
   * Takes the next sample.
   *
   * @param neutralAmps by star point, from earth into it
   * @param aligned whether it follows the last, with all streams on one clock
   */
  public void step(TerminalSample[] windings, double[] neutralAmps, boolean aligned) {
    known = currents.take(windings, aligned);
    boolean armed = whole.run(known, 1);
    for (int star = 0; star < stars.length; star++) {
      stars[star].take(neutralAmps[star], known);
    }
    onset.step(armed);
    if (!armed) {
      drop();
      return;
    }
    double[] now = currents.differential;
    double peakPu =
        currents.reversed
            ? 0
            : Math.max(Math.abs(now[0]), Math.max(Math.abs(now[1]), Math.abs(now[2])));
    // A few wild samples could raise a phasor, but not stay large.
    wasLarge.run(large.run(peakPu > settings.highSetPu() / 2, 1), 1);
    huge.run(peakPu > 2 * Math.sqrt(2) * highSetPu() && !onset.secure(), 1);
    fast.run(settings.fast() && onset.operates() && !openCt.blocks() && !skew.isFound(), 1);
    if (!decided || ++sinceDecision == stride) {
      decide();
    }
  }

  private void decide() {
    sinceDecision = 0;
    currents.renewPhasors();
    onset.follow();
    decided = true;
    if (decisions == 0) {
      currents.followFrequency(stride * DECISIONS_A_CYCLE);
      openCt.remember(onset.secure());
    }
    decisions = (decisions + 1) % DECISIONS_A_CYCLE;
    openCt.step(stride, onset.secure());
    skew.step(stride);

    boolean secure = onset.secure();
    boolean blocked = openCt.blocks() || skew.blocks();

    startedPhases = Poles.NONE;
    for (int phase = 0; phase < 3 && !blocked; phase++) {
      if (currents.differentialPu[phase] > thresholdPu(phase)) {
        startedPhases |= Poles.of(phase);
      }
    }
    boolean started = startedPhases != Poles.NONE;
    negativeStarted = !blocked && !secure && negativePu() > negativeThresholdPu();
    if (started || negativeStarted) {
      release.measure();
    }
    boolean isSymmetric = (started || negativeStarted) && !secure && release.isSymmetric();
    boolean isSine = started && release.isSine(secure);
    sine.run(isSine && !secure, stride);
    secureSine.run(isSine, stride);
    symmetric.run(started && isSymmetric, stride);
    boolean isBipolar = started && !(secure && mayBePassing()) && release.isBipolar();
    bipolar.run(isBipolar && !secure, stride);
    secureBipolar.run(wasBipolar.run(isBipolar, stride), stride);
    biased =
        started
            && (biased
                || sine.expired()
                || secureSine.expired()
                || symmetric.expired()
                || bipolar.expired()
                || (isBipolar && secureBipolar.expired()));
    restrained = started && !biased && !isSine && !isSymmetric;

    negativeSine.run(negativeStarted && release.isClean(negativePu()), stride);
    negativeSymmetric.run(
        negativeStarted && isSymmetric && release.isClean(3 * negativePu()), stride);
    negative =
        negativeStarted && (negative || negativeSine.expired() || negativeSymmetric.expired());

    highSet = wasLarge.isOn() && Currents.largest(currents.differentialPu) > highSetPu();
    for (RestrictedEarthFault star : stars) {
      star.decide(secure, blocked, stride);
    }
  }

  /**
   * A CT that saturates in both half-waves still gives more than a load's current. But it turns
   * that by under 90°, so currents that flow in together are not passing.
   */
  private boolean mayBePassing() {
    double leastPu = Math.min(1.3, 0.25 * Currents.largest(currents.largestPu));
    return currents.passingPu() > leastPu
        && !currents.flowTogether(Release.indexOfLargest(currents.differentialPu), leastPu);
  }

  private void drop() {
    decided = false;
    restrained = false;
    startedPhases = Poles.NONE;
    negativeStarted = false;
    biased = false;
    negative = false;
    highSet = false;
    sine.run(false, 0);
    secureSine.run(false, 0);
    symmetric.run(false, 0);
    bipolar.run(false, 0);
    secureBipolar.run(false, 0);
    negativeSine.run(false, 0);
    negativeSymmetric.run(false, 0);
    large.run(false, 0);
    huge.run(false, 0);
    wasLarge.clear();
    fast.clear();
    wasBipolar.clear();
  }

  /** Keeps an open CT, a skew, and what has been seen of an outside fault, through a reload. */
  public void takeOver(TransformerProtection before) {
    onset.takeOver(before.onset);
    openCt.takeOver(before.openCt);
    skew.takeOver(before.skew);
    if (openCt.blocks() || skew.blocks() || onset.secure()) {
      // What has been timed so far did not know of them.
      drop();
    }
  }

  /** Whether the last cycle of every winding is known. */
  public boolean armed() {
    return whole.expired();
  }

  /** Whether the newest sample of every winding is. */
  public boolean hasCurrents() {
    return known;
  }

  /** Whether only the wave's shape holds 87T back. */
  public boolean restrained() {
    return restrained;
  }

  public boolean secure() {
    return onset.secure();
  }

  /** The winding that has an open CT, or a negative number. */
  public int openCtWinding() {
    return openCt.winding();
  }

  /** Whether the windings' samples seem to be of different instants. */
  public boolean skewed() {
    return skew.isFound();
  }

  /**
   * Tells it that a sample counter seems to have jumped, which explains any skew that it has found.
   */
  public void counterJumped() {
    skew.blameCounter();
  }

  /** Whether 87T is over its characteristic. */
  public boolean started() {
    return startedPhases != Poles.NONE;
  }

  public boolean fastOperates() {
    return fast.isOn();
  }

  /** Whether 87TF would act on a fault now, or is judging one. */
  public boolean fastArmed() {
    return onset.isReady() || onset.isJudging();
  }

  public boolean biasedOperates() {
    return biased;
  }

  public boolean negativeOperates() {
    return negative;
  }

  public boolean highSetOperates() {
    return highSet || huge.expired();
  }

  public RestrictedEarthFault star(int number) {
    return stars[number];
  }

  public double differentialPu(int phase) {
    return currents.differentialPu[phase];
  }

  /** The newest sample of i_d. */
  public double instantPu(int phase) {
    return currents.differential[phase];
  }

  public double restraintPu(int phase) {
    return currents.restraintPu[phase];
  }

  public double thresholdPu(int phase) {
    return settings.thresholdPu(currents.restraintPu[phase]);
  }

  /** What 87TF measures. */
  public double changePu() {
    return onset.changePu();
  }

  public double negativePu() {
    return currents.negativeDifferentialPu;
  }

  public double negativeThresholdPu() {
    return Math.max(settings.negativePu(), NEGATIVE_SLOPE * Currents.largest(currents.negativePu));
  }

  public double highSetPu() {
    if (skew.isFound()) {
      // Half a cycle of skew doubles what passes through.
      return Math.max(settings.highSetPu(), 2 * settings.throughPu());
    }
    return Math.max(
        settings.highSetPu(), onset.secure() || openCt.blocks() ? settings.throughPu() : 0);
  }

  /** What {@link Release} compares; NaN unless 87T has started. */
  public double distortion() {
    return started() ? release.distortion() : Double.NaN;
  }
}
