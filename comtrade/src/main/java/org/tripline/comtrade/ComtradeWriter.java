package org.tripline.comtrade;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tripline.input.BadInputException;

/** Writes an evenly sampled recording as COMTRADE 2013, with FLOAT32 primary values. */
public final class ComtradeWriter {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("dd/MM/uuuu,HH:mm:ss.SSSSSS", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /** When a record starts and was triggered, and whether a synchronised clock says so. */
  public record Timing(Instant start, Instant trigger, boolean synchronised) {}

  private ComtradeWriter() {}

  /** Writes the CFG and DAT that share the file's name, and returns the CFG. */
  public static Path write(Recording recording, Path file) {
    return write(recording, new Timing(Instant.EPOCH, Instant.EPOCH, false), file);
  }

  /** The same for a record whose time of day is known. */
  public static Path write(Recording recording, Timing timing, Path file) {
    String stem = ComtradeReader.stemOf(file);
    Path cfg = file.resolveSibling(stem + ".cfg");
    try {
      Files.write(file.resolveSibling(stem + ".dat"), data(recording));
      return Files.writeString(cfg, String.join("\r\n", configuration(recording, timing)) + "\r\n");
    } catch (IOException e) {
      throw BadInputException.unwritable(cfg, e);
    }
  }

  private static List<String> configuration(Recording recording, Timing timing) {
    int analogs = recording.analogs().size();
    int digitals = recording.digitals().size();
    int samples = recording.seconds().length;
    List<String> lines =
        new ArrayList<>(
            List.of(
                field(recording.station()) + ",Tripline,2013",
                (analogs + digitals) + "," + analogs + "A," + digitals + "D"));
    for (int i = 0; i < analogs; i++) {
      Recording.Analog channel = recording.analogs().get(i);
      lines.add(
          String.format(
              Locale.ROOT,
              "%d,%s,,,%s,1,0,%.3f,-1E9,1E9,1,1,P",
              i + 1,
              field(channel.name()),
              field(channel.unit()),
              channel.skewSeconds() * 1e6));
    }
    for (int i = 0; i < digitals; i++) {
      lines.add((i + 1) + "," + field(recording.digitals().get(i).name()) + ",,,0");
    }
    String rate =
        String.format(Locale.ROOT, "%.6f,%d", (samples - 1) / recording.durationSeconds(), samples);
    // The last line says that the time is within 1 ms, or else not to be relied on.
    lines.addAll(
        List.of(
            String.valueOf(recording.nominalHertz()),
            "1",
            rate,
            DATE.format(timing.start()),
            DATE.format(timing.trigger()),
            "FLOAT32",
            "1",
            "0,0",
            timing.synchronised() ? "7,3" : "F,3"));
    return lines;
  }

  private static byte[] data(Recording recording) {
    int words = (recording.digitals().size() + 15) / 16;
    double[] seconds = recording.seconds();
    ByteBuffer data =
        ByteBuffer.allocate(seconds.length * (8 + 4 * recording.analogs().size() + 2 * words));
    data.order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < seconds.length; n++) {
      data.putInt(n + 1).putInt((int) Math.round(seconds[n] * 1e6));
      for (Recording.Analog channel : recording.analogs()) {
        data.putFloat(
            Double.isNaN(channel.values()[n]) ? -Float.MAX_VALUE : (float) channel.values()[n]);
      }
      short[] states = new short[words];
      for (int i = 0; i < recording.digitals().size(); i++) {
        states[i / 16] |= (short) (recording.digitals().get(i).values().get(n) ? 1 << (i % 16) : 0);
      }
      for (short word : states) {
        data.putShort(word);
      }
    }
    return data.array();
  }

  /** A comma ends a field, some characters end a line, and half a surrogate pair has no UTF-8. */
  static String field(String text) {
    return text.replaceAll("[,\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]", " ");
  }
}
