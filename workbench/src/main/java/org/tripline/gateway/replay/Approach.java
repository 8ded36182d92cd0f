package org.tripline.gateway.replay;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.Reading;

/** How near one element came to its limit, over the samples at which it was armed. */
final class Approach {
  private final Place place;
  private final Gauge gauge;

  private Reading nearest = Reading.NONE;
  private Reading longest = Reading.NONE;
  private double share = -1;
  private double nearestSeconds;
  private double operatedSeconds = Double.NaN;
  private String whyUnmeasured = "";

  Approach(Place place, Gauge gauge) {
    this.place = place;
    this.gauge = gauge;
  }

  void take(Reading reading, double seconds) {
    double now = gauge.share(reading);
    if (Double.isNaN(now)) {
      whyUnmeasured = reading.hindrance().isEmpty() ? whyUnmeasured : reading.hindrance();
    } else if (now > share) {
      share = now;
      nearest = reading;
      nearestSeconds = seconds;
    }
    if (reading.timeShare() >= 0 && !(reading.timeShare() <= longest.timeShare())) {
      longest = reading;
    }
    if (reading.operates() && !operated()) {
      operatedSeconds = seconds;
    }
  }

  String name() {
    return place.of(gauge.element());
  }

  boolean operated() {
    return !Double.isNaN(operatedSeconds);
  }

  /** Negative if it never had a value. */
  double share() {
    return share;
  }

  /** Such as "51 at M 130 % (42 % of its time)". */
  String brief() {
    String text = name() + " " + percent(share);
    if (longest.timeShare() > 0) {
      return text + " (" + percent(longest.timeShare()) + " of its time)";
    }
    return share > 1 ? text + " (held back)" : text;
  }

  Report report() {
    if (share < 0) {
      String why = whyUnmeasured.isEmpty() ? "its quantity was never steady" : whyUnmeasured;
      return place.report(
          "unmeasured",
          "nearest: " + name() + " had no value: " + why,
          "element",
          gauge.element(),
          "reason",
          why);
    }
    Report report =
        place.report(
            "nearest",
            text(),
            "element",
            gauge.element(),
            "quantity",
            gauge.quantity(),
            "unit",
            gauge.unit(),
            "value",
            Report.rounded(nearest.value(), 3),
            "limit",
            Report.rounded(nearest.limit(), 3),
            "rest",
            Report.rounded(gauge.rest(), 3),
            "percent",
            Report.rounded(100 * share, 1),
            "at_ms",
            Place.millis(nearestSeconds),
            "operated",
            operated());
    Map<String, Object> fields = report.fields();
    if (operated()) {
      fields.put("operated_ms", Place.millis(operatedSeconds));
    } else if (share > 1) {
      fields.put("reason", whyNot());
    }
    if (longest.timeShare() >= 0) {
      fields.put("time_percent", Report.rounded(100 * longest.timeShare(), 1));
      fields.put("timed_ms", Place.millis(longest.timedSeconds()));
    }
    return report;
  }

  private String text() {
    String text =
        "nearest: %s %s at %s: %s %s, %s %s"
            .formatted(
                name(),
                percent(share),
                Place.words(nearestSeconds),
                gauge.quantity(),
                amount(nearest.value()),
                gauge.limit(),
                amount(nearest.limit()));
    if (gauge.rest() != 0) {
      text += ", counted from " + amount(gauge.rest());
    }
    if (operated()) {
      return text + "; operated at " + Place.words(operatedSeconds);
    }
    if (longest.timeShare() > 0) {
      text +=
          "; "
              + percent(longest.timeShare())
              + " of its time ran, in "
              + Place.words(longest.timedSeconds());
    }
    boolean onlyTime = longest.timeShare() > 0 && nearest.hindrance().isEmpty();
    return share > 1 && !onlyTime ? text + "; but " + whyNot() : text;
  }

  private String whyNot() {
    if (!nearest.hindrance().isEmpty()) {
      return nearest.hindrance();
    }
    return longest.timeShare() > 0
        ? "its time did not run out"
        : "that did not last, or its other conditions were not met";
  }

  /** What fell short never shows as 100 %. */
  private static String percent(double share) {
    return Math.round(100 * (share < 1 ? Math.min(share, 0.99) : share)) + " %";
  }

  private String amount(double value) {
    boolean thousands = Math.abs(value) >= (gauge.unit().equals("V") ? 1e3 : 1e4);
    BigDecimal number =
        BigDecimal.valueOf(Report.rounded(thousands ? value / 1e3 : value, 2))
            .round(new MathContext(4));
    return number.stripTrailingZeros().toPlainString()
        + (thousands ? " k" : gauge.unit().equals("°") ? "" : " ")
        + gauge.unit();
  }
}
