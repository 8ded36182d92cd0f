package org.tripline.gateway.sweep;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Line;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Breaker;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeSimulator;

/**
 * A simulated line with three ends, wired straight to the protection logic as a {@link Bench} is.
 */
public final class TeeBench {
  /** From the trip to the parting of the contacts. */
  private static final double BREAKER_SECONDS = 0.04;

  public final TeeSimulator simulator;
  public final LineProtection protection;
  private final List<Breaker> breakers;
  private final LineInput input = new LineInput(3);
  private final double[] endAmps = new double[3];
  private Consumer<LineInput> spoil = sample -> {};
  private double tripSeconds = Double.NaN;
  private int poles;
  private @Nullable FaultReport report;

  public TeeBench(Line line, TeeScenario scenario) {
    Sampling sampling = new Sampling(scenario.common.system.hertz(), 80);
    simulator = new TeeSimulator(scenario);
    protection = new LineProtection(line.differential(sampling.nominalHertz()), sampling);
    breakers =
        line.ends().values().stream().map(end -> new Breaker(line.breaker(end), sampling)).toList();
  }

  /** From now on, each sample is changed on its way to the protection. */
  public TeeBench spoil(Consumer<LineInput> change) {
    spoil = change;
    return this;
  }

  public TeeBench runTo(double seconds) {
    while (simulator.seconds() < seconds) {
      double[] sample = simulator.next();
      for (int end = 0; end < 3; end++) {
        System.arraycopy(sample, 6 * end, input.amps, 3 * end, 3);
        System.arraycopy(sample, 6 * end + 3, input.volts, 3 * end, 3);
      }
      spoil.accept(input);
      protection.step(input);
      report = protection.report() == null ? report : protection.report();
      for (int end = 0; end < 3; end++) {
        operate(end);
      }
    }
    return this;
  }

  /** NaN if nothing has tripped. */
  public double firstTripSeconds() {
    return tripSeconds;
  }

  /** Every pole that has been tripped so far. */
  public int poles() {
    return poles;
  }

  public Optional<FaultReport> lastReport() {
    return Optional.ofNullable(report);
  }

  private void operate(int end) {
    Breaker breaker = breakers.get(end);
    if (protection.poles() != Poles.NONE) {
      breaker.demand(protection.poles(), protection.element());
      tripSeconds = Double.isNaN(tripSeconds) ? simulator.seconds() : tripSeconds;
    }
    System.arraycopy(input.amps, 3 * end, endAmps, 0, 3);
    breaker.step(endAmps);
    poles |= breaker.poles();
    for (int phase = 0; phase < 3; phase++) {
      if ((breaker.poles() & Poles.of(phase)) != 0) {
        simulator.open(end, phase, BREAKER_SECONDS);
      }
    }
  }
}
