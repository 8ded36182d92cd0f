package org.tripline.gateway.page;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.tripline.input.BadInputException;

/** One HTML page that needs nothing else. Only {@link #html} takes markup; the rest take text. */
public final class Page {
  private static final String STYLE =
      """
      body{font:15px system-ui,sans-serif;color:#222;background:#fff;max-width:1040px;margin:1em auto;padding:0 1em}
      h3{font-size:14px;margin:1em 0 0}table{border-collapse:collapse;margin:.5em 0}th,td{padding:2px 14px 2px 0;text-align:left;vertical-align:top}
      th{border-bottom:1px solid #ccc}td:first-child{white-space:nowrap}.times td:first-child{text-align:right}
      text{font-size:12px;fill:#555}.grid{stroke:#ddd}.band{fill:#0000000d}.mark{stroke:#b3261e;stroke-dasharray:2 3}
      .curve{fill:none;stroke:currentColor;stroke-width:1.3;stroke-linecap:round;stroke-linejoin:round}
      .A{color:#c55a00}.B{color:#007a5a}.C{color:#1f62c4}.limit{stroke-dasharray:4 4}.dotted{stroke-dasharray:1 4}.bar{stroke-width:9;stroke-linecap:butt;color:#555}
      """;

  /** Markup that tells the colours of the phases' curves. */
  public static final String PHASE_KEY =
      "Phases <b class='A'>A</b> <b class='B'>B</b> <b class='C'>C</b>";

  private static final Pattern INPUT_NAME =
      Pattern.compile("(?is).*\\.(cfg|dat|cff|hdr|inf|zip|gz|pcap|pcapng|cap|ya?ml|scd|cid|icd)");

  private final StringBuilder page = new StringBuilder();

  /** The title also heads the page. */
  public Page(String title) {
    html("<!doctype html><html lang='en'><meta charset='utf-8'>");
    html("<meta name='viewport' content='width=device-width'>");
    element("title", title).html("<style>" + STYLE + "</style>").element("h1", title);
  }

  public Page heading(String text) {
    return element("h2", text);
  }

  public Page paragraph(String text) {
    return element("p", text);
  }

  /** Without a head, the first column is set to the right, as suits times. */
  public Page table(List<String> head, List<List<String>> rows) {
    html(head.isEmpty() ? "<table class='times'>" : "<table><tr>");
    head.forEach(cell -> html("<th>" + escape(cell)));
    for (List<String> row : rows) {
      html("<tr>");
      row.forEach(cell -> html("<td>" + escape(cell)));
    }
    return html("</table>\n");
  }

  public Page chart(String title, Chart chart) {
    return html(chart.html(title));
  }

  /** Users' text within the markup must have been through {@link #escape}. */
  public Page html(String markup) {
    page.append(markup);
    return this;
  }

  /** A slip in a command must not put it in the place of an engineer's only record. */
  public void write(Path file) {
    try {
      if (Files.isRegularFile(file) && INPUT_NAME.matcher(file.toRealPath().toString()).matches()) {
        throw new BadInputException(
            file,
            "is an input, and the page would replace it. Give the page a name of its own, such as report.html.");
      }
      // Unlike writeString, this bears half a surrogate pair in a user's name.
      Files.write(file, page.toString().getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }

  /** Makes text safe between tags, and within an attribute's quotes. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("'", "&#39;")
        .replace("\"", "&quot;");
  }

  private Page element(String tag, String text) {
    return html("<" + tag + ">" + escape(text) + "</" + tag + ">");
  }
}
