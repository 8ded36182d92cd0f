package org.tripline.gateway.function.control;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.settings.Commanding;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.Unit;

/** Breaker control at one terminal. Its points are the station's, since they need no samples. */
record ControlFunction(ControlSettings.Control set, Site site) implements ProtectionFunction {
  static final String LOCAL = "local";
  static final String ENABLE_OPEN = "enable open";
  static final String ENABLE_CLOSE = "enable close";
  static final String READY = "ready for control";

  @Override
  public Declaration declaration() {
    return Declaration.of(Commanding.KEY, site.terminal())
        .input(input(LOCAL), set.local())
        .input(input(ENABLE_OPEN), set.enableOpen())
        .input(input(ENABLE_CLOSE), set.enableClose())
        .input(input(READY), set.ready())
        .says(
            "control: a pulse of "
                + Unit.SECONDS.format(set.pulseSeconds())
                + ", confirmed by the position within "
                + Unit.SECONDS.format(set.operateTimeoutSeconds())
                + "; a selection lasts "
                + Unit.SECONDS.format(set.selectTimeoutSeconds()))
        .says(
            "control inputs: local "
                + source(set.local())
                + ", enable open "
                + source(set.enableOpen())
                + ", enable close "
                + source(set.enableClose())
                + ", ready "
                + source(set.ready()))
        .says("control closes " + voltageWords())
        .build();
  }

  String input(String kind) {
    return kind + " of " + site.name();
  }

  private static String source(@Nullable Status status) {
    if (status == null) {
      return "not set";
    }
    return status.rule() == null ? "from " + status.gocbRef() : "by rule " + status.rule();
  }

  private String voltageWords() {
    ControlSettings.VoltageCheck check = set.check();
    if (check == null) {
      return "with no check of the voltages";
    }
    List<String> ways = new ArrayList<>();
    if (check.across() != null) {
      ways.add(
          "in synchronism within "
              + Unit.DEGREES.format(check.synchronism().angleDegrees())
              + " and "
              + Unit.HERTZ.format(check.synchronism().slipHertz())
              + (check.waitSeconds() > 0
                  ? ", for which it waits " + Unit.SECONDS.format(check.waitSeconds())
                  : ""));
    }
    if (check.deadLine()) {
      ways.add("onto a dead line");
    }
    if (check.deadBus()) {
      ways.add("onto a dead busbar");
    }
    if (check.bothDead()) {
      ways.add("with both sides dead");
    }
    return String.join("; or ", ways);
  }

  /** No setting group can change it. */
  @Override
  public Stage buildForAll(List<ProtectionFunction> byGroup, Wiring wiring) {
    return build(wiring);
  }

  @Override
  public Stage build(Wiring wiring) {
    return new ControlStage(this, wiring);
  }
}
