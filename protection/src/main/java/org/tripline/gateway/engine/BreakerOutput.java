package org.tripline.gateway.engine;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.overcurrent.Overcurrent;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Breaker;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/**
 * One breaker: its trip logic, overcurrent and GOOSE. It takes its own end's samples as they come,
 * so it goes on when the other end is late, lost or on another clock.
 */
final class BreakerOutput implements Consumer<AlignedSample> {
  private static final int FAILURE_BIT = 1 << 4;

  final GoosePublisher publisher;
  long trips;

  private final String name;
  private final EndInputs inputs;
  private final Sampling sampling;
  private final Outputs outputs;
  private final Breaker breaker;
  private final @Nullable Overcurrent overcurrent;
  private final double[] amps = new double[3];
  private boolean zoneArmed;
  private int toldPoles;
  private boolean toldFailure;

  BreakerOutput(
      String name, Terminal.Trip trip, EndInputs inputs, Sampling sampling, Outputs outputs) {
    this.name = name;
    this.inputs = inputs;
    this.sampling = sampling;
    this.outputs = outputs;
    breaker = new Breaker(trip.breaker(), sampling);
    overcurrent = trip.overcurrent().map(stages -> new Overcurrent(stages, sampling)).orElse(null);
    publisher = new GoosePublisher(trip.block(), outputs.link);
  }

  @Override
  public void accept(AlignedSample sample) {
    for (int phase = 0; phase < 3; phase++) {
      amps[phase] = sample.oneClock() ? inputs.amps(sample, phase) : Double.NaN;
    }
    breaker.step(amps);
    if (overcurrent != null && outputs.mode != Mode.OFF) {
      overcurrent.step(amps, sample.continuous(), breaker);
    }
    send(sample);
    tell(sample);
  }

  /** Takes the zone's decision, and sends at once if that is news. */
  void obey(boolean armed, int poles, Element element, AlignedSample sample) {
    zoneArmed = armed;
    if (poles != Poles.NONE && outputs.mode != Mode.OFF) {
      breaker.demand(poles, element);
      send(sample);
    }
  }

  boolean tripping() {
    return breaker.poles() != Poles.NONE;
  }

  boolean overcurrentArmed() {
    return overcurrent != null && overcurrent.armed();
  }

  /** Drops any trip and any timing towards one. */
  void forget() {
    breaker.reset();
    if (overcurrent != null) {
      overcurrent.reset();
    }
  }

  int signals() {
    return Signal.ofPoles(breaker.poles())
        | Signal.FAILURE.when(breaker.failed())
        | Signal.START.when(overcurrent != null && overcurrent.started());
  }

  /** Reports what has changed. */
  void tell(AlignedSample sample) {
    if ((breaker.poles() & ~toldPoles) != 0) {
      trips += toldPoles == Poles.NONE ? 1 : 0;
      outputs.tell(new Event.Trip(name, breaker.poles(), breaker.element()), sample, sampling);
    } else if (breaker.poles() != toldPoles) {
      outputs.tell(new Event.Reset(name), sample, sampling);
    }
    if (breaker.failed() && !toldFailure) {
      outputs.tell(new Event.BreakerFailure(name), sample, sampling);
    }
    toldPoles = breaker.poles();
    toldFailure = breaker.failed();
  }

  private void send(AlignedSample sample) {
    boolean tripping = tripping();
    int states =
        tripping && outputs.mode.sendsTrips()
            ? 1 | breaker.poles() << 1 | (breaker.failed() ? FAILURE_BIT : 0)
            : 0;
    // "No trip" is valid only while something would trip.
    boolean valid = (tripping || zoneArmed || overcurrentArmed()) && outputs.mode != Mode.OFF;
    if (publisher.isNews(states, valid)) {
      outputs.publish(publisher, states, valid, sample, sampling);
    }
  }
}
