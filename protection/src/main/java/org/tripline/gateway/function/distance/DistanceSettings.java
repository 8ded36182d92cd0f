package org.tripline.gateway.function.distance;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.distance.Reach;

/** Distance protection at one end of a line. */
public record DistanceSettings(
    @Setting(
            doc =
                "Distance protection (21), with 68 and switch-onto-fault. {} gives the defaults. It needs the line's constants and this end's voltages.")
        @Nullable Distance distance)
    implements FunctionSettings {

  /** When it may trip. */
  public enum When {
    ALWAYS,
    DIFFERENTIAL_BLOCKED
  }

  /** Where a zone looks. */
  public enum Looks {
    FORWARD,
    REVERSE
  }

  /** The function as a whole. */
  public record Distance(
      @Setting(
              doc = "Whether it always trips, or only while the differential cannot.",
              orElse = "always")
          When when,
      @Setting(doc = "By default 80 % forward, with no delay.", orElse = "{}") Zone zone1,
      @Setting(doc = "By default 120 % forward, after 300 ms.", orElse = "{}") Zone zone2,
      @Setting(
              doc = "By default 50 % in reverse, which only starts. With a delay, it trips.",
              orElse = "{}")
          Zone zone3,
      @Setting(doc = "A further zone, forward by default. It needs a reach.") @Nullable Zone zone4,
      @Setting(doc = "Another.") @Nullable Zone zone5,
      @Setting(
              doc =
                  "Whether zone 1 also works on samples, which takes under a cycle. Switch it off where inverters alone feed this end.",
              orElse = "true")
          boolean fast,
      @Setting(
              doc =
                  "Whether a fault that is there when the breaker closes trips at once, three-pole.",
              orElse = "true")
          boolean switchOntoFault,
      @Setting(
              doc =
                  "The least impedance of the load; by default that of 1.2 times the CT rating at 85 % of the voltage.",
              unit = Unit.OHMS,
              min = 0.1,
              max = 1e4)
          @Nullable Double loadImpedanceOhms,
      @Setting(
              doc = "The load's largest angle.",
              unit = Unit.DEGREES,
              orElse = "35 deg",
              min = 0,
              max = 60)
          double loadAngleDegrees,
      @Setting(
              doc = "A loop needs this current in its phases; by default 5 % of the CT rating.",
              unit = Unit.AMPS,
              orIn = Unit.FRACTION,
              min = 1,
              max = 1e4)
          @Nullable Double leastCurrentAmps,
      @Setting(doc = "Out-of-step tripping (78). {} gives the defaults.") @Nullable Slip outOfStep,
      @Setting(
              doc =
                  "A GOOSE status that blocks it while it is on, such as the VT circuit breaker's contact.")
          @Nullable Status block) {}

  /** One zone. What is left out takes that zone's default. */
  public record Zone(
      @Setting(
              doc = "Its reach, as a share of the line.",
              unit = Unit.FRACTION,
              min = 0.05,
              max = 20)
          @Nullable Double reachFraction,
      @Setting(
              doc = "Its reach in primary ohms along the line's angle, in place of reach.",
              unit = Unit.OHMS,
              min = 0.01,
              max = 1e4)
          @Nullable Double impedanceOhms,
      @Setting(
              doc = "Its delay. A delayed trip opens three poles.",
              unit = Unit.SECONDS,
              min = 0,
              max = 60)
          @Nullable Double delaySeconds,
      @Setting(doc = "Where it looks.") @Nullable Looks direction,
      @Setting(doc = "Its characteristic for faults between phases.", orElse = "mho")
          Reach.Shape shape,
      @Setting(doc = "Its characteristic for one phase to earth.", orElse = "quadrilateral")
          Reach.Shape earthShape,
      @Setting(
              doc =
                  "A quadrilateral's resistive reach between phases, as the loop measures it; by default half of earth_resistance's default.",
              unit = Unit.OHMS,
              min = 0.1,
              max = 1e3)
          @Nullable Double resistanceOhms,
      @Setting(
              doc =
                  "The same to earth; by default the reach, or 10 ohm if that is more, but at most 3 times the reach and 80 % of the load's impedance.",
              unit = Unit.OHMS,
              min = 0.1,
              max = 1e3)
          @Nullable Double earthResistanceOhms,
      @Setting(doc = "Whether it trips; by default, if it has a delay or is zone 1.")
          @Nullable Boolean trip,
      @Setting(doc = "Whether a power swing blocks it.", orElse = "true") boolean swingBlocking) {}

  /** Out-of-step tripping. */
  public record Slip(
      @Setting(doc = "After how many pole slips it operates.", orElse = "1", min = 1, max = 20)
          int slips,
      @Setting(
              doc = "A slip counts if its centre lies within this share of the line.",
              unit = Unit.FRACTION,
              orElse = "90 %",
              min = 0.1,
              max = 10)
          double reachFraction,
      @Setting(doc = TimedFunction.TRIP_DOC, orElse = "true") boolean trip) {}

  @Override
  public List<ProtectionFunction> functions(Site site) {
    try {
      return distance == null ? List.of() : List.of(new DistancePlanner(distance, site).function());
    } catch (InvalidSetting problem) {
      throw problem.under("distance");
    }
  }

  @Override
  public Map<String, String> doubts(Site site) {
    return distance == null
        ? Map.of()
        : TapReach.doubts(new DistancePlanner(distance, site).function());
  }
}
