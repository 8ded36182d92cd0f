package org.tripline.gateway.function.reclose;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.LineSite;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.reclose.RecloseSettings.Reclose;
import org.tripline.gateway.settings.SingleVoltage;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.reclose.ArcCheck;
import org.tripline.logic.reclose.OpenPhase;
import org.tripline.logic.reclose.RecloseTimes;
import org.tripline.logic.reclose.SynchronismCheck;

/**
 * What the settings of a reclose come to at one site.
 *
 * @param openPhase null unless it checks the arc
 */
record ReclosePlan(Reclose set, Site site, RecloseTimes times, @Nullable OpenPhase openPhase) {
  /** For the leader's close, and then the follower's, to take effect. */
  private static final double CLOSING_SECONDS = 0.3;

  /** Refuses settings under which it could never close, or could close unchecked. */
  static ReclosePlan of(Reclose set, Site site) {
    boolean leader = set.role() == RecloseSettings.Role.LEADER;
    boolean threePole = !set.threePoleDeadTimesSeconds().isEmpty();
    require(
        threePole || singlePole(site),
        "every trip here is three-pole, so give a dead time, such as [500 ms].",
        "three_pole_dead_times");
    requireVoltages(set, site, leader, threePole);
    OpenPhase openPhase = leader ? openPhase(set, site) : null;
    double longest =
        (openPhase == null ? set.singlePoleDeadTimeSeconds() : set.longestArcSeconds())
            + set.followerDelaySeconds()
            + CLOSING_SECONDS;
    require(
        !singlePole(site) || set.poleDiscrepancySeconds() >= longest - 1e-9,
        "would trip before both ends had closed. Give at least "
            + Unit.SECONDS.format(longest)
            + ".",
        "pole_discrepancy");
    return new ReclosePlan(
        set,
        site,
        new RecloseTimes(
            leader,
            openPhase == null ? set.singlePoleDeadTimeSeconds() : set.shortestDeadTimeSeconds(),
            openPhase == null ? Double.NaN : set.longestArcSeconds(),
            set.threePoleDeadTimesSeconds(),
            set.afterEvolving(),
            threePole && set.deadLineCheck(),
            set.followerDelaySeconds(),
            set.waitSeconds(),
            set.reclaimSeconds(),
            set.poleDiscrepancySeconds()),
        openPhase);
  }

  private static void requireVoltages(Reclose set, Site site, boolean leader, boolean threePole) {
    boolean ofLine = site.line() != null && site.line().lineSideVts();
    String across = ofLine ? "bus_voltage" : "line_voltage";
    require(
        (ofLine ? set.lineVoltage() : set.busVoltage()) == null,
        "the three voltages are on that side of the breaker already. Give " + across + " instead.",
        ofLine ? "line_voltage" : "bus_voltage");
    require(
        set.across() == null || site.ratedVolts() > 0,
        "needs three voltages to compare it with. Give voltage, and voltages that the stream has.",
        across);
    require(
        leader || set.deadLineCheck(),
        "a follower always checks the line. Remove this key.",
        "dead_line_check");
    require(
        leader || !threePole || set.across() != null,
        "a follower closes three poles only in synchronism. Give " + across + ".",
        "three_pole_dead_times");
    require(
        !threePole || !set.deadLineCheck() || seesLine(site) || set.across() != null,
        "nothing shows whether the line is dead. Give its voltages or line_voltage, or on a line with no other source set dead_line_check: false.",
        "three_pole_dead_times");
  }

  private static @Nullable OpenPhase openPhase(Reclose set, Site site) {
    if (Boolean.FALSE.equals(set.arcCheck())) {
      return null;
    }
    LineSite line = site.line();
    if (line == null || line.model() == null || !line.singlePole() || !seesLine(site)) {
      require(
          set.arcCheck() == null,
          "needs single_pole, the line's constants, and three VTs on the line's side. Give those, or remove this key.",
          "arc_check");
      return null;
    }
    OpenPhase phase =
        new OpenPhase(line.model(), line.reactors(), site.sampling().radiansPerSecond());
    boolean recovers = phase.recovery() >= ArcCheck.LEAST_RECOVERY;
    require(
        recovers || set.arcCheck() == null,
        "too little voltage is coupled into an open phase of this line to show that it is sound. Remove this key.",
        "arc_check");
    return recovers ? phase : null;
  }

  private static void require(boolean holds, String problem, String key) {
    InvalidSetting.unless(holds, problem, "reclose", key);
  }

  private static boolean singlePole(Site site) {
    return site.line() != null && site.line().singlePole();
  }

  private static boolean seesLine(Site site) {
    return site.line() != null && site.line().lineSideVts() && site.ratedVolts() > 0;
  }

  boolean singlePole() {
    return singlePole(site);
  }

  /** Whether the terminal has three VTs on the line's side. */
  boolean seesLine() {
    return seesLine(site);
  }

  @Nullable SynchronismCheck synchronismCheck() {
    SingleVoltage across = set.across();
    SynchronismCheck.Single single =
        across == null ? null : across.single(set.lineVoltage() != null);
    return hasCheck()
        ? new SynchronismCheck(
            set.synchronism().limits(), single, site.phaseVolts(), site.sampling())
        : null;
  }

  boolean hasCheck() {
    return times.checksLine() || set.across() != null;
  }
}
