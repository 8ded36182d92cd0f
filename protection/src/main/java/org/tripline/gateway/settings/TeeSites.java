package org.tripline.gateway.settings;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.tripline.gateway.function.LineSite;
import org.tripline.logic.line.LineModel;

/** A line with three ends, as the functions at one of them see it. */
final class TeeSites {
  private TeeSites() {}

  static LineSite of(Line line, String name) {
    List<String> names = List.copyOf(line.ends().keySet());
    List<End> ends = List.copyOf(line.ends().values());
    List<LineModel> legs = line.legs();
    int own = names.indexOf(name);
    int next = (own + 1) % 3;
    int last = (own + 2) % 3;
    int nearer = henries(legs.get(next)) <= henries(legs.get(last)) ? next : last;
    int other = next + last - nearer;
    LineModel shorter = LineModel.inRow(List.of(legs.get(own), legs.get(nearer)));
    LineModel longer = LineModel.inRow(List.of(legs.get(own), legs.get(other)));
    // The third end's current raises the drop along a far leg.
    IntToDoubleFunction infeed =
        far ->
            Objects.requireNonNullElse(
                Leg.of(ends.get(own)).infeedFraction(),
                Math.max(1, ends.get(next + last - far).ctAmps() / ends.get(own).ctAmps()));
    IntToDoubleFunction seeming =
        far ->
            (henries(legs.get(own)) + (1 + infeed.applyAsDouble(far)) * henries(legs.get(far)))
                / henries(shorter);
    int farthest = seeming.applyAsDouble(nearer) > seeming.applyAsDouble(other) ? nearer : other;
    return new LineSite(
        shorter.lengthKm(),
        line.positive() == null ? null : withLesserZero(shorter, longer),
        Map.of(),
        line.singlePole(),
        ends.get(own).vtSide() == End.VtSide.LINE,
        true,
        new LineSite.Tee(
            legs.get(own).lengthKm(),
            names.get(nearer),
            names.get(farthest),
            infeed.applyAsDouble(farthest),
            seeming.applyAsDouble(farthest)));
  }

  /** Through a cable, the longer way can be the shorter one for an earth fault. */
  private static LineModel withLesserZero(LineModel shorter, LineModel longer) {
    double share = longer.lengthKm() / shorter.lengthKm();
    LineModel.Mode zero = longer.zero();
    return share * zero.henriesPerKm() >= shorter.zero().henriesPerKm()
        ? shorter
        : new LineModel(
            shorter.lengthKm(),
            shorter.positive(),
            new LineModel.Mode(
                share * zero.ohmsPerKm(),
                share * zero.henriesPerKm(),
                shorter.zero().faradsPerKm()));
  }

  private static double henries(LineModel line) {
    return line.lengthKm() * line.positive().henriesPerKm();
  }
}
