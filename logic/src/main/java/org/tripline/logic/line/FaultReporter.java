package org.tripline.logic.line;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;

/**
 * Follows a fault from the first element that operates, and reports it from phasors averaged over
 * the time when they have settled and the breakers have not yet opened.
 */
final class FaultReporter {
  private static final double SETTLED_CYCLES = 1.15;
  private static final double LONGEST_CYCLES = 2.25;

  /** A differential current that falls to this share of its peak is being cleared. */
  private static final double CLEARING_SHARE = 0.6;

  /** No breaker is this quick, but a filter that has only begun to fill can dip. */
  private static final double SHORTEST_CYCLES = 0.5;

  private static final double CLOSED_OF_RATING = 0.01;

  private final LineSettings settings;
  private final Sampling sampling;
  private final LineSignals signals;
  private final LineSupervision supervision;
  private final Disturbance disturbance;
  private final StandingCurrent standing;
  private final FaultFrequency frequency;
  private final EarthEvidence earth = new EarthEvidence();
  private final SequenceSelector selector;
  private final Phasor[] mean;
  private final Phasor meanChange = new Phasor();
  private final int[] samplesAgo = new int[Element.values().length];
  private final Hold faultLasts;
  private int poles;
  private int age = -1;
  private int count;
  private long lastSample;
  private double peakAmps;
  private boolean changeKnown;
  private boolean sudden;
  private boolean stoodBefore;

  FaultReporter(
      LineSignals signals,
      LineSupervision supervision,
      Disturbance disturbance,
      StandingCurrent standing,
      LineSettings settings,
      Sampling sampling) {
    this.signals = signals;
    this.supervision = supervision;
    this.disturbance = disturbance;
    this.standing = standing;
    this.settings = settings;
    this.sampling = sampling;
    mean = Phasor.array(signals.phasors.length);
    selector = new SequenceSelector(sampling.rotation());
    frequency = new FaultFrequency(signals, sampling);
    faultLasts = new Hold(sampling.cycles(3));
  }

  /** {@code ageSamples} is how long the differential current has been there. */
  void step(int operating, int demandedPoles, int ageSamples) {
    boolean fresh = !faultLasts.isOn();
    if (!faultLasts.run(demandedPoles != Poles.NONE, 1)) {
      return;
    }
    if (fresh) {
      poles = Poles.NONE;
      Arrays.fill(samplesAgo, -1);
      sudden = disturbance.lately();
      stoodBefore = standing.found();
    }
    if ((demandedPoles & ~poles) != 0) {
      age = fresh ? Math.min(ageSamples, sampling.cycles(SETTLED_CYCLES)) : 0;
      poles |= demandedPoles;
      count = 0;
      peakAmps = 0;
      changeKnown = true;
      earth.restart();
    } else if (age >= 0) {
      age++;
      earth.step(signals.differential);
    }
    for (int i = 0; i < samplesAgo.length; i++) {
      samplesAgo[i] += samplesAgo[i] >= 0 || (operating >> i & 1) != 0 ? 1 : 0;
    }
  }

  /** Returns the report once, when it is ready. */
  @Nullable FaultReport stepPhasors(
      LineInput input, Phasor[] now, @Nullable Phasor positiveChange, boolean energising) {
    if (age < 0) {
      return null;
    }
    double amps =
        signals.differentialAmps(0) + signals.differentialAmps(1) + signals.differentialAmps(2);
    peakAmps = Math.max(peakAmps, amps);
    boolean clearing = age >= sampling.cycles(SHORTEST_CYCLES) && amps < CLEARING_SHARE * peakAmps;
    if (age < sampling.cycles(LONGEST_CYCLES) && !clearing) {
      // Until they settle, only the newest phasors are kept, in case the fault ends early.
      double share = age < sampling.cycles(SETTLED_CYCLES) ? 1 : 1.0 / ++count;
      for (int i = 0; i < mean.length; i++) {
        mean[i].multiply(1 - share, 0).add(now[i], share);
      }
      lastSample = signals.sample();
      frequency.stepPhasors(count, energising);
      changeKnown &= positiveChange != null;
      if (positiveChange != null) {
        meanChange.multiply(1 - share, 0).add(positiveChange, share);
      }
      return null;
    }
    age = -1;
    FaultType type =
        selector.select(mean, LineSignals.DIFFERENTIAL, changeKnown ? meanChange : null);
    if (!changeKnown
        && (!supervision.compensated() || stoodBefore)
        && Integer.bitCount(poles) == 1) {
      // A charging or standing current now turns δ. The pole was chosen without it.
      type = FaultType.toEarth(Integer.numberOfTrailingZeros(poles));
    }
    LinePhasors phasors = new LinePhasors(sampling, signals.ends);
    phasors.set(mean, lastSample, Math.max(1, count), frequency.hertz(), input);
    return new FaultReport(
        settings,
        sampling,
        earth.shown(mean, supervision.pickups().sensitiveAmps()) ? type.toEarth() : type,
        phasors,
        samplesAgo,
        supervision.compensated()
            || (supervision.busVoltagesSound() && !energising && allPolesClosed()),
        sudden,
        stoodBefore);
  }

  /** A bus VT shows the line's voltage only through a closed pole. */
  private boolean allPolesClosed() {
    for (int i = 0; i < signals.amps.length; i++) {
      if (mean[LineSignals.ampsChannel(i)].abs() < CLOSED_OF_RATING * settings.ratedAmps()) {
        return false;
      }
    }
    return true;
  }
}
