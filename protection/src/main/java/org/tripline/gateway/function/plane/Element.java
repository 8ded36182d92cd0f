package org.tripline.gateway.function.plane;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An SVG element as data, so that a page which parses no markup can build it too. */
public record Element(
    String tag, Map<String, String> attributes, String text, List<Element> children) {
  /** The attributes come as name, value, name, value. */
  static Element of(String tag, Object... attributes) {
    Map<String, String> named = new LinkedHashMap<>();
    for (int i = 0; i < attributes.length; i += 2) {
      named.put(
          (String) attributes[i],
          attributes[i + 1] instanceof Double number
              ? pixels(number)
              : attributes[i + 1].toString());
    }
    return new Element(tag, named, "", List.of());
  }

  static String pixels(double number) {
    return String.format(Locale.ROOT, "%.1f", number);
  }

  Element saying(String words) {
    return new Element(tag, attributes, words, children);
  }

  Element holding(List<Element> parts) {
    return new Element(tag, attributes, text, List.copyOf(parts));
  }

  /** For an SVG file, or within HTML. */
  public String markup() {
    StringBuilder out = new StringBuilder("<").append(tag);
    attributes.forEach(
        (name, value) ->
            out.append(' ').append(name).append("=\"").append(escape(value)).append('"'));
    out.append('>').append(escape(text));
    children.forEach(child -> out.append('\n').append(child.markup()));
    return out.append("</").append(tag).append('>').toString();
  }

  private static String escape(String words) {
    return words
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
