package org.tripline.gateway.monitor;

import java.util.List;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.station.EnergyPoints;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;
import org.tripline.logic.measure.Readings;

/** Adds one terminal's power up to energy, in each direction. */
record EnergyMeter(EnergyPoints points, Totals totals) {
  private static final double HOUR_SECONDS = 3600;

  /** Shows the totals as they stand, before anything has been measured. */
  void start(Station station) {
    Stamp now = Stamp.now();
    points.all().forEach(point -> station.renew(point, (double) totals.of(point), now));
  }

  /** Takes the readings to hold for that long. While they are missing, the totals are invalid. */
  void count(Readings readings, double seconds, Stamp time, Station station) {
    double watts = readings.watts();
    double vars = readings.vars();
    // Noise on a dead line would creep into both directions.
    boolean flows = Double.isFinite(readings.powerFactor());
    List<Point> counters = points.all();
    double[] powers = {watts, -watts, vars, -vars};
    for (int i = 0; i < powers.length; i++) {
      Point point = counters.get(i);
      long total = totals.add(point, flows ? Math.max(0, powers[i]) * seconds / HOUR_SECONDS : 0);
      station.measure(point, Double.isFinite(watts + vars) ? total : Double.NaN, 0, time);
    }
  }
}
