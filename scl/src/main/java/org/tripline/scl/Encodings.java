package org.tripline.scl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tripline.input.UserFiles;

/**
 * Finds a file's encoding. Editors change it and leave the declaration, so the bytes come first.
 */
final class Encodings {
  private static final int HEAD_BYTES = 256;
  private static final Pattern DECLARED =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
  private static final Charset CHINESE = Charset.forName("GB18030");
  private static final BitSet EVERYDAY_CHINESE = everydayChinese();

  /** Windows tools declare the standard, and write the code page that extends it. */
  private static final Map<String, String> SUPERSETS =
      Map.of(
          "GB2312", "GB18030",
          "GBK", "GB18030",
          "ISO-8859-1", "windows-1252",
          "ISO-8859-9", "windows-1254",
          "TIS-620", "x-windows-874",
          "x-iso-8859-11", "x-windows-874",
          "Shift_JIS", "windows-31j",
          "EUC-JP", "x-eucJP-Open",
          "EUC-KR", "x-windows-949",
          "Big5", "x-windows-950");

  /** What a file holds beyond ASCII, if it is read in one encoding. */
  private static final class Trial {
    final Charset charset;
    long readable;
    long unreadable;
    long everydayChinese;
    long firstLine;
    long firstUnreadableLine;
    int highest;

    Trial(Path file, Charset charset) throws IOException {
      this.charset = charset;
      char[] text = new char[1 << 16];
      long line = 1;
      try (Reader in = new TolerantReader(file, charset)) {
        for (int count = in.read(text); count >= 0; count = in.read(text)) {
          for (int i = 0; i < count; i++) {
            if (text[i] == '\n') {
              line++;
            } else if (text[i] > 0x7F) {
              count(text[i], line);
            }
          }
        }
      }
    }

    private void count(char c, long line) {
      firstLine = firstLine == 0 ? line : firstLine;
      if (c == TolerantReader.UNREADABLE) {
        firstUnreadableLine = unreadable++ == 0 ? line : firstUnreadableLine;
      } else {
        readable++;
        everydayChinese += EVERYDAY_CHINESE.get(c) ? 1 : 0;
        highest = Math.max(highest, c);
      }
    }

    /** Text in another encoding leaves far more than a fifth unreadable. */
    boolean fits() {
      return readable >= 4 * unreadable;
    }

    /** A few East Asian characters can also be valid as two-byte UTF-8. */
    boolean couldBeChance() {
      return readable > 0 && readable < 8 && highest < 0x800;
    }

    boolean looksChinese() {
      return everydayChinese >= 3 && 4 * everydayChinese >= 3 * (readable + unreadable);
    }
  }

  private Encodings() {}

  /** A guess, or a byte that cannot be read, gives a warning. */
  static Charset of(Path file, Consumer<String> warnings) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(HEAD_BYTES);
    }
    Charset unicode = UserFiles.unicodeOf(head).orElse(UTF_8);
    if (!unicode.equals(UTF_8)) {
      return unicode;
    }
    Charset declared = declaredCodePage(head);
    Trial best = best(file, declared);
    if (!best.charset.equals(UTF_8) && !best.charset.equals(declared)) {
      warnings.accept(
          "%s:%s: the text is not in the encoding that the file declares, so %s is assumed."
                  .formatted(file, best.firstLine, best.charset)
              + " If names look wrong, put the true encoding in the first line, or save it as UTF-8.");
    } else if (best.unreadable > 0) {
      warnings.accept(
          "%s:%s: some text is not valid %s, and is shown as U+FFFD. Retype it, or export the file again."
              .formatted(file, best.firstUnreadableLine, best.charset));
    }
    return best.charset;
  }

  private static Trial best(Path file, @Nullable Charset declared) throws IOException {
    Trial utf8 = new Trial(file, UTF_8);
    boolean eastAsian = declared != null && declared.newEncoder().maxBytesPerChar() > 1;
    if (utf8.fits() && !(eastAsian && utf8.couldBeChance())) {
      return utf8;
    }
    // Any bytes are valid as Western, so to declare it proves nothing.
    if (declared != null && !declared.equals(UserFiles.WESTERN)) {
      Trial stated = new Trial(file, declared);
      if (stated.fits()) {
        return stated;
      }
    }
    if (utf8.fits()) {
      return utf8;
    }
    Trial chinese = new Trial(file, CHINESE);
    // Any code page reads as Western but for its names, and SCL's identifiers are ASCII.
    return chinese.looksChinese() ? chinese : new Trial(file, UserFiles.WESTERN);
  }

  /** Null if the file declares Unicode, ASCII, nothing, or what this Java does not know. */
  private static @Nullable Charset declaredCodePage(byte[] head) {
    Matcher declared = DECLARED.matcher(new String(head, ISO_8859_1));
    if (!declared.lookingAt() || !Charset.isSupported(declared.group(1))) {
      return null;
    }
    Charset named = Charset.forName(declared.group(1));
    if (named.name().contains("UTF") || named.name().equals("US-ASCII") || !named.canEncode()) {
      return null;
    }
    String superset = SUPERSETS.getOrDefault(named.name(), named.name());
    return Charset.isSupported(superset) ? Charset.forName(superset) : named;
  }

  /** The punctuation and the 3,755 commonest characters of GB 2312. */
  private static BitSet everydayChinese() {
    BitSet set = new BitSet();
    for (int row = 0xA1; row <= 0xD7; row = row == 0xA3 ? 0xB0 : row + 1) {
      for (int cell = 0xA1; cell <= 0xFE; cell++) {
        set.set(new String(new byte[] {(byte) row, (byte) cell}, CHINESE).charAt(0));
      }
    }
    return set;
  }
}
