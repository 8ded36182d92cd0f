package org.tripline.gateway.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.End;
import org.tripline.gateway.settings.Line;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Breaker;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.Scenario;

/** A simulated line wired straight to the protection logic, with breakers that obey its trips. */
public final class Bench {
  /** From the trip to the parting of the contacts. */
  private static final double BREAKER_SECONDS = 0.04;

  public final LineSimulator simulator;
  public final LineProtection protection;
  public final Breaker[] breakers = new Breaker[2];

  private final LineInput input = new LineInput();
  private final double[] endAmps = new double[3];
  private Consumer<LineInput> spoil = sample -> {};
  private boolean breakersObey = true;
  private double tripSeconds = Double.NaN;
  private int poles;
  private @Nullable FaultReport report;

  public Bench(Line line, Scenario scenario) {
    Sampling sampling = new Sampling(scenario.system.hertz(), 80);
    simulator = new LineSimulator(scenario);
    protection = new LineProtection(line.differential(sampling.nominalHertz()), sampling);
    List<End> ends = List.copyOf(line.ends().values());
    Arrays.setAll(breakers, end -> new Breaker(line.breaker(ends.get(end)), sampling));
  }

  /** From now on, each sample is changed on its way to the protection. */
  public Bench spoil(Consumer<LineInput> change) {
    spoil = change;
    return this;
  }

  public Bench jamBreakers() {
    breakersObey = false;
    return this;
  }

  public Bench runTo(double seconds) {
    while (simulator.seconds() < seconds) {
      double[] sample = simulator.next();
      for (int end = 0; end < 2; end++) {
        System.arraycopy(sample, 6 * end, input.amps, 3 * end, 3);
        System.arraycopy(sample, 6 * end + 3, input.volts, 3 * end, 3);
      }
      spoil.accept(input);
      protection.step(input);
      report = protection.report() == null ? report : protection.report();
      operate(0);
      operate(1);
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
    Breaker breaker = breakers[end];
    if (protection.poles() != Poles.NONE) {
      breaker.demand(protection.poles(), protection.element());
    }
    System.arraycopy(input.amps, 3 * end, endAmps, 0, 3);
    breaker.step(endAmps);
    tripSeconds =
        poles == Poles.NONE && breaker.poles() != Poles.NONE ? simulator.seconds() : tripSeconds;
    poles |= breaker.poles();
    for (int phase = 0; phase < 3 && breakersObey; phase++) {
      if ((breaker.poles() & Poles.of(phase)) != 0) {
        simulator.open(end, phase, BREAKER_SECONDS);
      }
    }
  }
}
