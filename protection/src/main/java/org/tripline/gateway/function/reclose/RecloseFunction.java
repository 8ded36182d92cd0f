package org.tripline.gateway.function.reclose;

import java.util.List;
import java.util.stream.Collectors;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.reclose.RecloseCauses;
import org.tripline.logic.reclose.RecloseTimes;
import org.tripline.logic.trip.Poles;

/** Auto-reclose (79) at one terminal, with its synchronism check (25) and pole discrepancy. */
record RecloseFunction(ReclosePlan plan) implements ProtectionFunction {
  static final String READY = "79 ready";
  static final String DEAD_TIME = "79 dead time";
  static final String RECLAIM = "79 reclaim";
  static final String LOCKOUT = "79 lockout";
  static final String ARC_OUT = "79 arc out";
  static final String RELEASE = "25 release";

  static String close(int phase) {
    return "close " + Poles.letters(Poles.of(phase));
  }

  @Override
  public Declaration declaration() {
    int terminal = plan.site().terminal();
    Declaration.Builder declared =
        Declaration.of(RecloseSettings.NAME, terminal)
            .input(readyInput(), plan.set().ready())
            .input(blockInput(), plan.set().block());
    for (String label : List.of(READY, DEAD_TIME, RECLAIM, LOCKOUT, close(0), close(1), close(2))) {
      declared.output(Output.state(terminal, label));
    }
    if (plan.seesLine()) {
      declared.readsVoltagesAt(terminal);
    }
    if (plan.singlePole()) {
      declared.tripsBy(RecloseCauses.POLE_DISCREPANCY);
    }
    if (plan.times().checksArc()) {
      declareArcCheck(declared, terminal);
    }
    if (plan.hasCheck()) {
      declareSynchronismCheck(declared, terminal);
    }
    describe(declared);
    show(declared, terminal);
    return declared.build();
  }

  private void show(Declaration.Builder declared, int terminal) {
    Parameter.Node node = new Parameter.Node(terminal, "", "RREC");
    RecloseTimes times = plan.times();
    if (plan.singlePole()) {
      declared.shows(
          node.time(
              "Rec1Tmms1",
              times.singlePoleSeconds(),
              "single-pole dead time; with the arc check, the least"));
    }
    for (int shot = 1; shot <= times.threePoleSeconds().size(); shot++) {
      declared.shows(
          node.time(
              "Rec3Tmms" + shot,
              times.threePoleSeconds().get(shot - 1),
              "three-pole dead time of shot " + shot + "; 0 if there is none"));
    }
    declared.shows(node.time("RclTmms", times.reclaimSeconds(), "reclaim time"));
    if (plan.hasCheck()) {
      Parameter.Node check = new Parameter.Node(terminal, "", "RSYN");
      RecloseSettings.Synchronism limits = plan.set().synchronism();
      declared
          .shows(check.analog("DifHz", limits.slipHertz(), "Hz", "largest slip"))
          .shows(check.analog("DifAng", limits.angleDegrees(), "deg", "largest angle"));
    }
  }

  private static void declareArcCheck(Declaration.Builder declared, int terminal) {
    declared
        .output(Output.decision(terminal, ARC_OUT, "arc out"))
        .plot(
            new Plot(
                "79 the open phase's clearance from earth, and its distortion (dotted), each over its limit",
                "",
                List.of(Plot.Line.SOLID, Plot.Line.DOTTED),
                new Plot.Axis(
                    0, RecloseStage.HIGHEST_RATIO, List.of(new Plot.Level(1, "limit", 0)))));
  }

  private void declareSynchronismCheck(Declaration.Builder declared, int terminal) {
    declared.output(
        Output.signal(
            terminal,
            Output.Kind.DECISION,
            RELEASE,
            "release by the synchronism check",
            new Output.Address(
                "",
                "RSYN",
                "Rel",
                "reclose",
                11,
                "the voltages allow the three-pole close that waits")));
    if (plan.set().across() != null) {
      declared.plot(
          new Plot(
              "25 the angle across the breaker, against its limit (dashed)",
              "°",
              List.of(Plot.Line.SOLID, Plot.Line.DASHED),
              null));
    }
  }

  private void describe(Declaration.Builder declared) {
    RecloseTimes times = plan.times();
    String name = "79 " + (times.leader() ? "leader" : "follower");
    if (plan.singlePole()) {
      declared.says(
          name
              + " closes one pole "
              + singlePoleWords()
              + "; 52PD trips all three after "
              + time(times.discrepancySeconds()));
    }
    declared.says(
        times.threePoleSeconds().isEmpty()
            ? name + " locks out after any three-pole trip"
            : name
                + " closes three poles after "
                + times.threePoleSeconds().stream()
                    .map(RecloseFunction::time)
                    .collect(Collectors.joining(", then "))
                + ", "
                + threePoleWords());
    declared.says("79 reclaim time " + time(times.reclaimSeconds()));
  }

  private String singlePoleWords() {
    RecloseTimes times = plan.times();
    if (times.checksArc()) {
      return "once the arc is out, after "
          + time(times.singlePoleSeconds())
          + " to "
          + time(times.longestArcSeconds());
    } else if (times.leader()) {
      return "after " + time(times.singlePoleSeconds()) + ", with no arc check";
    }
    return plan.seesLine()
        ? "once it has been live again for " + time(times.followerSeconds())
        : "after " + time(times.singlePoleSeconds() + times.followerSeconds()) + ", unchecked";
  }

  private String threePoleWords() {
    RecloseSettings.Synchronism limits = plan.set().synchronism();
    String inStep =
        "in synchronism within "
            + Unit.DEGREES.format(limits.angleDegrees())
            + " and "
            + Unit.HERTZ.format(limits.slipHertz());
    if (!plan.times().checksLine()) {
      return "unchecked";
    } else if (!plan.times().leader()) {
      return inStep;
    }
    return "onto a dead line" + (plan.set().across() == null ? "" : " or " + inStep);
  }

  private static String time(double seconds) {
    return Unit.SECONDS.format(seconds);
  }

  String readyInput() {
    return "ready of " + plan.site().name();
  }

  String blockInput() {
    return "block of 79 at " + plan.site().name();
  }

  @Override
  public Stage build(Wiring wiring) {
    return buildForAll(List.of(this), wiring);
  }

  @Override
  public Stage buildForAll(List<ProtectionFunction> byGroup, Wiring wiring) {
    return new RecloseStage(
        this, byGroup.stream().map(each -> ((RecloseFunction) each).plan.times()).toList(), wiring);
  }
}
