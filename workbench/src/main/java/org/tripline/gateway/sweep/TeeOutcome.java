package org.tripline.gateway.sweep;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Line;
import org.tripline.logic.line.FaultReport;
import org.tripline.testset.transients.Fault;

/**
 * What the protection did with one event of a sweep of a line with three ends.
 *
 * @param millis from the fault to the trip; NaN without both
 * @param errorKm along the line from the fault to where it was reported; NaN without both
 */
public record TeeOutcome(
    int number, TeeDraw draw, Outcome.Verdict verdict, double millis, double errorKm) {
  /** Runs the events on all cores, each closed loop on the example settings. */
  public static List<TeeOutcome> sweep(long seed, int events) {
    return sweep(Examples.settings("tee220").lines().values().iterator().next(), seed, events);
  }

  public static List<TeeOutcome> sweep(Line line, long seed, int events) {
    long[] seeds = new SplittableRandom(seed).longs(events).toArray();
    return IntStream.range(0, events)
        .parallel()
        .mapToObj(number -> judge(number + 1, new TeeDraw(seeds[number]), line))
        .toList();
  }

  private static TeeOutcome judge(int number, TeeDraw draw, Line line) {
    TeeBench bench = draw.run(line);
    Fault fault = draw.internal;
    double millis =
        fault == null ? Double.NaN : 1e3 * (bench.firstTripSeconds() - fault.startSeconds());
    double errorKm =
        fault == null
            ? Double.NaN
            : bench.lastReport().map(report -> errorKm(draw, fault, report)).orElse(Double.NaN);
    return new TeeOutcome(
        number,
        draw,
        Outcome.Verdict.of(bench.poles(), draw.rightPoles(), millis),
        millis,
        errorKm);
  }

  /** An isolated end's leg is not measured, so a fault on it counts as at the tee. */
  private static double errorKm(TeeDraw draw, Fault fault, FaultReport report) {
    OptionalInt leg = report.leg();
    if (leg.isEmpty()) {
      return Double.NaN;
    }
    double trueKm =
        draw.leg() == report.phasors().isolatedEnd()
            ? 0
            : (1 - fault.place()) * draw.scenario.ends.get(draw.leg()).legKm;
    double foundKm =
        (1 - report.location().orElseThrow()) * draw.scenario.ends.get(leg.getAsInt()).legKm;
    return leg.getAsInt() == draw.leg() ? Math.abs(trueKm - foundKm) : trueKm + foundKm;
  }
}
