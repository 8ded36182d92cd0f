package org.tripline.gateway.function.busbar;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Flag;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.SkewGuard;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.busbar.BusInput;
import org.tripline.logic.busbar.BusSettings;
import org.tripline.logic.busbar.BusbarProtection;
import org.tripline.logic.busbar.MeasuringZone;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/** Runs {@link BusbarProtection} between a busbar's samples, its switchgear and its breakers. */
final class BusbarStage implements Stage {
  /** After this long with no sample, the last ones say nothing of a breaker's current. */
  private static final long STALE_NANOS = 30_000_000;

  private static final int CURVES = 5;

  /** One section's places among the signals. */
  private record Section(int operate, int failure, int merged) {}

  private record Guarded(BusbarProtection protection) implements SkewGuard.Differential {
    @Override
    public boolean operates() {
      return protection.checkZone().operating() != Poles.NONE || protection.breakers() != 0;
    }

    @Override
    public boolean objects() {
      return operates();
    }

    @Override
    public boolean agrees() {
      return protection.checkZone().balances();
    }

    @Override
    public double restraint() {
      MeasuringZone all = protection.checkZone();
      return all.restraintRms(0) + all.restraintRms(1) + all.restraintRms(2);
    }
  }

  private final BusbarFunction function;
  private final BusbarProtection protection;
  private final SkewGuard skew;
  private final BusInput input;
  private final BaySwitches switchgear;
  private final BusTroubles troubles;
  private final TerminalSample[] samples;
  private final Wiring.TripCircuit[] breakers;
  private final Section[] sections;
  private final LongSupplier clockNanos;
  private final int[] phaseSignals = new int[3];
  private final int start;
  private final int secure;
  private final int operate;
  private final Flag check;
  private final int ctTrouble;
  private Condition condition = BusTroubles.NO_CURRENTS;
  private boolean arranged;
  private boolean released;
  private boolean sampled;
  private long sampledNanos;

  BusbarStage(BusbarFunction function, Wiring wiring) {
    this.function = function;
    int bays = function.bays().size();
    protection = new BusbarProtection(function.settings(), function.sampling());
    skew = new SkewGuard(bays, function.sampling(), new Guarded(protection));
    input = new BusInput(bays);
    switchgear = new BaySwitches(function, wiring);
    troubles = new BusTroubles(function);
    samples = new TerminalSample[bays];
    Arrays.setAll(samples, wiring::sample);
    breakers = new Wiring.TripCircuit[bays];
    Arrays.setAll(breakers, bay -> Objects.requireNonNull(wiring.breaker(bay)));
    ToIntFunction<String> signal = label -> wiring.output(Declaration.ZONE, label);
    sections =
        function.sections().stream()
            .map(
                name ->
                    new Section(
                        signal.applyAsInt(BusbarFunction.operateLabel(name)),
                        signal.applyAsInt(BusbarFunction.failureLabel(name)),
                        wiring.flag(Declaration.ZONE, BusbarFunction.mergedLabel(name)).signal()))
            .toArray(Section[]::new);
    Arrays.setAll(phaseSignals, phase -> signal.applyAsInt(BusbarFunction.phaseLabel(phase)));
    start = signal.applyAsInt(BusbarFunction.START);
    secure = signal.applyAsInt(BusbarFunction.SECURE);
    operate = signal.applyAsInt(BusbarFunction.OPERATE);
    check = wiring.flag(Declaration.ZONE, BusbarFunction.CHECK);
    ctTrouble = signal.applyAsInt(BusbarFunction.CT_TROUBLE);
    clockNanos = wiring.clockNanos();
  }

  @Override
  public void step(AlignedSample sample, Signals io) {
    if (!arranged) {
      arrange(io);
    }
    if (!sample.continuous() || sample.clockRegained()) {
      protection.interrupt();
    }
    take(sample.oneClock());
    protection.step(input);
    released = skew.step(sample, sample.continuous() && !sample.clockRegained() && hasCurrents());
    input.perhapsSkewed = skew.doubts();
    trip(released ? protection.breakers() : 0, BusbarFunction.DIFFERENTIAL);
    sampled = true;
    sampledNanos = clockNanos.getAsLong();
    show(io);
  }

  private boolean hasCurrents() {
    MeasuringZone all = protection.checkZone();
    return !Double.isNaN(all.restraintAmps(0) + all.restraintAmps(1) + all.restraintAmps(2));
  }

  private void take(boolean oneClock) {
    TerminalSample[] samples = this.samples;
    double[] amps = input.amps;
    int[] overRange = input.overRange;
    Arrays.fill(overRange, 0);
    for (int bay = 0; bay < samples.length; bay++) {
      TerminalSample own = samples[bay];
      for (int phase = 0; phase < 3; phase++) {
        amps[3 * bay + phase] = oneClock ? own.amps[phase] : Double.NaN;
        overRange[phase] |= (own.overRangeAmps >> phase & 1) << bay;
      }
    }
  }

  private void show(Signals io) {
    for (int section = 0; section < sections.length; section++) {
      io.set(
          sections[section].operate(),
          released && (protection.faultedSections() >> section & 1) != 0);
    }
    for (int phase = 0; phase < 3; phase++) {
      io.set(phaseSignals[phase], released && (protection.faultedPhases() >> phase & 1) != 0);
    }
    MeasuringZone all = protection.checkZone();
    Condition ofCts = troubles.ofCts(protection);
    io.set(start, all.started() != Poles.NONE);
    io.set(operate, released && protection.breakers() != 0);
    if (check.isDeclared()) {
      io.set(check.signal(), all.operating() != Poles.NONE);
    }
    io.set(secure, all.throughFault() != Poles.NONE);
    io.set(ctTrouble, ofCts != null);
    condition = troubles.gravest(protection, input, ofCts);
    if (skew.doubts() && condition.armed()) {
      condition = SkewGuard.DOUBTED;
    }
  }

  /** A breaker failure is acted on here, so that it needs no sample. */
  @Override
  public void react(Signals io) {
    arrange(io);
    input.breakersFailed = 0;
    for (int bay = 0; bay < breakers.length; bay++) {
      input.breakersFailed |= breakers[bay].failed() ? 1 << bay : 0;
    }
    sampled &= clockNanos.getAsLong() - sampledNanos < STALE_NANOS;
    int failed = protection.failedSections(input, sampled);
    trip(protection.breakersOf(failed), BusbarFunction.BREAKER_FAILURE);
    for (int section = 0; section < sections.length; section++) {
      io.set(sections[section].failure(), (failed >> section & 1) != 0);
    }
  }

  private void arrange(Signals io) {
    arranged = true;
    if (switchgear.read(io, input)) {
      protection.arrange(input);
    }
    for (int section = 0; sections.length > 1 && section < sections.length; section++) {
      io.set(sections[section].merged(), protection.isMerged(section));
    }
  }

  private void trip(int bays, Cause cause) {
    for (int left = bays; left != 0; left &= left - 1) {
      breakers[Integer.numberOfTrailingZeros(left)].demandFinal(cause);
    }
  }

  @Override
  public Condition condition() {
    return condition;
  }

  @Override
  public boolean busy() {
    MeasuringZone all = protection.checkZone();
    return condition.armed() && (all.operating() | all.throughFault()) != Poles.NONE;
  }

  @Override
  public void reset() {
    protection.interrupt();
  }

  @Override
  public void takeOver(Stage before) {
    if (before instanceof BusbarStage old) {
      protection.takeOverBlocks(old.protection);
      if (old.function.bays().equals(function.bays())) {
        skew.takeOver(old.skew);
      }
      for (int bay = 0; bay < samples.length; bay++) {
        int was = old.function.bays().indexOf(function.bays().get(bay));
        if (was >= 0) {
          protection.takeOver(bay, old.protection, was);
          switchgear.takeOver(bay, old.switchgear, was);
        }
      }
    }
  }

  @Override
  public double measured(int measurand, int phase) {
    MeasuringZone zone = protection.zone(measurand / 2);
    return measurand % 2 == 0 ? zone.differentialRms(phase) : zone.restraintRms(phase);
  }

  @Override
  public double plotted(int curve) {
    MeasuringZone zone = watched(curve / CURVES);
    if (curve % CURVES < 3) {
      return zone.differentialAmps(curve % CURVES);
    }
    double restraint =
        Math.max(zone.restraintAmps(0), Math.max(zone.restraintAmps(1), zone.restraintAmps(2)));
    return (curve % CURVES == 3 ? 1 : -1) * limit(restraint, Math.sqrt(2));
  }

  @Override
  public Reading read(int gauge) {
    MeasuringZone zone = watched(gauge);
    int nearest = 0;
    for (int phase = 1; phase < 3; phase++) {
      nearest = share(zone, phase) > share(zone, nearest) ? phase : nearest;
    }
    String hindrance = "";
    if (!condition.armed() || troubles.ofCts(protection) != null) {
      hindrance = condition.text();
    } else if ((zone.throughFault() >> nearest & 1) != 0) {
      hindrance = "secure mode";
    } else if (zone.operating() != Poles.NONE && protection.checkZone().operating() == Poles.NONE) {
      hindrance = "the check zone";
    }
    return new Reading(
        zone.differentialRms(nearest),
        limit(zone.restraintRms(nearest), 1),
        zone.operating() != Poles.NONE && protection.breakers() != 0,
        hindrance);
  }

  private double share(MeasuringZone zone, int phase) {
    return zone.differentialRms(phase) / limit(zone.restraintRms(phase), 1);
  }

  private double limit(double restraintAmps, double crest) {
    BusSettings settings = function.settings();
    return Math.max(crest * settings.pickupAmps(), settings.slope() * restraintAmps);
  }

  /** Plots and gauges are of each section, and then of the check zone. */
  private MeasuringZone watched(int number) {
    return number < sections.length ? protection.zone(number) : protection.checkZone();
  }
}
