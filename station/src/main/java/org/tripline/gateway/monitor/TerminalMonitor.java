package org.tripline.gateway.monitor;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.engine.TerminalTracks;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.station.MeterPoints;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.TerminalPoints;
import org.tripline.logic.measure.Meter;
import org.tripline.logic.measure.Readings;
import org.tripline.logic.signal.Sampling;

/** Measures one terminal from its zone's tape. Any thread may call its public methods. */
public final class TerminalMonitor {
  /** Two readings in a row whose powers are this close, as a share of the larger, hold no fault. */
  private static final double STEADY_SHARE = 0.1;

  /** So many readings in a row that are not steady make the last steady one stale. */
  private static final int STALE_READINGS = 10;

  private final Terminal terminal;
  private final Tape tape;
  private final MeterPoints points;
  private final Meter meter;
  private final TerminalTracks tracks;
  private final double[][] window;
  private final @Nullable DipMonitor dips;
  private final @Nullable EnergyMeter energy;
  private volatile @Nullable Readings readings;
  private volatile @Nullable Readings steady;
  private int unsteady;

  TerminalMonitor(
      Terminal terminal, Tape tape, Sampling sampling, TerminalPoints all, Totals totals) {
    this.terminal = terminal;
    this.tape = tape;
    points = all.meter();
    energy = points.energy == null ? null : new EnergyMeter(points.energy, totals);
    double ratedVolts = Objects.requireNonNullElse(terminal.ratedVolts(), 0.0);
    meter = new Meter(sampling, terminal.ratedAmps(), ratedVolts);
    tracks = new TerminalTracks(terminal, tape);
    window = new double[6][meter.samples()];
    dips =
        all.dips() == null
            ? null
            : new DipMonitor(terminal.name(), sampling, ratedVolts, all.dips());
  }

  public Terminal terminal() {
    return terminal;
  }

  /** The newest, at most half a second old; empty in the first moments. */
  public Optional<Readings> readings() {
    return Optional.ofNullable(readings);
  }

  /** The newest that no fault has disturbed; empty if that is stale, or the data is bad now. */
  public Optional<Readings> steadyReadings() {
    return Optional.ofNullable(steady);
  }

  /** A row's value: currents A to C into the zone, then voltages A to C. NaN if it has none. */
  public double value(long row, int channel) {
    return tracks.value(row, channel);
  }

  void succeed(TerminalMonitor before) {
    if (dips != null && before.dips != null) {
      dips.succeed(before.dips);
    }
  }

  /** Returns whether a dip has just begun. */
  boolean step(long row, Mode mode, List<Finding> findings) {
    return dips != null && dips.step(tape, row, tracks, mode, findings);
  }

  void showEnergy(Station station) {
    if (energy != null) {
      energy.start(station);
    }
  }

  /** Measures the cycles that end with this row, and counts their power for that many seconds. */
  void measure(long lastRow, double countedSeconds, Station station) {
    long first = lastRow + 1 - meter.samples();
    if (first < 0) {
      return;
    }
    for (int channel = 0; channel < window.length; channel++) {
      for (int n = 0; n < meter.samples(); n++) {
        window[channel][n] = value(first + n, channel);
      }
    }
    Stamp time = tape.time(lastRow);
    if (tape.holds(first)) {
      Readings now = meter.measure(window);
      points.sources.forEach(
          (point, source) -> {
            Readings.Polar value = source.apply(now);
            station.measure(point, value.rms(), value.degrees(), time);
          });
      if (energy != null) {
        energy.count(now, countedSeconds, time, station);
      }
      keepIfSteady(now);
      readings = now;
    }
  }

  private void keepIfSteady(Readings now) {
    Readings before = readings;
    double least = terminal.ratedAmps() * now.voltageSequences().get(0).rms() * STEADY_SHARE;
    boolean agrees =
        before != null
            && Math.hypot(now.watts() - before.watts(), now.vars() - before.vars())
                <= STEADY_SHARE * Math.max(least, Math.hypot(now.watts(), now.vars()));
    unsteady = agrees ? 0 : unsteady + 1;
    if (agrees) {
      steady = now;
    } else if (Double.isNaN(now.watts()) || unsteady >= STALE_READINGS) {
      steady = null;
    }
  }
}
