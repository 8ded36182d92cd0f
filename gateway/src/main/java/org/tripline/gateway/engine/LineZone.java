package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.End;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.Status;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.StatusInput;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.line.LineState;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;
import org.tripline.sv.GroupSpec;
import org.tripline.sv.SvSubscriber;

/** One line: its differential, its two breakers, and its inputs from other devices. */
public final class LineZone extends Zone {
  private static final double CLOSING_SECONDS = 0.2;

  private final String name;
  private final List<String> endNames;
  private final BreakerOutput[] breakers = new BreakerOutput[2];
  private final EndInputs[] ends = new EndInputs[2];
  private final LineInput input = new LineInput();
  private final LineProtection differential;
  private final Outputs outputs;
  private final List<StatusInput> statuses = new ArrayList<>();
  private final List<String> statusNames = new ArrayList<>();
  private final @Nullable StatusInput[] reactors = new StatusInput[2];
  private final @Nullable StatusInput[] positions = new StatusInput[2];
  private final @Nullable StatusInput block;
  private final @Nullable StatusInput transferTrip;
  private final Hold openLately;

  LineZone(Settings settings, String name, Line line, SvSubscriber subscriber, Outputs outputs) {
    this.name = name;
    this.outputs = outputs;
    endNames = List.copyOf(line.ends().keySet());
    Sampling sampling = settings.sampling(line);
    int rate = (int) sampling.perSecond();
    long waitNanos = Math.round(line.remoteWaitSeconds() * 1e9);
    differential = new LineProtection(line.differential(settings.nominalHertz()), sampling);
    openLately = new Hold(sampling.samplesIn(CLOSING_SECONDS));
    List<End> both = List.copyOf(line.ends().values());
    List<GroupSpec.Input> inputs = new ArrayList<>();
    Arrays.setAll(
        ends,
        i ->
            new EndInputs(
                settings,
                both.get(i).ctSets(endNames.get(i)),
                line.compensates() ? both.get(i).voltages() : List.of(),
                inputs));
    // Added first, so that a frame reaches the differential before the breakers' own work.
    subscriber.addGroup(
        new GroupSpec(inputs, rate, waitNanos, line.sharedLocalClock()), this::step);
    for (int i = 0; i < 2; i++) {
      List<GroupSpec.Input> own = new ArrayList<>();
      String breaker = endNames.get(i);
      End end = both.get(i);
      breakers[i] =
          new BreakerOutput(
              breaker,
              line.breaker(end),
              end.overcurrent().element(),
              new EndInputs(settings, end.ctSets(breaker), List.of(), own),
              settings.tripBlock(breaker),
              sampling,
              outputs);
      subscriber.addGroup(
          new GroupSpec(own, rate, waitNanos, line.sharedLocalClock()), breakers[i]);
      publishers.add(breakers[i].publisher);
      reactors[i] =
          subscribe(
              settings,
              end.reactor() == null ? null : end.reactor().status(),
              "reactor at " + breaker);
      positions[i] = subscribe(settings, end.position(), "position of " + breaker);
    }
    block = subscribe(settings, line.block(), "block");
    transferTrip = subscribe(settings, line.transferTrip(), "transfer trip");
  }

  public String name() {
    return name;
  }

  public LineProtection differential() {
    return differential;
  }

  /** The newest sample. */
  public LineInput input() {
    return input;
  }

  @Override
  void offer(GooseFrame frame) {
    for (int i = 0; i < statuses.size(); i++) {
      statuses.get(i).offer(frame, outputs.nowNanos);
    }
  }

  @Override
  void inspect(Alarms alarms, long nowNanos) {
    LineState state = differential.state();
    if (state != LineState.ARMING || !alarms.stands("line " + name)) {
      alarms.set(
          "line " + name,
          is(block, StatusInput.Status.ON)
              ? "differential blocked by its block input"
              : advice(state),
          "protected");
    }
    for (int i = 0; i < statuses.size(); i++) {
      alarms.set(
          "line " + name + " input " + statusNames.get(i),
          statuses.get(i).trouble(nowNanos),
          "good");
    }
  }

  private static @Nullable String advice(LineState state) {
    return switch (state) {
      case PROTECTED -> null;
      case CURRENTS_ONLY ->
          "differential on currents alone, with raised thresholds. Check the VT fuses, the voltages' quality and any reactor's status input";
      case ARMING -> "differential blocked while its filters fill after a break in the data";
      case NO_CURRENTS ->
          "differential blocked: an end's currents are missing, invalid, or later than remote_wait";
      case NOT_ALIGNED ->
          "differential blocked: the ends do not share a clock. Check their synchronisation (smpSynch), or see shared_local_clock";
      case CT_OPEN -> "differential blocked: a CT circuit seems open. Check it at once";
    };
  }

  private @Nullable StatusInput subscribe(Settings settings, @Nullable Status status, String what) {
    if (status == null) {
      return null;
    }
    StatusInput subscribed = status.input(settings.simulation());
    statuses.add(subscribed);
    statusNames.add(what);
    return subscribed;
  }

  private boolean is(@Nullable StatusInput status, StatusInput.Status value) {
    return status != null && status.status(outputs.nowNanos) == value;
  }

  private void step(AlignedSample sample) {
    read(sample);
    differential.step(input);
    boolean armed = differential.state().canTrip() && !is(block, StatusInput.Status.ON);
    int poles = armed ? differential.poles() : Poles.NONE;
    Element element = differential.element();
    openLately.run(
        is(positions[0], StatusInput.Status.OFF) || is(positions[1], StatusInput.Status.OFF), 1);
    if (poles != Poles.NONE && openLately.isOn()) {
      poles = Poles.ALL;
    }
    if (is(transferTrip, StatusInput.Status.ON)) {
      poles = Poles.ALL;
      element = Element.TRANSFER;
    }
    breakers[0].obey(armed, poles, element, sample);
    breakers[1].obey(armed, poles, element, sample);
    breakers[0].tell();
    breakers[1].tell();
    countBlocks(armed);
    FaultReport report = differential.report();
    if (report != null) {
      outputs.events.accept(new Event.Fault(name, endNames, report));
    }
  }

  private void read(AlignedSample sample) {
    for (int end = 0; end < 2; end++) {
      boolean known = !is(reactors[end], StatusInput.Status.UNKNOWN);
      input.reactorOut[end] =
          known ? is(reactors[end], StatusInput.Status.OFF) : input.reactorOut[end];
      for (int phase = 0; phase < 3; phase++) {
        input.amps[3 * end + phase] = ends[end].amps(sample, phase);
        input.passingAmps[3 * end + phase] = ends[end].passingAmps(sample, phase);
        // With the reactor's state in doubt, the compensation would be too.
        input.volts[3 * end + phase] = known ? ends[end].volts(sample, phase) : Double.NaN;
      }
    }
    input.aligned = sample.oneClock() && sample.continuous();
  }
}
