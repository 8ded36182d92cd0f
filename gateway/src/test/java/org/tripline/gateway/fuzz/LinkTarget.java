package org.tripline.gateway.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.link.RoutedLink;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Pieces;
import org.tripline.testing.Target;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.inject.Wan;

/**
 * What a gateway makes of datagrams that pass its envelope, as all do with no security. Each input
 * is several datagrams. A gateway has to outlast any, so it is never renewed.
 */
final class LinkTarget implements Target {
  private static final long STEP_NANOS = 250_000;
  private static final int SEED_STEPS = 200;

  // Where the gateway's own datagrams have their number, and the two halves of their IV.
  private static final int NUMBER_AT = 10;
  private static final int SESSION_AT = 27;
  private static final int TICK_AT = 33;
  private static final int HALF_IV_BYTES = 6;

  private final Wan wan = new Wan();
  private final Alarms alarms = new Alarms(alarm -> {});
  private final End near = new End("link-m", "South");
  private final End far = new End("link-n", "North");
  private final LinkWatch watch = new LinkWatch(near.link);
  private final MergingUnits units =
      new MergingUnits(
          Playback.units(Examples.settings("ehv200"), stream -> (seconds, values) -> {}), false);
  private final InProcessBus bus = new InProcessBus();
  private final Link sender = bus.attach();
  private final List<byte[]> seeds = new ArrayList<>();
  private final List<byte[]> sent = new ArrayList<>();
  private byte[] newest = new byte[0];

  /** A gateway on one path. */
  private final class End {
    final Wan.Port port = wan.port();
    final InProcessBus ownBus = new InProcessBus();
    final Link unit = ownBus.attach();
    final RoutedLink link;
    final Protection protection;

    End(String example, String peer) {
      String text =
          Examples.text(example + ".yaml")
              .replace("    paths:", "    security: none\n    paths:")
              .replaceAll("(?m)^      B: .*\n", "");
      Settings settings = Settings.parse(Path.of("link.yaml"), text);
      link =
          new RoutedLink(
              ownBus.attach(), settings, Map.of(peer, Keys.NONE), (name, path) -> port, () -> 0);
      protection = new Protection(settings, link, () -> 0, notice -> {});
    }

    void hear(byte[] frame, int length, long nowNanos) {
      ownBus.setTime(nowNanos);
      unit.send(frame, length);
      link.poll(nowNanos);
      protection.poll(nowNanos);
    }
  }

  LinkTarget() {
    near.port.lead(far.port, Wan.Way.delayed(0));
    far.port.lead(
        near.port,
        (datagram, sentNanos, deliver) -> {
          newest = datagram;
          sent.add(datagram);
          deliver.accept(datagram, 0);
        });
    bus.attach()
        .receiveWith(
            (frame, length, nanos) -> (frame[5] == 1 ? near : far).hear(frame, length, nanos));
    for (int i = 0; i < SEED_STEPS; i++) {
      step();
    }
    sent.stream().filter(datagram -> datagram[2] == (byte) 0xA1).forEach(this::seed);
    seed(newest);
    watch.look(alarms, wan.nowNanos());
    assertThat(watch.states().get(0).gateways().get(0).alive()).isTrue();
  }

  private void seed(byte[] datagram) {
    seeds.add(Pieces.join(List.of(datagram)));
  }

  private void step() {
    long nowNanos = wan.nowNanos() + STEP_NANOS;
    bus.setTime(nowNanos);
    units.sendNext(sender);
    wan.runTo(nowNanos);
  }

  @Override
  public List<byte[]> seeds() {
    return seeds;
  }

  /**
   * Each comes as it is, and again in the live session with the next number. Only so does it get
   * past the guard against replays.
   */
  @Override
  public void take(byte[] input) {
    for (byte[] datagram : Pieces.split(input)) {
      near.port.arrive(datagram, 0);
      if (datagram.length > TICK_AT + HALF_IV_BYTES) {
        byte[] live = datagram.clone();
        BigEndian.put(live, NUMBER_AT, 4, BigEndian.unsigned(newest, NUMBER_AT, 4) + 1);
        System.arraycopy(newest, SESSION_AT, live, SESSION_AT, 2 * HALF_IV_BYTES);
        near.port.arrive(live, 0);
      }
      wan.runTo(wan.nowNanos());
      step();
    }
    sent.clear();
    watch.look(alarms, wan.nowNanos());
    alarms.look(near.protection.zones(), wan.nowNanos());
  }
}
