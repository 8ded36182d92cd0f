package org.tripline.gateway.function.transformer;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.SkewGuard;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.transformer.RestrictedEarthFault;
import org.tripline.logic.transformer.TransformerProtection;
import org.tripline.logic.trip.Cause;
import org.tripline.sv.AlignedSample;

/** Runs {@link TransformerProtection} between a transformer's samples and its breakers. */
final class TransformerStage implements Stage {
  private static final Condition NO_DATA =
      Condition.blocked(
          "differential blocked: a winding's currents are missing or invalid. Check its stream and its merging unit");
  private static final Condition NO_CLOCK =
      Condition.blocked(
          "differential blocked: its streams are not on one clock. Check the merging units' synchronisation");
  private static final Condition SKEWED =
      Condition.blocked(
          "the windings' load currents match in size but not in angle, so only the high set can trip. Check the merging units' synchronisation");
  private static final Condition FILLING =
      Condition.settling("differential blocked for a cycle after a gap in its samples");
  private static final Condition BLOCKED =
      Condition.blocked("differential blocked by its block input, which is on or not yet heard");

  /** More unknown samples in a row than this are an outage, not a gap. */
  private static final int GAP_SAMPLES = 8;

  private record Guarded(TransformerProtection protection, int stars)
      implements SkewGuard.Differential {
    @Override
    public boolean operates() {
      boolean any =
          protection.fastOperates()
              || protection.highSetOperates()
              || protection.biasedOperates()
              || protection.negativeOperates();
      for (int star = 0; star < stars; star++) {
        any |= protection.star(star).operates();
      }
      return any;
    }

    @Override
    public boolean objects() {
      return !protection.armed() || operates();
    }

    @Override
    public boolean agrees() {
      return protection.armed() && !protection.started();
    }

    @Override
    public double restraint() {
      return protection.armed()
          ? protection.restraintPu(0) + protection.restraintPu(1) + protection.restraintPu(2)
          : Double.NaN;
    }
  }

  private final TransformerProtection protection;
  private final SkewGuard skew;
  private final TransformerGauges gauges;

  /** Loops run to its own length, or the compiler may guess at a second one and be undone. */
  private final RestrictedEarthFault[] stars;

  private final double baseAmps;
  private final TerminalSample[] samples;
  private final Wiring.TripCircuit[] breakers;
  private final DoubleSupplier[] neutrals;
  private final double[] neutralAmps;
  private final Input block;
  private final Condition[] openCt;
  private final Condition[] noNeutral;
  private final Condition[] summedNeutral;

  // Places among the signals; negative for a stage that is off.
  private final int start;
  private final int secure;
  private final int restrained;
  private final int ctOpen;
  private final int biased;
  private final int highSet;
  private final int fast;
  private final int negative;
  private final int[] earth;

  private Condition condition = NO_DATA;
  private int unknownSamples = GAP_SAMPLES;
  private boolean interrupted;

  TransformerStage(TransformerFunction function, Wiring wiring) {
    protection = new TransformerProtection(function.settings(), function.sampling());
    gauges = new TransformerGauges(function, protection);
    baseAmps = function.baseAmps();
    int count = function.windings().size();
    skew =
        new SkewGuard(
            count,
            function.sampling(),
            new Guarded(protection, function.settings().stars().size()));
    samples = IntStream.range(0, count).mapToObj(wiring::sample).toArray(TerminalSample[]::new);
    breakers =
        IntStream.range(0, count)
            .mapToObj(wiring::breaker)
            .filter(Objects::nonNull)
            .toArray(Wiring.TripCircuit[]::new);
    List<String> starred =
        IntStream.range(0, function.settings().stars().size())
            .mapToObj(function::windingOf)
            .toList();
    stars =
        IntStream.range(0, starred.size())
            .mapToObj(protection::star)
            .toArray(RestrictedEarthFault[]::new);
    neutrals =
        starred.stream()
            .map(TransformerFunction::neutralKeys)
            .map(wiring::current)
            .toArray(DoubleSupplier[]::new);
    neutralAmps = new double[neutrals.length];
    block = wiring.input(TransformerFunction.BLOCK_INPUT);
    openCt =
        function.windings().stream()
            .map(
                name ->
                    new Condition(
                        Condition.Level.BLOCKED,
                        true,
                        false,
                        "a CT of "
                            + name
                            + " seems open or shorted, so only the high set can trip. Check that circuit, which may carry a dangerous voltage"))
            .toArray(Condition[]::new);
    noNeutral =
        starred.stream()
            .map(
                name ->
                    Condition.degraded(
                        "restricted earth fault at "
                            + name
                            + " blocked: its neutral current is missing or invalid. Check that channel"))
            .toArray(Condition[]::new);
    summedNeutral =
        starred.stream()
            .map(
                name ->
                    Condition.degraded(
                        "restricted earth fault at "
                            + name
                            + " blocked: its neutral current is the sum of the phases. Give it the channel of a CT in the star point"))
            .toArray(Condition[]::new);
    ToIntFunction<String> place = label -> wiring.flag(Declaration.ZONE, label).signal();
    start = place.applyAsInt(TransformerFunction.START);
    secure = place.applyAsInt(TransformerFunction.SECURE);
    restrained = place.applyAsInt(TransformerFunction.RESTRAINED);
    ctOpen = place.applyAsInt(TransformerFunction.OPEN_CT);
    biased = place.applyAsInt(TransformerFunction.operate(TransformerFunction.BIASED));
    highSet = place.applyAsInt(TransformerFunction.operate(TransformerFunction.HIGH_SET));
    fast =
        function.settings().fast()
            ? place.applyAsInt(TransformerFunction.operate(TransformerFunction.FAST))
            : -1;
    negative =
        function.hasNegative()
            ? place.applyAsInt(TransformerFunction.operate(TransformerFunction.NEGATIVE))
            : -1;
    earth = starred.stream().map(TransformerFunction::earthOperate).mapToInt(place).toArray();
  }

  @Override
  public void step(AlignedSample sample, Signals io) {
    for (int star = 0; star < neutrals.length; star++) {
      neutralAmps[star] = neutrals[star].getAsDouble();
    }
    protection.step(
        samples,
        neutralAmps,
        sample.oneClock() && sample.continuous() && !sample.clockRegained() && !interrupted);
    interrupted = false;
    boolean released = skew.step(sample, protection.hasCurrents() && allArrive());
    if (skew.doubts()) {
      protection.counterJumped();
    }
    boolean blocked = block.isOn(io) || block.isAwaited(io);
    boolean free = released && !blocked;
    operate(io, fast, free && protection.fastOperates(), TransformerFunction.FAST);
    operate(io, highSet, free && protection.highSetOperates(), TransformerFunction.HIGH_SET);
    operate(io, biased, free && protection.biasedOperates(), TransformerFunction.BIASED);
    for (int star = 0; star < stars.length; star++) {
      operate(io, earth[star], free && stars[star].operates(), TransformerFunction.EARTH);
    }
    operate(io, negative, free && protection.negativeOperates(), TransformerFunction.NEGATIVE);
    io.set(start, free && protection.started());
    io.set(secure, protection.secure());
    io.set(restrained, protection.restrained());
    io.set(ctOpen, protection.openCtWinding() >= 0);
    condition = blocked ? BLOCKED : judge(sample);
  }

  private void operate(Signals io, int output, boolean operates, Cause cause) {
    for (int breaker = 0; operates && breaker < breakers.length; breaker++) {
      breakers[breaker].demandFinal(cause);
    }
    if (output >= 0) {
      io.set(output, operates);
    }
  }

  private Condition judge(AlignedSample sample) {
    if (!protection.armed()) {
      unknownSamples = protection.hasCurrents() ? 0 : Math.min(unknownSamples + 1, GAP_SAMPLES);
      return !sample.oneClock() && allArrive()
          ? NO_CLOCK
          : unknownSamples == GAP_SAMPLES ? NO_DATA : FILLING;
    } else if (skew.doubts()) {
      return SkewGuard.DOUBTED;
    } else if (protection.openCtWinding() >= 0) {
      return openCt[protection.openCtWinding()];
    } else if (protection.skewed()) {
      return SKEWED;
    }
    for (int star = 0; star < stars.length; star++) {
      if (!stars[star].armed()) {
        return noNeutral[star];
      } else if (stars[star].neutralIsSum()) {
        return summedNeutral[star];
      }
    }
    return Condition.WELL;
  }

  private boolean allArrive() {
    double sum = 0;
    for (TerminalSample each : samples) {
      sum += each.amps[0] + each.amps[1] + each.amps[2];
    }
    return !Double.isNaN(sum);
  }

  @Override
  public Condition condition() {
    return condition;
  }

  @Override
  public boolean distrustsCurrents() {
    return protection.openCtWinding() >= 0;
  }

  /** An inrush may last for many seconds, and a new stage restrains it as well as this one. */
  @Override
  public boolean busy() {
    return protection.armed() && protection.secure();
  }

  @Override
  public void takeOver(Stage before) {
    if (before instanceof TransformerStage earlier) {
      protection.takeOver(earlier.protection);
      skew.takeOver(earlier.skew);
    }
  }

  @Override
  public void reset() {
    interrupted = true;
  }

  @Override
  public double measured(int measurand, int phase) {
    return protection.armed()
        ? baseAmps
            * (measurand == 0 ? protection.differentialPu(phase) : protection.restraintPu(phase))
        : Double.NaN;
  }

  @Override
  public double plotted(int curve) {
    return gauges.plotted(curve);
  }

  @Override
  public Reading read(int gauge) {
    return gauges.read(gauge, condition.equals(BLOCKED));
  }
}
