package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Feeder;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.feeder.BlockingScheme;
import org.tripline.logic.feeder.FeederInput;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;
import org.tripline.sv.GroupSpec;
import org.tripline.sv.SvSubscriber;

/** This gateway's part of a feeder. */
final class FeederZone extends Zone {
  private final String name;
  private final Sampling sampling;
  private final Outputs outputs;
  private final BlockingScheme scheme;
  private final FeederInput input;

  /** The feeder's numbers of the local relays; the next three arrays go with it. */
  private final int[] local;

  private final EndInputs[] inputs;
  private final @Nullable BreakerOutput[] breakers;
  private final int[] headOfTail;

  /** By relay, local or not: whether it is a head that is tripping. */
  private final boolean[] tripped;

  private final Peer[] peers;
  private final SchemeMessage message;
  private final @Nullable GoosePublisher toPeers;
  private boolean sameClock = true;
  private int sinceSent;

  FeederZone(
      Settings settings, String name, Feeder feeder, SvSubscriber subscriber, Outputs outputs) {
    this.name = name;
    this.outputs = outputs;
    sampling = new Sampling(settings.nominalHertz(), 80);
    int rate = (int) sampling.perSecond();
    List<String> all = feeder.relays();
    List<String> own = feeder.relaysOf(settings.name());
    scheme = new BlockingScheme(feeder.scheme(settings.name()), sampling);
    input = new FeederInput(all.size());
    tripped = new boolean[all.size()];
    local = own.stream().mapToInt(all::indexOf).toArray();
    headOfTail =
        own.stream()
            .mapToInt(relay -> feeder.headOfTail(relay).map(all::indexOf).orElse(-1))
            .toArray();
    List<GroupSpec.Input> channels = new ArrayList<>();
    inputs =
        own.stream()
            .map(
                relay ->
                    new EndInputs(
                        settings, List.of(feeder.ctsOf(relay)), feeder.voltagesOf(relay), channels))
            .toArray(EndInputs[]::new);
    subscriber.addGroup(
        new GroupSpec(channels, rate, Feeder.WAIT_NANOS, feeder.sharedLocalClock()), this::step);
    breakers = new BreakerOutput[own.size()];

    for (int i = local[0] == 0 ? 1 : 0; i < own.size(); i++) {
      String relay = own.get(i);
      List<GroupSpec.Input> alone = new ArrayList<>();
      EndInputs currents = new EndInputs(settings, List.of(feeder.ctsOf(relay)), List.of(), alone);
      BreakerOutput breaker =
          new BreakerOutput(
              relay,
              feeder.breaker(),
              feeder.backup(relay),
              currents,
              settings.tripBlock(relay),
              sampling,
              outputs);
      subscriber.addGroup(new GroupSpec(alone, rate, 0, false), breaker);
      publishers.add(breaker.publisher);
      breakers[i] = breaker;
    }
    peers =
        feeder.gateways().keySet().stream()
            .filter(gateway -> !gateway.equals(settings.name()))
            .map(
                gateway ->
                    new Peer(
                        gateway,
                        feeder.shareBlock(name, gateway),
                        feeder.relaysOf(gateway).stream().mapToInt(all::indexOf).toArray(),
                        rate))
            .toArray(Peer[]::new);
    message = new SchemeMessage(local);
    toPeers =
        peers.length == 0
            ? null
            : new GoosePublisher(feeder.shareBlock(name, settings.name()), outputs.link);
    Stream.ofNullable(toPeers).forEach(publishers::add);
  }

  @Override
  void offer(GooseFrame frame) {
    for (Peer peer : peers) {
      peer.offer(frame, outputs.nowNanos);
    }
  }

  @Override
  void inspect(Alarms alarms, long nowNanos) {
    String fallback = ". Until then, time-graded overcurrent stands in";
    String blocked =
        !scheme.armed()
            ? "blocking scheme blocked: an input is missing, invalid or on another clock"
            : sameClock || peers.length == 0 ? null : "sharing needs streams with smpSynch 2";
    alarms.set("feeder " + name, blocked == null ? null : blocked + fallback, "protected");
    for (Peer peer : peers) {
      String trouble = peer.trouble(nowNanos);
      alarms.set(
          "feeder " + name + " link to " + peer.name,
          trouble == null ? null : trouble + fallback,
          "good");
    }
  }

  private void step(AlignedSample sample) {
    read(sample);
    boolean renewed = scheme.step(input);
    countBlocks(scheme.armed());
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
    for (BreakerOutput breaker : breakers) {
      if (breaker != null) {
        breaker.tell();
      }
    }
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
      message.set(i, SchemeMessage.TRIP, tripped[local[i]]);
      tripping |= tripped[local[i]];
    }

    boolean valid = tripping || (scheme.armed() && sameClock);
    // During a fault the others wait for news, so it goes out at every second decision.
    boolean awaited = input.peerForward || !Double.isNaN(scheme.referenceRadians());
    if (publisher.isNews(message.states, valid) || (awaited && ++sinceSent >= 2)) {
      sinceSent = 0;
      publisher.setNumbers(message.numbers);
      outputs.publish(publisher, message.states, valid, sample, sampling);
    }
  }
}
