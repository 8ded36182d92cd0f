package org.tripline.gateway.engine;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.CloseCircuit;
import org.tripline.gateway.function.SkewWatch;
import org.tripline.gateway.settings.SingleVoltage;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.sv.AlignedSample;
import org.tripline.sv.GroupSpec;

/**
 * The voltages on both sides of a breaker. They have a ring of their own, so that no protection
 * waits for the busbar's stream.
 */
final class SidesTap implements Consumer<AlignedSample> {
  private static final long WAIT_NANOS = 5_000_000;

  /** Two voltages across an open breaker cannot prove new delays right, so only time does. */
  private static final double PROVING_SECONDS = 60;

  private static final SkewWatch.Witness NO_WITNESS =
      new SkewWatch.Witness() {
        @Override
        public boolean objects() {
          return false;
        }

        @Override
        public boolean agrees() {
          return true;
        }
      };

  final GroupSpec group;
  final SkewWatch skew;

  private final CloseCircuit.Sides listener;
  private final int[] inputs = new int[4];
  private final int[] signs = new int[4];
  private final double[] volts = new double[3];

  SidesTap(
      ZonePlan plan,
      Terminal terminal,
      @Nullable SingleVoltage single,
      CloseCircuit.Sides listener) {
    this.listener = listener;
    Channels channels = new Channels(plan);
    for (int phase = 0; phase < 3; phase++) {
      inputs[phase] = channels.use(terminal.voltageStream(), terminal.voltageChannels().get(phase));
      signs[phase] = terminal.voltageSign(phase);
    }

    Set<Integer> followers = Set.of();
    if (single != null) {
      String stream = single.streamAt(terminal);
      inputs[3] = channels.use(stream, single.channelName());
      signs[3] = single.sign();
      if (!stream.equals(terminal.voltageStream())) {
        followers = Set.of(List.copyOf(plan.streams().keySet()).indexOf(stream));
      }
    }
    skew = new SkewWatch(1 + followers.size(), plan.sampling(), PROVING_SECONDS, NO_WITNESS);
    group =
        new GroupSpec(
            channels.inputs,
            (int) plan.sampling().perSecond(),
            followers.isEmpty() ? 0 : WAIT_NANOS,
            single != null && single.sharedLocalClock(),
            followers);
  }

  @Override
  public void accept(AlignedSample sample) {
    for (int phase = 0; phase < 3; phase++) {
      volts[phase] = signs[phase] * sample.value(inputs[phase]);
    }
    double single = signs[3] * sample.value(inputs[3]);
    skew.step(sample, sample.continuous() && !Double.isNaN(volts[0] + single));
    listener.accept(volts, skew.doubts() ? Double.NaN : single, sample.continuous());
  }
}
