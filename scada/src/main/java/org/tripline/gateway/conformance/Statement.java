package org.tripline.gateway.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One document. It takes only text, so nothing that a user wrote can become markup. */
public final class Statement {
  private static final String STYLE =
      "body{font:14px system-ui,sans-serif;color:#222;background:#fff;max-width:60em;margin:1em auto;padding:0 1em}"
          + "table{border-collapse:collapse;margin:.6em 0}tr{break-inside:avoid}h2{break-after:avoid}"
          + "th,td{border:1px solid #bbb;padding:2px 8px;text-align:left;vertical-align:top}th{background:#eee}";

  /** An underscore within a word is plain in Markdown, and every type of ASDU has three. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "[\\\\`*\\[\\]<>|&~#$@]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})|:(?=//)|(?<=(?i:www))\\.");

  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private final String name;
  private final StringBuilder markdown = new StringBuilder();
  private final StringBuilder html = new StringBuilder();

  Statement(String name, String title) {
    this.name = name;
    html.append("<!doctype html>\n<html lang='en'>\n<meta charset='utf-8'>\n")
        .append(element("title", title))
        .append("\n<style>" + STYLE + "</style>\n");
    block("# ", "h1", title);
  }

  /** Its file's name, less the ending. */
  public String name() {
    return name;
  }

  public String markdown() {
    return markdown.toString();
  }

  /** A page that needs nothing else. */
  public String html() {
    return html + "</html>\n";
  }

  Statement heading(String text) {
    return block("## ", "h2", text);
  }

  Statement paragraph(String text) {
    return block("", "p", text);
  }

  /** Starts a table, which {@link Table#end} puts in. */
  Table table(String... head) {
    return new Table(List.of(head));
  }

  Statement facts(Map<String, String> facts) {
    Table table = table("Subject", "Statement");
    facts.forEach(table::row);
    return table.end();
  }

  final class Table {
    private final List<String> head;
    private final List<List<String>> rows = new ArrayList<>();

    private Table(List<String> head) {
      this.head = head;
    }

    Table row(Object... cells) {
      rows.add(Arrays.stream(cells).map(String::valueOf).toList());
      return this;
    }

    Statement end() {
      if (rows.isEmpty()) {
        return paragraph("There are none.");
      }
      html.append("<table>\n");
      line("th", head);
      markdown.append("|").append(" --- |".repeat(head.size())).append('\n');
      rows.forEach(row -> line("td", row));
      html.append("</table>\n");
      markdown.append('\n');
      return Statement.this;
    }

    private void line(String tag, List<String> cells) {
      markdown.append(
          cells.stream().map(Statement::escaped).collect(Collectors.joining(" | ", "| ", " |\n")));
      html.append(
          cells.stream()
              .map(cell -> element(tag, cell))
              .collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
  }

  private Statement block(String mark, String tag, String text) {
    markdown.append(mark).append(escaped(text)).append("\n\n");
    html.append(element(tag, text)).append('\n');
    return this;
  }

  private static String escaped(String text) {
    return MARKUP.matcher(oneLine(text)).replaceAll("\\\\$0");
  }

  private static String element(String tag, String text) {
    String safe = oneLine(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return "<" + tag + ">" + safe + "</" + tag + ">";
  }

  private static String oneLine(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }
}
