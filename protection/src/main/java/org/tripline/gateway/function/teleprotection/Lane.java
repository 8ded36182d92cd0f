package org.tripline.gateway.function.teleprotection;

import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.function.teleprotection.TeleprotectionFunction.Signal;
import org.tripline.gateway.function.teleprotection.TeleprotectionSettings.Aid;
import org.tripline.logic.teleprotection.Exchange;
import org.tripline.logic.teleprotection.Observation;
import org.tripline.logic.teleprotection.Principle;

/** One signal's exchange with the far end, wired to this end's elements and outputs. */
final class Lane {
  final Exchange exchange;
  final Observation seen = new Observation();
  final FarEnd far;

  /** Its place in the message. */
  final int bit;

  private final boolean earth;
  private final boolean blocking;
  private final int send;
  private final int receive;

  Lane(TeleprotectionFunction function, Signal signal, Wiring wiring) {
    Aid set = function.set();
    earth = signal == Signal.EARTH;
    blocking = set.scheme() == Principle.BLOCKING;
    bit = earth ? SendMessage.EARTH_BIT : SendMessage.DISTANCE_BIT;
    // A sequence current has no reach, so it cannot underreach.
    exchange =
        new Exchange(
            earth && !blocking ? Principle.PERMISSIVE_OVERREACH : set.scheme(),
            new Exchange.Times(
                earth ? set.earthDelaySeconds() : 0, set.reversalGuardSeconds(), set.waitSeconds()),
            function.site().sampling());
    far = FarEnd.of(function, signal, wiring);
    send = wiring.output(function.site().terminal(), signal.send());
    receive = wiring.output(function.site().terminal(), signal.receive());
  }

  /** An end that cannot tell a direction acts as if the fault were behind it. */
  void run(Signals io, OwnElements own, boolean canTell, int samples, long nowNanos) {
    if (earth) {
      own.showEarth(io, seen);
    } else {
      own.showDistance(io, seen);
    }
    seen.behind |= !canTell;
    far.listen(io, seen, nowNanos);
    exchange.run(seen, samples, nowNanos);
    io.set(send, exchange.sends());
    io.set(receive, seen.known && seen.received);
  }

  Reading read() {
    String hindrance = "";
    if (exchange.guarded()) {
      hindrance = "a fault behind could not be ruled out";
    } else if (!seen.known) {
      hindrance = "the far end's signal was unknown";
    } else if (seen.received == blocking) {
      hindrance = blocking ? "the far end blocked it" : "the far end gave no permission";
    } else if (!exchange.trips()) {
      hindrance = "its wait was not over";
    }
    return new Reading(seen.forward ? 1 : 0, 1, exchange.trips(), hindrance);
  }
}
