package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;

/** Carries out SCADA's commands, and journals each with its origin. Any thread may use it. */
public final class Controls {
  /** So that a client in a loop cannot push the events out of the journal. */
  public static final int LIMIT_A_SECOND = 20;

  private static final int REFUSALS_A_MINUTE = 60;
  private static final long MINUTE_NANOS = 60_000_000_000L;

  /** What came of a command. */
  public enum Outcome {
    DONE("done"),
    DISABLED("controls are off in the settings"),
    NOT_SELECTED("it was not selected first"),
    BLOCKED_BY_MODE("the mode is off, or its Test flag does not fit the mode"),
    BAD_VALUE("it has no such value"),
    GROUP_HELD("an input selects another setting group"),
    STALE("its time tag is invalid, or too far from the present"),
    TOO_FAST("more than " + LIMIT_A_SECOND + " commands came in a second");

    private final String reason;

    Outcome(String reason) {
      this.reason = reason;
    }
  }

  /**
   * A command to one of {@link Model#controllable}.
   *
   * @param origin who sent it, such as "MMS 10.0.0.7:50212"
   */
  public record Order(Point point, long value, boolean test, String origin) {}

  private final Station station;
  private final Marks marks;
  private final Consumer<Operation> operator;
  private Consumer<String> recorder;
  private final Switching switching;
  private Operation operation;
  private List<String> selectedGroups = List.of();
  private long secondNanos = System.nanoTime();
  private int inThisSecond;
  private long minuteNanos = System.nanoTime();
  private int refusedInThisMinute;

  /** The operator puts the protection into a mode; the recorder takes a zone's name. */
  public Controls(
      Station station,
      Marks marks,
      Operation operation,
      Consumer<Operation> operator,
      Consumer<String> recorder) {
    this.station = station;
    this.marks = marks;
    this.operation = operation;
    this.operator = operator;
    this.recorder = recorder;
    switching = new Switching(station, this);
    station.operate(operation);
  }

  /**
   * The mode that was last commanded, unless the settings' own has changed since.
   *
   * @deprecated use {@link StoredModes#operation}, which has the zones' modes too
   */
  @Deprecated
  public static Mode modeAtStart(Marks marks, Mode inSettings) {
    return StoredModes.mode(marks, inSettings);
  }

  /**
   * Goes on through a reload that keeps the station, since the servers that stay hold this object.
   * Whatever it has from the settings must be given anew here.
   */
  public synchronized void renew(Operation next, Consumer<String> nextRecorder) {
    operation = next;
    recorder = nextRecorder;
    station.operate(next);
  }

  /** The commands to breakers. */
  public Switching switching() {
    return switching;
  }

  public synchronized Operation operation() {
    return operation;
  }

  /** Journals the entry that says how the gateway runs, with the points that it starts with. */
  public synchronized void announce(Report report, Map<Point, ? extends Number> others) {
    SystemPoints system = station.model().system();
    Map<Point, Number> numbers = new LinkedHashMap<>();
    numbers.put(system.mode, operation.mode().code());
    numbers.put(system.simulation, operation.simulation() ? 1 : 0);
    for (ZoneMode zone : station.model().zoneModes().values()) {
      numbers.put(zone.mode(), operation.ownModeOf(zone.names()).code());
      numbers.put(zone.behaviour(), operation.behaviourOf(zone.names()).code());
    }
    station
        .model()
        .groups()
        .ifPresent(
            groups -> numbers.put(groups.active(), operation.groupAmong(groups.names()) + 1));
    numbers.putAll(others);
    station.restate(Stamp.now(), report, numbers);
  }

  /** Journals a command that the protocol itself refuses, and returns the outcome. */
  public synchronized Outcome refuse(Order order, Outcome why) {
    journalRefusal(describe(order, why), Map.of());
    return why;
  }

  synchronized void journalRefusal(Report report, Map<Point, ? extends Number> numbers) {
    if (System.nanoTime() - minuteNanos > MINUTE_NANOS) {
      minuteNanos = System.nanoTime();
      refusedInThisMinute = 0;
    }
    if (refusedInThisMinute < REFUSALS_A_MINUTE) {

      String last =
          ++refusedInThisMinute == REFUSALS_A_MINUTE
              ? "; further refusals in this minute are not journalled"
              : "";
      station.report(Stamp.now(), new Report(report.text() + last, report.fields()), numbers);
    }
  }

  /** Counts a command against the limit of a second. */
  synchronized boolean admitsAnother() {
    return !isTooFast();
  }

  /** Refuses, and journals, a select whose command could not be carried out. Else it is DONE. */
  public synchronized Outcome maySelect(Order order) {
    Outcome outcome = judge(order);
    return outcome == Outcome.DONE ? outcome : refuse(order, outcome);
  }

  private Outcome judge(Order order) {
    Point point = order.point();
    Mode mode = station.behaviourOf(point);
    if (switching.has(point)) {
      return Outcome.NOT_SELECTED;
    } else if (order.test()
        ? !mode.isTest()
        : !isAlwaysReached(point) && (mode.isTest() || mode == Mode.OFF)) {
      return Outcome.BLOCKED_BY_MODE;
    } else if (setsGroup(point)) {
      return judgeGroup(order.value());
    } else if (station.model().showsAMode(point)
        ? Mode.ofCode(order.value()).isEmpty()
        : order.value() != 1 && order.value() != 0) {
      return Outcome.BAD_VALUE;
    }
    return Outcome.DONE;
  }

  private boolean setsGroup(Point point) {
    return station.model().groups().filter(groups -> groups.active() == point).isPresent();
  }

  private Outcome judgeGroup(long number) {
    List<String> names = station.model().groups().orElseThrow().names();
    if (number < 1 || number > names.size()) {
      return Outcome.BAD_VALUE;
    }
    return selectedGroups.isEmpty() || selectedGroups.contains(names.get((int) number - 1))
        ? Outcome.DONE
        : Outcome.GROUP_HELD;
  }

  /** Takes the setting groups whose inputs are on. If that is one alone, it becomes active. */
  public synchronized void followGroupInputs(List<String> selected) {
    selectedGroups = List.copyOf(selected);
    if (selected.size() == 1) {
      activate(
          station.model().groups().orElseThrow().names().indexOf(selected.get(0)), "its input");
    }
  }

  private void activate(int index, String origin) {
    GroupPoints groups = station.model().groups().orElseThrow();
    int before = operation.groupAmong(groups.names());
    if (index != before) {
      operation = operation.withGroup(index == 0 ? "" : groups.names().get(index));
      operator.accept(operation);
      station.operate(operation);
      Stamp now = Stamp.now();
      StoredGroup.store(marks, operation.group(), now);
      station.report(
          now,
          Report.of(
              "setting group "
                  + groups.title(index)
                  + " is active in place of "
                  + groups.title(before)
                  + ", by "
                  + origin,
              "type",
              "setting_group",
              "group",
              index + 1,
              "name",
              groups.names().get(index),
              "from",
              before + 1,
              "origin",
              origin),
          Map.of(groups.active(), index + 1));
    }
  }

  /**
   * A real command always reaches Mod and Sim, the way out of a test, and the group, whose MMS
   * write has no Test flag.
   */
  private boolean isAlwaysReached(Point point) {
    return station.model().showsAMode(point)
        || point == station.model().system().simulation
        || setsGroup(point);
  }

  public synchronized Outcome operate(Order order) {
    SystemPoints system = station.model().system();
    Point point = order.point();
    boolean always = isAlwaysReached(point);
    Outcome judged = judge(order);
    if (judged != Outcome.DONE) {
      return refuse(order, judged);
    } else if (isTooFast()) {
      return refuse(order, Outcome.TOO_FAST);
    }
    Report report = describe(order, Outcome.DONE);
    if (setsGroup(point)) {
      station.report(Stamp.now(), report, Map.of());
      activate((int) order.value() - 1, String.valueOf(report.fields().get("origin")));
    } else if (always) {
      operation = commanded(point, order.value());
      StoredModes.store(marks, operation);
      station.operate(operation);
      announce(report, Map.of());
      operator.accept(operation);
    } else {
      station.report(
          Stamp.now(),
          report,
          point == system.reset && order.value() == 1 ? Map.of(system.tripped, 0) : Map.of());
      station
          .model()
          .zones()
          .forEach(
              (name, zone) -> {
                if (zone.trigger() == point && order.value() == 1) {
                  recorder.accept(name);
                }
              });
    }
    return Outcome.DONE;
  }

  private Operation commanded(Point point, long value) {
    if (point == station.model().system().simulation) {
      return operation.withSimulation(value == 1);
    }
    Mode mode = Mode.ofCode(value).orElseThrow();
    ZoneMode zone = station.model().modeOf(point);
    return zone == null ? operation.withMode(mode) : operation.withModeOf(zone.names(), mode);
  }

  private boolean isTooFast() {
    long nowNanos = System.nanoTime();
    if (nowNanos - secondNanos > 1_000_000_000) {
      secondNanos = nowNanos;
      inThisSecond = 0;
    }
    return ++inThisSecond > LIMIT_A_SECOND;
  }

  private static Report describe(Order order, Outcome outcome) {
    String origin = order.origin().replaceAll("\\p{C}", "?");
    return Report.of(
        (order.test() ? "test command " : "command ")
            + order.point().id()
            + " = "
            + order.value()
            + " from "
            + origin
            + (outcome == Outcome.DONE ? ": " : " refused: ")
            + outcome.reason,
        "type",
        "control",
        "point",
        order.point().id(),
        "value",
        order.value(),
        "origin",
        origin,
        "outcome",
        outcome.name().toLowerCase(Locale.ROOT));
  }
}
