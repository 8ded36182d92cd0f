package org.tripline.logic.line;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * Finds the faulted leg of a line with three ends, and the place on it. Each end's voltages are
 * carried to the tee, where those of the two healthy legs agree. Together they are the far end of
 * the third, which the {@link FaultLocator} then takes as a line with two ends.
 *
 * <p>It allocates, and runs off the trip path.
 */
final class TeeLocator {
  /** By sequence. The zero sequence's data are the least sure. */
  private static final double[] WEIGHT = {0.15, 1, 1};

  /** A leg, by its end, and the fraction of it from that end. */
  record Place(int leg, double fraction) {}

  private final List<LineModel> legs;
  private final Phasor[] phasors;
  private final double hertz;
  private final Sampling sampling;
  private final int isolatedEnd;
  private final Carried[] tee = new Carried[3];

  TeeLocator(
      List<LineModel> legs, Phasor[] phasors, double hertz, Sampling sampling, int isolatedEnd) {
    this.legs = legs;
    this.phasors = phasors;
    this.hertz = hertz;
    this.sampling = sampling;
    this.isolatedEnd = isolatedEnd;
    Arrays.setAll(
        tee,
        end ->
            Carried.along(
                legs.get(end),
                hertz,
                three(LineSignals.ampsAt(end)),
                three(LineSignals.voltsAt(end))));
  }

  /** A fault on an isolated end's leg seems to be at the tee. The fraction may be NaN. */
  Place locate() {
    if (isolatedEnd != LineInput.NO_END) {
      Place one = on((isolatedEnd + 1) % 3);
      Place other = on((isolatedEnd + 2) % 3);
      return one.fraction() <= other.fraction() ? one : other;
    }
    return on(
        IntStream.range(0, 3)
            .boxed()
            .min(Comparator.comparingDouble(this::othersApartVolts))
            .orElseThrow());
  }

  private double othersApartVolts(int end) {
    Phasor[] apart = Phasor.array(3);
    for (int phase = 0; phase < 3; phase++) {
      Complex volts =
          tee[(end + 1) % 3].volts().get(phase).minus(tee[(end + 2) % 3].volts().get(phase));
      apart[phase].set(volts.re(), volts.im());
    }
    return IntStream.range(0, 3)
        .mapToDouble(order -> WEIGHT[order] * new Phasor().setSequence(order, apart, 0).abs())
        .sum();
  }

  private Place on(int leg) {
    int next = (leg + 1) % 3;
    int last = (leg + 2) % 3;
    double nextShare =
        next == isolatedEnd
            ? 0
            : last == isolatedEnd ? 1 : trust(next) / (trust(next) + trust(last));
    Phasor[] pair = Phasor.array(LineSignals.DIFFERENTIAL);
    for (int phase = 0; phase < 3; phase++) {
      Complex amps = tee[next].amps().get(phase).plus(tee[last].amps().get(phase));
      Complex volts =
          tee[next]
              .volts()
              .get(phase)
              .times(nextShare)
              .plus(tee[last].volts().get(phase).times(1 - nextShare));
      pair[LineSignals.CURRENTS + phase].set(phasors[LineSignals.ampsAt(leg) + phase]);
      pair[LineSignals.VOLTAGES + phase].set(phasors[LineSignals.voltsAt(leg) + phase]);
      pair[LineSignals.CURRENTS + 3 + phase].set(amps.re(), amps.im());
      pair[LineSignals.VOLTAGES + 3 + phase].set(volts.re(), volts.im());
    }
    return new Place(
        leg, new FaultLocator(legs.get(leg), Map.of(), pair, hertz, sampling).locate());
  }

  /**
   * 1/σ² of an end's voltage at the tee: the less it drops on the way, the less the data matter.
   */
  private double trust(int end) {
    double doubtVolts = 1;
    for (int phase = 0; phase < 3; phase++) {
      Complex own = Complex.of(phasors[LineSignals.voltsAt(end) + phase]);
      doubtVolts +=
          FaultLocator.VT_GAIN_ERROR * own.abs()
              + FaultLocator.COUPLING * own.minus(tee[end].volts().get(phase)).abs();
    }
    return 1 / (doubtVolts * doubtVolts);
  }

  private List<Complex> three(int first) {
    return IntStream.range(first, first + 3).mapToObj(i -> Complex.of(phasors[i])).toList();
  }
}
