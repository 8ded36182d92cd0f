package org.tripline.logic.fault;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/** What follows one step: how long the new state lasts, and where it is best measured. */
final class Episode {
  private static final double BEFORE_CYCLES = 2;
  private static final double LONGEST_MEASURED_CYCLES = 7;

  /** It has ended when this share of the change is left. */
  private static final double ENDED = 0.25;

  private static final double DIP = 0.9;

  private final Waves waves;
  private final int start;
  private final int limit;
  private final int hop;
  private final double hertz;
  private final double quietAmps;
  private final boolean swinging;
  private final Snapshot before;

  /** The first sample after it; the limit if it goes on. */
  private final int end;

  /** The same for the first of its phases to end. */
  private int firstEnd;

  /**
   * @param steadySince the first sample that may be used for the state before
   */
  Episode(
      Waves waves,
      int steadySince,
      int start,
      double usualHertz,
      double quietAmps,
      boolean swinging) {
    this.swinging = swinging;
    this.waves = waves;
    this.start = start;
    this.quietAmps = quietAmps;
    limit = waves.knownUntil(start, waves.length());
    hop = waves.cycles(0.25);
    int margin = waves.cycles(0.05);
    double measured = waves.hertz(start - margin - waves.cycles(3));
    hertz = Double.isNaN(measured) ? usualHertz : measured;
    int from = Math.max(steadySince, start - margin - waves.cycles(BEFORE_CYCLES));
    before = snapshot(from, start - margin);
    firstEnd = limit;
    end = findEnd();
  }

  int end() {
    return end;
  }

  boolean ends() {
    return end < limit;
  }

  double hertz() {
    return hertz;
  }

  /** Until the first of its phases ends. */
  double cycles() {
    return (firstEnd - start) / (double) waves.sampling().perCycle();
  }

  /** The change to its first steady state, which is measured before that sample at the latest. */
  Change change(int nextStep) {
    int to = Math.min(Math.min(firstEnd, nextStep), start + waves.cycles(LONGEST_MEASURED_CYCLES));
    to = Math.max(to, Math.min(firstEnd, start + waves.cycles(1.5))) - waves.cycles(0.1);
    // The first part has the most ringing and offset, and a capacitive VT's transient.
    int from =
        start
            + Math.max(
                waves.cycles(0.1), Math.min((to - start) / 3, to - start - waves.cycles(1.25)));
    return new Change(before, snapshot(from, to), quietAmps, swinging);
  }

  /** The change from before it to a later stretch. */
  Change changeOver(int from, int to) {
    return new Change(
        before, snapshot(from, Math.min(to, firstEnd - waves.cycles(0.1))), quietAmps, swinging);
  }

  /** Null if no voltage falls under 90 %, or they were not sound before. */
  Disturbance.@Nullable Dip dip(int until) {
    Triple was = before.volts();
    if (!(was.smallest() > 0.7 * was.largest())) {
      return null;
    }
    int lowestPhase = 0;
    double lowest = DIP;
    int low = 0;
    boolean stillLow = false;
    for (int from = start - hop; from + waves.span() <= Math.min(until, limit); from += hop) {
      Triple volts = waves.phasors(Waves.VOLTS, from);
      stillLow = false;
      for (int phase = 0; phase < 3; phase++) {
        double share = volts.phase(phase).abs() / was.phase(phase).abs();
        stillLow |= share < DIP;
        lowestPhase = share < lowest ? phase : lowestPhase;
        lowest = share < lowest ? share : lowest;
      }
      low += stillLow ? hop : 0;
      if (!stillLow && from > start) {
        break;
      }
    }
    double seconds =
        stillLow && ends()
            ? waves.seconds(end - start)
            : stillLow ? Double.NaN : waves.seconds(low);
    return lowest < DIP && (low > 2 * hop || stillLow)
        ? new Disturbance.Dip(waves.seconds(start), lowestPhase, lowest, seconds)
        : null;
  }

  /** That of one cycle from a sample on, with the same reference of angle as its changes. */
  Complex phasor(int channel, int from) {
    return new Fit(waves, channel, from, from + waves.span(), start, hertz).harmonic(1);
  }

  private Snapshot snapshot(int from, int to) {
    return Snapshot.of(waves, from, to, start, hertz);
  }

  /** It is followed in the currents that changed most, or failing those in the voltages. */
  private int findEnd() {
    Snapshot early = snapshot(start + hop / 2, Math.min(limit, start + waves.cycles(1.35)));
    Change first = new Change(before, early, quietAmps, swinging);
    boolean byAmps = first.ampsChanged() && !first.shiftsNeutral();
    if (!byAmps && !before.volts().known()) {
      return limit;
    }
    int byCurrent = byAmps ? endOf(Waves.AMPS, first.amps(), before.amps()) : limit;
    // A line may ring on long after its voltage is back.
    boolean byVolts =
        !byAmps || (first.residualVoltage() < 0.7 && before.volts().unbalance() < 0.1);
    return byVolts
        ? Math.min(
            byCurrent, endOf(Waves.VOLTS, early.volts().minus(before.volts()), before.volts()))
        : byCurrent;
  }

  private int endOf(int quantity, Triple change, Triple was) {
    int last = start;
    for (int phase = 0; phase < 3; phase++) {
      if (change.phase(phase).abs() >= 0.7 * change.largest()) {
        int own = endOf(quantity + phase, was.phase(phase));
        firstEnd = Math.min(firstEnd, own);
        last = Math.max(last, own);
      }
    }
    return last == start ? limit : last;
  }

  private int endOf(int channel, Complex was) {
    double peak = 0;
    for (int from = start; from + waves.span() <= limit; from += hop) {
      double left = remaining(channel, was, from, peak);
      peak = from < start + waves.cycles(3) ? Math.max(peak, left) : peak;
      // A saturated CT recovers within a cycle or two.
      int later = Math.min(from + waves.cycles(1), limit - waves.span());
      if (left < ENDED * peak && remaining(channel, was, later, peak) < ENDED * peak) {
        return lastOfIt(channel, from, peak);
      }
    }
    return limit;
  }

  /** How far a channel is from its old state, or a current from none. */
  private double remaining(int channel, Complex was, int from, double peak) {
    double now = waves.phasor(channel, from).abs();
    if (!Double.isFinite(was.abs())) {
      return now;
    }
    Complex turned = phasor(channel, from).minus(was);
    if (channel >= Waves.VOLTS) {
      // In time its angle drifts, so a fall is followed by its size alone.
      boolean fell = waves.phasor(channel, start + hop).abs() < 0.7 * was.abs();
      return fell ? Math.max(0, was.abs() - now) : turned.abs();
    }
    // A rise is followed by its size alone, since in time its angle drifts.
    double rise = peak > 1.5 * was.abs() ? Math.max(0, now - was.abs()) : Double.POSITIVE_INFINITY;
    return Math.min(rise, Math.min(now, turned.abs()));
  }

  /** Goes back from a window after it to the last sample that is off the wave that follows. */
  private int lastOfIt(int channel, int window, double peak) {
    int from = Math.min(window + waves.cycles(0.75), limit - waves.span());
    Fit after = new Fit(waves, channel, from, from + waves.span(), start, hertz);
    for (int n = from; n > start; n--) {
      if (Math.abs(waves.at(channel, n) - after.at(n)) > ENDED * peak) {
        return Math.min(limit - 1, n + waves.cycles(0.03));
      }
    }
    return start + 1;
  }
}
