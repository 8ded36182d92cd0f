package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.function.control.ControlStage;
import org.tripline.gateway.function.control.Hindrance;
import org.tripline.gateway.station.Switching.Order;
import org.tripline.logic.user.Truth;

/** Words each step of a command to a breaker, and sets the points that show it. */
final class SwitchingJournal {
  private final Station station;
  private final Controls controls;

  SwitchingJournal(Station station, Controls controls) {
    this.station = station;
    this.controls = controls;
  }

  Hindrance refusal(Order order, String step, Hindrance why) {
    controls.journalRefusal(refused(order, step, why), Map.of(of(order).reason(), why.code()));
    return why;
  }

  /** The end of a selection is journalled however many refusals there have been. */
  void refusalThatDeselects(Order order, String step, Hindrance why) {
    if (of(order).selected().value().number() == 0) {
      refusal(order, step, why);
    } else {
      rest(order, refused(order, step, why), why);
    }
  }

  void selected(Order order) {
    hold(order, describe(order, "select", "selected", Hindrance.NONE));
  }

  void accepted(Order order) {
    hold(order, describe(order, "operate", "accepted", Hindrance.NONE));
  }

  void deselected(Order order, Hindrance why) {
    String reason = why == Hindrance.NOT_SELECTED ? "its time has run out" : why.text();
    station.report(
        Stamp.now(),
        describe(order, "deselect", "no longer selected: " + reason, why),
        of(order).atRest());
  }

  void sent(Order order, Stamp time) {
    ControlPoints points = of(order);
    Map<Point, Number> numbers = new LinkedHashMap<>();
    numbers.put(order.closes() ? points.closing() : points.opening(), 1);
    if (order.closes() && points.release() != null) {
      numbers.put(points.release(), 1);
    }
    station.report(time, describe(order, "send", "sent", Hindrance.NONE), numbers);
  }

  void ended(Order order, Hindrance why) {
    String words = why == Hindrance.NONE ? "confirmed by the position" : "failed: " + why.text();
    rest(order, describe(order, "terminate", words, why), why);
  }

  /** Journals a change of the inputs that SCADA sees. */
  void follow(Point position, ControlStage stage) {
    ControlPoints points = of(position);
    if (!stage.isRunning()) {
      return;
    }
    Truth local = stage.isLocal();
    Truth open = stage.isEnabled(false);
    Truth close = stage.isEnabled(true);
    Map<Point, Number> numbers = new LinkedHashMap<>();
    numbers.put(points.local(), number(local));
    numbers.put(points.enableOpen(), number(open));
    numbers.put(points.enableClose(), number(close));
    numbers.entrySet().removeIf(e -> !station.isNews(e.getKey(), e.getValue().doubleValue()));
    if (!numbers.isEmpty()) {
      station.report(
          Stamp.now(),
          Report.of(
              String.format(
                  "control of %s: local %s, enable open %s, enable close %s",
                  points.breaker(), word(local), word(open), word(close)),
              "type",
              "interlock",
              "zone",
              points.zone(),
              "breaker",
              points.breaker(),
              "local",
              word(local),
              "enable_open",
              word(open),
              "enable_close",
              word(close)),
          numbers);
    }
  }

  private void hold(Order order, Report report) {
    Map<Point, Number> numbers = new LinkedHashMap<>();
    numbers.put(of(order).selected(), 1);
    numbers.put(of(order).reason(), 0);
    station.report(Stamp.now(), report, numbers);
  }

  private void rest(Order order, Report report, Hindrance why) {
    Map<Point, Number> numbers = of(order).atRest();
    numbers.put(of(order).reason(), why.code());
    station.report(Stamp.now(), report, numbers);
  }

  private Report refused(Order order, String step, Hindrance why) {
    return describe(order, step, step + " refused: " + why.text(), why);
  }

  private Report describe(Order order, String step, String words, Hindrance why) {
    ControlPoints points = of(order);
    String origin = order.origin().replaceAll("\\p{C}", "?");
    String verb = order.closes() ? "close" : "open";
    return Report.of(
        (order.test() ? "test command to " : "command to ")
            + (verb + " " + points.breaker() + " from " + origin + ": " + words),
        "type",
        "control",
        "zone",
        points.zone(),
        "breaker",
        points.breaker(),
        "point",
        order.position().id(),
        "value",
        order.closes() ? 2 : 1,
        "command",
        verb,
        "step",
        step,
        "origin",
        origin,
        "outcome",
        why == Hindrance.NONE ? "done" : word(why));
  }

  private ControlPoints of(Order order) {
    return of(order.position());
  }

  private ControlPoints of(Point position) {
    return Objects.requireNonNull(station.model().switches().get(position));
  }

  private static double number(Truth truth) {
    return truth == Truth.UNKNOWN ? Double.NaN : truth == Truth.ON ? 1 : 0;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
