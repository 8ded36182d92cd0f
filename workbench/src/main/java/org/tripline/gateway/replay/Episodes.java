package org.tripline.gateway.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.function.Output;

/**
 * When one declared output came on and went off. Pulses that follow closely are one episode, and
 * past the first few episodes only those with a trip are kept, so chatter fills neither the output
 * nor the memory.
 */
final class Episodes {
  /** An output that has been off for this long has dropped out. */
  static final double QUIET_SECONDS = 0.1;

  private static final int MOST_LISTED = 10;

  /** A function's outputs may rest on while it arms, and for this long after. */
  private static final double ARMING_TAIL_SECONDS = 0.02;

  private final Place place;
  private final Output output;
  private final boolean trips;
  private final DoubleSupplier lastTripSeconds;
  private final List<Replay.Moment> moments = new ArrayList<>();

  private boolean on;
  private boolean onUnarmed;
  private boolean sinceArming;
  private long pulses;
  private double fromSeconds;
  private double offSeconds;
  private int listed;
  private long unlisted;
  private double firstUnlistedSeconds;
  private double lastUnlistedSeconds;

  /** {@code trips} is whether the output's function can trip at all. */
  Episodes(Place place, Output output, boolean trips, DoubleSupplier lastTripSeconds) {
    this.place = place;
    this.output = output;
    this.trips = trips;
    this.lastTripSeconds = lastTripSeconds;
  }

  static boolean tellsOf(Output output) {
    return output.kind().isSignal() && output.kind() != Output.Kind.STATE;
  }

  void take(boolean signal, boolean armed, double seconds) {
    if (pulses > 0 && !on && seconds - offSeconds >= QUIET_SECONDS) {
      close();
    }
    boolean now = signal && (armed || on);
    if (now && !on && pulses++ == 0) {
      fromSeconds = seconds;
      sinceArming = onUnarmed;
    } else if (on && !now) {
      offSeconds = seconds;
      if (sinceArming && seconds - fromSeconds < ARMING_TAIL_SECONDS) {
        pulses = 0;
      }
    }
    on = now;
    onUnarmed = signal && !armed && output.kind() == Output.Kind.DECISION;
  }

  /** Call it when the record is over. */
  List<Replay.Moment> end() {
    if (pulses > 0) {
      close();
    }
    List<Replay.Moment> all = new ArrayList<>(moments);
    if (unlisted > 0) {
      String text =
          place.of(output.subject())
              + ": "
              + output.label()
              + " came on "
              + (unlisted == 1 ? "once more" : unlisted + " more times")
              + " from here until "
              + Place.words(lastUnlistedSeconds);
      all.add(
          new Replay.Moment(
              firstUnlistedSeconds,
              report(
                  "repeats",
                  text,
                  "count",
                  unlisted,
                  "last_ms",
                  Place.millis(lastUnlistedSeconds))));
    }
    return all;
  }

  private void close() {
    double tripSeconds = lastTripSeconds.getAsDouble();
    if (listed < MOST_LISTED || on || tripSeconds >= fromSeconds - QUIET_SECONDS) {
      listed++;
      add(fromSeconds, rise());
      // An operate ends with its start.
      if (!on && output.kind() != Output.Kind.OPERATE) {
        add(offSeconds, fall());
      }
    } else {
      firstUnlistedSeconds = unlisted++ == 0 ? fromSeconds : firstUnlistedSeconds;
      lastUnlistedSeconds = fromSeconds;
    }
    pulses = 0;
  }

  private Report rise() {
    String name = place.of(output.subject());
    String chatter = pulses > 1 ? ", " + pulses + " times in a row" : "";
    return switch (output.kind()) {
      case START -> report("start", "start: " + name + chatter, "pulses", pulses);
      case OPERATE ->
          report(
              "operate",
              "operate: " + name + chatter + (trips ? "" : " (reports only)"),
              "pulses",
              pulses,
              "reports_only",
              !trips);
      default -> report("decision", name + ": on" + chatter, "active", true, "pulses", pulses);
    };
  }

  private Report fall() {
    String name = place.of(output.subject());
    String after = ", after " + Place.words(offSeconds - fromSeconds);
    double lasted = Place.millis(offSeconds - fromSeconds);
    return output.kind() == Output.Kind.START
        ? report("dropout", "drop-out: " + name + after, "lasted_ms", lasted)
        : report("decision", name + ": off" + after, "active", false, "lasted_ms", lasted);
  }

  private Report report(String type, String text, Object... fields) {
    Report report =
        place.report(type, text, "function", output.subject(), "signal", output.label());
    report.fields().putAll(Report.named(fields));
    return report;
  }

  private void add(double seconds, Report report) {
    moments.add(new Replay.Moment(seconds, report));
  }
}
