package org.tripline.gateway.monitor;

import java.util.List;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.station.OutputPoint;
import org.tripline.gateway.station.Point;

/** A breaker's PTRC.Str, which is on while any element that could trip it has started. */
record GeneralStart(Point point, List<Indication> starts) {
  static GeneralStart of(
      Point point, int terminal, List<Indication> all, List<OutputPoint> outputs) {
    return new GeneralStart(
        point,
        all.stream()
            .filter(
                each ->
                    each.output().terminal() == terminal
                        || each.output().terminal() == Declaration.ZONE)
            .filter(each -> canLeadToATrip(each.output(), outputs))
            .toList());
  }

  /**
   * A VT failure, a swing and a zone that only starts are shown as starts too, but trip nothing.
   */
  private static boolean canLeadToATrip(Output start, List<OutputPoint> outputs) {
    Output.Address at = start.address();
    if (at == null || start.kind() != Output.Kind.START) {
      return start.kind() == Output.Kind.FORWARD;
    }
    return at.lnClass().startsWith("P")
        && outputs.stream()
            .map(OutputPoint::output)
            .filter(other -> other.terminal() == start.terminal())
            .map(Output::address)
            .anyMatch(
                other ->
                    other != null
                        && other.object().equals("Op")
                        && other.lnClass().equals(at.lnClass())
                        && other.prefix().equals(at.prefix()));
  }

  boolean isOn() {
    return starts.stream().anyMatch(Indication::isOn);
  }
}
