package org.tripline.gateway.replay;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.tripline.gateway.page.Page;
import org.tripline.gateway.settings.Settings;

/** Writes a replay as one HTML page that needs nothing else. */
public final class ReplayPage {
  private ReplayPage() {}

  public static void write(
      Path file, String name, Settings settings, List<Trace> traces, List<Replay.Moment> moments) {
    Page page = new Page(name);
    page.table(List.of(), moments.stream().map(ReplayPage::row).toList());
    for (Trace trace : traces) {
      if (!trace.rows.isEmpty()) {
        page.html(ZonePlots.html(trace));
      }
    }
    page.write(file);
  }

  private static List<String> row(Replay.Moment moment) {
    return List.of(
        String.format(Locale.ROOT, "%.2f ms", moment.seconds() * 1e3), moment.report().text());
  }
}
