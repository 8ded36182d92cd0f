package org.tripline.gateway.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tripline.gateway.engine.LineZone;
import org.tripline.input.BadInputException;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.trip.Element;

/** What one line's elements saw during a replay. */
public final class Trace {
  /** The elements whose operate over restraint is kept. */
  static final List<Element> RATIOS =
      List.of(Element.PHASE, Element.NEGATIVE_SEQUENCE, Element.ZERO_SEQUENCE);

  /** About a minute; a page of more would not open. */
  private static final int LIMIT_SAMPLES = 250_000;

  /** One instant. Currents and voltages are indexed 3·end + phase. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(
      double seconds,
      double[] amps,
      double[] volts,
      double[] differentialAmps,
      double restraintAmps,
      double[] ratios,
      double selectorDegrees,
      int operating,
      int poles,
      boolean secure,
      boolean blocked) {}

  final LineZone zone;
  final List<Row> rows = new ArrayList<>();

  Trace(LineZone zone) {
    this.zone = zone;
  }

  void add(double seconds) {
    if (rows.size() == LIMIT_SAMPLES) {
      throw new BadInputException(
          "--plot draws at most " + LIMIT_SAMPLES + " samples. Plot a shorter record.");
    }
    LineProtection line = zone.differential();
    rows.add(
        new Row(
            seconds,
            zone.input().amps.clone(),
            zone.input().volts.clone(),
            IntStream.range(0, 3).mapToDouble(line::differentialAmps).toArray(),
            line.restraintAmps(),
            RATIOS.stream().mapToDouble(line::ratio).toArray(),
            line.selectorDegrees(),
            line.operating(),
            line.poles(),
            line.secure(),
            !line.state().canTrip()));
  }
}
