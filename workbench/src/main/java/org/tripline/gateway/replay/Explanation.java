package org.tripline.gateway.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Zone;

/**
 * What started during a replay, and how near each element came to its limit. Its memory does not
 * grow with the length of the record.
 */
public final class Explanation {
  private static final int MOST_IN_BRIEF = 3;

  private final List<FunctionWatch> watches = new ArrayList<>();

  Explanation(List<Zone> zones, DoubleSupplier seconds, DoubleSupplier lastTripSeconds) {
    for (Zone zone : zones) {
      for (Zone.Running function : zone.functions()) {
        FunctionWatch watch = new FunctionWatch(zone, function, lastTripSeconds);
        watches.add(watch);
        zone.afterEachSample(
            function.declaration().terminal(), () -> watch.take(seconds.getAsDouble()));
      }
    }
  }

  /**
   * The moments of the finished replay, with the starts and decisions among them, and each
   * element's nearest approach just before the end.
   */
  public List<Replay.Moment> inFull(List<Replay.Moment> played) {
    return merged(
        played,
        episodes(),
        watches.stream()
            .flatMap(
                watch ->
                    Stream.concat(
                        watch.unarmed().stream(),
                        watch.approaches().stream().map(Approach::report))));
  }

  /** The same without what went off again, and with one line for all the elements. */
  public List<Replay.Moment> inBrief(List<Replay.Moment> played) {
    return merged(
        played,
        episodes().filter(moment -> !moment.report().fields().containsKey("lasted_ms")),
        summary().stream());
  }

  private Stream<Replay.Moment> episodes() {
    return watches.stream()
        .flatMap(watch -> watch.episodes.stream())
        .flatMap(episodes -> episodes.end().stream());
  }

  private List<Report> summary() {
    List<String> parts = new ArrayList<>();
    addSome(
        parts,
        "nearest without operating: ",
        watches.stream()
            .flatMap(watch -> watch.approaches().stream())
            .filter(approach -> !approach.operated() && approach.share() >= 0)
            .sorted(Comparator.comparingDouble(Approach::share).reversed())
            .limit(MOST_IN_BRIEF)
            .map(Approach::brief));
    addSome(parts, "never armed: ", unarmed(true));
    addSome(parts, "not always armed: ", unarmed(false));
    return parts.isEmpty() ? List.of() : List.of(Report.of(String.join("; ", parts)));
  }

  private Stream<String> unarmed(boolean never) {
    return watches.stream()
        .filter(watch -> watch.unarmed().isPresent() && watch.approaches().isEmpty() == never)
        .map(FunctionWatch::name);
  }

  private static void addSome(List<String> parts, String heading, Stream<String> items) {
    List<String> all = items.toList();
    if (!all.isEmpty()) {
      parts.add(
          heading
              + all.stream().limit(MOST_IN_BRIEF).collect(Collectors.joining(", "))
              + (all.size() > MOST_IN_BRIEF
                  ? " and " + (all.size() - MOST_IN_BRIEF) + " more"
                  : ""));
    }
  }

  /** The played moments keep their order. At one instant, a start goes before its trip. */
  private static List<Replay.Moment> merged(
      List<Replay.Moment> played, Stream<Replay.Moment> episodes, Stream<Report> closing) {
    List<Replay.Moment> more =
        episodes.sorted(Comparator.comparingDouble(Replay.Moment::seconds)).toList();
    List<Replay.Moment> all = new ArrayList<>();
    int next = 0;
    for (Replay.Moment moment : played) {
      while (next < more.size() && more.get(next).seconds() <= moment.seconds()) {
        all.add(more.get(next++));
      }
      all.add(moment);
    }
    double endSeconds = played.get(played.size() - 1).seconds();
    all.addAll(all.size() - 1, closing.map(last -> new Replay.Moment(endSeconds, last)).toList());
    return all;
  }
}
