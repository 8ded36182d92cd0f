package org.tripline.gateway.onload;

import static org.tripline.gateway.onload.Result.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.tripline.input.BadInputException;
import org.tripline.logic.onload.Figure;
import org.tripline.logic.onload.Finding;

/** Writes the on-load check as one printable HTML page that needs nothing else. */
public final class ProtocolPage {
  private static final String STYLE =
      """
      body{font:15px/1.4 system-ui,sans-serif;color:#222;background:#fff;max-width:860px;margin:1em auto;padding:0 1em}
      h1{font-size:24px;margin:0 0 .4em}h2{font-size:19px;margin:1.2em 0 .4em}h3{font-size:15px;margin:1em 0 .3em}h2,h3{break-after:avoid}
      table{border-collapse:collapse}th,td{padding:2px 14px 2px 0;text-align:left;vertical-align:top}td{overflow-wrap:anywhere}
      .data{width:100%}.data th,.data td{border-bottom:1px solid #ccc;overflow-wrap:normal}.data td{font-variant-numeric:tabular-nums}.data span{white-space:nowrap}
      .verdict{border:2px solid;border-radius:4px;padding:0 8px;margin-left:6px;white-space:nowrap}
      .passed{color:#00694d}.failed{color:#b3261e}.not.proved{color:#8a5a00}
      .finding{border-left:4px solid #555;padding:2px 10px;margin:.6em 0}code{background:#eee;padding:0 3px}
      .diagrams{display:flex;flex-wrap:wrap;gap:8px 16px;margin-bottom:1em}figure{margin:0;width:190px;text-align:center;font-size:13px}
      svg{width:100%}svg text{font-size:12px;fill:currentColor;stroke:none;text-anchor:middle}.grid{stroke:#ccc;fill:none}
      .A{color:#c55a00}.B{color:#007a5a}.C{color:#1f62c4}.arrow{stroke:currentColor;fill:currentColor;stroke-width:2.2}.V line{stroke-width:1.2;stroke-dasharray:5 3}
      .sign{display:flex;flex-wrap:wrap;gap:0 2em;margin-top:1em}.sign p{flex:1 1 9em;border-top:1px solid;margin-top:3em;font-size:13px}
      ul{margin:0;padding-left:1.2em}figure,tr,.finding,.sign{break-inside:avoid}
      @page{margin:16mm}@media print{body{font-size:12px;margin:0;max-width:none}figure{width:155px}}
      """;

  private static final double VOLTAGE_RADIUS = 80;
  private static final double CURRENT_RADIUS = 52;

  private final StringBuilder page = new StringBuilder();

  private ProtocolPage() {}

  /** {@code facts} head the page, each under its label. */
  public static void write(Path file, Map<String, String> facts, List<Result> results) {
    try {
      Files.writeString(file, new ProtocolPage().html(facts, results));
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }

  private String html(Map<String, String> facts, List<Result> results) {
    page.append("<!doctype html><html lang='en'><meta charset='utf-8'>")
        .append("<meta name='viewport' content='width=device-width'><title>On-load check</title>")
        .append("<style>" + STYLE + "</style><h1>On-load check</h1><table>");
    facts.forEach((label, fact) -> add("<tr><th>%s<td>%s", escape(label), escape(fact)));
    page.append("</table>");
    results.forEach(this::zone);
    return page.append("<div class='sign'><p>Tested by<p>Witnessed by<p>Date</div>").toString();
  }

  private void zone(Result result) {

    add(
        "<h2>%s <span class='verdict %s'>%<s</span></h2>",
        escape(capital(result.plan().title())), result.verdict());
    for (Finding finding : result.judgement().findings()) {
      add(
          "<p class='finding'><b>%s:</b> %s<br>%s",
          capital(finding.cause().words()),
          escape(finding.seen()),
          escape(finding.cure()).replaceAll("`([^`]*)`", "<code>$1</code>"));
    }
    result.steady().ifPresent(load -> phasors(result, load));
    if (!result.judgement().figures().isEmpty()) {
      page.append("<h3>Positive-sequence constants</h3><table class='data'>")
          .append("<tr><th><th>Measured, with 95 % confidence<th>Set");
      for (Figure figure : result.judgement().figures()) {
        add("<tr><th>%s<td>%s<td>%s", figure.name(), Result.measured(figure), Result.set(figure));
      }
      page.append("</table>");
    }
    if (!result.judgement().notes().isEmpty()) {
      page.append("<h3>Limits of this check</h3><ul>");
      result.judgement().notes().forEach(note -> add("<li>%s", escape(note)));
      page.append("</ul>");
    }
  }

  private void phasors(Result result, Steady load) {
    int terminals = result.plan().terminals().size();
    add(
        "<h3>Phasors</h3><p>%s Currents flow into the zone. Each diagram has its own scale, given by its circles.<div class='diagrams'>",
        Result.stretch(load));
    for (int terminal = 0; terminal < terminals; terminal++) {
      diagram(escape(result.plan().nameOf(terminal)), load, terminal);
    }
    page.append("</div><table class='data'><tr><th><th>Phase A<th>Phase B<th>Phase C");
    for (int terminal = 0; terminal < terminals; terminal++) {
      for (int channel = 0; channel < Result.channels(load, terminal); channel++) {
        if (channel % 3 == 0) {
          String quantity = channel == 0 ? "current" : "voltage";
          add("<tr><th>%s %s", escape(result.plan().nameOf(terminal)), quantity);
        }
        add(
            "<td><span>%s</span> <span>∠ %s</span>",
            Result.magnitude(load, terminal, channel), Result.angle(load, terminal, channel));
      }
    }
    page.append("</table>");
  }

  private void diagram(String name, Steady load, int terminal) {
    double[] largest = new double[2];
    for (int channel = 0; channel < Result.channels(load, terminal); channel++) {
      largest[channel / 3] = Math.max(largest[channel / 3], load.phasor(terminal, channel).abs());
    }
    add(
        "<figure><svg viewBox='-104 -100 208 200' role='img' aria-label='Phasors at %s'>"
            + "<g class='grid'><circle r='%.0f'/><circle r='%.0f'/>"
            + "<path d='M-80 0H80M0-80V80'/></g>",
        name, VOLTAGE_RADIUS, CURRENT_RADIUS);
    for (int channel = 0; channel < Result.channels(load, terminal); channel++) {
      double radius = channel < 3 ? CURRENT_RADIUS : VOLTAGE_RADIUS;
      double length = radius * load.phasor(terminal, channel).abs() / largest[channel / 3];
      double degrees = load.degrees(terminal, channel);
      String label = Result.CHANNELS.get(channel);
      if (length > 0) {
        // A current's label sits beside its tip, on the side away from its voltage.
        boolean leads =
            channel < 3
                && load.phasor(terminal, channel).radiansFrom(load.phasor(terminal, channel + 3))
                    > 0;
        double aside = Math.toRadians(degrees + (channel >= 3 ? 0 : leads ? 9 : -9));
        add(
            "<g class='arrow %c %c'><g transform='rotate(%.1f)'><line x2='%.1f'/>"
                + "<path stroke='none' d='M%.1f 0l-8-3.5v7z'/></g>"
                + "<text x='%.1f' y='%.1f'>%s</text></g>",
            label.charAt(0),
            label.charAt(1),
            -degrees,
            Math.max(0, length - 6),
            length,
            (radius + 12) * Math.cos(aside),
            4 - (radius + 12) * Math.sin(aside),
            label);
      }
    }
    add(
        "</svg><figcaption><b>%s</b>: %s%s</figcaption></figure>",
        name,
        Result.amount(largest[0], "A"),
        load.hasVoltages(terminal) ? ", " + Result.amount(largest[1], "V") : "");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String pattern, Object... values) {
    page.append(format(pattern, values));
  }

  private static String capital(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("'", "&#39;");
  }
}
