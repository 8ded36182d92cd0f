package org.tripline.gateway.replay;

import java.util.Locale;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.settings.ZonePlan;

/** A zone, or one of its terminals, as the reports of a replay name it. */
record Place(ZonePlan plan, int terminal) {

  /** Such as "87LP of MN", or "51 at M". */
  String of(String what) {
    return what + (terminal == Declaration.ZONE ? " of " : " at ") + plan.nameOf(terminal);
  }

  /** The fields come as name, value, name, value, and follow the type and the place. */
  Report report(String type, String text, Object... fields) {
    Report report = Report.of(text, "type", type, "zone", plan.name());
    if (terminal != Declaration.ZONE) {
      report.fields().put("terminal", plan.nameOf(terminal));
    }
    report.fields().putAll(Report.named(fields));
    return report;
  }

  static double millis(double seconds) {
    return Report.rounded(seconds * 1e3, 3);
  }

  static String words(double seconds) {
    return String.format(Locale.ROOT, "%.2f ms", seconds * 1e3);
  }
}
