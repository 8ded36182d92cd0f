package org.tripline.gateway.function.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.reclose.RecloseSettings;
import org.tripline.gateway.settings.Commanding;
import org.tripline.gateway.settings.GooseSettings;
import org.tripline.gateway.settings.SingleVoltage;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** Control of one terminal's breaker from SCADA. */
public record ControlSettings(
    @Setting(doc = "Lets SCADA open and close the breaker. It needs position.")
        @Nullable Control control)
    implements FunctionSettings, Commanding.Source {

  /** How one breaker is commanded. */
  public record Control(
      @Setting(doc = "A status or rule that refuses every command while it is on or unknown.")
          @Nullable Status local,
      @Setting(doc = "The interlock for opening: a status or rule that must be on.")
          @Nullable Status enableOpen,
      @Setting(doc = "The interlock for closing: a status or rule that must be on.")
          @Nullable Status enableClose,
      @Setting(doc = "The status that is on while the breaker can close and trip again.")
          @Nullable Status ready,
      @Setting(doc = "The synchronism check (25). Without it, a close heeds no voltage.")
          @Nullable VoltageCheck check,
      @Setting(
              doc = "How long the command lasts, unless a trip ends a close.",
              unit = Unit.SECONDS,
              orElse = "200 ms",
              min = 0.05,
              max = 2)
          double pulseSeconds,
      @Setting(
              doc = "How long after the start of the pulse the position must have followed it.",
              unit = Unit.SECONDS,
              orElse = "2 s",
              min = 0.1,
              max = 30)
          double operateTimeoutSeconds,
      @Setting(
              doc = "How long a selection lasts.",
              unit = Unit.SECONDS,
              orElse = "30 s",
              min = 1,
              max = 300)
          double selectTimeoutSeconds,
      @Setting(
              doc =
                  "The command message. By default its goID ends in '-control', and its APPID and address are 0x180 above the trip's defaults.",
              orElse = "{}")
          GooseSettings goose) {

    public Control {
      InvalidSetting.unless(
          operateTimeoutSeconds >= pulseSeconds,
          "must be at least as long as pulse.",
          "operate_timeout");
    }

    double waitSeconds() {
      return check == null ? 0 : check.waitSeconds();
    }
  }

  /** What the voltages must show before a close. */
  public record VoltageCheck(
      @Setting(doc = "A voltage of the busbar, at an end whose VTs are on the line's side.")
          @Nullable SingleVoltage busVoltage,
      @Setting(doc = "A voltage of the line, where the three voltages are the busbar's.")
          @Nullable SingleVoltage lineVoltage,
      @Setting(doc = "Whether a live busbar may energise a dead line.", orElse = "false")
          boolean deadLine,
      @Setting(doc = "Whether a live line may energise a dead busbar.", orElse = "false")
          boolean deadBus,
      @Setting(doc = "Whether it may close while both sides are dead.", orElse = "false")
          boolean bothDead,
      @Setting(
              doc = "How long a close waits for two live sides to come into synchronism.",
              unit = Unit.SECONDS,
              orElse = "0 s",
              min = 0,
              max = 600)
          double waitSeconds,
      @Setting(doc = "The limits of the check.", orElse = "{}")
          RecloseSettings.Synchronism synchronism) {

    @Nullable SingleVoltage across() {
      return busVoltage == null ? lineVoltage : busVoltage;
    }

    private void requireFit(Site site) {
      boolean ofLine = site.line() != null && site.line().lineSideVts();
      String other = ofLine ? "bus_voltage" : "line_voltage";
      require(
          site.ratedVolts() > 0,
          "needs three voltages. Give voltage, and voltages that the stream has.");
      require(
          (ofLine ? lineVoltage : busVoltage) == null,
          "the three voltages are on that side of the breaker already. Give "
              + other
              + " instead.");
      require(
          across() != null || (ofLine && deadLine && !deadBus && !bothDead),
          "nothing shows the other side of the breaker. Give "
              + other
              + (ofLine ? ", or allow dead_line alone." : "."));
    }

    private static void require(boolean holds, String problem) {
      InvalidSetting.unless(holds, problem, Commanding.KEY, "check");
    }
  }

  @Override
  public List<ProtectionFunction> functions(Site site) {
    if (control == null) {
      return List.of();
    }
    if (control.check() != null) {
      control.check().requireFit(site);
    }
    return List.of(new ControlFunction(control, site));
  }

  @Override
  public @Nullable Commanding commanding() {
    return control == null
        ? null
        : new Commanding(
            control.goose(),
            control.check() != null,
            control.check() == null ? null : control.check().across(),
            control.selectTimeoutSeconds(),
            control.waitSeconds() + control.operateTimeoutSeconds());
  }
}
