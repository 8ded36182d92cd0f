package org.tripline.gateway.engine;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.Link;
import org.tripline.gateway.settings.Cts;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Breaker;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;

/**
 * One breaker's trip logic and GOOSE. It belongs to the loop and outlives zones: any of them may
 * trip it, and its owner gives it its settings and its currents.
 */
final class BreakerOutput {
  private static final int FAILURE_BIT = 1 << 4;

  /** For so long after a commanded close, a fault is taken to have been there before it. */
  private static final long JUST_CLOSED_NANOS = 1_000_000_000;

  final String name;
  final CloseOutput closing;
  long trips;

  /** Whether only zones that borrow it have asked for the trip that stands. */
  boolean lent;

  /** How many zones could trip it now. */
  int armedZones;

  /** That of the zone in command, if the breaker takes commands. */
  @Nullable CommandLink commands;

  private final Outputs outputs;
  private final Event reset;
  private final Event[] failures;
  private @Nullable Ownership ownership;
  private @Nullable Breaker breaker;
  private @Nullable GoosePublisher publisher;
  private @Nullable Event untoldTrip;
  private Mode mode = Mode.ON;
  private boolean active;
  private boolean modeChanged;
  private int toldPoles;
  private int toldFailures;
  private long justClosedUntilNanos = Long.MIN_VALUE;

  /** What one zone's settings make of a breaker. It is built off the loop. */
  record Ownership(
      Breaker.Settings settings,
      Sampling sampling,
      List<String> ctSets,
      Breaker fresh,
      GoosePublisher publisher,
      Event.Trip failureTrip,
      CloseOutput.@Nullable Fitting close) {
    static Ownership of(Terminal terminal, Terminal.Trip trip, Sampling sampling, Link link) {
      return new Ownership(
          trip.breaker(),
          sampling,
          terminal.ctSets().stream().map(BreakerOutput::keyOf).toList(),
          new Breaker(trip.breaker(), sampling),
          new GoosePublisher(trip.block(), link),
          new Event.Trip(terminal.name(), Poles.ALL, Element.BREAKER_FAILURE),
          trip.close() == null
              ? null
              : new CloseOutput.Fitting(terminal.name(), trip.close(), link));
    }
  }

  BreakerOutput(String name, Outputs outputs) {
    this.name = name;
    this.outputs = outputs;
    reset = new Event.Reset(name);
    closing = new CloseOutput(name, outputs);
    failures =
        Stream.of("", "first", "second")
            .map(which -> new Event.BreakerFailure(name, which))
            .toArray(Event[]::new);
  }

  /** A trip that stands must end where its subscribers listen. */
  boolean canPassTo(Ownership next) {
    return !tripping() || (publisher != null && publisher.block().equals(next.publisher().block()));
  }

  /** Takes a zone's settings. A trip, its timers and the GOOSE's state number go on. */
  void passTo(Ownership next) {
    ownership = next;
    if (breaker == null) {
      breaker = next.fresh();
    }
    breaker.configure(next.settings(), next.sampling());
    if (closing.isFitted() != (next.close() != null)) {
      breaker.allowOnePole(next.close() == null);
    }
    closing.passTo(next.close());
    if (publisher == null) {
      publisher = next.publisher();
    } else if (!publisher.block().equals(next.publisher().block())) {
      next.publisher().follow(publisher);
      publisher = next.publisher();
    }
  }

  @SuppressWarnings("ReferenceEquality") // each zone has its own
  boolean belongsTo(Ownership some) {
    return ownership == some;
  }

  /** Once no zone has it and no trip stands, it falls silent. */
  void abandon() {
    tell();
    closing.passTo(null);
    ownership = null;
  }

  /** Takes up its owner's behaviour. To start afresh is to drop any trip. */
  void operate(Mode behaviour, boolean afresh) {
    mode = behaviour;
    closing.operate(behaviour, afresh);
    if (breaker != null && publisher != null) {
      breaker.setSent(mode.sendsTrips());
      publisher.mark(mode.isTest(), mode.isBlocked());
      if (afresh) {
        breaker.reset();
        untoldTrip = null;
      }
    }
  }

  /** Its owner's mode or simulation flag has changed, which ends any reclose. */
  void changeMode() {
    modeChanged = true;
    closing.withdraw();
  }

  boolean takeModeChange() {
    boolean changed = modeChanged;
    modeChanged = false;
    return changed;
  }

  Mode mode() {
    return mode;
  }

  boolean sends() {
    return mode.sendsTrips();
  }

  boolean samplesAreFresh() {
    return breaker != null && breaker.isUpToDate();
  }

  void allowOnePole(boolean allowed) {
    if (breaker != null) {
      breaker.allowOnePole(allowed);
    }
  }

  void openedByCommand() {
    closing.bar(Obstacle.COMMAND);
    closing.withdraw();
  }

  void closedByCommand() {
    justClosedUntilNanos = outputs.nowNanos + JUST_CLOSED_NANOS;
  }

  void close(int poles, int shot) {
    if (breaker != null && !tripping()) {
      breaker.closing();
      closing.close(poles, shot);
    }
  }

  /**
   * Sends at once if that is news.
   *
   * @param eventOfPoles by the poles that the trip then has
   * @param toReclose what this demand puts in the way of a reclose, even if it adds no pole
   */
  void demand(int poles, Cause cause, Event[] eventOfPoles, Obstacle toReclose) {
    Breaker logic = breaker;
    if (logic != null && ownership != null && mode != Mode.OFF) {
      int before = logic.poles();
      boolean justClosed = outputs.nowNanos < justClosedUntilNanos;
      logic.demand(justClosed ? Poles.ALL : poles, cause, outputs.nowNanos);
      closing.bar(justClosed ? Obstacle.SWITCH_ONTO_FAULT : toReclose);
      if (logic.poles() != before) {
        send(logic);
        closing.withdraw();
        if (commands != null) {
          commands.tripped();
        }
        untoldTrip = eventOfPoles[logic.poles()];
        setActive(true);
      }
    }
  }

  /** Takes its owner's next sample; see {@link Breaker#step(double[], int, boolean, int, long)}. */
  void step(double[] amps, int overRange, boolean continuous, int elapsedSamples) {
    Breaker logic = breaker;
    Ownership own = ownership;
    if (logic != null && own != null) {
      int before = logic.poles();
      logic.step(amps, overRange, continuous, elapsedSamples, outputs.nowNanos);
      if ((logic.poles() & ~before) != 0) {
        untoldTrip = own.failureTrip();
      }
      if (logic.failed()) {
        closing.bar(Obstacle.BREAKER_FAILURE);
      }
      send(logic);
    }
  }

  void poll(long nowNanos) {
    if (publisher != null && ownership != null) {
      publisher.poll(nowNanos);
      closing.poll(nowNanos);
    }
  }

  /** A zone that is out of service reaches only breakers that are so in the same way. */
  boolean obeys(Mode ofZone) {
    return ofZone == Mode.ON || ofZone == mode;
  }

  /** "No trip" is valid only while something would trip. */
  boolean valid() {
    return (tripping() || armedZones > 0) && mode != Mode.OFF;
  }

  int poles() {
    return breaker == null ? Poles.NONE : breaker.poles();
  }

  boolean tripping() {
    return poles() != Poles.NONE;
  }

  boolean failed() {
    return breaker != null && breaker.failed();
  }

  /** Names a set of CTs for {@link #failedAt}. */
  static String keyOf(Cts set) {
    return set.stream() + "\n" + set.channels().get(0).toUpperCase(Locale.ROOT);
  }

  /** Of an end's two breakers, only the one with those CTs counts, if either has them. */
  boolean failedAt(String ctSet) {
    if (breaker == null || !breaker.failed()) {
      return false;
    }
    int set = ownership == null ? -1 : ownership.ctSets().indexOf(ctSet);
    return set < 0 || breaker.failed(set);
  }

  boolean onePoleOpen() {
    return breaker != null && breaker.onePoleOpen();
  }

  int openPole() {
    return breaker != null && breaker.onePoleOpen() ? breaker.openPole() : Poles.NONE;
  }

  long sendFailures() {
    GoosePublisher own = publisher;
    return closing.sendFailures() + (own == null ? 0 : own.sendFailures());
  }

  /** Reports what has changed. */
  void tell() {
    Breaker logic = breaker;
    Ownership own = ownership;
    if (!active || logic == null || own == null) {
      return;
    }
    if (untoldTrip != null) {
      trips += toldPoles == Poles.NONE ? 1 : 0;
      outputs.tell(untoldTrip, mode);
      untoldTrip = null;
    } else if (logic.poles() == Poles.NONE && toldPoles != Poles.NONE) {
      outputs.tell(reset, mode);
    }
    toldPoles = logic.poles();
    setActive(toldPoles != Poles.NONE);
    for (int set = 0; set < own.ctSets().size(); set++) {
      if (logic.failed(set) && (toldFailures >> set & 1) == 0) {
        outputs.tell(failures[own.ctSets().size() == 1 ? 0 : 1 + set], mode);
      }
    }
    toldFailures = (logic.failed(0) ? 1 : 0) | (logic.failed(1) ? 2 : 0);
  }

  private void setActive(boolean now) {
    outputs.activeBreakers += (now ? 1 : 0) - (active ? 1 : 0);
    active = now;
  }

  private void send(Breaker logic) {
    boolean tripping = logic.poles() != Poles.NONE;
    int states =
        tripping && mode.sendsTrips()
            ? 1 | logic.poles() << 1 | (logic.failed() ? FAILURE_BIT : 0)
            : 0;
    boolean valid = valid();
    GoosePublisher own = publisher;
    if (own != null && own.isNews(states, valid)) {
      outputs.publish(own, states, valid);
    }
  }
}
