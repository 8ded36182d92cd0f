package org.tripline.comtrade;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** Reads the samples of a DAT, as many as it holds, whatever its CFG declares. */
final class Samples {
  private static final long LIMIT_VALUES = 50_000_000;
  private static final double MISSING_IN_ASCII = 99_999;

  private final Path file;
  private final Layout layout;
  private final Consumer<String> warnings;
  private final double[] stamps;
  private final double[][] values;
  private final BitSet[] states;
  private int count;

  private Samples(Path file, Layout layout, long most, Consumer<String> warnings) {
    if (most * (1 + layout.analogs().size()) > LIMIT_VALUES) {
      throw new BadInputException(
          file, "more than " + LIMIT_VALUES + " values. Export a shorter part, or fewer channels.");
    }
    this.file = file;
    this.layout = layout;
    this.warnings = warnings;
    stamps = new double[(int) most];
    values = new double[layout.analogs().size()][(int) most];
    states = Stream.generate(BitSet::new).limit(layout.digitals().size()).toArray(BitSet[]::new);
  }

  static Recording read(
      Path file, Layout layout, byte[] data, long linesBefore, Consumer<String> warnings) {
    Samples samples;
    if (layout.format() == Layout.Format.ASCII) {
      String text = UserFiles.decode(data, StandardCharsets.ISO_8859_1);
      samples = new Samples(file, layout, text.lines().count(), warnings);
      samples.readText(new Rows(file, text, linesBefore));
    } else {
      int width = layout.format() == Layout.Format.BINARY ? 2 : 4;
      int rowBytes =
          8 + width * layout.analogs().size() + 2 * ((layout.digitals().size() + 15) / 16);
      samples = new Samples(file, layout, data.length / rowBytes, warnings);
      samples.readBinary(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN));
    }
    return samples.toRecording();
  }

  private void readText(Rows rows) {
    int fields = 2 + values.length + states.length;
    for (; rows.advance(); count++) {
      if (rows.size() < fields && rows.isLast()) {
        warnings.accept(file + ": its last line is cut short, and was left out.");
        return;
      }
      if (rows.size() < fields || !rows.text(fields).isEmpty()) {
        throw rows.refusal(
            rows.size()
                + " fields where the CFG describes "
                + fields
                + ". Check that the two files belong together, with commas between fields.");
      }
      rows.number(0, "the sample's number");
      stamps[count] = rows.numberOr(1, "a time stamp", Double.NaN);
      for (int channel = 0; channel < values.length; channel++) {
        double stored = rows.numberOr(2 + channel, "a sample value", Double.NaN);
        values[channel][count] = stored == MISSING_IN_ASCII ? Double.NaN : stored;
      }
      for (int channel = 0; channel < states.length; channel++) {
        states[channel].set(count, rows.numberOr(2 + values.length + channel, "0 or 1", 0) != 0);
      }
    }
  }

  private void readBinary(ByteBuffer data) {
    for (; count < stamps.length; count++) {
      data.getInt();
      stamps[count] = Integer.toUnsignedLong(data.getInt());
      for (double[] channel : values) {
        channel[count] =
            switch (layout.format()) {
              case BINARY -> unlessMissing(data.getShort(), Short.MIN_VALUE);
              case BINARY32 -> unlessMissing(data.getInt(), Integer.MIN_VALUE);
              default -> unlessMissing(data.getFloat(), -Float.MAX_VALUE);
            };
      }
      int word = 0;
      for (int channel = 0; channel < states.length; channel++) {
        word = channel % 16 == 0 ? data.getShort() : word >> 1;
        states[channel].set(count, (word & 1) != 0);
      }
    }
  }

  private static double unlessMissing(double stored, double marker) {
    return stored == marker || Double.isInfinite(stored) ? Double.NaN : stored;
  }

  private Recording toRecording() {
    if (count == 0) {
      throw new BadInputException(
          file,
          "holds no whole sample. Check that it belongs to its CFG, or export the record again.");
    }
    if (count != layout.declaredSamples()) {
      warnings.accept(
          file
              + ": holds "
              + count
              + " samples where its CFG declares "
              + layout.declaredSamples()
              + "; using what is there.");
    }
    List<Recording.Analog> analogs = new ArrayList<>();
    for (Layout.Scale scale : layout.analogs()) {
      double[] primary =
          Arrays.stream(values[analogs.size()], 0, count)
              .map(stored -> scale.gain() * stored + scale.offset())
              .toArray();
      long missing = Arrays.stream(primary).filter(Double::isNaN).count();
      if (missing > 0) {
        warnings.accept(
            file + ": channel '" + scale.name() + "' lacks " + missing + " of its values.");
      }
      analogs.add(
          new Recording.Analog(
              scale.name(),
              scale.unit(),
              scale.skewSeconds(),
              primary,
              scale.phase(),
              scale.circuit(),
              scale.primary()));
    }
    List<Recording.Digital> digitals =
        IntStream.range(0, states.length)
            .mapToObj(i -> new Recording.Digital(layout.digitals().get(i), states[i]))
            .toList();
    double[] seconds = times();
    double trigger = layout.triggerSeconds();
    return new Recording(
        layout.station(),
        layout.nominalHertz(),
        seconds,
        analogs,
        digitals,
        layout.start(),
        trigger >= 0 && trigger <= seconds[count - 1] ? trigger : Double.NaN);
  }

  /** Rates are exact where stamps are rounded, so they rule within a section. */
  private double[] times() {
    double[] seconds = new double[count];
    List<Layout.Rate> rates = layout.rates();
    int section = 0;
    int from = 0;
    for (int n = 1; n < count; n++) {
      while (n >= rates.get(section).lastSample() && section < rates.size() - 1) {
        section++;
        from = n;
      }
      double rate = rates.get(section).perSecond();
      double stamped = (stamps[n] - stamps[0]) * layout.stampSeconds();
      if (from == n && rate > 0) {
        // Recorders leave holes between sections, and only the stamps show them.
        seconds[n] = stamped > seconds[n - 1] ? stamped : seconds[n - 1] + 1 / rate;
      }
      seconds[n] = rate > 0 ? seconds[from] + (n - from) / rate : stamped;
      if (!(seconds[n] > seconds[n - 1])) {
        throw new BadInputException(
            file,
            "sample "
                + (n + 1)
                + " is not later than the one before. Give the sample rate in the CFG.");
      }
    }
    return seconds;
  }
}
