package org.tripline.logic.line;

import java.util.Arrays;
import java.util.stream.Stream;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Judges the data: whether the elements may trip on it, and with which pickups. It gathers the
 * checks of clocks, CTs, VTs, line data and wild samples into one {@link LineState}.
 */
final class LineSupervision {
  private static final double ARMING_CYCLES = 3.75;

  /** A wild sample, and its echo in the line's model, are out of the phasors after this. */
  private static final double WILD_CYCLES = 1.5;

  /** The phasors hold the other kind of differential current for this long. */
  private static final double CHANGEOVER_CYCLES = 1.25;

  /** An open CT's differential current is the lost current; this leaves a margin over it. */
  private static final double MISSING_MARGIN = 1.3;

  // The measured charging current counts from half to three times that of the line's data.
  private static final int LEAST_TENTHS = 5;
  private static final int MOST_TENTHS = 30;

  private final LineSignals signals;
  private final boolean busVts;
  private final Disturbance disturbance;

  /** With no end isolated, and then by the end that is. */
  private final Thresholds[] byIsolatedEnd;

  /** By tenths of the charging current that the line's data give. */
  private final Thresholds[] byCharging = new Thresholds[MOST_TENTHS + 1];

  private final WildSamples wildSamples;
  private final CtSupervision cts;
  private final VtSupervision vts;
  private final Span span;
  private final SkewSupervision skew;
  private final VoltageFit fit;
  private final ScaleSupervision scale;
  private final Timer filled;
  private final Timer armed;
  private final Hold wildLately;
  private final Hold changeover;
  private final boolean[] reactorOut = new boolean[2];

  private LineState state = LineState.NO_CURRENTS;
  private Thresholds withVoltages;
  private Thresholds withoutVoltages;
  private int isolatedEnd = LineInput.NO_END;
  private boolean compensated;
  private boolean misfit;
  private boolean usable;
  private boolean wild;
  private double missingAmps;

  LineSupervision(
      LineSignals signals, Disturbance disturbance, LineSettings settings, Sampling sampling) {
    busVts = settings.busVts();
    this.signals = signals;
    this.disturbance = disturbance;
    withVoltages = Thresholds.compensated(settings);
    byIsolatedEnd =
        Stream.concat(
                Stream.of(withVoltages),
                settings.legs().stream().map(leg -> Thresholds.withOpenLeg(settings, leg)))
            .toArray(Thresholds[]::new);
    Arrays.setAll(byCharging, tenths -> Thresholds.currentsOnly(settings, sampling, tenths / 10.0));
    withoutVoltages = byCharging[10];
    wildSamples = new WildSamples(signals, settings);
    cts = new CtSupervision(signals, disturbance, settings, sampling);
    vts = new VtSupervision(signals, settings, sampling);
    span = new Span(signals, settings, sampling);
    skew = new SkewSupervision(signals, span, settings, sampling);
    fit = new VoltageFit(signals, span, settings, sampling);
    scale = new ScaleSupervision(signals, settings, sampling);
    misfit = fit.misfit();
    filled = new Timer(sampling.cycles(CHANGEOVER_CYCLES));
    armed = new Timer(sampling.cycles(ARMING_CYCLES));
    wildLately = new Hold(sampling.cycles(WILD_CYCLES));
    changeover = new Hold(sampling.cycles(CHANGEOVER_CYCLES));
  }

  /** Takes each sample before the filters do. */
  void admit(LineInput input) {
    boolean known = !Double.isNaN(Ends.total(input.amps));
    boolean switched = reactorOut[0] != input.reactorOut[0] || reactorOut[1] != input.reactorOut[1];
    if (isolatedEnd != input.isolatedEnd) {
      isolatedEnd = input.isolatedEnd;
      withVoltages = byIsolatedEnd[isolatedEnd + 1];
      switched = true;
    }
    reactorOut[0] = input.reactorOut[0];
    reactorOut[1] = input.reactorOut[1];
    vts.step(input.volts, armed() && !switched);
    boolean useVoltages = vts.usable() && !misfit;
    changeover.run(compensated != useVoltages, 1);
    compensated = useVoltages;
    usable = known && input.aligned && !switched;
    armed.run(usable, 1);
    filled.run(usable && vts.present(), 1);
    skew.step(input.lagSamples, usable, armed());
    state = gravestState(known, input.aligned);
  }

  private LineState gravestState(boolean currentsKnown, boolean aligned) {
    if (!currentsKnown) {
      return LineState.NO_CURRENTS;
    }
    if (!aligned) {
      return LineState.NOT_ALIGNED;
    }
    if (!armed()) {
      return LineState.ARMING;
    }
    if (skew.clocks() != SkewSupervision.Clocks.IN_STEP) {
      return LineState.SKEWED;
    }
    if (cts.open()) {
      return LineState.CT_OPEN;
    }
    return vts.wanted() && !compensated ? LineState.CURRENTS_ONLY : LineState.PROTECTED;
  }

  /** Follows the filters at each sample. */
  void step() {
    wild = wildSamples.step(compensated);
    if (wildLately.run(wild, 1) && state.canTrip()) {
      state = LineState.ARMING;
    }
    cts.step();
  }

  void stepPhasors(boolean anElementOperates) {
    cts.stepPhasors(usable, isolatedEnd);
    missingAmps = MISSING_MARGIN * cts.suspectAmps();
    vts.stepPhasors(disturbance.lately() || !armed());
    if (signals.slowTurn()) {
      judge(!disturbance.lately() && !anElementOperates);
    }
  }

  private void judge(boolean calm) {
    scale.judge(filled.expired(), reactorOut, LineSignals.SLOW_SAMPLES);
    span.renew(true, isolatedEnd);
    fit.judge(
        filled.expired() && vts.usable() && calm && !cts.open() && !wildLately(),
        reactorOut,
        LineSignals.SLOW_SAMPLES);
    misfit = fit.misfit() || scale.secondaryVolts();
    int tenths = (int) Math.round(10 * fit.chargingShare());
    withoutVoltages = byCharging[Math.max(LEAST_TENTHS, Math.min(MOST_TENTHS, tenths))];
    if (fit.shown() && fit.misleadsOnSkew()) {
      skew.discountVoltages();
    }
    // Wrong line data still leave the voltages good enough to show a skew.
    boolean byVoltages = vts.usable() && !fit.misleadsOnSkew() && !scale.secondaryVolts();
    if (!byVoltages) {
      span.renew(false, isolatedEnd);
    }
    skew.noteVoltages(vts.lineDead(), vts.lineHealthy());
    skew.judge(byVoltages ? withVoltages : withoutVoltages, byVoltages, reactorOut, calm);
  }

  /** Whether the voltages are set aside because they do not fit. */
  boolean misfit() {
    return misfit;
  }

  /** Whether the last cycles have shown that. */
  boolean misfitShown() {
    return fit.shown() || scale.shown();
  }

  boolean blind() {
    return scale.blind();
  }

  LineState state() {
    return state;
  }

  /** The state learns of an open CT one sample later. */
  boolean mayTrip() {
    return state.canTrip() && !cts.open();
  }

  /** Whether the sample carries on an unbroken run of good data. */
  boolean usable() {
    return usable;
  }

  /** Whether that run has filled the filters. */
  boolean armed() {
    return armed.expired();
  }

  /** Whether a wild sample has just been recognised. */
  boolean wild() {
    return wild;
  }

  boolean wildLately() {
    return wildLately.isOn();
  }

  /** Whether the differential current is the line model's, rather than the plain sum. */
  boolean compensated() {
    return compensated;
  }

  /**
   * Whether the model takes the ringing out. A tee's legs ring against each other, unseen by
   * capacitive VTs.
   */
  boolean ringingModelled() {
    return compensated && signals.ends == 2;
  }

  /** Whether voltages that do not compensate can still locate a fault, or show it to be outside. */
  boolean busVoltagesSound() {
    return busVts && vts.sound();
  }

  /**
   * Whether the phasors hold every end's true currents, and voltages that have not been doubted.
   */
  boolean voltagesComparable() {
    return compensated && filled.expired() && mayTrip();
  }

  /** Whether the phasors still hold some of each. */
  boolean changingOver() {
    return changeover.isOn();
  }

  Thresholds pickups() {
    return compensated ? withVoltages : withoutVoltages;
  }

  /** What 87LT adds to its pickup while a CT may be open. */
  double missingPeakAmps() {
    return MISSING_MARGIN * cts.missingPeakAmps();
  }

  /** What the phasor elements add to theirs. */
  double missingAmps() {
    return missingAmps;
  }

  void takeOver(LineSupervision before) {
    cts.takeOver(before.cts);
    vts.takeOver(before.vts);
    skew.takeOver(before.skew);
    fit.takeOver(before.fit);
    misfit |= fit.misfit();
  }
}
