package org.tripline.gateway.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.MacAddress;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.sv.StreamSpec;
import org.tripline.testset.inject.MergingUnits;

/** Frames that are not meant for the gateway, many of which would trip it if it took them. */
final class Strangers {
  private static final double AMPS = 50_000;

  private final List<byte[]> sampled = new ArrayList<>();
  private final byte[] trip;
  private final int channels;
  private final SplittableRandom random;

  Strangers(Scene scene, SplittableRandom random) {
    this.random = random;
    MergingUnits.Unit unit = scene.units.get(random.nextInt(scene.units.size()));
    StreamSpec ours = unit.stream();
    Destination to = unit.destination();
    channels = ours.channels();
    StreamSpec other =
        new StreamSpec(
            ours.svId() + "2", null, null, null, ours.samplesPerSecond(), ours.unitsPerCount());
    MacAddress elsewhere = new MacAddress(to.mac().bits() + 0x100);
    sampled.add(Source.encode(other, to, false, AMPS));
    sampled.add(Source.encode(ours, to, true, AMPS));
    sampled.add(Source.encode(ours, new Destination(elsewhere, to.appId(), 0, 4), false, AMPS));
    sampled.add(Source.encode(ours, new Destination(to.mac(), to.appId() + 64, 0, 4), false, AMPS));
    ControlBlock block = scene.settings.tripBlocks().values().iterator().next();
    trip = Source.sent(link -> new GoosePublisher(block, link).publish(-1, true, 0, true, 0));
  }

  /** Its SV frames carry the count that the real streams have. */
  byte[] next(int smpCnt) {
    int choice = random.nextInt(sampled.size() + 2);
    if (choice < sampled.size()) {
      Source.setCount(sampled.get(choice), channels, smpCnt);
      return sampled.get(choice).clone();
    }
    if (choice == sampled.size()) {
      return trip;
    }
    byte[] noise = new byte[random.nextInt(14, 200)];
    random.nextBytes(noise);
    if (random.nextBoolean()) {
      int type = random.nextBoolean() ? FrameHeader.SV : FrameHeader.GOOSE;
      BigEndian.put(noise, FrameHeader.ETHER_TYPE_AT, 2, type);
    }
    return noise;
  }
}
