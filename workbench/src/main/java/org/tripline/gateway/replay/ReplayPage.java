package org.tripline.gateway.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;

/** Writes a replay as one HTML page that needs nothing else. */
public final class ReplayPage {

  private static final String STYLE =
      """
      body{font:15px system-ui,sans-serif;color:#222;background:#fff;max-width:1040px;margin:1em auto;padding:0 1em}
      h3{font-size:14px;margin:1em 0 0}td{padding:2px 12px 2px 0;vertical-align:top}td:first-child{white-space:nowrap;text-align:right}
      text{font-size:12px;fill:#555}.grid{stroke:#ddd}.band{fill:#0000000d}
      .curve{fill:none;stroke:currentColor;stroke-width:1.3;stroke-linecap:round}
      .A{color:#c55a00}.B{color:#007a5a}.C{color:#1f62c4}.limit{stroke-dasharray:4 4}.dotted{stroke-dasharray:1 4}.bar{stroke-width:9;stroke-linecap:butt;color:#555}
      """;

  private ReplayPage() {}

  public static void write(
      Path file, String name, Settings settings, List<Trace> traces, List<Replay.Moment> moments) {
    StringBuilder page =
        new StringBuilder(
            "<!doctype html><html lang='en'><meta charset='utf-8'><meta name='viewport' content='width=device-width'>");
    page.append("<title>")
        .append(escape(name))
        .append("</title><style>")
        .append(STYLE)
        .append("</style><h1>")
        .append(escape(name))
        .append("</h1><table>");
    for (Replay.Moment moment : moments) {
      page.append(
          String.format(
              Locale.ROOT,
              "<tr><td>%.2f ms<td>%s",
              moment.seconds() * 1e3,
              escape(moment.report().text())));
    }
    page.append("</table>");
    for (Trace trace : traces) {
      if (!trace.rows.isEmpty()) {
        page.append(ZonePlots.html(trace));
      }
    }
    try {
      Files.writeString(file, page);
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
