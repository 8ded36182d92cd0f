package org.tripline.gateway.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.PrpLink;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.scan.Scan;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GooseSubscription;
import org.tripline.goose.StatusInput;
import org.tripline.testing.Pieces;
import org.tripline.testing.Target;
import org.tripline.testset.inject.MergingUnits;

/** What comes from the process bus. Each input is several frames. */
final class FrameTargets {
  private static final long SAMPLE_NANOS = 250_000;

  private FrameTargets() {}

  /** The first frames of one EtherType that an example's merging units and gateway send. */
  static List<byte[]> traffic(String example, int etherType, int count) {
    Settings settings = Examples.settings(example);
    InProcessBus bus = new InProcessBus();
    Link sender = bus.attach();
    Protection gateway = new Protection(settings, bus.attach(), () -> 0, notice -> {});
    List<byte[]> frames = new ArrayList<>();
    FrameHeader header = new FrameHeader();
    bus.attach()
        .receiveWith(
            (frame, length, now) -> {
              if (header.wrap(frame, length, etherType)) {
                frames.add(Arrays.copyOf(frame, length));
              }
            });
    MergingUnits units =
        new MergingUnits(
            Playback.units(settings, stream -> (seconds, values) -> Arrays.fill(values, seconds)),
            false);
    while (units.nextSeconds() < 0.1) {
      long nanos = Math.round(units.nextSeconds() * 1e9);
      bus.setTime(nanos);
      units.sendNext(sender);
      gateway.poll(nanos);
    }
    return frames.stream().limit(count).toList();
  }

  /** A running gateway, and a scan. A gateway has to outlast any frame, so it is never renewed. */
  static class Bus {
    private final Settings settings;
    private final Protection protection;
    private final Alarms alarms = new Alarms(alarm -> {});
    private long nowNanos;

    Bus(String example) {
      settings = Examples.settings(example);
      protection = new Protection(settings, new InProcessBus().attach(), () -> 0, notice -> {});
    }

    public void take(byte[] input) {
      Scan scan = new Scan(settings, List.of());
      for (byte[] frame : Pieces.split(input)) {
        nowNanos += SAMPLE_NANOS;
        protection.onFrame(frame, frame.length, nowNanos);
        scan.onFrame(frame, frame.length, nowNanos);
      }
      protection.poll(nowNanos);
      alarms.look(protection.zones(), nowNanos);
      scan.streams();
    }
  }

  static final class Sampled extends Bus implements Target {
    Sampled() {
      super("ehv200");
    }

    @Override
    public List<byte[]> seeds() {
      List<byte[]> frames = traffic("ehv200", FrameHeader.SV, 8);
      return List.of(frames.get(0), Pieces.join(frames));
    }
  }

  /** The gateway is the one that listens to another's GOOSE. */
  static final class Goose extends Bus implements Target {
    Goose() {
      super("feeder-east");
    }

    @Override
    public List<byte[]> seeds() {
      List<byte[]> frames = traffic("feeder-west", FrameHeader.GOOSE, 12);
      return Stream.concat(frames.stream(), Stream.of(Pieces.join(frames))).toList();
    }

    @Override
    public void take(byte[] input) {
      super.take(input);
      GooseFrame goose = new GooseFrame();
      for (byte[] frame : Pieces.split(input)) {
        if (goose.wrap(frame, frame.length)) {
          for (int[] member : new int[][] {{0}, {4}, {1, 0}}) {
            new StatusInput(
                    new GooseSubscription(goose.gocbRef(), goose.confRev(), true), member, null)
                .offer(goose, 0);
          }
        }
      }
    }
  }

  static final class Prp implements Target {
    private final List<InProcessBus> lans = List.of(new InProcessBus(), new InProcessBus());
    private final List<Link> others = lans.stream().map(InProcessBus::attach).toList();
    private final PrpLink link = new PrpLink(lans.get(0).attach(), lans.get(1).attach());
    private long frames;

    Prp() {
      link.receiveWith((frame, length, now) -> assertThat(length).isBetween(0, frame.length));
    }

    @Override
    public List<byte[]> seeds() {
      List<byte[]> sent = new ArrayList<>();
      others.forEach(
          lan -> lan.receiveWith((frame, length, now) -> sent.add(Arrays.copyOf(frame, length))));
      traffic("ehv200", FrameHeader.SV, 3).forEach(frame -> link.send(frame, frame.length));
      return List.of(sent.get(0), Pieces.join(sent));
    }

    @Override
    public void take(byte[] input) {
      for (byte[] frame : Pieces.split(input)) {
        int lan = (int) (++frames % 2);
        lans.get(lan).setTime(frames * SAMPLE_NANOS);
        others.get(lan).send(frame, frame.length);
      }
    }
  }
}
