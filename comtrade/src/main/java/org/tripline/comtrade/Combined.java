package org.tripline.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** The CFG and DAT sections of a CFF, each with the number of lines before it. */
@SuppressWarnings("ArrayRecordComponent")
record Combined(byte[] cfg, long linesBeforeCfg, byte[] dat, long linesBeforeDat) {
  private static final Pattern SECTION =
      Pattern.compile(
          "(?im)^\\W{0,3}-{2,9} *file type *:? *(CFG|INF|HDR|DAT)([^\r\n]{0,40})(\r*\n|\r)");

  static Combined split(Path file, byte[] saved) {
    byte[] bytes = saved;
    if (UserFiles.unicodeOf(bytes).filter(unicode -> !unicode.equals(UTF_8)).isPresent()) {
      bytes = UserFiles.decode(bytes, UTF_8).getBytes(UTF_8);
    }
    // One character for each byte, so that places in the text are places in the binary data.
    String raw = new String(bytes, ISO_8859_1);
    Matcher section = SECTION.matcher(raw);
    int cfgAt = -1;
    int cfgEnd = -1;
    while (section.find()) {
      if (cfgAt >= 0 && cfgEnd < 0) {
        cfgEnd = section.start();
      }
      if (section.group(1).equalsIgnoreCase("CFG") && cfgAt < 0) {
        cfgAt = section.end();
      } else if (section.group(1).equalsIgnoreCase("DAT") && cfgEnd >= 0) {
        byte[] data = Arrays.copyOfRange(bytes, section.end(), bytes.length);
        return new Combined(
            Arrays.copyOfRange(bytes, cfgAt, cfgEnd),
            raw.substring(0, cfgAt).lines().count(),
            section.group(2).toLowerCase(Locale.ROOT).contains("base64")
                ? decoded(file, data)
                : data,
            raw.substring(0, section.end()).lines().count());
      }
    }
    throw new BadInputException(
        file,
        "needs a '--- file type: CFG ---' section and then a DAT section. Export the record again.");
  }

  private static byte[] decoded(Path file, byte[] base64) {
    try {
      return Base64.getDecoder().decode(UserFiles.decode(base64, ISO_8859_1).replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          file, "its DAT section is not the base64 that it claims to be. Export the record again.");
    }
  }
}
