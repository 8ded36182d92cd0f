package org.tripline.gateway.engine;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tripline.ethernet.UtcTime;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.sv.AlignedSample;
import org.tripline.sv.GroupSpec;
import org.tripline.sv.StreamHealth;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.Subscription;
import org.tripline.sv.SvEncoder;

/**
 * Sends one end's samples to the line's other gateways, in primary values and the true polarity. It
 * has a ring of its own, so it never waits for a far end.
 */
final class SampleFeed implements Consumer<AlignedSample> {
  /** More than the far end would bridge, should some be lost. */
  private static final int BREAK_SAMPLES = 4;

  final GroupSpec group;

  /** All that decides the values which it sends. */
  final List<Object> wiring;

  private final Zone zone;
  private final EndInputs end;
  private final Subscription[] ownStreams;
  private final SvEncoder encoder;
  private final Input block;
  private final double[] values;
  private final int samplesPerSecond;
  private int samplesToSpoil;

  SampleFeed(Zone zone, Terminal terminal, boolean withVoltages, StreamSpec stream, Input block) {
    this.zone = zone;
    this.block = block;
    Channels channels = new Channels(zone.plan);
    end = new EndInputs(terminal, withVoltages, channels);
    ownStreams =
        channels.inputs.stream()
            .map(input -> zone.streams().get(input.stream()))
            .distinct()
            .toArray(Subscription[]::new);
    wiring =
        List.of(
            terminal.ctSets(),
            terminal.voltages(),
            channels.inputs.stream().map(GroupSpec.Input::channel).toList(),
            Stream.of(ownStreams).map(Subscription::spec).toList());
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

  /** Has the far differential start afresh, since it would take a step for a fault. */
  void interrupt() {
    samplesToSpoil = BREAK_SAMPLES;
  }

  @Override
  public void accept(AlignedSample sample) {
    end.read(sample);
    double[] amps = end.breakerAmps;
    // A silent ring makes up counts, which would pull the far ring away from its own samples.
    if (zone.role() != Zone.Role.IN_COMMAND || (Double.isNaN(amps[0]) && isMadeUp(sample))) {
      return;
    }
    // An invalid sample carries a break across, even one that the counts do not show.
    boolean usable =
        sample.continuous()
            && samplesToSpoil == 0
            && !block.isOn(zone.signals)
            && !block.isAwaited(zone.signals);
    samplesToSpoil = Math.max(0, samplesToSpoil - 1);
    for (int pole = 0; pole < amps.length; pole++) {
      values[pole] = usable && (end.overRange >> pole & 1) == 0 ? amps[pole] : Double.NaN;
    }
    for (int phase = 0; phase < 3; phase++) {
      values[amps.length + phase] = end.sample.exactVolts(phase);
    }
    // Whoever takes a zone out of service may inject into it, and that must trip no far breaker.
    encoder.mark(isSimulated(), zone.behaviour() != Mode.ON);
    zone.outputs.atSample(sample, samplesPerSecond);
    long stamp = zone.outputs.stamp();
    encoder.forward(sample, values, UtcTime.of(stamp & ~1L, (stamp & 1) != 0), zone.outputs.link);
  }

  private boolean isMadeUp(AlignedSample sample) {
    return !sample.continuous() || zone.health(ownStreams[0]) == StreamHealth.SILENT;
  }

  /** A far end's mark must not come back, or its test set would be compared with a real end. */
  private boolean isSimulated() {
    for (Subscription stream : ownStreams) {
      if (stream.onSimulation()) {
        return true;
      }
    }
    return false;
  }
}
