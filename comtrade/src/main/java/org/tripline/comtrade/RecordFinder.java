package org.tripline.comtrade;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tripline.input.BadInputException;

/** Lists the records in a folder or a zip. */
final class RecordFinder {
  private static final int LIMIT_FILES = 100_000;
  private static final int LIMIT_DEPTH = 32;
  private static final int NAMES_SHOWN = 10;

  private RecordFinder() {}

  static List<Path> in(Path place) {
    if (!Files.isDirectory(place)) {
      List<Path> zipped = zipped(place);
      return zipped.isEmpty() ? List.of(place) : zipped;
    }
    List<Path> files = files(place);
    List<Path> records = new ArrayList<>(records(files));
    for (Path file : files) {
      if (Zip.isNamedSo(file) && !isJunk(file)) {
        records.addAll(zipped(file));
      }
      if (records.size() > LIMIT_FILES) {
        throw tooMany(place);
      }
    }
    return records.stream().sorted().toList();
  }

  private static List<Path> zipped(Path place) {
    try {
      Optional<Path> archive = Zip.around(place);
      if (archive.isEmpty()) {
        return List.of(place);
      }
      try (Zip zip = new Zip(archive.get(), null)) {
        return named(zip, place);
      }
    } catch (BadInputException toldWhenItIsRead) {
      return List.of(place);
    }
  }

  /** The records that a path means: one by any of its files or its name, or all in a folder. */
  static List<Path> named(Zip zip, Path place) {
    if (zip.has(place) && ComtradeReader.is(place, "cfg|cff")) {
      return List.of(place);
    }
    return zip.sibling(place, ".cfg")
        .or(() -> zip.sibling(place, ".cff"))
        .map(List::of)
        .orElseGet(() -> records(zip.files().stream().filter(f -> f.startsWith(place)).toList()));
  }

  static Path only(Zip zip, Path place) {
    List<Path> named = named(zip, place);
    if (named.size() == 1) {
      return named.get(0);
    }
    List<Path> choice = named.isEmpty() ? records(zip.files()) : named;
    if (choice.isEmpty()) {
      throw new BadInputException(place, whyEmpty(zip, place));
    }
    throw new BadInputException(
        place,
        (named.isEmpty() ? "is no record in the zip" : "holds " + named.size() + " records")
            + ". Name one, as if the zip were a folder: "
            + choice.stream()
                .limit(NAMES_SHOWN)
                .map(Path::toString)
                .collect(Collectors.joining(", "))
            + (choice.size() > NAMES_SHOWN ? ", ..." : ""));
  }

  private static String whyEmpty(Zip zip, Path place) {
    Optional<String> itself = OtherFormats.byName(place);
    if (itself.isPresent()) {
      return "is " + itself.get();
    }
    for (Path file : zip.files()) {
      Optional<String> other =
          Zip.isNamedSo(file)
              ? Optional.of("a zip within the zip. Unpack the outer one first.")
              : ComtradeReader.is(file, "dat")
                  ? Optional.of("only half of one. Pack the CFG and its DAT together.")
                  : OtherFormats.byName(file);
      if (other.isPresent()) {
        return "holds no COMTRADE record. " + file.getFileName() + " is " + other.get();
      }
    }
    return "holds no COMTRADE record. " + OtherFormats.EXPORT;
  }

  private static List<Path> files(Path folder) {
    // The dot lets the folder itself be a link. Links to folders inside it are not followed.
    Path top = folder.resolve(".");
    try (Stream<Path> walk = Files.walk(top, LIMIT_DEPTH)) {
      List<Path> all = walk.limit(LIMIT_FILES + 1).toList();
      if (all.size() > LIMIT_FILES) {
        throw tooMany(folder);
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

  private static BadInputException tooMany(Path folder) {
    return new BadInputException(
        folder, "holds more than " + LIMIT_FILES + " files. Name a folder inside it.");
  }

  /** A CFF beside a CFG of the same name is the same record. */
  private static List<Path> records(Collection<Path> files) {
    Set<String> seen = new HashSet<>();
    return files.stream()
        .filter(file -> ComtradeReader.is(file, "cfg|cff") && !isJunk(file))
        .sorted()
        .filter(file -> seen.add(file.getParent() + "/" + ComtradeReader.stemOf(file)))
        .toList();
  }

  /** macOS keeps a file's attributes in such a namesake. */
  private static boolean isJunk(Path file) {
    return String.valueOf(file.getFileName()).startsWith("._");
  }
}
