package org.tripline.logic.fault;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tripline.logic.line.FaultType;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;
import org.tripline.logic.trip.Poles;

/** Explains one terminal's waves, with no settings: what happened, and when. */
public final class Analysis {
  /**
   * No breaker leaves a short circuit this long, so a mild balanced current that does is a load.
   */
  private static final double LONGEST_FAULT_SECONDS = 1.5;

  private static final double SETTLING_CYCLES = 10;
  private static final double SHORTEST_FAULT_CYCLES = 1.2;
  private static final double INRUSH_LEAVES_OF_VOLTAGE = 0.6;

  private static final double FUSE_LEAVES_OF_VOLTAGE = 0.7;
  private static final double NOTABLE_STEP = 0.25;
  private static final double LATEST_SPREAD_CYCLES = 25;
  private static final double LATEST_SATURATION_CYCLES = 10;

  /** An arc that restrikes in every cycle would give as many. */
  private static final int MOST_STEPS = 500;

  private final Waves waves;
  private final double hertz;
  private final NavigableSet<Integer> steps;
  private final double quietAmps;
  private final Switchings switchings;
  private final List<Disturbance.Swing> swings;
  private final List<Disturbance> found = new ArrayList<>();

  private double examinedSeconds = Double.POSITIVE_INFINITY;

  public Analysis(Waves waves) {
    this.waves = waves;
    hertz =
        IntStream.range(0, 10)
            .mapToDouble(attempt -> waves.hertz(waves.cycles(3 * attempt)))
            .filter(Double::isFinite)
            .findFirst()
            .orElse(waves.sampling().nominalHertz());
    steps = Steps.of(waves, hertz);
    PoleWatch poles = new PoleWatch(waves, hertz);
    quietAmps = poles.quietAmps();
    switchings = new Switchings(waves, poles.changes());
    swings = Swings.of(waves);
    explainAll();
  }

  public static List<Disturbance> of(Waves waves) {
    return new Analysis(waves).disturbances();
  }

  /** In the order of time. */
  public List<Disturbance> disturbances() {
    return List.copyOf(found);
  }

  /** The time at which it gave up, for too many steps; infinite if it did not. */
  public double examinedSeconds() {
    return examinedSeconds;
  }

  private void explainAll() {
    NavigableSet<Integer> starts = new TreeSet<>(steps);
    IntStream.range(0, waves.length())
        .filter(n -> waves.known(n) && !waves.known(n - 1))
        .forEach(starts::add);
    int steadySince = 0;
    int free = 0;
    for (int start : starts.stream().limit(MOST_STEPS).toList()) {
      if (start >= free) {
        boolean seen = waves.known(start - 1);
        steadySince = seen ? steadySince : start;
        free = explain(steadySince, start, seen);
        steadySince = Math.max(free - waves.cycles(1), start);
      }
    }
    found.addAll(switchings.rest(found));
    found.addAll(swings);
    starts.stream().skip(MOST_STEPS).findFirst().ifPresent(n -> examinedSeconds = waves.seconds(n));
    found.removeIf(what -> what.startSeconds() >= examinedSeconds);
    found.sort(Comparator.comparingDouble(Disturbance::startSeconds));
  }

  /** Returns the first sample at which something else may start. */
  private int explain(int steadySince, int start, boolean seen) {
    Episode episode = new Episode(waves, steadySince, start, hertz, quietAmps, isSwinging(start));
    int nextStep = Objects.requireNonNullElse(steps.higher(start), waves.length());
    Change change = episode.change(nextStep);
    if (!change.after.amps().known() && !change.after.volts().known()) {
      addTransient(start, change);
      return start;
    }
    if (addInrush(start, episode, change)) {
      return Math.min(episode.end(), start + waves.cycles(SETTLING_CYCLES));
    }
    if (episode.cycles()
        < (change.residualVoltage() < Change.DEEP_DIP ? 0.5 : SHORTEST_FAULT_CYCLES)) {
      addTransient(start, change);
      return start;
    }
    if (isFault(start, seen, episode, change)) {
      found.add(fault(start, seen, episode, change));
      return episode.end() + waves.cycles(1.5);
    }
    if (seen && change.isShortCircuit() && lastsLikeALoad(start, episode)) {
      found.add(new Disturbance.HeavyLoad(waves.seconds(start), change.before, change.after));
      return start + waves.cycles(SETTLING_CYCLES);
    }
    if (seen && !change.isShortCircuit() && !isSwinging(start)) {
      addOther(start, episode, change);
    }
    return start;
  }

  private boolean isFault(int start, boolean seen, Episode episode, Change change) {
    if (!seen) {
      return wasUnderWay(start, episode, change);
    }
    if (!change.isShortCircuit()) {
      return false;
    }
    if (lastsLikeALoad(start, episode) && !(change.residualVoltage() < Change.DEEP_DIP)) {
      return false;
    }
    if (new Nature(change).type() != FaultType.ABC) {
      return true;
    }
    if (change.wasDead() && !change.after.volts().known()) {
      // Any load begins like this, but it is not switched off at once, nor is it so large.
      return episode.ends() || change.after.amps().mean() > Change.SHORTED_AMPS;
    }
    return change.residualVoltage() < Change.DEEP_DIP
        ? holdsStill(start, episode)
        : !isSwinging(start);
  }

  /** With nothing before it to compare, an open pole or an uneven load would pass for a fault. */
  private boolean wasUnderWay(int start, Episode episode, Change change) {
    Triple amps = change.after.amps();
    if (!change.hasVolts) {
      return change.isShortCircuit()
          && episode.ends()
          && amps.smallest() > quietAmps
          && amps.largest() > 2 * amps.smallest();
    }
    // A fault that starts after the first cycle has a step of its own.
    Change first = episode.changeOver(start, start + waves.cycles(1));
    if (change.pullsAPhaseDown()) {
      return first.residualVoltage() < 1 - Change.CLEAR_DIP / 2
          && first.after.amps().largest() > amps.largest() / 3;
    }
    // A balanced fault shows only against the voltage before the gap, or after its own end.
    int gap = start;
    while (gap > 0 && !waves.known(gap - 1)) {
      gap--;
    }
    int sound = episode.ends() ? episode.end() + waves.cycles(0.5) : gap - waves.span();
    return change.isShortCircuit()
        && amps.mean() > (1 + NOTABLE_STEP) * waves.phasors(Waves.AMPS, sound).mean()
        && !isSwinging(start)
        && Math.max(first.after.volts().mean(), change.after.volts().mean())
            < (1 - Change.CLEAR_DIP) * volts(sound);
  }

  /** A motor's first cycles are unbalanced too, by their offset and what that does to the CTs. */
  private boolean lastsLikeALoad(int start, Episode episode) {
    int late = start + waves.sampling().samplesIn(LONGEST_FAULT_SECONDS);
    return episode.end() > late && episode.changeOver(late - waves.cycles(3), late).isBalanced();
  }

  /** A fault's voltage steps and stands still, where a swing's moves on. */
  private boolean holdsStill(int start, Episode episode) {
    double first = volts(start + waves.cycles(0.5));
    double last = volts(Math.min(episode.end(), start + waves.cycles(4)) - waves.span());
    return !(Math.abs(last - first) > 0.3 * Math.abs(volts(start - waves.span()) - first));
  }

  private double volts(int from) {
    return waves.phasors(Waves.VOLTS, from).sequence(1).abs();
  }

  private boolean isSwinging(int sample) {
    double seconds = waves.seconds(sample);
    return swings.stream()
        .anyMatch(
            swing -> seconds > swing.startSeconds() - 0.1 && seconds < swing.endSeconds() + 0.5);
  }

  private Disturbance.Fault fault(int start, boolean seen, Episode episode, Change change) {
    double startSeconds = waves.seconds(start);
    double endSeconds = episode.ends() ? waves.seconds(episode.end()) : Double.NaN;
    Nature nature = new Nature(change);
    FaultType later = nature.type();
    for (int step : steps.subSet(start, false, episode.end(), false)) {
      Change then = episode.changeOver(step + waves.cycles(0.5), step + waves.cycles(3));
      if (then.isShortCircuit()
          && covers(new Nature(then).type(), later)
          && step < start + waves.cycles(LATEST_SPREAD_CYCLES)) {
        later = new Nature(then).type();
      }
    }
    Map<Integer, Double> saturated = new TreeMap<>();
    for (int phase = 0; phase < 3; phase++) {
      if (change.amps().phase(phase).abs() > 0.3 * change.amps().largest()) {
        int end =
            Math.min(
                switchings.openingOf(phase, start, episode.end()),
                start + waves.cycles(LATEST_SATURATION_CYCLES));
        int at = Distortion.ctSaturation(waves, phase, start, end, episode.hertz());
        if (at >= 0) {
          saturated.put(phase, waves.seconds(at));
        }
      }
    }
    // Once a pole is open, a VT on the line's side shows the dead line, and not the dip.
    int dipLimit = switchings.opensNear(episode.end()) ? episode.end() : waves.length();
    return new Disturbance.Fault(
        startSeconds,
        seen,
        endSeconds,
        nature.type(),
        later,
        nature.direction(),
        change.before,
        change.after,
        episode.hertz(),
        saturated,
        seen ? episode.dip(dipLimit) : null,
        switchings.take(startSeconds, endSeconds),
        switchings.closesOnto(start, nature.type()));
  }

  private static boolean covers(FaultType larger, FaultType smaller) {
    return larger.phases() != smaller.phases() && (smaller.phases() & ~larger.phases()) == 0;
  }

  private boolean addInrush(int start, Episode episode, Change change) {
    if (!change.ampsChanged() || change.residualVoltage() < INRUSH_LEAVES_OF_VOLTAGE) {
      return false;
    }
    int phase = Change.largestOf(each -> peakAmps(each, start, 1));
    Complex was = change.before.amps().known() ? change.before.amps().phase(phase) : Complex.ZERO;
    int end = Math.max(episode.end(), Math.min(waves.length(), start + waves.cycles(3)));
    double second = Distortion.inrush(waves, phase, was, start, end, episode.hertz());
    Complex late =
        episode.phasor(phase, Math.min(start + waves.cycles(12), waves.length() - waves.span()));
    if (second == 0
        && episode.phasor(phase, start).minus(was).abs() > 1.5 * late.minus(was).abs()) {
      // A load that came with it turns the fundamental, and is what remains.
      second = Distortion.inrush(waves, phase, late, start, end, episode.hertz());
    }
    double seconds = waves.seconds(start);
    // While it dies away, its harmonics change enough to look like a new one.
    boolean repeats =
        found.stream().anyMatch(earlier -> earlier instanceof Disturbance.Inrush)
            && !change.wasDead()
            && change.after.amps().largest() < 1.5 * change.before.amps().largest();
    if (second > 0 && !repeats) {
      found.add(new Disturbance.Inrush(seconds, phase, peakAmps(phase, start, 3), second));
    }
    return second > 0;
  }

  /** Above the recorder's own offset. */
  private double peakAmps(int phase, int start, double cycles) {
    double offset =
        IntStream.range(start - waves.cycles(1), start)
            .mapToDouble(n -> waves.at(phase, n))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return IntStream.range(start, start + waves.cycles(cycles))
        .mapToDouble(n -> Math.abs(waves.at(phase, n) - offset))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private void addTransient(int start, Change change) {
    int phase = Change.largestOf(each -> peakAmps(each, start, 1));
    double peak = peakAmps(phase, start, 1);
    int measured = start + waves.cycles(SHORTEST_FAULT_CYCLES);
    if (peak > 2 * Math.max(Math.sqrt(2) * change.before.amps().largest(), 3 * quietAmps)) {
      found.add(
          new Disturbance.Transient(
              waves.seconds(start), phase, peak, waves.knownUntil(start, measured) < measured));
    }
  }

  private void addOther(int start, Episode episode, Change change) {
    double seconds = waves.seconds(start);
    if (switchings.anyNear(start)) {
      return;
    }
    if (!change.ampsChanged()
        && !change.wasDead()
        && change.after.amps().known()
        && change.before.volts().unbalance() < 0.1
        && change.residualVoltage() < FUSE_LEAVES_OF_VOLTAGE) {
      int lost = 0;
      for (int phase = 0; phase < 3; phase++) {
        double share =
            change.after.volts().phase(phase).abs() / change.before.volts().phase(phase).abs();
        lost |= share < FUSE_LEAVES_OF_VOLTAGE ? Poles.of(phase) : 0;
      }
      if (lost != 0) {
        found.add(new Disturbance.FuseFailure(seconds, lost));
      }
    } else if (change.ampsChanged()
        && start > waves.cycles(2)
        && change.amps().largest()
            > NOTABLE_STEP
                * Math.max(change.before.amps().largest(), change.after.amps().largest())) {
      found.add(new Disturbance.Step(seconds, change.before, change.after));
    } else if (change.before.volts().smallest() > 0.9 * change.before.volts().largest()
        && change.residualVoltage() < 0.9) {
      Optional.ofNullable(episode.dip(waves.length())).ifPresent(found::add);
    }
  }
}
