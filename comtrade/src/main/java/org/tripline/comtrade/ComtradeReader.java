package org.tripline.comtrade;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** Reads COMTRADE 1991, 1999 and 2013, as a CFG with its DAT or as one CFF, packed or not. */
public final class ComtradeReader {
  private static final int LIMIT_CFG_BYTES = 8 << 20;
  private static final int LIMIT_DATA_BYTES = 256 << 20;

  private final Shelf shelf;
  private final @Nullable Charset codePage;
  private final Consumer<String> warnings;

  private ComtradeReader(Shelf shelf, @Nullable Charset codePage, Consumer<String> warnings) {
    this.shelf = shelf;
    this.codePage = codePage;
    this.warnings = warnings;
  }

  /** The file's name without a COMTRADE, zip or capture extension. */
  public static String stemOf(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)\\.(cfg|dat|cff|hdr|inf|zip|pcap|pcapng|cap)(\\.gz)?$", "");
  }

  /**
   * The records in a zip, or in a folder with its sub-folders and zips, sorted; or else the one
   * file itself. A zip that cannot be read is listed too, so that reading it says why.
   */
  public static List<Path> recordsIn(Path place) {
    return RecordFinder.in(place);
  }

  /**
   * Reads the record that a CFG, DAT or CFF file, or their common name, stands for. A zip stands
   * for its only record, and a path such as "event.zip/r.cfg" for one of several.
   *
   * @param codePage for names that are not Unicode; null to go by the text or else assume Western,
   *     with a warning
   */
  public static Recording read(Path file, @Nullable Charset codePage, Consumer<String> warnings) {
    Optional<Path> archive = Zip.around(file);
    if (archive.isEmpty()) {
      return new ComtradeReader(new Disk(), codePage, warnings).read(file);
    }
    try (Zip zip = new Zip(archive.get(), codePage)) {
      if (codePage == null || !RecordFinder.named(zip, file).isEmpty()) {
        return new ComtradeReader(zip, codePage, warnings).read(RecordFinder.only(zip, file));
      }
    }
    // recordsIn knows no code page, so its paths have the zip's default names.
    try (Zip zip = new Zip(archive.get(), null)) {
      return new ComtradeReader(zip, codePage, warnings).read(RecordFinder.only(zip, file));
    }
  }

  private Recording read(Path file) {
    if (is(file, "cff")) {
      return readCombined(file);
    }
    Optional<Path> found = is(file, "cfg") ? Optional.of(file) : shelf.sibling(file, ".cfg");
    if (found.isEmpty()) {
      return readCombined(shelf.sibling(file, ".cff").orElseThrow(() -> noRecord(file)));
    }
    Path cfg = found.get();
    Layout layout = layout(cfg, comtrade(cfg, LIMIT_CFG_BYTES), 0);
    Path dat =
        is(file, "dat")
            ? file
            : shelf.sibling(cfg, ".dat").orElse(cfg.resolveSibling(stemOf(cfg) + ".dat"));
    return Samples.read(dat, layout, shelf.bytes(dat, LIMIT_DATA_BYTES), 0, warnings);
  }

  private Recording readCombined(Path file) {
    Combined parts = Combined.split(file, comtrade(file, LIMIT_DATA_BYTES));
    Layout layout = layout(file, parts.cfg(), parts.linesBeforeCfg());
    return Samples.read(file, layout, parts.dat(), parts.linesBeforeDat(), warnings);
  }

  /** A file's bytes, unless it is something else that was renamed. */
  private byte[] comtrade(Path file, int limitBytes) {
    byte[] bytes = shelf.bytes(file, limitBytes);
    Optional<String> other = OtherFormats.byContent(bytes);
    if (other.isPresent()) {
      throw new BadInputException(file, "is " + other.get());
    }
    return bytes;
  }

  private Layout layout(Path file, byte[] bytes, long linesBefore) {
    Charset names = codePage;
    if (names == null && UserFiles.unicodeOf(bytes).isEmpty()) {
      names = Units.codePageOf(bytes).or(() -> Scripts.codePageOf(bytes)).orElse(null);
      warnings.accept(
          file
              + ": its names are not Unicode, and were read as "
              + (names == null ? "Western" : names + ", which they fit")
              + ". If they look wrong, name the code page, such as --encoding GBK or windows-1251.");
    }
    return Layout.parse(
        new Rows(
            file, UserFiles.decode(bytes, names == null ? UserFiles.WESTERN : names), linesBefore),
        warning -> warnings.accept(file + ": " + warning));
  }

  private static BadInputException noRecord(Path file) {
    if (Files.isDirectory(file)) {
      return new BadInputException(file, "this is a folder. Name a record in it.");
    }
    if (!Files.isRegularFile(file)) {
      return new BadInputException(
          String.valueOf(file.getFileName()).contains(".")
              ? file
              : file.resolveSibling(stemOf(file) + ".cfg"),
          "no such file. Check the name and the folder.");
    }
    Optional<String> other =
        OtherFormats.byContent(Disk.start(file)).or(() -> OtherFormats.byName(file));
    if (other.isEmpty() && is(file, "dat|hdr|inf")) {
      return new BadInputException(
          file.resolveSibling(stemOf(file) + ".cfg"),
          "no such file. A record needs its CFG, in the same folder.");
    }
    return new BadInputException(
        file,
        "is "
            + other.orElse(
                "not a COMTRADE record (CFG, DAT, CFF or a zip). " + OtherFormats.EXPORT));
  }

  static boolean is(Path file, String extensions) {
    return String.valueOf(file.getFileName()).matches("(?is).*\\.(" + extensions + ")(\\.gz)?");
  }
}
