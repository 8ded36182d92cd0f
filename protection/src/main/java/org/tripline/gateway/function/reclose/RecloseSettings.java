package org.tripline.gateway.function.reclose;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.settings.Closing;
import org.tripline.gateway.settings.GooseSettings;
import org.tripline.gateway.settings.SingleVoltage;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.reclose.RecloseCauses;
import org.tripline.logic.reclose.RecloseTimes;
import org.tripline.logic.reclose.SynchronismCheck;

/** Auto-reclose at one terminal. */
public record RecloseSettings(
    @Setting(doc = "Auto-reclose (79), with its synchronism check (25) and pole discrepancy.")
        @Nullable Reclose reclose)
    implements FunctionSettings, Closing.Source {

  /** That of its declaration. */
  public static final String NAME = "reclose";

  public enum Role {
    LEADER,
    FOLLOWER
  }

  /** How one breaker is reclosed. */
  public record Reclose(
      @Setting(
              doc =
                  "The leader closes first, onto the dead line. The follower closes once the line is live again. A line has one leader.")
          Role role,
      @Setting(
              doc = "The dead time after a single-pole trip, where there is no arc check.",
              unit = Unit.SECONDS,
              orElse = "1 s",
              min = 0.2,
              max = 10)
          double singlePoleDeadTimeSeconds,
      @Setting(
              doc =
                  "The three-pole dead time of each shot, such as [500 ms, 15 s]; at most four. A single-pole reclose takes the place of the first. With none, a three-pole trip locks out.",
              unit = Unit.SECONDS,
              min = 0.2,
              max = 300)
          List<Double> threePoleDeadTimesSeconds,
      @Setting(
              doc =
                  "Whether the leader closes a single pole as soon as its voltage shows that the arc is out, and never otherwise. By default it does so wherever it can: with line-side VTs, the line's constants, and enough coupling between the phases.")
          @Nullable Boolean arcCheck,
      @Setting(
              doc = "With the arc check, the least dead time. The breaker's duty cycle sets it.",
              unit = Unit.SECONDS,
              orElse = "300 ms",
              min = 0.2,
              max = 10)
          double shortestDeadTimeSeconds,
      @Setting(
              doc = "If the arc is not out after this long, all three poles trip and it locks out.",
              unit = Unit.SECONDS,
              orElse = "1.5 s",
              min = 0.3,
              max = 10)
          double longestArcSeconds,
      @Setting(
              doc =
                  "Whether a fault that spreads during a single-pole dead time is given the first three-pole shot. If not, it locks out.",
              orElse = "true")
          boolean afterEvolving,
      @Setting(
              doc =
                  "How long the line must be live again before the follower closes. Without line-side VTs it is added to the single-pole dead time.",
              unit = Unit.SECONDS,
              orElse = "200 ms",
              min = 0.1,
              max = 0.4)
          double followerDelaySeconds,
      @Setting(
              doc = "How long a three-pole shot waits for its conditions, after its dead time.",
              unit = Unit.SECONDS,
              orElse = "5 s",
              min = 0.5,
              max = 600)
          double waitSeconds,
      @Setting(
              doc =
                  "For this long after any close, a trip is three-pole and belongs to the same fault. Cover the breaker's recharging.",
              unit = Unit.SECONDS,
              orElse = "5 s",
              min = 1,
              max = 300)
          double reclaimSeconds,
      @Setting(
              doc =
                  "The longest that one pole may be open, from its trip. Then all three trip (52PD).",
              unit = Unit.SECONDS,
              orElse = "2.5 s",
              min = 0.5,
              max = 15)
          double poleDiscrepancySeconds,
      @Setting(
              doc =
                  "Further trips that start a reclose, if they have no delay. The differential, an undelayed zone 1 and teleprotection always do.")
          List<String> alsoAfter,
      @Setting(doc = "The GOOSE status that is on while the breaker can close and trip again.")
          @Nullable Status ready,
      @Setting(doc = "A GOOSE status that stops any reclose while it is on or unknown.")
          @Nullable Status block,
      @Setting(
              doc =
                  "Whether a leader's three-pole close needs a line that is dead or in synchronism. Switch it off only where nothing else can feed the line.",
              orElse = "true")
          boolean deadLineCheck,
      @Setting(
              doc =
                  "A voltage of the busbar, at an end whose VTs are on the line's side. A follower's three-pole close needs it.")
          @Nullable SingleVoltage busVoltage,
      @Setting(doc = "A voltage of the line, at a bay or at an end whose VTs are on the busbar.")
          @Nullable SingleVoltage lineVoltage,
      @Setting(doc = "The limits of the synchronism and dead-line check.", orElse = "{}")
          Synchronism synchronism,
      @Setting(
              doc = "How long the close command lasts, unless a trip ends it.",
              unit = Unit.SECONDS,
              orElse = "200 ms",
              min = 0.05,
              max = 1)
          double pulseSeconds,
      @Setting(
              doc =
                  "The close message. By default its goID ends in '-close', and its APPID and address are 0x100 above the trip's defaults.",
              orElse = "{}")
          GooseSettings goose) {
    public Reclose {
      InvalidSetting.unless(
          threePoleDeadTimesSeconds.size() <= RecloseTimes.MOST_SHOTS,
          "give at most " + RecloseTimes.MOST_SHOTS + " shots.",
          "three_pole_dead_times");
      InvalidSetting.unless(
          shortestDeadTimeSeconds < longestArcSeconds,
          "must be less than longest_arc.",
          "shortest_dead_time");
      alsoAfter = alsoAfter.stream().map(code -> code.toUpperCase(Locale.ROOT)).toList();
      for (String code : alsoAfter) {
        InvalidSetting.unless(
            RecloseCauses.OPTIONAL.contains(code),
            "'"
                + code
                + "' cannot be added. Use "
                + String.join(", ", RecloseCauses.OPTIONAL)
                + ".",
            "also_after");
      }
    }

    @Nullable SingleVoltage across() {
      return busVoltage == null ? lineVoltage : busVoltage;
    }
  }

  /** The limits of 25. */
  public record Synchronism(
      @Setting(
              doc = "The largest angle across the breaker.",
              unit = Unit.DEGREES,
              orElse = "30 deg",
              min = 2,
              max = 60)
          double angleDegrees,
      @Setting(
              doc = "The largest difference of frequency.",
              unit = Unit.HERTZ,
              orElse = "0.1 Hz",
              min = 0.02,
              max = 0.5)
          double slipHertz,
      @Setting(
              doc = "The largest difference of voltage, of the rated one.",
              unit = Unit.FRACTION,
              orElse = "15 %",
              min = 0.02,
              max = 0.4)
          double differenceFraction,
      @Setting(
              doc = "A side is live while all its voltages are above this.",
              unit = Unit.FRACTION,
              orElse = "70 %",
              min = 0.5,
              max = 0.95)
          double liveFraction,
      @Setting(
              doc = "It is dead while all are below this.",
              unit = Unit.FRACTION,
              orElse = "30 %",
              min = 0.05,
              max = 0.45)
          double deadFraction) {
    public SynchronismCheck.Limits limits() {
      return new SynchronismCheck.Limits(
          angleDegrees, slipHertz, differenceFraction, liveFraction, deadFraction);
    }
  }

  @Override
  public List<ProtectionFunction> functions(Site site) {
    return reclose == null
        ? List.of()
        : List.of(new RecloseFunction(ReclosePlan.of(reclose, site)));
  }

  @Override
  public void requireFit(List<FunctionSettings> ofFarEnd) {
    // Of three ends, two follow.
    boolean farEndLeads =
        ofFarEnd.stream()
            .anyMatch(
                each ->
                    each instanceof RecloseSettings far
                        && far.reclose() != null
                        && far.reclose().role() == Role.LEADER);
    for (FunctionSettings each : ofFarEnd) {
      if (reclose != null && each instanceof RecloseSettings far && far.reclose() != null) {
        InvalidSetting.unless(
            farEndLeads != (reclose.role() == Role.LEADER),
            reclose.role() == Role.LEADER
                ? "both ends lead, but only one may close onto the dead line. Make one the follower."
                : "both ends follow, so neither would close first. Make one the leader.",
            "reclose",
            "role");
      }
    }
  }

  @Override
  public @Nullable Closing closing() {
    return reclose == null
        ? null
        : new Closing(
            reclose.goose(),
            reclose.pulseSeconds(),
            reclose.alsoAfter(),
            reclose.poleDiscrepancySeconds(),
            reclose.across());
  }
}
