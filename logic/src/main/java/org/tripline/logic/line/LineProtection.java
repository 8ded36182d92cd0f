package org.tripline.logic.line;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;

/**
 * The differential protection of one line with two or three ends: samples in, poles to trip out. It
 * belongs to one thread, and allocates only a fault's report, a cycle or more after the trip.
 *
 * <p>This class only runs the parts in order. Each element's trip condition is in its own file:
 *
 * <pre>
 * 87LT        {@link TimeDomainElement}
 * 87LP        {@link PhaseElement}
 * 87LQ, 87LG  {@link SequenceElement}
 * 87PC        {@link PhaseComparison}
 * </pre>
 *
 * On a tapped line {@link TapRestraint} adds to the first two, and {@link TapEarthElement} takes
 * the place of the rest.
 */
public final class LineProtection {
  private final int enabled;
  private final @Nullable OpenLeg openLeg;
  private final LineSignals signals;
  private final Disturbance disturbance;
  private final LineSupervision supervision;
  private final RingFilter ringless;
  private final GapDetector gaps;
  private final StandingCurrent standing;
  private final Start start;
  private final ExternalFaultDetector externalFault;
  private final Energising energising;
  private final TimeDomainElement timeDomain;
  private final PhaseElement phases;
  private final SequenceElement negativeSequence;
  private final SequenceElement zeroSequence;
  private final PhaseComparison phaseComparison;
  private final @Nullable TapEarthElement tapEarth;
  private final @Nullable LostVoltages lostVoltages;
  private final PoleSelection selection;
  private final FaultReporter reporter;

  private int operating;
  private @Nullable FaultReport report;

  public LineProtection(LineSettings settings, Sampling sampling) {
    enabled = settings.elements().stream().mapToInt(Element::bit).sum();
    openLeg = settings.legs().isEmpty() ? null : new OpenLeg(settings.legs());
    signals = new LineSignals(settings, sampling);
    disturbance = new Disturbance(signals, settings, sampling);
    supervision = new LineSupervision(signals, disturbance, settings, sampling);
    ringless = new RingFilter(signals, settings, sampling);
    gaps = new GapDetector(signals, ringless, sampling);
    standing = new StandingCurrent(signals, gaps, settings, sampling);
    start = new Start(signals, supervision, disturbance, gaps, standing, settings, sampling);
    externalFault =
        new ExternalFaultDetector(
            signals, ringless, supervision, start, standing, settings, sampling);
    energising = new Energising(signals, supervision, settings, sampling);
    timeDomain = new TimeDomainElement(signals, supervision, disturbance, settings, sampling);
    phases = new PhaseElement(signals, supervision, start, gaps, settings, sampling);
    negativeSequence = new SequenceElement(2, signals, supervision, start, standing, sampling);
    zeroSequence = new SequenceElement(0, signals, supervision, start, standing, sampling);
    phaseComparison =
        new PhaseComparison(disturbance, supervision, start, settings.ends(), sampling);
    TapRestraint tap = signals.tap;
    tapEarth =
        tap == null || tap.earthed
            ? null
            : new TapEarthElement(
                tap, signals, supervision, disturbance, standing, settings, sampling);
    lostVoltages =
        tap == null || !settings.compensate()
            ? null
            : new LostVoltages(signals, settings, sampling);
    selection = new PoleSelection(signals, supervision, disturbance, standing, settings, sampling);
    reporter = new FaultReporter(signals, supervision, disturbance, standing, settings, sampling);
  }

  public void step(LineInput input) {
    if (openLeg != null && input.isolatedEnd != LineInput.NO_END) {
      openLeg.fill(input);
    }
    supervision.admit(input);
    boolean phasorsRenewed =
        signals.step(input, supervision.compensated(), supervision.armed(), !start.isOn());
    disturbance.step(supervision.armed());
    supervision.step();
    ringless.step();
    externalFault.step(input.passingAmps);
    if (externalFault.justSeen()) {
      gaps.restart();
    }
    gaps.step(input.passingAmps, secure() && !standsHarmlessly());
    selection.step();
    timeDomain.step(secure(), energising.lately());
    if (tapEarth != null) {
      tapEarth.step(secure(), timeDomain.restraintAmps());
    }
    if (lostVoltages != null) {
      lostVoltages.step();
    }
    report = null;
    if (phasorsRenewed) {
      stepPhasors(input);
    }
    operating = enabled & operatingElements();
    selection.decide(operating, phases.phases(), energising.lately());
    reporter.step(operating, selection.poles(), start.ageSamples());
  }

  private void stepPhasors(LineInput input) {
    disturbance.remember(!supervision.armed() && start.isOn());
    supervision.stepPhasors(operating != 0);
    gaps.scale(supervision.pickups().sensitiveAmps());
    if (signals.slowTurn()) {
      standing.judge(quiet(), supervision.pickups(), LineSignals.SLOW_SAMPLES);
    }
    energising.stepPhasors();
    start.stepPhasors();
    phases.stepPhasors(secure());
    negativeSequence.stepPhasors(secure());
    zeroSequence.stepPhasors(secure());
    phaseComparison.stepPhasors(secure());
    if (tapEarth != null) {
      tapEarth.stepPhasors();
    }
    if (lostVoltages != null) {
      lostVoltages.stepPhasors(supervision.voltagesComparable() && phases.ratio() < 1);
    }
    selection.stepPhasors(start.isOn());
    report =
        reporter.stepPhasors(
            input, selection.faultPhasors(), selection.positiveChange(), energising.lately());
  }

  /** Such a current is small against the load, which must not count as a saturated CT's gaps. */
  private boolean standsHarmlessly() {
    return standing.steady() && phases.ratio() < 1;
  }

  private boolean quiet() {
    return supervision.mayTrip()
        && !supervision.changingOver()
        && !disturbance.lately()
        && (tapEarth == null || !tapEarth.inrushLasts())
        && operating == 0;
  }

  private int operatingElements() {
    if (signals.tap != null) {
      // A fault on a tap's low side would operate 87LQ and 87PC.
      boolean fast = timeDomain.operates() || (tapEarth != null && tapEarth.operatesFast());
      return (fast ? Element.TIME_DOMAIN.bit() : 0)
          | (phases.operates() ? Element.PHASE.bit() : 0)
          | (tapEarth != null && tapEarth.operates() ? Element.ZERO_SEQUENCE.bit() : 0);
    }
    return (timeDomain.operates() ? Element.TIME_DOMAIN.bit() : 0)
        | (phases.operates() ? Element.PHASE.bit() : 0)
        | (negativeSequence.operates() ? Element.NEGATIVE_SEQUENCE.bit() : 0)
        | (zeroSequence.operates() ? Element.ZERO_SEQUENCE.bit() : 0)
        | (phaseComparison.operates() ? Element.PHASE_COMPARISON.bit() : 0);
  }

  /**
   * Keeps the open CT, blown fuse, skew, misfit or standing current that was found under earlier
   * settings. Each is seen as it begins, and may not show later.
   */
  public void takeOver(LineProtection before) {
    supervision.takeOver(before.supervision);
    standing.takeOver(before.standing);
    if (tapEarth != null && before.tapEarth != null) {
      tapEarth.takeOver(before.tapEarth);
    }
  }

  public LineState state() {
    return supervision.state();
  }

  /** Whether the other end shows that this end's voltages are lost; see {@link LostVoltages}. */
  public boolean voltagesLostAt(int end) {
    return lostVoltages != null && lostVoltages.at(end);
  }

  /** What looks wrong in its wiring or settings. */
  public Suspicion suspicion() {
    if (supervision.blind()) {
      return Suspicion.BLIND;
    }
    if (supervision.misfit()) {
      return Suspicion.VOLTAGES_MISFIT;
    }
    return standing.found() ? Suspicion.STANDING_CURRENT : Suspicion.NONE;
  }

  /**
   * Copies the phasors, if the newest sample has renewed them and they are steady. Returns whether
   * it did.
   */
  public boolean copySteady(LineInput newest, LinePhasors copy) {
    boolean steady =
        signals.slowTurn()
            && supervision.armed()
            && !supervision.wildLately()
            && !disturbance.lately();
    if (steady) {
      copy.set(signals.phasors, signals.sample(), 1, signals.frequency.hertz(), newest);
    }
    return steady;
  }

  /** The poles that every end should trip at this sample; see {@link Poles}. */
  public int poles() {
    return selection.poles();
  }

  /** The element that chose those poles. */
  public Element element() {
    return selection.element();
  }

  /** The elements that operate at this sample, as a mask of {@link Element#bit}. */
  public int operating() {
    return operating;
  }

  /** Whether there is a differential current that could become a trip. */
  public boolean started() {
    return operating != 0 || (state().canTrip() && start.isOn());
  }

  /** The report that this sample completed, if any. */
  public @Nullable FaultReport report() {
    return report;
  }

  /** Whether a fault outside the line has put the elements into secure mode. */
  public boolean secure() {
    return externalFault.secure();
  }

  /** The instantaneous differential current, which is 87LT's operating quantity. */
  public double differentialAmps(int phase) {
    return signals.differential[phase];
  }

  /** What that must exceed. */
  public double restraintAmps() {
    return timeDomain.restraintAmps(nearestSamplePhase());
  }

  /** |I_d|, which is 87LP's operating quantity. */
  public double differentialRmsAmps(int phase) {
    return signals.differentialAmps(phase);
  }

  /** I_t, half the sum of the ends' |I|, which restrains 87LP. */
  public double throughRmsAmps(int phase) {
    return signals.throughAmps(phase);
  }

  /** Operate over restraint for 87LP, 87LQ or 87LG; NaN for any other element. */
  public double ratio(Element phasorElement) {
    return switch (phasorElement) {
      case PHASE -> phases.ratio();
      case NEGATIVE_SEQUENCE -> negativeSequence.ratio();
      case ZERO_SEQUENCE ->
          tapEarth == null
              ? zeroSequence.ratio()
              : zeroSequence.operateAmps() / tapEarth.restraintAmps();
      default -> Double.NaN;
    };
  }

  /**
   * What an element compares with its {@link #limit}, in the phase that is nearest; |θ| for 87PC.
   */
  public double operateQuantity(Element element) {
    return switch (element) {
      case TIME_DOMAIN ->
          residualIsNearer() ? fastEarthAmps() : Math.abs(differentialAmps(nearestSamplePhase()));
      case PHASE -> differentialRmsAmps(phases.nearestPhase(secure()));
      case NEGATIVE_SEQUENCE -> negativeSequence.operateAmps();
      case ZERO_SEQUENCE -> zeroSequence.operateAmps();
      case PHASE_COMPARISON -> Math.abs(comparisonDegrees());
      default -> Double.NaN;
    };
  }

  /** An element's restraint; for 87PC, the angle within which it operates. */
  public double limit(Element element) {
    return switch (element) {
      case TIME_DOMAIN -> residualIsNearer() ? timeDomain.restraintAmps() : restraintAmps();
      case PHASE -> phases.restraintAmps(phases.nearestPhase(secure()), secure());
      case NEGATIVE_SEQUENCE -> negativeSequence.restraintAmps();
      case ZERO_SEQUENCE ->
          tapEarth == null ? zeroSequence.restraintAmps() : tapEarth.restraintAmps();
      case PHASE_COMPARISON -> PhaseComparison.INTERNAL_DEGREES;
      default -> Double.NaN;
    };
  }

  /** The phase in which |i_diff| is largest against 87LT's restraint. */
  private int nearestSamplePhase() {
    int nearest = 0;
    for (int phase = 1; phase < 3; phase++) {
      nearest = sampleRatio(phase) > sampleRatio(nearest) ? phase : nearest;
    }
    return nearest;
  }

  private double sampleRatio(int phase) {
    return Math.abs(differentialAmps(phase)) / timeDomain.restraintAmps(phase);
  }

  /** Beside a tap, 87LT also works on the sum of the phases, with nothing added for the tap. */
  private boolean residualIsNearer() {
    return fastEarthAmps() / timeDomain.restraintAmps() > sampleRatio(nearestSamplePhase());
  }

  private double fastEarthAmps() {
    return tapEarth == null || tapEarth.wary() ? 0 : Math.abs(tapEarth.sampleAmps());
  }

  /** The selector's δ; NaN while there is no differential current to speak of. */
  public double selectorDegrees() {
    return selection.degrees();
  }

  /** The poles that the sequence selector chooses, whether or not an element operates. */
  public int selectedPoles() {
    return selection.sequencePoles();
  }

  /** 87PC's θ; NaN while it has none. */
  public double comparisonDegrees() {
    return phaseComparison.degrees();
  }
}
