package org.tripline.logic.fault;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tripline.logic.line.FaultType;
import org.tripline.logic.trip.Poles;

/** Gives each opening and closing of a pole to its fault, and tells those that are left. */
final class Switchings {
  private static final double CLEARING_SECONDS = 0.08;
  private static final double TOGETHER_SECONDS = 0.04;

  /** An open pole's voltage is under this share of a live one's, with what the others induce. */
  private static final double DEAD = 0.5;

  private final Waves waves;
  private final List<PoleChange> all;
  private final List<PoleChange> unexplained;

  Switchings(Waves waves, List<PoleChange> changes) {
    this.waves = waves;
    all = changes;
    unexplained = new ArrayList<>(changes);
  }

  boolean anyNear(int sample) {
    return within(2 * TOGETHER_SECONDS, sample).findAny().isPresent();
  }

  boolean opensNear(int sample) {
    return within(TOGETHER_SECONDS, sample).anyMatch(PoleChange::opens);
  }

  private Stream<PoleChange> within(double seconds, int sample) {
    return all.stream().filter(pole -> Math.abs(pole.seconds() - waves.seconds(sample)) < seconds);
  }

  /** The sample at which a phase first opens between two; the second if it does not. */
  int openingOf(int phase, int from, int to) {
    return all.stream()
        .filter(pole -> pole.opens() && pole.phase() == phase)
        .mapToInt(pole -> waves.sampling().samplesIn(pole.seconds()))
        .filter(sample -> sample > from && sample < to)
        .findFirst()
        .orElse(to);
  }

  /**
   * On a circuit with no load, any fault starts a current. So a closing needs more to show it: a
   * sound phase that starts too, a voltage that comes with it, or the pole's own opening before.
   */
  boolean closesOnto(int start, FaultType type) {
    double seconds = waves.seconds(start);
    return within(2 * TOGETHER_SECONDS, start)
        .filter(pole -> !pole.opens() && pole.seconds() - seconds < TOGETHER_SECONDS / 4)
        .anyMatch(
            pole ->
                (type.phases() & Poles.of(pole.phase())) == 0
                    || switchesVoltage(pole)
                    || openingOf(pole.phase(), 0, start) < start);
  }

  private boolean switchesVoltage(PoleChange pole) {
    int sample = waves.sampling().samplesIn(pole.seconds());
    int before = sample - waves.cycles(0.25) - waves.span();
    int after = sample + waves.cycles(0.5);
    return waves.phasor(Waves.VOLTS + pole.phase(), pole.opens() ? after : before).abs()
        < DEAD * waves.phasors(Waves.VOLTS, pole.opens() ? before : after).largest();
  }

  /** The openings that cleared a fault, and the next closing of each of those poles. */
  List<PoleChange> take(double startSeconds, double endSeconds) {
    unexplained.removeIf(
        pole -> !pole.opens() && Math.abs(pole.seconds() - startSeconds) < TOGETHER_SECONDS);
    List<PoleChange> own = new ArrayList<>();
    for (int phase = 0; phase < 3; phase++) {
      int wanted = phase;
      List<PoleChange> later =
          unexplained.stream()
              .filter(pole -> pole.phase() == wanted && pole.seconds() > startSeconds)
              .limit(2)
              .toList();
      if (!later.isEmpty()
          && later.get(0).opens()
          && !(later.get(0).seconds() > endSeconds + CLEARING_SECONDS)) {
        own.addAll(later);
      }
    }
    unexplained.removeAll(own);
    own.sort(Comparator.comparingDouble(PoleChange::seconds));
    return own;
  }

  /** Those that no fault took, less the closings that an inrush or a heavy load has told of. */
  List<Disturbance.Switching> rest(List<Disturbance> found) {
    List<Disturbance.Switching> rest = new ArrayList<>();
    while (!unexplained.isEmpty()) {
      PoleChange first = unexplained.get(0);
      List<PoleChange> together =
          unexplained.stream()
              .takeWhile(pole -> pole.seconds() < first.seconds() + CLEARING_SECONDS)
              .filter(pole -> pole.opens() == first.opens())
              .toList();
      unexplained.removeAll(together);
      if (first.opens() || found.stream().noneMatch(other -> tellsOfClosing(other, first))) {
        rest.add(new Disturbance.Switching(first.seconds(), together, switchesVoltage(first)));
      }
    }
    return rest;
  }

  private static boolean tellsOfClosing(Disturbance what, PoleChange closing) {
    return (what instanceof Disturbance.Inrush || what instanceof Disturbance.HeavyLoad)
        && Math.abs(what.startSeconds() - closing.seconds()) < TOGETHER_SECONDS;
  }
}
