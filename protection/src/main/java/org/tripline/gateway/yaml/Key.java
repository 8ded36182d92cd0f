package org.tripline.gateway.yaml;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One key of a settings record, as its declaration describes it. */
record Key(String name, Type type, Setting setting, boolean nullable, boolean collection) {
  /** By accessor. Reflection is slow, and each bay of a file asks for the same keys. */
  private static final Map<Method, Key> KNOWN = new ConcurrentHashMap<>();

  /** With those of the records that it holds by a register. */
  static List<Key> allOf(Class<?> section) {
    List<Key> keys = new ArrayList<>();
    for (RecordComponent component : Binder.written(section).getRecordComponents()) {
      if (component.isAnnotationPresent(Derived.class)) {
        continue;
      }
      List<Class<?>> registered = Register.of(component);
      if (registered == null) {
        keys.add(of(component));
      } else {
        registered.forEach(type -> keys.addAll(allOf(type)));
      }
    }
    return keys;
  }

  static Key of(RecordComponent component) {
    return KNOWN.computeIfAbsent(component.getAccessor(), accessor -> declaredBy(component));
  }

  private static Key declaredBy(RecordComponent component) {
    Setting setting =
        Objects.requireNonNull(
            component.getAnnotation(Setting.class), () -> component + " lacks @Setting");
    String name = setting.key();
    if (name.isEmpty()) {
      name =
          component
              .getName()
              .replaceFirst(setting.unit().suffix + "$", "")
              .replaceAll("([A-Z])", "_$1")
              .toLowerCase(Locale.ROOT);
    }
    return new Key(
        name,
        component.getGenericType(),
        setting,
        component.getAnnotatedType().isAnnotationPresent(Nullable.class),
        component.getType() == List.class || component.getType() == Map.class);
  }

  boolean required() {
    return setting.orElse().isEmpty() && !nullable && !collection;
  }

  /** The allowed values in words; empty if there is no limit. */
  String range() {
    boolean low = Double.isFinite(setting.min());
    boolean high = Double.isFinite(setting.max());
    Unit unit = setting.unit();
    if (low && high) {
      return unit.format(setting.min()) + " to " + unit.format(setting.max());
    }
    return low
        ? "at least " + unit.format(setting.min())
        : high ? "at most " + unit.format(setting.max()) : "";
  }

  static String wordOf(Object enumConstant) {
    return ((Enum<?>) enumConstant).name().toLowerCase(Locale.ROOT);
  }

  /** Letter case, and the choice of hyphen, underscore or space, do not matter in our own words. */
  static String fold(String word) {
    return word.strip().toLowerCase(Locale.ROOT).replaceAll("[- /]", "_");
  }
}
