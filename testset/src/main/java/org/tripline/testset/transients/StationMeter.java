package org.tripline.testset.transients;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** The CTs, VTs and merging unit at one breaker of the {@link Substation}. */
final class StationMeter {
  static final List<String> CHANNELS = List.of("IA", "IB", "IC", "IN", "VA", "VB", "VC", "VN");

  /** The peak symmetrical current at which a CT just saturates, of its rating. */
  private static final double KNEE = 60;

  private static final double MOST_REMANENCE = 0.8;
  private static final double ERROR = 0.002;

  /** Where it measures, and its ratings. */
  record Site(StationBreaker breaker, Network network, int first, double amps, double volts) {}

  private final Site site;
  private final DoubleSupplier neutralAmps;
  private final Instrument[] instruments = new Instrument[CHANNELS.size() - 1];

  /** IN has a CT of its own, with that rating and that current. */
  StationMeter(
      Site site,
      double neutralRatedAmps,
      DoubleSupplier neutralAmps,
      SplittableRandom random,
      double stepSeconds) {
    this.site = site;
    this.neutralAmps = neutralAmps;
    LineSystem.Sequence none = new LineSystem.Sequence(0, 0, 0, 0, 0);
    Scenario ratings =
        new Scenario(new LineSystem(site.volts(), Substation.HERTZ, site.amps(), 0, none, none, 0));
    ratings.instrumentError = ERROR;
    for (int phase = 0; phase < 3; phase++) {
      instruments[phase] =
          Instrument.current(ratings, site.amps(), KNEE * site.amps(), random, stepSeconds);
      instruments[4 + phase] = Instrument.voltage(ratings, random, stepSeconds);
    }
    instruments[3] =
        Instrument.current(ratings, neutralRatedAmps, KNEE * site.amps(), random, stepSeconds);
  }

  /** Each CT keeps the most remanence that a closed iron core can. */
  void relax() {
    for (int channel = 0; channel < 4; channel++) {
      instruments[channel].relax(MOST_REMANENCE);
    }
  }

  void step() {
    for (int phase = 0; phase < 3; phase++) {
      instruments[phase].step(site.breaker().amps(phase));
      instruments[4 + phase].step(site.network().volts[site.first() + phase]);
    }
    instruments[3].step(neutralAmps.getAsDouble());
  }

  void read(double[] sample, int at) {
    for (int channel = 0; channel < instruments.length; channel++) {
      sample[at + channel] = instruments[channel].read();
    }
    sample[at + 7] = sample[at + 4] + sample[at + 5] + sample[at + 6];
  }
}
