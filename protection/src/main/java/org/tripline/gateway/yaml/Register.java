package org.tripline.gateway.yaml;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads the settings records that a {@link Registered} list holds. */
final class Register {
  private static final Map<String, List<Class<?>>> READ = new ConcurrentHashMap<>();

  private Register() {}

  /** Null for a component that is an ordinary key. */
  static @Nullable List<Class<?>> of(RecordComponent component) {
    Registered mark = component.getAnnotation(Registered.class);
    return mark == null ? null : READ.computeIfAbsent(mark.value(), Register::read);
  }

  private static List<Class<?>> read(String resource) {
    List<Class<?>> types = new ArrayList<>();
    try (InputStream in =
        Objects.requireNonNull(Register.class.getResourceAsStream(resource), resource)) {
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        if (!line.isBlank() && !line.startsWith("#")) {
          types.add(Class.forName(line.strip()));
        }
      }
    } catch (IOException | ClassNotFoundException e) {
      throw new LinkageError(resource + " cannot be read", e);
    }
    return List.copyOf(types);
  }
}
