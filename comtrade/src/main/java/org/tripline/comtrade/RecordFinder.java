package org.tripline.comtrade;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tripline.input.BadInputException;

/** Lists the records in a folder. */
final class RecordFinder {
  private static final int LIMIT_FILES = 100_000;
  private static final int LIMIT_DEPTH = 32;

  private RecordFinder() {}

  static List<Path> in(Path place) {
    return Files.isDirectory(place) ? records(files(place)) : List.of(place);
  }

  private static List<Path> files(Path folder) {
    // The dot lets the folder itself be a link. Links to folders inside it are not followed.
    Path top = folder.resolve(".");
    try (Stream<Path> walk = Files.walk(top, LIMIT_DEPTH)) {
      List<Path> all = walk.limit(LIMIT_FILES + 1).toList();
      if (all.size() > LIMIT_FILES) {
        throw new BadInputException(
            folder, "holds more than " + LIMIT_FILES + " files. Name a folder inside it.");
      }
      return all.stream()
          .filter(Files::isRegularFile)
          .map(file -> folder.resolve(top.relativize(file)))
          .toList();
    } catch (IOException e) {
      throw unlisted(folder, e);
    } catch (UncheckedIOException e) {
      throw unlisted(folder, e);
    }
  }

  private static BadInputException unlisted(Path folder, Exception cause) {
    return new BadInputException(
        folder, "cannot be listed (" + cause.getMessage() + "). Let this user read all of it.");
  }

  /** A CFF beside a CFG of the same name is the same record. macOS leaves "._" files about. */
  static List<Path> records(Collection<Path> files) {
    Set<Path> seen = new HashSet<>();
    return files.stream()
        .filter(file -> String.valueOf(file.getFileName()).matches("(?is)(?!\\._).*\\.cf[fg]"))
        .sorted()
        .filter(file -> seen.add(file.resolveSibling(ComtradeReader.stemOf(file))))
        .toList();
  }
}
