package org.tripline.logic.line;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;

/**
 * Turns the elements that operate into poles, by the first rule that gives any:
 *
 * <pre>
 * any element, on closing onto a fault        all three
 * 87LP in a second phase, on currents alone   all three
 * 87LT                                        those of the {@link FastSelector}
 * a phasor element                            those of the {@link SequenceSelector}, once steady
 * any element, with the selectors in doubt    the pole already chosen, if there is one
 * </pre>
 *
 * After one pole has been chosen, {@link FirstPole} must agree before a selector adds another.
 */
final class PoleSelection {
  private static final double STEADY_CYCLES = 0.25;
  private static final Element[] ELEMENTS = Element.values();

  private final LineSignals signals;
  private final LineSupervision supervision;
  private final Disturbance disturbance;
  private final StandingCurrent standing;
  private final FastSelector fastSelector;
  private final SequenceSelector sequenceSelector;
  private final FirstPole firstPole;
  private final Timer steady;
  private final double[] faultAmps = new double[3];
  private final Phasor change = new Phasor();

  private final @Nullable TapLoad tapLoad;

  private boolean changeInUse;
  private int sequencePoles;
  private int poles;
  private Element element = Element.TIME_DOMAIN;

  PoleSelection(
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
    tapLoad = signals.tap == null ? null : new TapLoad(signals.tap, signals, settings, sampling);
    fastSelector = new FastSelector(settings.model(), sampling);
    sequenceSelector = new SequenceSelector(sampling.rotation());
    firstPole = new FirstPole(signals, supervision, standing, settings, sampling);
    steady = new Timer(sampling.cycles(STEADY_CYCLES));
  }

  void step() {
    firstPole.step();
    if (isAllFault()) {
      fastSelector.step(signals.differential);
      return;
    }
    if (supervision.compensated()) {
      signals.pastDifferential.changeSince(signals.frequency.periodSamples(), faultAmps);
    } else {
      for (int phase = 0; phase < 3; phase++) {
        faultAmps[phase] = Ends.sum(signals.changeAmps, phase);
      }
    }
    fastSelector.step(faultAmps);
  }

  /**
   * Otherwise it carries a charging, a standing or a tap's current too, which its change does not.
   */
  private boolean isAllFault() {
    return supervision.compensated() && !standing.found() && tapLoad == null;
  }

  void stepPhasors(boolean started) {
    if (tapLoad != null) {
      tapLoad.stepPhasors(started, supervision.armed(), supervision.compensated());
    }
    changeInUse = !isAllFault() && tapLoad == null && disturbance.hasMemory();
    if (changeInUse) {
      disturbance.positiveChange(LineSignals.DIFFERENTIAL, change);
    }
    int selected =
        started
            ? sequenceSelector
                .select(faultPhasors(), LineSignals.DIFFERENTIAL, positiveChange())
                .poles()
            : Poles.NONE;
    steady.run(selected == sequencePoles, LineSignals.PHASOR_SAMPLES);
    sequencePoles = selected;
    firstPole.stepPhasors();
  }

  /** Takes the elements that operate at this sample, as a mask, and 87LP's phases. */
  void decide(int operating, int phases, boolean energising) {
    if (operating == 0) {
      fastSelector.rest();
      poles = Poles.NONE;
      return;
    }
    int fast = operating & Element.TIME_DOMAIN.bit();
    int phasor = operating & ~fast;
    int fastPoles = Poles.NONE;
    if (fast != 0) {
      fastPoles = fastSelector.poles();
    } else {
      fastSelector.rest();
    }
    if (energising) {
      choose(Poles.ALL, operating);
    } else if (secondPhaseOperates(operating, phases)) {
      choose(Poles.ALL, Element.PHASE.bit());
    } else if (fastPoles != Poles.NONE) {
      choose(firstPole.limit(fastPoles), fast);
    } else if (phasor != 0 && steady.expired() && sequencePoles != Poles.NONE) {
      choose(firstPole.limit(sequencePoles), phasor);
    } else {
      // A pause would let a breaker's trip reset, and the same fault then count as a second.
      poles = firstPole.stillWanted();
    }
  }

  /**
   * A heavy first fault hides a light second one from the selectors. The plain sum shows each
   * phase's own, where the line model also leaves some of the zero mode in a healthy phase.
   */
  private boolean secondPhaseOperates(int operating, int phases) {
    return !supervision.compensated()
        && (operating & Element.PHASE.bit()) != 0
        && firstPole.isNotAllOf(phases);
  }

  private void choose(int chosen, int byElements) {
    poles = chosen;
    element = ELEMENTS[Integer.numberOfTrailingZeros(byElements)];
  }

  /** The line's phasors, with any tap's load taken off the differential current. */
  Phasor[] faultPhasors() {
    return tapLoad == null ? signals.phasors : tapLoad.phasors;
  }

  int poles() {
    return poles;
  }

  Element element() {
    return element;
  }

  int sequencePoles() {
    return sequencePoles;
  }

  /** δ; NaN while the sequence selector chooses nothing. */
  double degrees() {
    return sequencePoles == Poles.NONE ? Double.NaN : sequenceSelector.degrees();
  }

  /**
   * ΔI_d1, where it stands in for I_d1′: on currents alone or beside a standing current, while
   * there is a memory.
   */
  @Nullable Phasor positiveChange() {
    return changeInUse ? change : null;
  }
}
