package org.tripline.gateway.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.sv.SvEncoder;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** A passing fault of phase B on the line of line-terminal.yaml, with its breakers' times fixed. */
public final class RecloseCycle {
  private static final int RATE = 4000;
  private static final double FAULT_SECONDS = 0.25;
  private static final double OPEN_SECONDS = 0.3;

  /** A little after the gateway asks for it. N's pole stays open to the end. */
  private static final double CLOSE_SECONDS = 0.85;

  private static final double END_SECONDS = 1.3;

  private RecloseCycle() {}

  /** Sends the cycle on an interface in real time, with N's clock lost before the fault. */
  public static void main(String[] args) {
    List<byte[]> frames = frames(Examples.settings("line-terminal"), 0.15);
    try (PacketSocket socket = new PacketSocket(args[0])) {
      long startNanos = System.nanoTime();
      for (int i = 0; i < frames.size(); i++) {
        MergingUnits.sleepUntil(startNanos + i / 2 * 1_000_000_000L / RATE);
        socket.send(frames.get(i), frames.get(i).length);
      }
    }
  }

  /** The frames of M and N. From the given time on, N says that it has no clock. */
  public static List<byte[]> frames(Settings settings, double clockLostSeconds) {
    List<byte[]> frames = new ArrayList<>();
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.add(Fault.arcing("BG", 0.5, 1, FAULT_SECONDS, 0.1));
    LineSimulator line = new LineSimulator(scenario);
    line.open(0, 1, OPEN_SECONDS);
    line.open(1, 1, OPEN_SECONDS);
    List<SvEncoder> units =
        Playback.units(settings, stream -> (seconds, values) -> {}).stream()
            .map(unit -> new SvEncoder(unit.stream(), unit.destination(), 1, false))
            .toList();
    InProcessBus bus = new InProcessBus();
    bus.attach().receiveWith((frame, length, nanos) -> frames.add(Arrays.copyOf(frame, length)));
    Link link = bus.attach();
    double[] values = new double[8];
    for (int n = 0; n < END_SECONDS * RATE; n++) {
      if (n == Math.round(CLOSE_SECONDS * RATE)) {
        line.close(0, 1);
      }
      double[] sample = line.next();

      for (int end = 0; end < 2; end++) {
        System.arraycopy(sample, 6 * end, values, 0, 3);
        System.arraycopy(sample, 6 * end + 3, values, 4, 3);
        units
            .get(end)
            .add(n % RATE, end == 1 && n >= clockLostSeconds * RATE ? 0 : 2, values, link);
      }
    }
    return frames;
  }
}
