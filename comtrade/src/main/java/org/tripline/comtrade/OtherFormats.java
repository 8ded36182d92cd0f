package org.tripline.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names the files that people take for records, and says how to get a record from each. */
final class OtherFormats {
  static final String EXPORT = "Export it as COMTRADE with the software that made it.";
  private static final String UNPACK = "Unpack it, or pack the record as a zip.";
  private static final String NEVER = "(?!)";

  private record Kind(String extensions, String start, String whatAndCure) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "cev|eve",
              "\\W{0,8}FID[\"=]",
              "an SEL event file. Export it as COMTRADE with SEL's software, or fetch the relay's COMTRADE event."),
          new Kind("7z", "7z\u00bc\u00af", "a 7-Zip archive. " + UNPACK),
          new Kind("rar", "Rar!\u001a", "a RAR archive. " + UNPACK),
          new Kind("tar|tgz|tar\\.\\w+", ".{257}ustar", "a tar archive. " + UNPACK),
          new Kind(
              "xz|bz2|zst|cab|arj|lzh",
              "\u00fd7zXZ|BZh\\d1AY|\\(\u00b5/\u00fd|MSCF\0",
              "an archive of a kind that is not read. " + UNPACK),
          new Kind("pqd|pqdif", NEVER, "a PQDIF power quality file. " + EXPORT),
          new Kind("dex5|dz5|dp5\\w*", NEVER, "a Siemens DIGSI file. " + EXPORT),
          new Kind("pcmp|pcmi|reh|rev", NEVER, "an ABB relay or project file. " + EXPORT),
          new Kind("pl4", NEVER, "an ATP-EMTP plot file. " + EXPORT),
          new Kind("psout", NEVER, "a PSCAD output file. " + EXPORT),
          new Kind("mat", "MATLAB \\d", "a MATLAB data file. " + EXPORT),
          new Kind("csv|tsv|xlsx?|ods", NEVER, "a table. " + EXPORT),
          new Kind(
              "pcap|pcapng|cap",
              NEVER,
              "a capture. 'tripline scan --comtrade' makes a record of it."),
          new Kind(
              "pdf|docx?|png|jpe?g",
              "%PDF-",
              "a document or picture. Ask for the record's CFG and DAT."));

  private OtherFormats() {}

  /** What the file is and what to do, by its first bytes. */
  static Optional<String> byContent(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(512, bytes.length), ISO_8859_1);
    return KINDS.stream()
        .filter(kind -> Pattern.compile(kind.start(), Pattern.DOTALL).matcher(start).lookingAt())
        .map(Kind::whatAndCure)
        .findFirst();
  }

  static Optional<String> byName(Path file) {
    String name = String.valueOf(file.getFileName());
    return KINDS.stream()
        .filter(kind -> name.matches("(?is).*\\.(" + kind.extensions() + ")(\\.gz)?"))
        .map(Kind::whatAndCure)
        .findFirst();
  }
}
