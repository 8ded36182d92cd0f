package org.tripline.gateway.station;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Carries out operators' commands, and journals each with its origin. Any thread may call. */
public final class Controls {
  public enum Outcome {
    DONE,
    /** The settings do not allow controls on that protocol. */
    DISABLED,
    /** The command's Test flag does not match the gateway's mode. */
    BLOCKED_BY_MODE,
    BAD_VALUE
  }

  /**
   * One command.
   *
   * @param value the mode's number, or 0 or 1
   * @param origin protocol, address and whatever the client says of itself
   */
  public record Request(Control control, int value, boolean test, String origin) {}

  private final Station station;
  private final List<Consumer<Request>> listeners = new CopyOnWriteArrayList<>();

  Controls(Station station) {
    this.station = station;
  }

  /** The listener hears each command that was accepted, and must not wait. */
  public Service onCommand(Consumer<Request> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /** What {@link #operate} would answer; for a select. */
  public Outcome check(Request request, boolean enabled) {
    Mode mode = station.mode();
    boolean setsMode = request.control() == Control.MODE;
    if (!enabled) {
      return Outcome.DISABLED;
    }
    if (setsMode ? Mode.numbered(request.value()).isEmpty() : request.value() >>> 1 != 0) {
      return Outcome.BAD_VALUE;
    }
    // A real command must always be able to change the mode, or test and off could not be left.
    boolean allowed =
        setsMode
            ? !request.test() || mode.isTest()
            : request.test() == mode.isTest() && mode != Mode.OFF;
    return allowed ? Outcome.DONE : Outcome.BLOCKED_BY_MODE;
  }

  /** {@code enabled} is whether the settings allow controls on the caller's protocol. */
  public synchronized Outcome operate(Request request, boolean enabled) {
    Outcome outcome = check(request, enabled);
    List<Change> changes = new ArrayList<>();
    if (outcome == Outcome.DONE) {
      if (request.control() == Control.MODE) {
        changes.addAll(modeChanges(request.value()));
      } else if (request.control() == Control.SIMULATION) {
        changes.add(Change.of(Control.SIMULATION.object().valueReference(), request.value() == 1));
      }
    }
    String control = request.control().name().toLowerCase(Locale.ROOT);
    String result = outcome.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    station.publish(
        station.now(),
        Event.Type.CONTROL,
        Node.SYSTEM,
        control + " = " + request.value() + " from " + request.origin() + ": " + result,
        new TreeMap<>(
            Map.of(
                "control",
                control,
                "value",
                request.value(),
                "origin",
                request.origin(),
                "outcome",
                result)),
        changes);
    if (outcome == Outcome.DONE) {
      listeners.forEach(listener -> listener.accept(request));
    }
    return outcome;
  }

  static List<Change> modeChanges(int number) {
    return List.of(
        Change.of(Control.MODE.object().valueReference(), number),
        Change.of(SystemPoints.BEHAVIOUR.valueReference(), number));
  }
}
