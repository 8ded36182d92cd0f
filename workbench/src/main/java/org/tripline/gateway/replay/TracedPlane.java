package org.tripline.gateway.replay;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.gateway.engine.Signal;
import org.tripline.gateway.engine.SignalMap;
import org.tripline.gateway.function.Plane;
import org.tripline.gateway.function.plane.PlaneFigure;
import org.tripline.gateway.function.plane.Take;
import org.tripline.gateway.page.Page;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.fault.Waves;

/**
 * Draws a terminal's R-X plane from all of its trace, since a swing starts long before anything
 * else does.
 */
final class TracedPlane {
  private TracedPlane() {}

  static void draw(Page page, Trace trace, int terminal, String fault) {
    ZonePlan plan = trace.zone.plan();
    Optional<Plane> plane = PlaneFigure.declared(plan.declarations(), terminal);
    if (plane.isEmpty()) {
      return;
    }
    page.html("<h3>The R-X plane at " + Page.escape(plan.nameOf(terminal)) + "</h3>");
    if (trace.thinned()) {
      page.paragraph("It is not drawn: the event is too long for every sample to be kept.");
      return;
    }
    Strip strip = trace.strip;
    double[][] channels = new double[Trace.WAVES_A_TERMINAL][];
    Arrays.setAll(
        channels,
        channel ->
            IntStream.range(0, strip.rows())
                .mapToDouble(row -> strip.value(row, Trace.WAVES_A_TERMINAL * terminal + channel))
                .toArray());
    Take take =
        new Take(
            new Waves(plan.sampling(), channels),
            plan.terminals().get(terminal).ratedAmps(),
            row -> 1e3 * strip.seconds(row),
            tripRow(trace, terminal),
            fault);
    page.html(PlaneFigure.of(plan.nameOf(terminal), plane.get(), take).markup())
        .paragraph(PlaneFigure.CAPTION);
  }

  private static int tripRow(Trace trace, int terminal) {
    List<Integer> bits =
        trace.zone.signalMap().channels().stream().map(SignalMap.Channel::bit).toList();
    List<Integer> trips =
        Stream.of(Signal.TRIP_A, Signal.TRIP_B, Signal.TRIP_C)
            .map(pole -> bits.indexOf(pole.bitAt(terminal)))
            .filter(index -> index >= 0)
            .toList();
    return IntStream.range(0, trace.strip.rows())
        .filter(
            row ->
                trips.stream()
                    .anyMatch(index -> trace.strip.value(row, trace.firstSignal + index) > 0))
        .findFirst()
        .orElse(-1);
  }
}
