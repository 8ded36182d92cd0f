package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.End;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.ReactorSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.StatusInput;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.signal.Sampling;
import org.tripline.sv.AlignedSample;
import org.tripline.sv.GroupSpec;
import org.tripline.sv.SvSubscriber;

/** One line, from its aligned samples to its breakers' GOOSE. It belongs to one loop. */
public final class LineZone {
  final BreakerOutput[] breakers = new BreakerOutput[2];
  private final String name;
  private final List<String> endNames;
  private final EndInputs[] ends = new EndInputs[2];
  private final @Nullable StatusInput[] reactorStatus = new StatusInput[2];
  private final LineInput input = new LineInput();
  private final LineProtection differential;
  private final Outputs outputs;
  private long blocks;

  LineZone(Settings settings, String name, Line line, SvSubscriber subscriber, Outputs outputs) {
    this.name = name;
    this.outputs = outputs;
    endNames = List.copyOf(line.ends().keySet());
    Sampling sampling = settings.sampling(line);
    int rate = (int) sampling.perSecond();
    long waitNanos = Math.round(line.remoteWaitSeconds() * 1e9);
    differential = new LineProtection(line.differential(settings.nominalHertz()), sampling);
    List<End> both = List.copyOf(line.ends().values());
    List<GroupSpec.Input> inputs = new ArrayList<>();
    Arrays.setAll(
        ends,
        i -> new EndInputs(settings, endNames.get(i), both.get(i), line.compensates(), inputs));
    // Added first, so that a frame reaches the differential before the breakers' own work.
    subscriber.addGroup(
        new GroupSpec(inputs, rate, waitNanos, line.sharedLocalClock()), this::step);
    for (int i = 0; i < 2; i++) {
      List<GroupSpec.Input> own = new ArrayList<>();
      String end = endNames.get(i);
      breakers[i] =
          new BreakerOutput(
              end,
              line,
              new EndInputs(settings, end, both.get(i), false, own),
              settings.tripBlock(end),
              sampling,
              outputs);
      subscriber.addGroup(
          new GroupSpec(own, rate, waitNanos, line.sharedLocalClock()), breakers[i]);
      ReactorSettings reactor = both.get(i).reactor();
      ReactorSettings.Status status = reactor == null ? null : reactor.status();
      reactorStatus[i] =
          status == null
              ? null
              : new StatusInput(status.gocbRef(), status.confRev(), status.member() - 1);
    }
  }

  public String name() {
    return name;
  }

  /** Another thread may read its state, and sees a recent one. */
  public LineProtection differential() {
    return differential;
  }

  /** The newest sample. */
  public LineInput input() {
    return input;
  }

  /** How often the differential has been blocked after it was armed. */
  public long blocks() {
    return blocks;
  }

  void offer(GooseFrame frame) {
    for (StatusInput status : reactorStatus) {
      if (status != null) {
        status.offer(frame, outputs.nowNanos);
      }
    }
  }

  private void step(AlignedSample sample) {
    for (int end = 0; end < 2; end++) {
      StatusInput reactor = reactorStatus[end];
      StatusInput.Status status =
          reactor == null ? StatusInput.Status.ON : reactor.status(outputs.nowNanos);
      boolean known = status != StatusInput.Status.UNKNOWN;
      input.reactorOut[end] = known ? status == StatusInput.Status.OFF : input.reactorOut[end];
      for (int phase = 0; phase < 3; phase++) {
        input.amps[3 * end + phase] = ends[end].amps(sample, phase);
        input.passingAmps[3 * end + phase] = ends[end].passingAmps(sample, phase);
        // With the reactor's state in doubt, the compensation would be too.
        input.volts[3 * end + phase] = known ? ends[end].volts(sample, phase) : Double.NaN;
      }
    }
    input.aligned = sample.oneClock() && sample.continuous();
    boolean wasArmed = differential.state().canTrip();
    differential.step(input);
    breakers[0].obey(differential, sample);
    breakers[1].obey(differential, sample);
    breakers[0].tell();
    breakers[1].tell();
    blocks += wasArmed && !differential.state().canTrip() ? 1 : 0;
    FaultReport report = differential.report();
    if (report != null) {
      outputs.events.accept(new Event.Fault(name, endNames, report));
    }
  }
}
