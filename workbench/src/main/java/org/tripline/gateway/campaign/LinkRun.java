package org.tripline.gateway.campaign;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tripline.ethernet.routable.Keys;
import org.tripline.testset.inject.Wan;

/** Plays one script through two gateways and the routed network between them. */
final class LinkRun {
  private final LinkScript script;
  private final LinkedEnds ends;
  private final SplittableRandom random;
  private final Wan wan = new Wan();
  private final List<Substation> stations;

  /** Sees each datagram as it sets out. */
  private interface Tap {
    void see(int sender, int path, byte[] datagram, long sentNanos);
  }

  private Tap tap = (sender, path, datagram, sentNanos) -> {};

  LinkRun(LinkScript script, LinkedEnds ends, SplittableRandom random) {
    this.script = script;
    this.ends = ends;
    this.random = random;
    wan.runTo(script.nanos(script.firstTick()));
    Keys keys = script.find(LinkTrouble.Kind.KEY_ROLLOVER).map(this::withNextKey).orElse(ends.keys);
    stations =
        IntStream.range(0, 2)
            .mapToObj(end -> new Substation(script, end, ends, keys, wan, random))
            .toList();
    for (int path = 0; path < script.build().paths(); path++) {
      lead(0, path, keys);
      lead(1, path, keys);
    }
  }

  private Keys withNextKey(LinkTrouble rollover) {
    int samples = script.buses().get(0).firstCount() + rollover.at(0.5);
    return ends.keys.withNewKey(Instant.ofEpochSecond(0, Run.EPOCH_NANOS + script.nanos(samples)));
  }

  private void lead(int sender, int path, Keys keys) {
    Wan.Port home = stations.get(sender).ports.get(path);
    Wan.Way way =
        new TroubledWay(
            script,
            LinkTrouble.way(sender, path),
            home,
            () -> new Forger(script.build().security(), keys, LinkedEnds.NAMES.get(sender), random),
            random);
    home.lead(
        farPort(sender, path),
        (datagram, sentNanos, deliver) -> {
          tap.see(sender, path, datagram, sentNanos);
          way.carry(datagram, sentNanos, deliver);
        });
  }

  private Wan.Port farPort(int sender, int path) {
    return stations.get(1 - sender).ports.get(path);
  }

  Campaign.Result play(long seed) {
    script.find(LinkTrouble.Kind.OLD_SESSION).ifPresent(this::playOldSession);
    int last = script.scene().samplesIn(Scene.FAULT_SECONDS + Scene.TRIP_SECONDS);
    for (int tick = script.firstTick(); tick < last && !finished(); tick++) {
      play(tick);
    }
    Map<Campaign.Failure, String> failures = new EnumMap<>(Campaign.Failure.class);
    int blocks = 0;
    double recoveryMillis = 0;
    for (int end = 0; end < stations.size(); end++) {
      Judge judge = stations.get(end).judge;
      String place = "at " + LinkedEnds.NAMES.get(end) + ", ";
      judge
          .verdict(wan.nowNanos())
          .forEach(
              (failure, what) -> failures.merge(failure, place + what, (a, b) -> a + "; " + b));
      blocks += judge.blocks();
      recoveryMillis = Math.max(recoveryMillis, judge.recoveryMillis());
    }
    return new Campaign.Result(seed, script, blocks, recoveryMillis, failures);
  }

  private boolean finished() {
    return stations.get(0).judge.finished() && stations.get(1).judge.finished();
  }

  private void play(int tick) {
    wan.runTo(script.nanos(tick));
    for (Substation station : stations) {
      station.play(tick);
    }
  }

  /**
   * Runs the line beforehand under the same key, to its fault and intertrips. What was sent then
   * arrives during the trouble, with the counts that the live samples have.
   */
  private void playOldSession(LinkTrouble trouble) {
    int last = script.scene().samplesIn(Scene.FAULT_SECONDS + 0.03);
    int shift = last - trouble.to();
    LinkScript old = script.untroubled(shift);
    LinkRun before = new LinkRun(old, ends, random.split());
    before.tap =
        (sender, path, datagram, sentNanos) -> {
          long dueNanos = sentNanos - script.nanos(shift);
          if ((trouble.ways() & LinkTrouble.way(sender, path)) != 0
              && dueNanos >= script.nanos(trouble.from())) {
            farPort(sender, path).arrive(datagram, dueNanos - wan.nowNanos());
          }
        };
    for (int tick = old.firstTick(); tick < last; tick++) {
      before.play(tick);
    }
  }
}
