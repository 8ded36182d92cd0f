package org.tripline.gateway.function.overload;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.overload.ThermalImage;
import org.tripline.sv.AlignedSample;

/** Runs a {@link ThermalImage} on its terminal's samples. */
final class ThermalStage implements Stage {
  private static final double ALARM_RESET_RATIO = 0.98;

  private static final Condition NO_DATA =
      Condition.blocked("thermal overload blocked: its currents are missing or invalid");
  private static final Condition BLOCKED =
      Condition.blocked(
          "thermal overload blocked by its block input, or until that has been heard");

  private final OverloadSettings.Thermal settings;
  private final ThermalImage image;
  private final TerminalSample sample;
  private final Measured in;
  private final Wiring.@Nullable TripCircuit breaker;
  private final Input block;
  private final int start;
  private final int operate;
  private final int alarm;
  private final int tooHot;
  private Condition condition = NO_DATA;
  private boolean warns;
  private boolean cooling;

  ThermalStage(ThermalFunction function, Wiring wiring) {
    int terminal = function.site().terminal();
    settings = function.settings();
    image =
        new ThermalImage(
            new ThermalImage.Settings(
                settings.pickupAmps(),
                settings.heatingSeconds(),
                Objects.requireNonNullElse(settings.coolingSeconds(), settings.heatingSeconds())),
            function.site().sampling());
    sample = wiring.sample(terminal);
    in = wiring.measured();
    breaker = settings.trip() ? wiring.breaker(terminal) : null;
    block = wiring.input(function.blockInput());
    start = wiring.output(terminal, ThermalFunction.START);
    operate = wiring.output(terminal, ThermalFunction.OPERATE);
    alarm = wiring.output(terminal, ThermalFunction.ALARM);
    tooHot = wiring.output(terminal, ThermalFunction.TOO_HOT);
  }

  @Override
  public boolean followsSamples() {
    return true;
  }

  @Override
  public void follow(Signals io) {
    image.step(sample.amps);
  }

  @Override
  public void step(AlignedSample aligned, Signals io) {
    boolean blocked = block.isOn(io) || block.isAwaited(io);
    boolean operates = image.operates() && !blocked;
    if (operates && breaker != null) {
      breaker.demandFinal(ThermalFunction.CAUSE);
    }
    warns = image.heat() >= settings.alarmFraction() * (warns ? ALARM_RESET_RATIO : 1);
    cooling = operates || (cooling && image.heat() >= settings.releaseFraction());
    io.set(start, image.overloaded());
    io.set(operate, operates);
    io.set(alarm, warns);
    io.set(tooHot, cooling);
    condition =
        blocked ? BLOCKED : image.measuring() && in.currents().known() ? Condition.WELL : NO_DATA;
  }

  @Override
  public Condition condition() {
    return condition;
  }

  @Override
  public void takeOver(Stage before) {
    if (before instanceof ThermalStage earlier) {
      image.takeOver(earlier.image);
      warns = earlier.warns;
      cooling = earlier.cooling;
    }
  }

  /** What a test set has injected has heated nothing. */
  @Override
  public void reset() {
    image.reset();
    cooling = false;
  }

  @Override
  public double measured(int measurand, int phase) {
    return 100 * image.heat();
  }

  @Override
  public double plotted(int curve) {
    return curve == 0 ? 100 * image.heat() : 100;
  }

  @Override
  public Reading read(int gauge) {
    return new Reading(100 * image.heat(), 100, image.operates(), "");
  }
}
