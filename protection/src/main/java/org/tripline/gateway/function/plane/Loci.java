package org.tripline.gateway.function.plane;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tripline.gateway.function.Plane;
import org.tripline.logic.fault.Analysis;
import org.tripline.logic.fault.Disturbance;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Triple;

/**
 * The paths of a terminal's six impedances, from phasors of 1⅛ cycles without their decaying
 * offset.
 */
final class Loci {
  private static final double WINDOW_CYCLES = 1.125;
  private static final int POINTS_A_CYCLE = 20;
  private static final double LEAST_OF_RATING = 0.02;

  /** By then the phasors have settled, and hardly any breaker has opened. */
  private static final double AFTER_TRIP_CYCLES = 1.5;

  /** A loop's impedance by the samples up to an instant. */
  record Spot(double millis, Complex ohms) {
    boolean known() {
      return Double.isFinite(ohms.abs());
    }
  }

  private final Take take;
  private final Complex k0;
  private final int window;
  private final String fault;
  private final Map<Loop, List<Spot>> paths = new EnumMap<>(Loop.class);

  Loci(Take take, Plane plane) {
    this.take = take;
    k0 = new Complex(plane.k0Re(), plane.k0Im());
    Sampling sampling = take.waves().sampling();
    window = (int) Math.ceil(WINDOW_CYCLES * sampling.perCycle());
    int end = take.waves().length();
    end =
        take.tripSample() < 0
            ? end
            : Math.min(end, take.tripSample() + sampling.cycles(AFTER_TRIP_CYCLES));
    for (int sample = window;
        sample < end;
        sample += Math.max(1, sampling.perCycle() / POINTS_A_CYCLE)) {
      at(sample)
          .forEach((loop, spot) -> paths.computeIfAbsent(loop, any -> new ArrayList<>()).add(spot));
    }
    fault =
        take.fault().isEmpty() ? analysed(take.waves(), end / sampling.perSecond()) : take.fault();
  }

  private static String analysed(Waves waves, double untilSeconds) {
    return Analysis.of(waves).stream()
        .filter(what -> what instanceof Disturbance.Fault && what.startSeconds() < untilSeconds)
        .max(Comparator.comparingDouble(Disturbance::addedAmps))
        .map(what -> ((Disturbance.Fault) what).type().name())
        .orElse("");
  }

  private Map<Loop, Spot> at(int sample) {
    Triple amps = take.waves().phasors(Waves.AMPS, sample + 1 - window);
    Triple volts = take.waves().phasors(Waves.VOLTS, sample + 1 - window);
    Map<Loop, Spot> spots = new EnumMap<>(Loop.class);
    for (Loop loop : Loop.values()) {
      spots.put(
          loop,
          new Spot(
              take.millis().applyAsDouble(sample),
              loop.ohms(volts, amps, k0, LEAST_OF_RATING * take.ratedAmps())));
    }
    return spots;
  }

  List<Spot> path(Loop loop) {
    return paths.getOrDefault(loop, List.of());
  }

  boolean isFaulted(Loop loop) {
    return loop.isFaultedBy(fault);
  }

  boolean hasFault() {
    return Stream.of(Loop.values()).anyMatch(this::isFaulted);
  }

  /** Empty unless current flowed when the samples began. */
  Optional<Spot> load(Loop loop) {
    return path(loop).stream().limit(POINTS_A_CYCLE).filter(Spot::known).findFirst();
  }

  Optional<Spot> atTrip(Loop loop) {
    return take.tripSample() < 0
        ? Optional.empty()
        : Optional.ofNullable(at(take.tripSample()).get(loop)).filter(Spot::known);
  }

  /**
   * Where it ends after a trip. Without one, the middle of the time that it spent nearest to the
   * origin.
   */
  Optional<Spot> settled(Loop loop) {
    List<Spot> known = path(loop).stream().filter(Spot::known).toList();
    if (take.tripSample() >= 0 || known.isEmpty()) {
      return known.stream().reduce((earlier, later) -> later);
    }
    // A filter overshoots as it fills and empties, so the very nearest would mislead.
    return known.stream()
        .sorted(Comparator.comparingDouble(spot -> spot.ohms().abs()))
        .skip(Math.min(POINTS_A_CYCLE, known.size() - 1))
        .findFirst();
  }
}
