package org.tripline.comtrade;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** Reads COMTRADE 1991, 1999 and 2013, as a CFG with its DAT or as one CFF. */
public final class ComtradeReader {
  private static final int LIMIT_CFG_BYTES = 8 << 20;
  private static final int LIMIT_DATA_BYTES = 256 << 20;
  private static final Pattern SECTION =
      Pattern.compile(
          "(?im)^\\W{0,3}-{2,9} *file type *:? *(CFG|INF|HDR|DAT)[^\r\n]{0,40}(\r*\n|\r)");

  private ComtradeReader() {}

  /** The file's name without a COMTRADE or capture extension. */
  public static String stemOf(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)\\.(cfg|dat|cff|pcap|pcapng|cap)(\\.gz)?$", "");
  }

  /** The records in a folder and its sub-folders, sorted, or else the one file itself. */
  public static List<Path> recordsIn(Path place) {
    return RecordFinder.in(place);
  }

  /**
   * Reads the record that a CFG, DAT or CFF file, or their common name, stands for.
   *
   * @param codePage for names that are not Unicode; null to assume Western, with a warning
   */
  public static Recording read(Path file, @Nullable Charset codePage, Consumer<String> warnings) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".cff")) {
      return readCombined(file, codePage, warnings);
    }
    Path cfg = name.endsWith(".cfg") ? file : sibling(file, ".cfg");
    if (!name.endsWith(".cfg") && !Files.exists(cfg) && Files.exists(sibling(file, ".cff"))) {
      return readCombined(sibling(file, ".cff"), codePage, warnings);
    }
    Layout layout = layout(cfg, UserFiles.bytes(cfg, LIMIT_CFG_BYTES), 0, codePage, warnings);
    Path dat = name.endsWith(".dat") ? file : sibling(file, ".dat");
    return Samples.read(dat, layout, UserFiles.bytes(dat, LIMIT_DATA_BYTES), 0, warnings);
  }

  private static Recording readCombined(
      Path file, @Nullable Charset codePage, Consumer<String> warnings) {
    byte[] bytes = UserFiles.bytes(file, LIMIT_DATA_BYTES);
    if (UserFiles.unicodeOf(bytes).filter(unicode -> !unicode.equals(UTF_8)).isPresent()) {
      bytes = UserFiles.decode(bytes, UTF_8).getBytes(UTF_8);
    }
    // One character for each byte, so that places in the text are places in the binary data.
    String raw = new String(bytes, StandardCharsets.ISO_8859_1);
    Matcher section = SECTION.matcher(raw);
    int cfgAt = -1;
    Layout layout = null;
    while (section.find()) {
      if (cfgAt >= 0 && layout == null) {
        layout =
            layout(
                file,
                Arrays.copyOfRange(bytes, cfgAt, section.start()),
                raw.substring(0, cfgAt).lines().count(),
                codePage,
                warnings);
      }
      if (section.group(1).equalsIgnoreCase("CFG")) {
        cfgAt = section.end();
      } else if (section.group(1).equalsIgnoreCase("DAT") && layout != null) {
        return Samples.read(
            file,
            layout,
            Arrays.copyOfRange(bytes, section.end(), bytes.length),
            raw.substring(0, section.end()).lines().count(),
            warnings);
      }
    }
    throw new BadInputException(
        file,
        "needs a '--- file type: CFG ---' section and then a DAT section. Export the record again.");
  }

  private static Layout layout(
      Path file,
      byte[] bytes,
      long linesBefore,
      @Nullable Charset codePage,
      Consumer<String> warnings) {
    if (codePage == null && UserFiles.unicodeOf(bytes).isEmpty()) {
      warnings.accept(
          file
              + ": its names are not Unicode, and were read as Western. If they look wrong, name the code page, such as --encoding GBK or windows-1251.");
    }
    return Layout.parse(
        new Rows(
            file,
            UserFiles.decode(bytes, codePage == null ? UserFiles.WESTERN : codePage),
            linesBefore),
        warning -> warnings.accept(file + ": " + warning));
  }

  /** The file of the same name with that extension, in any letter case. */
  private static Path sibling(Path file, String extension) {
    Path usual = file.resolveSibling(stemOf(file) + extension);
    if (Files.exists(usual)) {
      return usual;
    }
    try (Stream<Path> files = Files.list(usual.toAbsolutePath().resolveSibling("."))) {
      return files
          .map(other -> String.valueOf(other.getFileName()))
          .filter((stemOf(file) + extension)::equalsIgnoreCase)
          .findFirst()
          .map(file::resolveSibling)
          .orElse(usual);
    } catch (IOException unlisted) {
      return usual;
    }
  }
}
