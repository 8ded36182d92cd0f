package org.tripline.gateway.function.line;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.line.Suspicion;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/** Runs {@link LineProtection} between a line's samples, its inputs and its breakers. */
public final class DifferentialStage implements Stage {
  /** A breaker that was open so lately may be closing onto the fault. */
  private static final double CLOSING_SECONDS = 0.2;

  private static final int ELEMENT_BITS = (1 << Differential.ELEMENTS.size()) - 1;

  private static final Condition CURRENTS_ONLY = Condition.degraded(Differential.ON_CURRENTS_ALONE);
  private static final Condition STANDING =
      Condition.degraded(
          "a differential current stands, so the differential is less sensitive and less secure");
  private static final Condition MISFIT =
      Condition.degraded(
          "differential on currents alone, with raised thresholds: the voltages do not fit the currents and the line's data");
  private static final Condition BLIND =
      Condition.blocked(
          "differential blind: the line is live, but its currents read next to nothing, as secondary values would");
  private static final Condition BLOCK_ON =
      Condition.blocked("differential blocked by its block input");
  private static final Condition BLOCK_AWAITED =
      Condition.blocked(
          "differential blocked until its block input has been heard, or that input's wait is over");
  private static final Condition ARMING =
      Condition.settling(
          "differential blocked while its filters fill after a spike or a break in the data");
  private static final Condition NO_CURRENTS =
      Condition.blocked(
          "differential blocked: an end's currents are missing, invalid, or later than remote_wait");
  private static final Condition NOT_ALIGNED =
      Condition.blocked(
          "differential blocked: the ends do not share a clock, or only one is simulated. Check their synchronisation (smpSynch), or see shared_local_clock");
  private static final Condition SKEWED =
      Condition.blocked(
          "differential blocked: the ends claim one clock, but their samples seem to be of different instants. Check each merging unit's time source, and the polarity and phase order of its wiring");
  private static final Condition CT_OPEN =
      Condition.blocked("differential blocked: a CT circuit seems open. Check it at once");

  private final List<String> endNames;
  private final List<Element> gauged;
  private final LineInput input;
  private final LineProtection line;
  private final Diagnosis diagnosis;
  private final TerminalSample[] ends;
  private final Input[] reactors = new Input[2];
  private final Input[] positions = new Input[2];
  private final Wiring.TripCircuit[] breakers;
  private final @Nullable ThreeEnds three;
  private final Input block;
  private final Consumer<FaultReport> reports;
  private final Hold openLately;
  private final int firstElement;
  private final int start;
  private final int secure;
  private Condition condition = NO_CURRENTS;

  // What the inputs say. They change seldom, so each sample is spared the reading.
  private @Nullable Condition blockedByInput;
  private boolean reactorsKnown = true;
  private boolean breakerOpen;

  DifferentialStage(Differential function, Wiring wiring) {
    endNames = function.ends();
    gauged = LineGauges.inForce(function.settings());
    line = new LineProtection(function.settings(), function.sampling());
    diagnosis = new Diagnosis(function);
    openLately = new Hold(function.sampling().samplesIn(CLOSING_SECONDS));
    input = new LineInput(endNames.size());
    ends =
        IntStream.range(0, endNames.size()).mapToObj(wiring::sample).toArray(TerminalSample[]::new);
    breakers =
        IntStream.range(0, ends.length)
            .mapToObj(end -> Objects.requireNonNull(wiring.breaker(end)))
            .toArray(Wiring.TripCircuit[]::new);
    three = ends.length > 2 ? new ThreeEnds(function, wiring) : null;
    for (int end = 0; end < 2; end++) {
      reactors[end] = wiring.input(Differential.reactorInput(endNames.get(end)));
      positions[end] = wiring.position(end);
    }
    block = wiring.input(Differential.BLOCK_INPUT);
    reports = wiring.reports();
    firstElement = wiring.output(Declaration.ZONE, Element.TIME_DOMAIN.code());
    start = wiring.output(Declaration.ZONE, Differential.START);
    secure = wiring.output(Declaration.ZONE, Differential.SECURE);
  }

  @Override
  public void react(Signals io) {
    blockedByInput = block.isOn(io) ? BLOCK_ON : block.isAwaited(io) ? BLOCK_AWAITED : null;
    breakerOpen = positions[0].isOff(io) || positions[1].isOff(io);
    if (three != null) {
      three.react(io);
    }
    reactorsKnown = true;
    for (int end = 0; end < 2; end++) {
      Input reactor = reactors[end];
      if (reactor.isOn(io) || reactor.isOff(io)) {
        input.reactorOut[end] = reactor.isOff(io);
      } else {
        reactorsKnown &= !reactor.isWired();
      }
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // conditions are constants, and a store costs a barrier
  public void step(AlignedSample sample, Signals io) {
    LineProtection line = this.line;
    ThreeEnds three = this.three;
    take(sample);
    if (three != null) {
      three.step(input, line.state().canTrip() && !line.started());
    }
    line.step(input);
    Condition now = blockedByInput == null ? conditionAt(sample) : blockedByInput;
    if (now == STANDING || now == MISFIT || now == BLIND || now == SKEWED) {
      diagnosis.offer(now, line, input);
    }
    if (three != null) {
      now = three.over(now);
    }
    if (now != condition) {
      condition = now;
      if (now == Condition.WELL) {
        diagnosis.forget();
      }
    }
    openLately.run(three == null ? breakerOpen : three.needsThreePoles(), 1);
    if (line.poles() != Poles.NONE && now.armed()) {
      for (int end = 0; end < breakers.length; end++) {
        if (end != input.isolatedEnd) {
          breakers[end].demand(
              openLately.isOn() ? Poles.ALL : line.poles(), line.element().cause());
        }
      }
    }
    io.setAll(firstElement, ELEMENT_BITS, line.operating());
    io.set(start, line.started());
    io.set(secure, line.secure());
    FaultReport report = line.report();
    // What a test set injects at an end whose status is unknown is no fault.
    if (report != null && (three == null || three.believed())) {
      reports.accept(report);
    }
  }

  private void take(AlignedSample sample) {
    LineInput input = this.input;
    ends[0].copyExact(input.amps, input.passingAmps, input.volts, 0);
    ends[1].copyExact(input.amps, input.passingAmps, input.volts, 3);
    if (ends.length > 2) {
      ends[2].copyExact(input.amps, input.passingAmps, input.volts, 6);
    }
    if (!reactorsKnown) {
      // With a reactor's state in doubt, the compensation would be too.
      Arrays.fill(input.volts, Double.NaN);
    }
    input.lagSamples = sample.lagSamples();
    input.aligned = sample.oneClock() && sample.continuous();
  }

  private Condition conditionAt(AlignedSample sample) {
    return switch (line.state()) {
      case PROTECTED -> unlessSuspect(Condition.WELL);
      case CURRENTS_ONLY -> unlessSuspect(CURRENTS_ONLY);
      case ARMING -> ARMING;
      case NO_CURRENTS -> NO_CURRENTS;
      // The first sample after a break is not aligned either, but its clocks are not to blame.
      case NOT_ALIGNED -> sample.oneClock() ? ARMING : NOT_ALIGNED;
      case SKEWED -> line.suspicion() == Suspicion.BLIND ? BLIND : SKEWED;
      case CT_OPEN -> CT_OPEN;
    };
  }

  /** Blindness never holds back a trip: a start proves that the line can see. */
  private Condition unlessSuspect(Condition otherwise) {
    return switch (line.suspicion()) {
      case NONE -> otherwise;
      case STANDING_CURRENT -> STANDING;
      case VOLTAGES_MISFIT -> MISFIT;
      case BLIND -> line.started() ? otherwise : BLIND;
    };
  }

  @Override
  public Condition condition() {
    Condition now = condition;
    return now.level() == Condition.Level.WELL ? now : diagnosis.of(now);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // conditions are constants
  public boolean distrustsCurrents() {
    Condition now = condition;
    return now == BLIND || now == CT_OPEN;
  }

  @Override
  public boolean voltagesLostAt(int terminal) {
    return line.voltagesLostAt(terminal);
  }

  @Override
  public void diagnose() {
    diagnosis.judge();
  }

  @Override
  public double measured(int measurand, int phase) {
    return switch (line.state()) {
      case ARMING, NO_CURRENTS, NOT_ALIGNED -> Double.NaN;
      case PROTECTED, CURRENTS_ONLY, SKEWED, CT_OPEN ->
          measurand == 0 ? line.differentialRmsAmps(phase) : line.throughRmsAmps(phase);
    };
  }

  @Override
  public boolean busy() {
    return condition.armed() && (line.started() || line.secure() || openLately.isOn());
  }

  @Override
  public void takeOver(Stage before) {
    if (before instanceof DifferentialStage earlier) {
      line.takeOver(earlier.line);
      if (three != null && earlier.three != null) {
        three.takeOver(earlier.three);
      }
    }
  }

  @Override
  public double plotted(int curve) {
    return switch (curve) {
      case 0, 1, 2 -> line.differentialAmps(curve);
      case 3 -> line.restraintAmps();
      case 4 -> -line.restraintAmps();
      case 5, 6, 7 ->
          Math.min(Differential.HIGHEST_RATIO, line.ratio(Differential.ELEMENTS.get(curve - 4)));
      default -> line.selectorDegrees();
    };
  }

  @Override
  public Reading read(int gauge) {
    return LineGauges.read(line, gauged.get(gauge));
  }

  public LineProtection line() {
    return line;
  }

  /** The newest sample. */
  public LineInput input() {
    return input;
  }
}
