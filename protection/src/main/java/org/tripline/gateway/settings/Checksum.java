package org.tripline.gateway.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A number that is the same for settings that mean the same, whatever their units or machine. */
final class Checksum {
  private Checksum() {}

  static long of(@Nullable Object... values) {
    CRC32 sum = new CRC32();
    sum.update(text(Arrays.asList(values)).getBytes(UTF_8));
    return sum.getValue();
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Double number) {
      return String.format(Locale.ROOT, "%.5e", number);
    } else if (value instanceof Collection<?> many) {
      return many.stream().map(Checksum::text).collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof Record parts) {
      return text(
          Stream.of(parts.getClass().getRecordComponents())
              .map(part -> read(part, parts))
              .toList());
    }
    return String.valueOf(value);
  }

  private static @Nullable Object read(RecordComponent part, Record whole) {
    try {
      return part.getAccessor().invoke(whole);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(part + " must be public", e);
    }
  }
}
