package org.tripline.logic.line;

import java.util.Map;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * Tells a fault's own current from the taps' load, for choosing poles and for the report. No trip
 * depends on it. The load is remembered from before the start, and follows the voltage as an
 * admittance would.
 */
final class TapLoad {
  /** Beyond this, an error in the measured frequency has turned the memory too far. */
  private static final double MEMORY_CYCLES = 8;

  private static final double LIVE_OF_VOLTAGE = 0.5;

  // Where each quantity starts in a snapshot.
  private static final int AMPS = 0;
  private static final int VOLTS = 3;

  /** As the line's own, but with the fault's current in place of the differential current. */
  final Phasor[] phasors;

  private final LineSignals signals;
  private final TapRestraint tap;
  private final int perCycle;
  private final double liveVolts;
  private final Phasor[] volts = Phasor.array(3);
  private final Phasor admittance = new Phasor();
  private final Phasor before = new Phasor();
  private final Phasor work = new Phasor();

  // Two snapshots, since the newer may already hold the first samples of a fault.
  private Phasor[] newer = Phasor.array(6);
  private Phasor[] older = Phasor.array(6);
  private long newerSample;
  private long olderSample;
  private int snapshots;
  private boolean hadVolts;

  TapLoad(TapRestraint tap, LineSignals signals, LineSettings settings, Sampling sampling) {
    this.tap = tap;
    this.signals = signals;
    perCycle = sampling.perCycle();
    liveVolts = LIVE_OF_VOLTAGE * settings.phaseVolts();
    phasors = signals.phasors.clone();
    for (int phase = 0; phase < 3; phase++) {
      phasors[LineSignals.DIFFERENTIAL + phase] = new Phasor();
    }
  }

  void stepPhasors(boolean started, boolean armed, boolean withVoltages) {
    long now = signals.sample();
    if (!armed || withVoltages != hadVolts || now - olderSample > MEMORY_CYCLES * perCycle) {
      snapshots =
          Math.min(
              snapshots,
              armed && withVoltages == hadVolts && now - newerSample <= 2L * perCycle ? 1 : 0);
    }
    hadVolts = withVoltages;
    boolean load = signals.differentialAmps(signals.largestDifferentialPhase()) < tap.loadAmps;
    if (!started && armed && load && now - newerSample >= perCycle) {
      remember(now);
    }
    for (int phase = 0; phase < 3; phase++) {
      fault(phase).set(signals.phasors[LineSignals.DIFFERENTIAL + phase]);
    }
    if (started && snapshots == 2) {
      takeOffLoad(now, withVoltages);
    } else if (started) {
      keepEarthCurrentAlone();
    }
  }

  private void remember(long now) {
    Phasor[] free = older;
    older = newer;
    newer = free;
    olderSample = newerSample;
    newerSample = now;
    snapshots = Math.min(2, snapshots + 1);
    measureVolts(0);
    for (int phase = 0; phase < 3; phase++) {
      newer[AMPS + phase].set(signals.phasors[LineSignals.DIFFERENTIAL + phase]);
      newer[VOLTS + phase].set(volts[phase]);
    }
  }

  private void takeOffLoad(long now, boolean withVoltages) {
    double turn = signals.frequency.turnRadians(now - olderSample);
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    Phasor v1 = work.setSequence(signals.rotation.order(1), older, VOLTS);
    double square = v1.dot(v1);
    if (withVoltages && square > liveVolts * liveVolts) {
      admittance
          .setSequence(signals.rotation.order(1), older, AMPS)
          .multiply(v1.re() / square, -v1.im() / square);
      // The end that finds more of the old voltage has no fault on its leg.
      before.setSequence(signals.rotation.order(1), older, VOLTS).multiply(cos, sin);
      double byNear = measureVolts(0).dot(before);
      if (byNear > measureVolts(1).dot(before)) {
        measureVolts(0);
      }
    } else {
      admittance.set(0, 0);
    }
    for (int phase = 0; phase < 3; phase++) {
      work.set(older[VOLTS + phase]).multiply(-cos, -sin).add(volts[phase], 1);
      fault(phase).add(work.multiply(admittance.re(), admittance.im()), -1);
      fault(phase).add(work.set(older[AMPS + phase]).multiply(cos, sin), -1);
    }
  }

  /**
   * With no memory, a light fault is lost in the load. If no second phase carries more than a load,
   * the current to earth is given to the phase that flows most with it.
   */
  private void keepEarthCurrentAlone() {
    work.setSequence(0, signals.phasors, LineSignals.DIFFERENTIAL).multiply(3, 0);
    int faulted = 0;
    for (int phase = 1; phase < 3; phase++) {
      faulted = fault(phase).dot(work) > fault(faulted).dot(work) ? phase : faulted;
    }
    double others = Math.max(fault((faulted + 1) % 3).abs(), fault((faulted + 2) % 3).abs());
    for (int phase = 0; phase < 3 && !tap.earthed && others < tap.loadAmps; phase++) {
      fault(phase).set(work).multiply(phase == faulted ? 1 : 0, 0);
    }
  }

  /** At the tap, less the zero sequence. Returns the positive sequence, in a reused phasor. */
  private Phasor measureVolts(int end) {
    for (int phase = 0; phase < 3; phase++) {
      tap.volts(end, phase, volts[phase]);
    }
    work.setSequence(0, volts, 0);
    for (Phasor phase : volts) {
      phase.add(work, -1);
    }
    return work.setSequence(signals.rotation.order(1), volts, 0);
  }

  private Phasor fault(int phase) {
    return phasors[LineSignals.DIFFERENTIAL + phase];
  }

  /**
   * A report's phasors as they would be with no tap. A load at x drops the same voltage along the
   * line as 1 − x of it at the first end and x at the second. It allocates.
   */
  static Phasor[] without(
      Taps taps, LineModel model, Phasor[] report, double hertz, Map<Integer, Reactor> reactors) {
    double halfSiemens = Math.PI * hertz * model.positive().faradsPerKm() * model.lengthKm();
    Phasor[] load = Phasor.array(3);
    for (int phase = 0; phase < 3; phase++) {
      load[phase].add(report[LineSignals.DIFFERENTIAL + phase], -1);
      for (int end = 0; end < 2; end++) {
        Reactor reactor = reactors.get(end);
        double siemens = halfSiemens - (reactor == null ? 0 : 1 / reactor.reactanceOhms());
        Phasor shunt =
            new Phasor().set(report[LineSignals.VOLTAGES + 3 * end + phase]).multiply(0, siemens);
        load[phase].add(report[LineSignals.CURRENTS + 3 * end + phase], 1).add(shunt, -1);
      }
    }
    Phasor zero = new Phasor().setSequence(0, load, 0);
    for (int phase = 0; phase < 3; phase++) {
      load[phase].add(zero, -1);
      report[LineSignals.CURRENTS + phase].add(load[phase], taps.place() - 1);
      report[LineSignals.CURRENTS + 3 + phase].add(load[phase], -taps.place());
    }
    return report;
  }
}
