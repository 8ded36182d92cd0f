package org.tripline.comtrade;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tripline.input.BadInputException;

/** Writes a recording as a CFG and a binary DAT, in primary values. */
public final class ComtradeWriter {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("dd/MM/uuuu,HH:mm:ss.SSSSSS", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final int MOST_RATES = 999;
  private static final double SAME_SECONDS = 1e-9;

  /** When a record starts and was triggered, and whether a synchronised clock says so. */
  public record Timing(Instant start, Instant trigger, boolean synchronised) {
    /** What a record itself says. Its clock's reading is kept, in whatever zone that was. */
    public static Timing of(Recording recording) {
      LocalDateTime known = recording.start();
      Instant start = known == null ? Instant.EPOCH : known.toInstant(ZoneOffset.UTC);
      double triggerSeconds = recording.triggerSeconds();
      long triggerNanos = Double.isNaN(triggerSeconds) ? 0 : Math.round(triggerSeconds * 1e9);
      return new Timing(start, start.plusNanos(triggerNanos), false);
    }
  }

  private final Recording recording;
  private final Edition edition;
  private final List<SixteenBits> scales;
  private final long stampMicros;

  private ComtradeWriter(Recording recording, Edition edition) {
    this.recording = recording;
    this.edition = edition;
    scales =
        edition == Edition.OF_1999
            ? recording.analogs().stream().map(one -> SixteenBits.spanning(one.values())).toList()
            : List.of();
    // Some viewers read a stamp as signed.
    stampMicros = 1 + (long) (recording.durationSeconds() * 1e6 / Integer.MAX_VALUE);
  }

  /** Writes the CFG and DAT of the 2013 edition that share the file's name, and returns the CFG. */
  public static Path write(Recording recording, Path file) {
    return write(recording, Timing.of(recording), file);
  }

  /** The same for a record whose time of day is known. */
  public static Path write(Recording recording, Timing timing, Path file) {
    return write(recording, timing, Edition.OF_2013, file);
  }

  /** The same in either edition. */
  public static Path write(Recording recording, Timing timing, Edition edition, Path file) {
    ComtradeWriter writer = new ComtradeWriter(recording, edition);
    String stem = ComtradeReader.stemOf(file);
    Path cfg = file.resolveSibling(stem + ".cfg");
    try {
      Files.write(file.resolveSibling(stem + ".dat"), writer.data());
      return Files.writeString(cfg, String.join("\r\n", writer.configuration(timing)) + "\r\n");
    } catch (IOException e) {
      throw BadInputException.unwritable(cfg, e);
    }
  }

  private List<String> configuration(Timing timing) {
    int analogs = recording.analogs().size();
    int digitals = recording.digitals().size();
    List<String> lines = new ArrayList<>();
    lines.add(field(recording.station()) + ",Tripline," + edition.year());
    lines.add((analogs + digitals) + "," + analogs + "A," + digitals + "D");
    for (int i = 0; i < analogs; i++) {
      lines.add(analog(i));
    }
    for (int i = 0; i < digitals; i++) {
      lines.add((i + 1) + "," + field(recording.digitals().get(i).name()) + ",,,0");
    }
    lines.add(String.valueOf(recording.nominalHertz()));
    lines.addAll(rates());
    lines.add(DATE.format(timing.start()));
    lines.add(DATE.format(timing.trigger()));
    lines.add(edition == Edition.OF_1999 ? "BINARY" : "FLOAT32");
    lines.add(String.valueOf(stampMicros));
    if (edition == Edition.OF_2013) {
      // The last line says that the time is within 1 ms, or else not to be relied on.
      lines.addAll(List.of("0,0", timing.synchronised() ? "7,3" : "F,3"));
    }
    return lines;
  }

  private String analog(int index) {
    Recording.Analog channel = recording.analogs().get(index);
    boolean words = edition == Edition.OF_1999;
    return String.format(
        Locale.ROOT,
        "%d,%s,%s,%s,%s,%s,%.3f,%s,%s",
        index + 1,
        field(channel.name()),
        field(channel.phase()),
        field(channel.circuit()),
        field(channel.unit()),
        words ? scales.get(index).gain() + "," + scales.get(index).offset() : "1,0",
        channel.skewSeconds() * 1e6,
        words ? "-32767,32767" : "-1E9,1E9",
        channel.primary() ? "1,1,P" : "0,0,S");
  }

  /** The number of sections and a line for each. With none, the stamps give the time. */
  private List<String> rates() {
    double[] seconds = recording.seconds();
    List<String> lines = new ArrayList<>();
    int from = 0;
    for (int n = 1; n < seconds.length && lines.size() <= MOST_RATES; n++) {
      double period = (seconds[n] - seconds[from]) / (n - from);
      if (n + 1 == seconds.length
          || Math.abs(seconds[n + 1] - seconds[n] - period) > SAME_SECONDS) {
        lines.add(
            String.format(Locale.ROOT, period < 0.01 ? "%.6f,%d" : "%.12f,%d", 1 / period, n + 1));
        from = n;
      }
    }
    if (lines.isEmpty() || lines.size() > MOST_RATES) {
      return List.of("0", "0," + seconds.length);
    }
    lines.add(0, String.valueOf(lines.size()));
    return lines;
  }

  private byte[] data() {
    int words = (recording.digitals().size() + 15) / 16;
    int analogs = recording.analogs().size();
    int width = edition == Edition.OF_1999 ? Short.BYTES : Float.BYTES;
    double[] seconds = recording.seconds();
    ByteBuffer data = ByteBuffer.allocate(seconds.length * (8 + width * analogs + 2 * words));
    data.order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < seconds.length; n++) {
      data.putInt(n + 1).putInt((int) Math.round(seconds[n] * 1e6 / stampMicros));
      for (int i = 0; i < analogs; i++) {
        double value = recording.analogs().get(i).values()[n];
        if (edition == Edition.OF_1999) {
          data.putShort(scales.get(i).word(value));
        } else {
          data.putFloat(Double.isNaN(value) ? -Float.MAX_VALUE : (float) value);
        }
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
