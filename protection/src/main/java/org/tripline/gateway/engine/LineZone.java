package org.tripline.gateway.engine;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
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

/** One line: its differential, its two breakers, and its inputs from other devices. */
public final class LineZone extends Zone {
  /** The one alarm of a line under which its differential still trips. */
  public static final String ON_CURRENTS_ALONE =
      "differential on currents alone, with raised thresholds. Check the VT fuses, the voltages' quality and any reactor's status input";

  private static final double CLOSING_SECONDS = 0.2;

  private final List<String> endNames;
  private final EndInputs[] ends = new EndInputs[2];
  private final LineInput input = new LineInput();
  private final LineProtection differential;
  private final @Nullable StatusInput[] reactors = new StatusInput[2];
  private final @Nullable StatusInput[] positions = new StatusInput[2];
  private final @Nullable StatusInput block;
  private final @Nullable StatusInput transferTrip;
  private final Hold openLately;

  LineZone(ZonePlan plan, Line line, Outputs outputs) {
    super(plan, outputs);
    endNames = List.copyOf(line.ends().keySet());
    Sampling sampling = plan.sampling();
    differential = new LineProtection(line.differential(sampling.nominalHertz()), sampling);
    openLately = new Hold(sampling.samplesIn(CLOSING_SECONDS));
    Channels channels = new Channels(plan);
    for (int i = 0; i < 2; i++) {
      Terminal end = plan.terminals().get(i);
      ends[i] = new EndInputs(end, line.compensates(), channels);
      reactors[i] = input(ZonePlan.reactorInput(end.name()));
      positions[i] = input(end.positionInput());
    }
    block = input(ZonePlan.BLOCK_INPUT);
    transferTrip = input(ZonePlan.TRANSFER_TRIP_INPUT);
    subscribe(
        channels, Math.round(line.remoteWaitSeconds() * 1e9), line.sharedLocalClock(), this::step);
  }

  public LineProtection differential() {
    return differential;
  }

  /** The newest sample. */
  public LineInput input() {
    return input;
  }

  @Override
  public List<Signal> signals(int word) {
    return word == 0
        ? List.copyOf(EnumSet.range(Signal.TIME_DOMAIN, Signal.BLOCKED))
        : super.signals(word);
  }

  @Override
  void inspect(Alarms alarms) {
    LineState state = differential.state();
    if (state != LineState.ARMING || !alarms.stands(plan.title())) {
      alarms.set(
          plan.title(),
          is(block, StatusInput.Status.ON)
              ? "differential blocked by its block input"
              : advice(state),
          "protected");
    }
    super.inspect(alarms);
  }

  private static @Nullable String advice(LineState state) {
    return switch (state) {
      case PROTECTED -> null;
      case CURRENTS_ONLY -> ON_CURRENTS_ALONE;
      case ARMING -> "differential blocked while its filters fill after a break in the data";
      case NO_CURRENTS ->
          "differential blocked: an end's currents are missing, invalid, or later than remote_wait";
      case NOT_ALIGNED ->
          "differential blocked: the ends do not share a clock, or only one is simulated. Check their synchronisation (smpSynch), or see shared_local_clock";
      case SKEWED ->
          "differential blocked: the ends claim one clock, but their samples seem to be of different instants. Check each merging unit's time source, and the polarity and phase order of its wiring";
      case CT_OPEN -> "differential blocked: a CT circuit seems open. Check it at once";
    };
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
    for (BreakerOutput breaker : breakers) {
      Objects.requireNonNull(breaker).obey(armed, poles, element, sample);
    }
    words[0] =
        differential.operating()
            | Signal.START.when(differential.started())
            | Signal.SECURE.when(differential.secure());
    finish(sample, armed);
    FaultReport report = differential.report();
    if (report != null && outputs.mode != Mode.OFF) {
      outputs.tell(new Event.Fault(plan.name(), endNames, report), sample, plan.sampling());
    }
  }

  private void read(AlignedSample sample) {
    double[] amps = input.amps;
    double[] passingAmps = input.passingAmps;
    double[] volts = input.volts;
    for (int end = 0; end < 2; end++) {
      boolean known = !is(reactors[end], StatusInput.Status.UNKNOWN);
      input.reactorOut[end] =
          known ? is(reactors[end], StatusInput.Status.OFF) : input.reactorOut[end];
      EndInputs from = ends[end];
      for (int phase = 0; phase < 3; phase++) {
        amps[3 * end + phase] = from.amps(sample, phase);
        passingAmps[3 * end + phase] = from.passingAmps(sample, phase);
        // With the reactor's state in doubt, the compensation would be too.
        volts[3 * end + phase] = known ? from.volts(sample, phase) : Double.NaN;
      }
    }
    input.lagSamples = sample.lagSamples();
    input.aligned = sample.oneClock() && sample.continuous();
  }
}
