package org.tripline.gateway.estimate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.LineFault;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.station.GridPoints;
import org.tripline.gateway.station.Point;
import org.tripline.grid.Sag;
import org.tripline.grid.SagStudy;
import org.tripline.grid.ShortCircuit;
import org.tripline.input.BadInputException;

/** The sags of one fault at the watched buses, in each stage of its clearing. */
final class SagEstimate {
  private static final List<Sag.Open> STAGES =
      List.of(Sag.Open.NEITHER, Sag.Open.FIRST, Sag.Open.SECOND);

  private final LineFault fault;
  private final String branch;

  /** By bus and stage, the lowest phase; NaN where there is no estimate. */
  private final Map<Integer, double[]> percents = new LinkedHashMap<>();

  private @Nullable String trouble;

  /** The state is the one before the fault's breakers moved. */
  SagEstimate(Network network, Network.State state, LineFault fault) {
    this.fault = fault;
    branch = network.branchOf(fault.line()).orElseThrow();
    for (int bus : network.settings.watch()) {
      percents.put(bus, STAGES.stream().mapToDouble(stage -> Double.NaN).toArray());
    }
    OptionalDouble location = fault.location();
    trouble = location.isEmpty() ? "the fault was not located" : state.stale();
    if (trouble == null) {
      try {
        solve(
            new SagStudy(network.grid(state, branch), network.sequence, SagStudy.Prefault.FLOW),
            location.getAsDouble());
      } catch (BadInputException unsolved) {
        trouble = unsolved.getMessage();
      }
    }
  }

  private void solve(SagStudy study, double location) {
    // At the place as it is reported, so that 'tripline sag' can repeat the estimate.
    double at = Math.max(0, Math.min(1, Report.rounded(location, 4)));
    Sag.Fault bolted = new Sag.Fault(ShortCircuit.valueOf(fault.type().name()), at, 0, 0);
    for (int stage = 0; stage < STAGES.size(); stage++) {
      try {
        Sag sag = study.line(branch, STAGES.get(stage));
        for (Map.Entry<Integer, double[]> bus : percents.entrySet()) {
          bus.getValue()[stage] = 100 * sag.at(bus.getKey(), bolted).lowest();
        }
      } catch (BadInputException unsolved) {
        // A network that has no power flow with one end open may have one with the other.
        trouble = unsolved.getMessage();
      }
    }
  }

  Map<Point, Double> numbers(GridPoints points) {
    Map<Point, Double> numbers = new LinkedHashMap<>();
    percents.forEach(
        (bus, stages) -> {
          List<Point> own = Objects.requireNonNull(points.sags().get(bus));
          for (int stage = 0; stage < stages.length; stage++) {
            numbers.put(own.get(stage), stages[stage]);
          }
        });
    return numbers;
  }

  Report report() {
    Map<String, List<@Nullable Double>> buses = new LinkedHashMap<>();
    percents.forEach((bus, stages) -> buses.put(bus.toString(), rounded(stages)));
    String text =
        "estimated sag for %s on %s, in %% with both ends closed / %s open / %s open: %s%s"
            .formatted(
                fault.type(),
                fault.line(),
                fault.ends().get(0),
                fault.ends().size() > 1 ? fault.ends().get(1) : "the far end",
                buses.entrySet().stream()
                    .map(bus -> "bus " + bus.getKey() + " " + listed(bus.getValue()))
                    .collect(Collectors.joining(", ")),
                trouble == null ? "" : "; " + trouble);
    return Report.of(
        text, "type", "sag_estimate", "line", fault.line(), "branch", branch, "percent", buses);
  }

  private static List<@Nullable Double> rounded(double[] stages) {
    return Arrays.stream(stages)
        .<@Nullable Double>mapToObj(
            percent -> Double.isNaN(percent) ? null : Report.rounded(percent, 2))
        .toList();
  }

  private static String listed(List<@Nullable Double> stages) {
    return stages.stream()
        .map(percent -> Objects.toString(percent, "?"))
        .collect(Collectors.joining(" / "));
  }
}
