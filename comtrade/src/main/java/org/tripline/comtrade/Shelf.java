package org.tripline.comtrade;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.tripline.input.BadInputException;

/** Where the files of a record lie: on the disk, or in a zip. */
interface Shelf {
  boolean has(Path file);

  /** The files in the same folder as this one. */
  List<Path> beside(Path file);

  /** A whole file as it is stored, refused if it is longer than the limit. */
  byte[] stored(Path file, int limitBytes);

  /** The same, unpacked if its name ends in .gz. */
  default byte[] bytes(Path file, int limitBytes) {
    byte[] stored = stored(file, limitBytes);
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
      return stored;
    }
    try {
      // Measured first, so that a bomb takes no memory.
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(stored), 1 << 16)) {
        if (in.skip(limitBytes + 1L) > limitBytes) {
          throw tooLarge(file, limitBytes);
        }
      }
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(stored), 1 << 16)) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      throw new BadInputException(
          file, "cannot be unpacked as gzip (" + e.getMessage() + "). Copy it again.");
    }
  }

  /** The file of the same name with that extension, in any letter case, gzipped or not. */
  default Optional<Path> sibling(Path file, String extension) {
    String name = ComtradeReader.stemOf(file) + extension;
    if (has(file.resolveSibling(name))) {
      return Optional.of(file.resolveSibling(name));
    }
    return beside(file).stream()
        .filter(
            other -> {
              String otherName = String.valueOf(other.getFileName());
              return otherName.equalsIgnoreCase(name) || otherName.equalsIgnoreCase(name + ".gz");
            })
        .min(
            Comparator.comparing(
                    (Path other) ->
                        !ComtradeReader.stemOf(other).equals(ComtradeReader.stemOf(file)))
                .thenComparing(Comparator.naturalOrder()));
  }

  static BadInputException tooLarge(Path file, int limitBytes) {
    return new BadInputException(
        file,
        "unpacks to more than the limit of "
            + (limitBytes >> 20)
            + " MiB. Check that it is the right file.");
  }
}
