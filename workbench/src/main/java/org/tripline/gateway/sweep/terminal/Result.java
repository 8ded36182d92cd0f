package org.tripline.gateway.sweep.terminal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the two terminals did with one event. */
public final class Result {
  /**
   * One end's answer to a solid fault on the line.
   *
   * @param place the fraction of the line from that end
   * @param ratio its source's impedance over the line's
   * @param millis from the fault to the trip of zone 1; NaN if that did not trip
   */
  public record Timing(double place, double ratio, double millis) {}

  public final Trial trial;
  public final Set<Failure> failures;
  final List<Order> orders;
  final double lastSeconds;

  Result(Trial trial, Set<Failure> failures, List<Order> orders, double lastSeconds) {
    this.trial = trial;
    this.failures = failures;
    this.orders = orders;
    this.lastSeconds = lastSeconds;
  }

  public String event() {
    return Wording.of(trial);
  }

  public String answers() {
    return orders.isEmpty()
        ? "nothing trips"
        : orders.stream().map(Wording::of).collect(Collectors.joining(", "));
  }

  /** One for each end, if the event is one solid fault on a line in service. */
  public List<Timing> timings() {
    return trial.kind == Kind.SOLID || trial.kind == Kind.TRANSIENT || trial.kind == Kind.PERMANENT
        ? IntStream.range(0, 2).mapToObj(this::timing).toList()
        : List.of();
  }

  private Timing timing(int end) {
    double place = trial.lineFault().orElseThrow().place();
    return new Timing(
        end == 0 ? place : 1 - place,
        trial.scenario.sourceRatio(end),
        orders.stream()
            .filter(order -> order.end() == end)
            .findFirst()
            .filter(Order::byZone1)
            .map(order -> 1e3 * (order.seconds() - trial.startSeconds))
            .orElse(Double.NaN));
  }
}
