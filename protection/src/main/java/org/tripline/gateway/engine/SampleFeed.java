package org.tripline.gateway.engine;

import java.util.function.Consumer;
import org.tripline.ethernet.UtcTime;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.sv.AlignedSample;
import org.tripline.sv.GroupSpec;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvEncoder;

/**
 * Sends one end's samples to the line's other gateways, in primary values and the true polarity. It
 * has a ring of its own, so it never waits for a far end.
 */
final class SampleFeed implements Consumer<AlignedSample> {
  final GroupSpec group;

  private final Zone zone;
  private final EndInputs end;
  private final SvEncoder encoder;
  private final Input block;
  private final double[] values;
  private final int samplesPerSecond;

  SampleFeed(Zone zone, Terminal terminal, boolean withVoltages, StreamSpec stream, Input block) {
    this.zone = zone;
    this.block = block;
    Channels channels = new Channels(zone.plan);
    end = new EndInputs(terminal, withVoltages, channels);
    encoder = new SvEncoder(stream, Routed.DESTINATION, 1, false);
    values = new double[stream.channels()];
    samplesPerSecond = stream.samplesPerSecond();
    group =
        new GroupSpec(
            channels.inputs,
            samplesPerSecond,
            0,
            zone.plan.design().sharedLocalClock(),
            channels.followers());
  }

  @Override
  public void accept(AlignedSample sample) {
    end.read(sample);
    double[] amps = end.breakerAmps;
    // A silent ring makes up counts, which would pull the far ring away from its own samples.
    if (zone.role() != Zone.Role.IN_COMMAND || (!sample.continuous() && Double.isNaN(amps[0]))) {
      return;
    }
    // An invalid sample carries a break across, even one that the counts do not show.
    boolean usable =
        sample.continuous() && !block.isOn(zone.signals) && !block.isAwaited(zone.signals);
    for (int pole = 0; pole < amps.length; pole++) {
      values[pole] = usable && (end.overRange >> pole & 1) == 0 ? amps[pole] : Double.NaN;
    }
    for (int phase = 0; phase < 3; phase++) {
      values[amps.length + phase] = end.sample.exactVolts(phase);
    }
    // Whoever takes a zone out of service may inject into it, and that must trip no far breaker.
    encoder.mark(zone.subscriber.anyOnSimulation(), zone.behaviour() != Mode.ON);
    zone.outputs.atSample(sample, samplesPerSecond);
    long stamp = zone.outputs.stamp();
    encoder.forward(sample, values, UtcTime.of(stamp & ~1L, (stamp & 1) != 0), zone.outputs.link);
  }
}
