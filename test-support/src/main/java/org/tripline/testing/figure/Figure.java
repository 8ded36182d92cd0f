package org.tripline.testing.figure;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tripline.testing.Needs;

/** One picture of the manual, as SVG. Places are in pixels from its top left corner. */
public final class Figure {
  /** How a line is drawn. Each has its own dashes, so that none needs its colour. */
  public enum Pen {
    SOLID("stroke='#14508c' stroke-width='2'"),
    DASHED("stroke='#b03a1e' stroke-width='2' stroke-dasharray='8 4'"),
    DOTTED("stroke='#1e6b34' stroke-width='2' stroke-dasharray='2 3'"),
    DASH_DOT("stroke='#222' stroke-width='1.5' stroke-dasharray='10 3 2 3'"),
    THIN("stroke='#222'"),
    GRID("stroke='#000' stroke-opacity='.12'");

    private final String attributes;

    Pen(String attributes) {
      this.attributes = attributes;
    }
  }

  /** How a region is filled. */
  public enum Fill {
    TINT("#d5e5f5"),
    HATCH("url(#hatch)"),
    DARK("#14508c");

    private final String paint;

    Fill(String paint) {
      this.paint = paint;
    }
  }

  /** The part of a text that is at its place. */
  public enum Anchor {
    START("start"),
    MIDDLE("middle"),
    END("end");

    private final String word;

    Anchor(String word) {
      this.word = word;
    }
  }

  private static final String HEAD =
      """
      <svg xmlns='http://www.w3.org/2000/svg' width='%1$s' height='%2$s' viewBox='0 0 %1$s %2$s' \
      font-family='sans-serif' font-size='12'>
      <title>%3$s</title>
      <pattern id='hatch' width='7' height='7' patternUnits='userSpaceOnUse' \
      patternTransform='rotate(45)'><path d='M1 0V7' stroke='#dba595'/></pattern>
      <rect width='100%%' height='100%%' fill='#fff'/>
      <text x='10' y='20' font-weight='bold'>%3$s</text>
      """;

  private final String name;
  private final String head;

  // Three layers, so that no region hides a line and no line hides a text.
  private final StringBuilder regions = new StringBuilder();
  private final StringBuilder lines = new StringBuilder();
  private final StringBuilder texts = new StringBuilder();

  /** It is kept as docs/figures/NAME.svg. */
  public Figure(String name, String title, int width, int height) {
    this.name = name;
    head = HEAD.formatted(width, height, escaped(title));
  }

  public void line(Curve pixels, Pen pen) {
    lines.append("<polyline fill='none' %s points='%s'/>\n".formatted(pen.attributes, of(pixels)));
  }

  public void region(Curve pixels, Fill fill) {
    regions.append("<polygon fill='%s' points='%s'/>\n".formatted(fill.paint, of(pixels)));
  }

  public void ring(double x, double y) {
    lines.append(
        "<circle cx='%s' cy='%s' r='3.5' fill='#fff' stroke='#222'/>\n"
            .formatted(number(x, 1), number(y, 1)));
  }

  /** The place is that of the middle of the letters' height. */
  public void text(double x, double y, Anchor anchor, String text) {
    texts.append(
        "<text x='%s' y='%s' text-anchor='%s'>%s</text>\n"
            .formatted(number(x, 1), number(y + 4, 1), anchor.word, escaped(text)));
  }

  void uprightText(double x, double y, String text) {
    texts.append(
        "<text transform='translate(%s %s) rotate(-90)' text-anchor='middle'>%s</text>\n"
            .formatted(number(x, 1), number(y, 1), escaped(text)));
  }

  /** One row of a legend. */
  public void key(double x, double y, Pen pen, String text) {
    line(new Curve().add(x, y).add(x + 30, y), pen);
    text(x + 36, y, Anchor.START, text);
  }

  /** Fails unless the manual has this very picture. -Dtripline.rewriteDocs=true renews it first. */
  public void assertInManual() {
    String file = "docs/figures/" + name + ".svg";
    Path path = Needs.projectFile(file);
    String svg = head + regions + lines + texts + "</svg>\n";
    try {
      if (Boolean.getBoolean("tripline.rewriteDocs")) {
        Files.writeString(path, svg);
      }
      assertTrue(
          Files.exists(path) && Files.readString(path).equals(svg),
          file + " is out of date. Run this test with -Dtripline.rewriteDocs=true.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Rounds to at most so many decimals. The last bits of a sine may differ between JVMs, so a value
   * is first nudged off the halves on which round numbers would land.
   */
  public static String number(double value, int decimals) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("A figure cannot show " + value);
    }
    long units = Math.round(value * Math.pow(10, decimals) + 1.234e-4);
    return BigDecimal.valueOf(units, decimals).stripTrailingZeros().toPlainString();
  }

  private static String of(Curve pixels) {
    StringBuilder all = new StringBuilder();
    for (Curve.Point point : pixels.points()) {
      all.append(number(point.x(), 1)).append(',').append(number(point.y(), 1)).append(' ');
    }
    return all.toString().strip();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
