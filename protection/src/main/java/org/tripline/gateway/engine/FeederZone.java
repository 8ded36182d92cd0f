package org.tripline.gateway.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Feeder;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.feeder.BlockingScheme;
import org.tripline.logic.feeder.FeederInput;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/** This gateway's part of a feeder. */
final class FeederZone extends Zone {
  private final BlockingScheme scheme;
  private final FeederInput input;

  /** The feeder's numbers of the local relays; the next two arrays go with it. */
  private final int[] local;

  private final EndInputs[] inputs;

  private final int[] headOfTail;

  /** By relay, local or not: whether it is a head that is tripping. */
  private final boolean[] tripped;

  private final Peer[] peers;
  private final SchemeMessage message;
  private final @Nullable GoosePublisher toPeers;
  private boolean sameClock = true;
  private int sinceSent;

  FeederZone(ZonePlan plan, Feeder feeder, Outputs outputs) {
    super(plan, outputs);
    Sampling sampling = plan.sampling();
    List<String> all = feeder.relays();
    List<String> own = feeder.relaysOf(plan.gateway());
    scheme = new BlockingScheme(feeder.scheme(plan.gateway()), sampling);
    input = new FeederInput(all.size());
    tripped = new boolean[all.size()];
    local = own.stream().mapToInt(all::indexOf).toArray();
    headOfTail =
        own.stream()
            .mapToInt(relay -> feeder.headOfTail(relay).map(all::indexOf).orElse(-1))
            .toArray();
    Channels channels = new Channels(plan);
    inputs =
        plan.terminals().stream()
            .map(
                relay -> new EndInputs(relay, !feeder.voltagesOf(relay.name()).isEmpty(), channels))
            .toArray(EndInputs[]::new);
    subscribe(channels, Feeder.WAIT_NANOS, feeder.sharedLocalClock(), this::step);
    peers =
        plan.peers().stream()
            .map(
                gateway ->
                    new Peer(
                        gateway,
                        feeder.shareBlock(plan.name(), gateway),
                        feeder.relaysOf(gateway).stream().mapToInt(all::indexOf).toArray(),
                        (int) sampling.perSecond()))
            .toArray(Peer[]::new);
    Arrays.stream(peers)
        .forEach(peer -> subscriptions.put(plan.peerTitle(peer.name), peer.subscription));
    message = new SchemeMessage(local);
    toPeers =
        peers.length == 0
            ? null
            : new GoosePublisher(feeder.shareBlock(plan.name(), plan.gateway()), outputs.link);
    Stream.ofNullable(toPeers).forEach(publishers::add);
  }

  @Override
  void offer(GooseFrame frame) {
    for (Peer peer : peers) {
      peer.offer(frame, outputs.nowNanos);
    }
  }

  @Override
  public List<Signal> signals(int word) {
    return word == 0
        ? List.of(Signal.BLOCKED)
        : Stream.concat(super.signals(word).stream(), Stream.of(Signal.FORWARD, Signal.BLOCKING))
            .toList();
  }

  @Override
  void inspect(Alarms alarms) {
    String fallback = ". Until then, time-graded overcurrent stands in";
    String blocked =
        !scheme.armed()
            ? "blocking scheme blocked: an input is missing, invalid or on another clock"
            : sameClock || peers.length == 0 ? null : "sharing needs streams with smpSynch 2";
    alarms.set(plan.title(), blocked == null ? null : blocked + fallback, "protected");
    for (Peer peer : peers) {
      String trouble = peer.trouble(outputs.nowNanos);
      alarms.set(plan.peerTitle(peer.name), trouble == null ? null : trouble + fallback, "good");
    }
  }

  private void step(AlignedSample sample) {
    read(sample);
    boolean renewed = scheme.step(input);

    // Heads come before their tails, so both ends of a section trip at one sample.
    for (int i = 0; i < local.length; i++) {
      BreakerOutput breaker = breakers[i];
      if (breaker != null) {
        boolean head = headOfTail[i] < 0;
        boolean trips = head ? scheme.faulted(local[i]) : tripped[headOfTail[i]];
        breaker.obey(
            scheme.armed(),
            trips ? Poles.ALL : Poles.NONE,
            head ? Element.DIRECTIONAL : Element.TRANSFER,
            sample);
        tripped[local[i]] = head && breaker.tripping();
      }
    }
    if (renewed && toPeers != null) {
      tellPeers(toPeers, sample);
    }
    for (int i = 0; i < local.length; i++) {
      words[1 + i] =
          Signal.FORWARD.when(scheme.forward(local[i]))
              | Signal.BLOCKING.when(scheme.blocking(local[i]));
    }
    finish(sample, scheme.armed());
  }

  private void read(AlignedSample sample) {
    for (int i = 0; i < local.length; i++) {
      for (int phase = 0; phase < 3; phase++) {
        // A tail measures towards the grid.
        input.amps[local[i]][phase] = (headOfTail[i] < 0 ? 1 : -1) * inputs[i].amps(sample, phase);
      }
    }
    for (int phase = 0; phase < 3; phase++) {
      input.busVolts[phase] = inputs[0].volts(sample, phase);
    }
    input.aligned = sample.oneClock() && sample.continuous();
    input.smpCnt = sample.smpCnt();
    input.peerForward = false;
    sameClock = sample.globalClock();
    for (Peer peer : peers) {
      peer.fill(input, tripped, sameClock, outputs.nowNanos);
    }
  }

  private void tellPeers(GoosePublisher publisher, AlignedSample sample) {
    message.begin(sample.smpCnt(), scheme.referenceRadians());
    boolean tripping = false;
    for (int i = 0; i < local.length; i++) {
      message.set(i, SchemeMessage.FORWARD, scheme.forward(local[i]));
      // Without a clock a gateway may still trip, but it must not release anyone.
      message.set(i, SchemeMessage.BLOCK, scheme.blocking(local[i]) || !sameClock);
      boolean trips = tripped[local[i]] && outputs.mode.sendsTrips();
      message.set(i, SchemeMessage.TRIP, trips);
      tripping |= trips;
    }

    boolean valid = tripping || (scheme.armed() && sameClock && outputs.mode != Mode.OFF);
    // What follows from a test set's frames must not trip or release a gateway that is in service.
    publisher.mark(outputs.mode.isTest() || subscriber.anyOnSimulation(), outputs.mode.isBlocked());
    // During a fault the others wait for news, so it goes out at every second decision.
    boolean awaited = input.peerForward || !Double.isNaN(scheme.referenceRadians());
    if (publisher.isNews(message.states, valid) || (awaited && ++sinceSent >= 2)) {
      sinceSent = 0;
      publisher.setNumbers(message.numbers);
      outputs.publish(publisher, message.states, valid, sample, plan.sampling());
    }
  }
}
