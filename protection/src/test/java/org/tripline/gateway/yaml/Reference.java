package org.tripline.gateway.yaml;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The reference tables of a settings record, in Markdown. */
final class Reference {
  private final Map<Class<?>, String> sections = new LinkedHashMap<>();

  private Reference() {}

  static String of(Class<?> top) {
    Reference reference = new Reference();
    reference.add(top, "");
    return String.join("\n", reference.sections.values());
  }

  private void add(Class<?> section, String place) {
    if (sections.putIfAbsent(section, "") != null) {
      return;
    }
    StringBuilder table =
        new StringBuilder(
            "### "
                + (place.isEmpty() ? "Top level" : "`" + place + "`")
                + "\n\n| Key | Default | Values | Meaning |\n| --- | --- | --- | --- |\n");
    for (Key key : Key.allOf(section)) {
      String inner = place.isEmpty() ? key.name() : place + "." + key.name();
      Type type = key.type();
      if (type instanceof ParameterizedType generic) {
        Type[] parts = generic.getActualTypeArguments();
        inner += parts.length == 2 ? ".NAME" : "";
        type = parts[parts.length - 1];
      }
      String values = key.range();
      if (key.setting().orIn() != Unit.NONE) {
        values +=
            key.setting().orIn() == Unit.FRACTION
                ? ", or in pu"
                : ", or the total in " + key.setting().orIn().symbols().keySet().iterator().next();
      }
      if (type instanceof Class<?> plain && Binder.isSection(plain)) {
        add(plain, inner);
        values = "a section";
      } else if (type instanceof Class<?> plain && plain.isEnum()) {
        values =
            Arrays.stream(plain.getEnumConstants())
                .map(Key::wordOf)
                .collect(Collectors.joining(", "));
      }
      String orElse = key.required() ? "required" : key.setting().orElse().replace("{}", "");
      table.append(
          String.join(
              " | ", "| `" + key.name() + "`", orElse, values, key.setting().doc() + " |\n"));
    }
    sections.put(section, table.toString());
  }
}
