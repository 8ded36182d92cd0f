package org.tripline.gateway.onload;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * The first stretch of a zone's samples in which nothing changes, and its mean phasors.
 *
 * @param phasors for each terminal, three currents and then three voltages, which may be NaN
 * @param disturbed whether a change ended it
 */
public record Steady(
    List<Phasor> phasors, double hertz, double fromSeconds, double seconds, boolean disturbed) {
  static final int PER_TERMINAL = 6;

  private static final int LEAST_CYCLES = 3;

  /** A later stretch could be a fault, but a fault does not stay the same for this long. */
  private static final int LEAST_LATER_CYCLES = 15;

  private static final int MOST_CYCLES = 50;
  private static final double MOST_OFF_NOMINAL = 0.15;
  private static final double CHANGE = 0.03;
  private static final double CHANGE_OF_LARGEST = 0.005;

  /** Noise moves a cycle's phasor by less than this share of the residue. */
  private static final double CHANGE_OF_RESIDUE = 0.7;

  /** The rows begin with the first in which every current is known. */
  static Optional<Steady> in(List<float[]> rows, Sampling sampling) {
    int cycle = sampling.perCycle();
    for (int first = 0; first + LEAST_CYCLES * cycle <= rows.size(); first += cycle) {
      // The first cycle may hold the start of a recorder's or a rate converter's filter.
      int least = first <= cycle ? LEAST_CYCLES : LEAST_LATER_CYCLES;
      Optional<Steady> steady = from(rows, first, least, sampling);
      if (steady.isPresent()) {
        return steady;
      }
    }
    return Optional.empty();
  }

  private static Optional<Steady> from(
      List<float[]> rows, int first, int least, Sampling sampling) {
    int count = sampling.perCycle();
    double nominal = 2 * Math.PI * sampling.nominalHertz() / sampling.perSecond();
    double step = nominal;
    for (int round = 0; round < 3; round++) {
      Cycle next = new Cycle(rows, first + count, count, step);
      step += next.radiansFrom(new Cycle(rows, first, count, step)) / count;
    }
    if (!(Math.abs(step / nominal - 1) < MOST_OFF_NOMINAL)) {
      step = nominal;
    }
    List<Cycle> cycles = new ArrayList<>();
    boolean disturbed = false;
    for (int at = first;
        at + count <= rows.size() && cycles.size() < MOST_CYCLES && !disturbed;
        at += count) {
      cycles.add(new Cycle(rows, at, count, step));
      disturbed = differs(cycles.get(0), cycles.get(cycles.size() - 1), sampling);
    }
    // The change may have begun late in the cycle before the one that shows it.
    int kept = cycles.size() - (disturbed ? 2 : 0);
    if (kept < least) {
      return Optional.empty();
    }
    double turned = 0;
    for (int i = 1; i < kept; i++) {
      turned += cycles.get(i).radiansFrom(cycles.get(i - 1));
    }
    return Optional.of(
        new Steady(
            mean(cycles.subList(0, kept)),
            (step + turned / ((kept - 1) * count)) * sampling.perSecond() / (2 * Math.PI),
            first / sampling.perSecond(),
            kept * count / sampling.perSecond(),
            disturbed));
  }

  private static boolean differs(Cycle first, Cycle now, Sampling sampling) {
    double radians = now.radiansFrom(first);
    double[] largest = new double[2];
    for (int channel = 0; channel < first.phasors.length; channel++) {
      double size = first.phasors[channel].abs();
      largest[kind(channel)] = size > largest[kind(channel)] ? size : largest[kind(channel)];
    }
    double noiseShare = CHANGE_OF_RESIDUE * Math.sqrt(80.0 / sampling.perCycle());
    for (int channel = 0; channel < first.phasors.length; channel++) {
      Phasor was = first.phasors[channel];
      boolean absent = kind(channel) == 1 && Double.isNaN(was.abs());
      double allowed =
          CHANGE * was.abs()
              + CHANGE_OF_LARGEST * largest[kind(channel)]
              + noiseShare * Math.min(first.residues[channel], now.residues[channel]);
      if (!absent && !(now.before(channel, radians).add(was, -1).abs() <= allowed)) {
        return true;
      }
    }
    return false;
  }

  /** 0 for a current, and 1 for a voltage. */
  private static int kind(int channel) {
    return channel % PER_TERMINAL / 3;
  }

  private static List<Phasor> mean(List<Cycle> cycles) {
    Phasor[] mean = Phasor.array(cycles.get(0).phasors.length);
    for (Cycle cycle : cycles) {
      double radians = cycle.radiansFrom(cycles.get(0));
      for (int channel = 0; channel < mean.length; channel++) {
        mean[channel].add(cycle.before(channel, radians), 1.0 / cycles.size());
      }
    }
    return List.of(mean);
  }

  /** Channels 0 to 2 are the currents, and 3 to 5 the voltages. */
  public Phasor phasor(int terminal, int channel) {
    return phasors.get(PER_TERMINAL * terminal + channel);
  }

  public boolean hasVoltages(int terminal) {
    return IntStream.range(3, PER_TERMINAL)
        .allMatch(channel -> Double.isFinite(phasor(terminal, channel).abs()));
  }

  /** Against phase A of the first terminal's voltages, or failing those its currents. */
  public double degrees(int terminal, int channel) {
    Phasor reference = phasor(0, hasVoltages(0) ? 3 : 0);
    return Math.toDegrees(phasor(terminal, channel).radiansFrom(reference));
  }
}
