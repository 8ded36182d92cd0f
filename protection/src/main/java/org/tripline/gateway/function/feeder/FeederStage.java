package org.tripline.gateway.function.feeder;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.feeder.BlockingScheme;
import org.tripline.logic.feeder.FeederInput;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/** Runs {@link BlockingScheme} between a feeder's samples, its breakers and the other gateways. */
final class FeederStage implements Stage {
  private static final Condition NO_DATA =
      Condition.blocked(
          "blocking scheme blocked: an input is missing, invalid or on another clock"
              + FeederFunction.FALLBACK);

  /** It still trips for a section that it has to itself. */
  private static final Condition NO_GLOBAL_CLOCK =
      new Condition(
          Condition.Level.BLOCKED,
          true,
          false,
          "sharing needs streams with smpSynch 2" + FeederFunction.FALLBACK);

  /** One of this gateway's relays, wired. */
  private record Relay(
      int number,
      int head,
      TerminalSample sample,
      Wiring.@Nullable TripCircuit breaker,
      int forward,
      int blocking) {
    boolean isTail() {
      return head >= 0;
    }
  }

  private final BlockingScheme scheme;
  private final FeederInput input;
  private final FeederGauges gauges;
  private final Relay[] relays;
  private final Peer[] peers;
  private final Wiring.@Nullable Sender toPeers;
  private final long[] numbers = new long[SchemeMessage.REFERENCE + 1];

  /** By relay, local or not: whether it is a head that is tripping. */
  private final boolean[] tripped;

  private boolean sameClock = true;
  private int sinceSent;

  FeederStage(FeederFunction function, Wiring wiring) {
    scheme = new BlockingScheme(function.settings(), function.sampling());
    input = new FeederInput(function.settings().relays().size());
    gauges = new FeederGauges(function, scheme, input);
    tripped = new boolean[function.settings().relays().size()];
    relays = new Relay[function.local().size()];
    Arrays.setAll(
        relays,
        i ->
            new Relay(
                function.local().get(i).number(),
                function.local().get(i).head(),
                wiring.sample(i),
                wiring.breaker(i),
                wiring.output(i, FeederFunction.FORWARD),
                wiring.output(i, FeederFunction.BLOCKING)));
    int rate = (int) function.sampling().perSecond();
    peers =
        function.peers().stream()
            .map(peer -> new Peer(wiring.hear(peer.block()), peer.relays(), rate))
            .toArray(Peer[]::new);
    ControlBlock own = function.toPeers();
    toPeers = own == null ? null : wiring.send(own);
  }

  @Override
  public void step(AlignedSample sample, Signals io) {
    take(sample);
    boolean renewed = scheme.step(input);
    for (Relay relay : relays) {
      Wiring.TripCircuit breaker = relay.breaker();
      if (breaker != null && !relay.isTail() && scheme.faulted(relay.number())) {
        breaker.demand(Poles.ALL, Element.DIRECTIONAL.cause());
      }
    }
    react(io);
    if (renewed && toPeers != null) {
      tellPeers(toPeers, sample);
    }
    for (Relay relay : relays) {
      io.set(relay.forward(), scheme.forward(relay.number()));
      io.set(relay.blocking(), scheme.blocking(relay.number()));
    }
  }

  /** A tail trips with its head, wherever that is. Heads come before their tails. */
  @Override
  public void react(Signals io) {
    for (Peer peer : peers) {
      peer.fillTrips(tripped);
    }
    for (Relay relay : relays) {
      Wiring.TripCircuit breaker = relay.breaker();
      if (breaker != null && !relay.isTail()) {
        tripped[relay.number()] = breaker.tripping();
      } else if (breaker != null && tripped[relay.head()]) {
        breaker.demand(Poles.ALL, Element.TRANSFER.cause());
      }
    }
  }

  private void take(AlignedSample sample) {
    for (int phase = 0; phase < 3; phase++) {
      for (Relay relay : relays) {
        // A tail measures towards the grid.
        input.amps[relay.number()][phase] =
            (relay.isTail() ? -1 : 1) * relay.sample().exactAmps(phase);
      }
      input.busVolts[phase] = relays[0].sample().exactVolts(phase);
    }
    input.aligned = sample.oneClock() && sample.continuous();
    input.smpCnt = sample.smpCnt();
    input.peerForward = false;
    sameClock = sample.globalClock();
    for (Peer peer : peers) {
      peer.fill(input, sameClock);
    }
  }

  private void tellPeers(Wiring.Sender sender, AlignedSample sample) {
    boolean hasReference = !Double.isNaN(scheme.referenceRadians());
    int flags = flag(SchemeMessage.referenceValidMember(relays.length), hasReference);
    boolean tripping = false;
    for (int i = 0; i < relays.length; i++) {
      int relay = relays[i].number();
      boolean trips = tripped[relay] && sender.sendsTrips();
      tripping |= trips;
      flags |= flag(SchemeMessage.member(i, SchemeMessage.FORWARD), scheme.forward(relay));
      // Without a clock a gateway may still trip, but it must not release anyone.
      flags |=
          flag(SchemeMessage.member(i, SchemeMessage.BLOCK), scheme.blocking(relay) || !sameClock);
      flags |= flag(SchemeMessage.member(i, SchemeMessage.TRIP), trips);
    }
    boolean valid = tripping || (scheme.armed() && sameClock);
    // During a fault the others wait for news, so it goes out at every second decision.
    boolean awaited = input.peerForward || hasReference;
    if (sender.isNews(flags, valid) || (awaited && ++sinceSent >= 2)) {
      sinceSent = 0;
      numbers[SchemeMessage.SMP_CNT] = sample.smpCnt();
      numbers[SchemeMessage.REFERENCE] = SchemeMessage.steps(scheme.referenceRadians());
      sender.send(flags, numbers, valid);
    }
  }

  private static int flag(int member, boolean on) {
    return on ? 1 << member : 0;
  }

  @Override
  public Condition condition() {
    if (!scheme.armed()) {
      return NO_DATA;
    }
    return sameClock || peers.length == 0 ? Condition.WELL : NO_GLOBAL_CLOCK;
  }

  @Override
  public boolean busy() {
    boolean busy = input.peerForward;
    for (Relay relay : relays) {
      busy |= scheme.forward(relay.number()) || scheme.blocking(relay.number());
    }
    return scheme.armed() && (busy || !Double.isNaN(scheme.referenceRadians()));
  }

  @Override
  public double plotted(int curve) {
    return gauges.plotted(curve);
  }

  @Override
  public Reading read(int gauge) {
    return gauges.read(gauge);
  }
}
