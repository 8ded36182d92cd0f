package org.tripline.gateway.function.teleprotection;

import java.util.Objects;
import java.util.function.LongSupplier;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.function.teleprotection.TeleprotectionSettings.Aid;
import org.tripline.gateway.function.teleprotection.TeleprotectionSettings.WeakInfeed;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.teleprotection.Principle;
import org.tripline.logic.teleprotection.WeakEndPoles;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/** Runs one end's exchanges, sends their message, and trips for them. */
final class TeleprotectionStage implements Stage {
  /** Less than the shortest wait, so that an end which has lost its samples blocks in time. */
  private static final long STALE_NANOS = 10_000_000;

  /** Below this, no fault behind draws enough through this end for the far one to see it. */
  private static final double IDLE_OF_RATING = 0.03;

  // With less voltage in every phase and this much current, only the memory gives a direction.
  private static final double COLLAPSED_OF_VOLTAGE = 0.1;
  private static final double FAULT_OF_RATING = 0.2;

  private static final long[] NO_NUMBERS = {};
  private static final String STANDS_DOWN = "teleprotection stands down";
  private static final Condition NO_SAMPLES =
      Condition.blocked(STANDS_DOWN + ": its currents are missing or invalid");
  private static final Condition BLIND =
      Condition.blocked(STANDS_DOWN + ": the elements that it aids are blocked");
  private static final Condition BLOCKED =
      Condition.blocked(STANDS_DOWN + ": its block input is on, or has not been heard yet");
  private static final Condition NO_CHANNEL =
      Condition.blocked(
          STANDS_DOWN
              + ": the far end's signal is lost or invalid. Check the channel, and that end");
  private static final Condition SLOW =
      Condition.degraded(
          "teleprotection is slow: the far end repeats its signal too seldom to confirm a trip. Give it a heartbeat of 10 ms, or set confirm: false");

  private final Measured in;
  private final OwnElements own;
  private final Lane[] lanes;
  private final WeakEndPoles weakEnd;
  private final Wiring.TripCircuit breaker;
  private final Wiring.Sender sender;
  private final LongSupplier clockNanos;
  private final Input block;
  private final Input position;
  private final WeakInfeed weakInfeed;
  private final double idleAmps;
  private final double faultAmps;
  private final double collapsedVolts;

  /** The message that lets the far end trip for nothing. */
  private final int safeFlags;

  private final int operate;
  private final int weakOperate;
  private final int echo;
  private final int guard;
  private final int ready;
  private boolean measuring;
  private boolean idle;
  private boolean collapsed;
  private boolean tripsWeakly;
  private long steppedNanos;
  private Condition condition = NO_SAMPLES;

  TeleprotectionStage(TeleprotectionFunction function, Wiring wiring) {
    Site site = function.site();
    Aid set = function.set();
    int terminal = site.terminal();
    in = wiring.measured();
    own = new OwnElements(set, terminal, wiring);
    lanes =
        function.signals().stream()
            .map(signal -> new Lane(function, signal, wiring))
            .toArray(Lane[]::new);
    weakEnd = new WeakEndPoles(site.sampling(), site.phaseVolts(), set.weakVoltageFraction());
    breaker = Objects.requireNonNull(wiring.breaker(terminal));
    sender = wiring.send(Objects.requireNonNull(function.message()));
    clockNanos = wiring.clockNanos();
    block = wiring.input(function.blockInput());
    position = wiring.position(terminal);
    weakInfeed = set.weakInfeed();
    idleAmps = IDLE_OF_RATING * site.ratedAmps();
    faultAmps = FAULT_OF_RATING * site.ratedAmps();
    collapsedVolts = set.aidsDistance() ? COLLAPSED_OF_VOLTAGE * site.phaseVolts() : 0;
    safeFlags =
        set.scheme() == Principle.BLOCKING ? SendMessage.DISTANCE_BIT | SendMessage.EARTH_BIT : 0;
    operate = wiring.output(terminal, TeleprotectionFunction.OPERATE);
    weakOperate = wiring.output(terminal, TeleprotectionFunction.WEAK_OPERATE);
    echo = wiring.output(terminal, TeleprotectionFunction.ECHO);
    guard = wiring.output(terminal, TeleprotectionFunction.GUARD);
    ready = wiring.output(terminal, TeleprotectionFunction.READY);
  }

  @Override
  public void step(AlignedSample sample, Signals io) {
    steppedNanos = clockNanos.getAsLong();
    measuring = in.currents().known();
    idle = in.currents().largest() < idleAmps;
    collapsed =
        in.currents().largest() > faultAmps
            && in.voltages().known()
            && in.voltages().largest() < collapsedVolts;
    if (weakInfeed == WeakInfeed.TRIP) {
      weakEnd.step(in.voltages(), !own.vtFailed(io), breaker.openPole());
    }
    run(io, Measured.EVERY_SAMPLES);
  }

  @Override
  public void react(Signals io) {
    run(io, 0);
  }

  private void run(Signals io, int samples) {
    long nowNanos = clockNanos.getAsLong();
    Condition ownState = ownState(io, nowNanos);
    boolean isReady = ownState.armed();
    boolean open = position.isOff(io);
    // A close three-phase fault that began in a gap of the data has left no voltage to remember.
    boolean canTell = isReady && (!collapsed || own.looksAhead(io));
    boolean aided = false;
    boolean weak = false;
    boolean echoes = false;
    boolean guarded = false;
    int flags = safeFlags;
    for (Lane lane : lanes) {
      lane.seen.answers = weakInfeed != WeakInfeed.OFF || (open && idle);
      lane.seen.tripping = breaker.tripping();
      lane.run(io, own, canTell, samples, nowNanos);
      aided |= lane.exchange.trips();
      weak |= lane.exchange.weak();
      echoes |= lane.exchange.echoes();
      guarded |= lane.exchange.guarded();
      flags = (flags & ~lane.bit) | (lane.exchange.sends() ? lane.bit : 0);
    }
    tripsWeakly = weak && !open && weakEnd.poles() != Poles.NONE;
    if (aided) {
      tripAided(own.faultedPhases(io));
    } else if (tripsWeakly) {
      breaker.demand(weakEnd.poles(), TeleprotectionFunction.WEAK_INFEED);
    }
    // In a mode that holds this end's trips back, it must not make the far end trip either.
    boolean valid = isReady && sender.sendsTrips();
    flags = valid ? flags : safeFlags;
    if (sender.isNews(flags, valid)) {
      sender.send(flags, NO_NUMBERS, valid);
    }
    io.set(operate, aided);
    io.set(weakOperate, tripsWeakly);
    io.set(echo, echoes);
    io.set(guard, guarded);
    io.set(ready, isReady);
    condition = isReady ? channelState() : ownState;
  }

  private void tripAided(int phases) {
    if (isClearingOnePole()) {
      breaker.demand(breaker.openPole(), TeleprotectionFunction.AIDED);
    } else if (phases != Poles.NONE) {
      breaker.demand(
          Integer.bitCount(phases) == 1 ? phases : Poles.ALL, TeleprotectionFunction.AIDED);
    } else if (!breaker.tripping()) {
      // A trip that stands had a better choice of poles. Else a weak end's voltages may name one.
      int low = weakEnd.poles();
      breaker.demand(low == Poles.NONE ? Poles.ALL : low, TeleprotectionFunction.AIDED);
    }
  }

  /** Until then its fault current also flows in the other phases' loops, and can start them. */
  private boolean isClearingOnePole() {
    int pole = breaker.openPole();
    return breaker.tripping()
        && pole != Poles.NONE
        && in.currents().phase(Integer.numberOfTrailingZeros(pole)).abs() > idleAmps;
  }

  private Condition ownState(Signals io, long nowNanos) {
    if (block.isOn(io) || block.isAwaited(io)) {
      return BLOCKED;
    } else if (!measuring || nowNanos - steppedNanos > STALE_NANOS) {
      return NO_SAMPLES;
    }
    return idle || own.sighted(io) ? Condition.WELL : BLIND;
  }

  private Condition channelState() {
    Condition worst = Condition.WELL;
    for (Lane lane : lanes) {
      if (!lane.seen.known) {
        return NO_CHANNEL;
      }
      worst = lane.far.tooSlow() ? SLOW : worst;
    }
    return worst;
  }

  @Override
  public Condition condition() {
    return condition;
  }

  @Override
  public boolean busy() {
    boolean busy = false;
    for (Lane lane : lanes) {
      busy |= lane.seen.forward || lane.exchange.weak();
    }
    return busy;
  }

  @Override
  public void reset() {
    for (Lane lane : lanes) {
      lane.exchange.reset();
    }
  }

  @Override
  public double plotted(int curve) {
    return curve == 0 ? lowestVolts() : weakEnd.lowVolts();
  }

  @Override
  public Reading read(int gauge) {
    return gauge < lanes.length
        ? lanes[gauge].read()
        : new Reading(
            lowestVolts(),
            weakEnd.lowVolts(),
            tripsWeakly,
            tripsWeakly ? "" : "this end was not left to answer the far end's permission");
  }

  private double lowestVolts() {
    return in.voltages().known() ? in.voltages().smallest() : Double.NaN;
  }
}
