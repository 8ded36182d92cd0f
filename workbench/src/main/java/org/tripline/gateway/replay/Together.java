package org.tripline.gateway.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.engine.Report;

/** For readers: one line for a signal that changes at several of a zone's terminals at once. */
public final class Together {
  private Together() {}

  /** A line that stands for several keeps the fields of the first. */
  public static List<Replay.Moment> fold(List<Replay.Moment> moments) {
    List<Replay.Moment> folded = new ArrayList<>();
    Map<List<Object>, Integer> lineOf = new HashMap<>();
    for (Replay.Moment moment : moments) {
      Map<String, Object> fields = moment.report().fields();
      if (!fields.containsKey("signal") || !(fields.get("terminal") instanceof String terminal)) {
        folded.add(moment);
        continue;
      }
      Map<String, Object> alike = new HashMap<>(fields);
      alike.remove("terminal");
      Integer line = lineOf.putIfAbsent(List.of(moment.seconds(), alike), folded.size());
      if (line == null) {
        folded.add(moment);
      } else {
        String name = fields.get("function") + " at " + terminal;
        folded.set(line, joined(folded.get(line), moment.report().text(), name, terminal));
      }
    }
    return folded;
  }

  /** The two texts end alike after their terminals. */
  private static Replay.Moment joined(
      Replay.Moment first, String other, String name, String terminal) {
    String tail = other.substring(other.indexOf(name) + name.length());
    String text = first.report().text();
    String head = text.substring(0, text.length() - tail.length());
    return new Replay.Moment(
        first.seconds(), new Report(head + ", " + terminal + tail, first.report().fields()));
  }
}
