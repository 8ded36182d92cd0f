package org.tripline.gateway.function.intertrip;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Intertrip;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/**
 * Sends what this gateway's own functions demand of the far breakers, and obeys the far gateways. A
 * trip that was received is never sent back, so no two gateways can hold each other tripped. An end
 * that is isolated neither sends a trip nor takes one, since it may be under test.
 */
final class IntertripStage implements Stage {
  /** Long enough for four frames, so that a short demand survives the loss of three. */
  private static final long HOLD_NANOS = 20_000_000;

  private static final long[] NO_NUMBERS = {};
  private static final Condition UNLIKE =
      Condition.degraded("its settings differ from another gateway's. See the alarm of its link");

  /** One status of a local end, on its way to the others. */
  private record Relay(Input input, Wiring.Sender sender) {}

  /** A breaker of this gateway. */
  private record Own(Wiring.TripCircuit breaker, BooleanSupplier isolated) {}

  /** Another gateway, which is isolated if all its ends are. */
  private record Far(Wiring.Message message, BooleanSupplier isolated) {}

  private final Intertrip demands;
  private final Wiring.Sender sender;
  private final Far[] far;
  private final Own[] own;
  private final Relay[] relays;
  private final Input block;
  private final long[][] checksumsByGroup;
  private final LongSupplier clockNanos;
  private final int sentSignal;
  private final int receivedSignal;
  private long[] checksums;
  private boolean checksumsAreNews;
  private int flags;
  private long demandedNanos;
  private boolean unlike;

  IntertripStage(IntertripFunction function, long[][] checksumsByGroup, Wiring wiring) {
    demands = wiring.intertrip();
    sender = wiring.send(function.own());
    far =
        function.far().stream()
            .map(
                gateway ->
                    new Far(wiring.hear(gateway.message()), allIsolated(gateway.ends(), wiring)))
            .toArray(Far[]::new);
    own =
        function.localEnds().stream()
            .map(end -> new Own(Objects.requireNonNull(wiring.breaker(end)), wiring.isAside(end)))
            .toArray(Own[]::new);
    relays =
        function.relayed().entrySet().stream()
            .map(each -> new Relay(wiring.input(each.getKey()), wiring.send(each.getValue())))
            .toArray(Relay[]::new);
    block = wiring.input(function.blockInput());
    this.checksumsByGroup = checksumsByGroup;
    checksums = checksumsByGroup[0];
    clockNanos = wiring.clockNanos();
    sentSignal = wiring.output(Declaration.ZONE, IntertripFunction.SENT);
    receivedSignal = wiring.output(Declaration.ZONE, IntertripFunction.RECEIVED);
  }

  private static BooleanSupplier allIsolated(List<Integer> ends, Wiring wiring) {
    return ends.stream()
        .map(wiring::isAside)
        .reduce((one, other) -> () -> one.getAsBoolean() && other.getAsBoolean())
        .orElseThrow();
  }

  @Override
  public void step(AlignedSample sample, Signals io) {
    if (demands.poles() != Poles.NONE) {
      send(io);
    }
  }

  @Override
  public void react(Signals io) {
    receive(io);
    for (Own end : own) {
      if (end.breaker().failed() && !end.isolated().getAsBoolean()) {
        demands.demandFinal(IntertripFunction.DIRECT);
      }
    }
    send(io);
    for (Relay relay : relays) {
      int state = relay.input().isOn(io) ? 1 : 0;
      boolean known = relay.input().isOn(io) || relay.input().isOff(io);
      if (relay.sender().isNews(state, known)) {
        relay.sender().send(state, NO_NUMBERS, known);
      }
    }
  }

  private void receive(Signals io) {
    boolean received = false;
    boolean differs = false;
    for (Far gateway : far) {
      Wiring.Message message = gateway.message();
      message.expect(checksums, checksumsByGroup.length > 1);
      differs |= message.differs();
      int poles = Poles.NONE;
      for (int phase = 0; phase < 3; phase++) {
        poles |= message.flag(phase) ? Poles.of(phase) : Poles.NONE;
      }
      if (poles != Poles.NONE
          && message.alive()
          && message.valid()
          && !gateway.isolated().getAsBoolean()) {
        received = true;
        trip(poles, message.flag(IntertripFunction.DIRECT_MEMBER));
      }
    }
    unlike = differs;
    io.set(receivedSignal, received);
  }

  private void trip(int poles, boolean direct) {
    for (Own end : own) {
      if (end.isolated().getAsBoolean()) {
        continue;
      }
      if (direct) {
        end.breaker().demandFinal(IntertripFunction.DIRECT);
      } else {
        end.breaker().demand(poles, IntertripFunction.DIFFERENTIAL);
      }
    }
  }

  private void send(Signals io) {
    long nowNanos = clockNanos.getAsLong();
    if (demands.poles() != Poles.NONE) {
      demandedNanos = nowNanos;
      flags |= demands.poles() | (demands.isDirect() ? 1 << IntertripFunction.DIRECT_MEMBER : 0);
      demands.clear();
    } else if (nowNanos - demandedNanos >= HOLD_NANOS) {
      flags = 0;
    }
    int sent = sender.sendsTrips() ? flags : 0;
    boolean valid = sent != 0 || (sender.sendsTrips() && !block.isOn(io) && !block.isAwaited(io));
    if (sender.isNews(sent, valid) || checksumsAreNews) {
      checksumsAreNews = false;
      sender.send(sent, checksums, valid);
    }
    io.set(sentSignal, sent != 0);
  }

  @Override
  public Condition condition() {
    return unlike ? UNLIKE : Condition.WELL;
  }

  @Override
  public boolean busy() {
    return flags != 0;
  }

  @Override
  public void obey(int group) {
    if (group < checksumsByGroup.length) {
      checksumsAreNews |= !Arrays.equals(checksums, checksumsByGroup[group]);
      checksums = checksumsByGroup[group];
    }
  }

  @Override
  public void reset() {
    flags = 0;
    demands.clear();
  }
}
