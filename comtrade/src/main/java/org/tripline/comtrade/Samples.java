package org.tripline.comtrade;

import java.nio.ByteBuffer;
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
  private static final int MISSING_STAMP = -1;

  private final Path file;
  private final Layout layout;
  private final Consumer<String> warnings;
  private final double[] numbers;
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
    numbers = new double[(int) most];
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
      samples.readText(new Rows(file, text, linesBefore), text.endsWith("\n"));
    } else {
      BinaryRows rows = new BinaryRows(file, layout, data, warnings);
      samples = new Samples(file, layout, rows.count(), warnings);
      samples.readBinary(rows);
      BinaryWords.check(file, layout, samples.values, warnings);
    }
    return samples.toRecording();
  }

  private void readText(Rows rows, boolean lastLineEnds) {
    int fields = 2 + values.length + states.length;
    for (; rows.advance(); count++) {
      // The last number of a file that stops early may have lost digits.
      boolean mayBeCut = !lastLineEnds && count + 1 < layout.declaredSamples();
      if (rows.isLast() && (rows.size() < fields || (mayBeCut && states.length == 0))) {
        warnings.accept(file + ": its last line is cut short, and was left out.");
        return;
      }
      if (rows.size() < fields || rows.filled() > fields) {
        throw rows.refusal(
            rows.size()
                + " fields where the CFG describes "
                + fields
                + ". Check that the two files belong together, with commas between fields.");
      }
      numbers[count] = rows.number(0, "the sample's number");
      stamps[count] = rows.numberOrNaN(1, "a time stamp");
      for (int channel = 0; channel < values.length; channel++) {
        values[channel][count] = rows.numberOrNaN(2 + channel, "a sample value");
      }
      for (int channel = 0; channel < states.length; channel++) {
        // A state that is missing, or marked so, has not been seen to change.
        double state = rows.numberOrNaN(2 + values.length + channel, "0 or 1");
        boolean missing = Double.isNaN(state) || state == 99_999 || state == 999_999;
        states[channel].set(
            count, missing ? count > 0 && states[channel].get(count - 1) : state != 0);
      }
    }
  }

  private void readBinary(BinaryRows rows) {
    for (; count < stamps.length; count++) {
      ByteBuffer data = rows.row(count);
      numbers[count] = Integer.toUnsignedLong(data.getInt());
      int stamp = data.getInt();
      stamps[count] = stamp == MISSING_STAMP ? Double.NaN : (double) Integer.toUnsignedLong(stamp);
      for (double[] channel : values) {
        channel[count] =
            switch (layout.format()) {
              case BINARY -> (double) data.getShort();
              case BINARY32 -> (double) data.getInt();
              default -> (double) data.getFloat();
            };
      }
      int word = 0;
      for (int channel = 0; channel < states.length; channel++) {
        word = channel % 16 == 0 ? data.getShort() : word >> 1;
        states[channel].set(count, (word & 1) != 0);
      }
    }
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
    for (Scale scale : layout.analogs()) {
      analogs.add(analog(scale, Arrays.copyOf(values[analogs.size()], count)));
    }
    List<Recording.Digital> digitals =
        IntStream.range(0, states.length)
            .mapToObj(i -> new Recording.Digital(layout.digitals().get(i), states[i]))
            .toList();
    double[] seconds =
        Timeline.seconds(file, layout, Arrays.copyOf(numbers, count), stamps, warnings);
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

  private Recording.Analog analog(Scale scale, double[] stored) {
    double[] primary = MissingMarks.cleared(stored, scale, layout);
    int missing = 0;
    for (int n = 0; n < primary.length; n++) {
      primary[n] = scale.gain() * primary[n] + scale.offset();
      if (!Double.isFinite(primary[n])) {
        primary[n] = Double.NaN;
        missing++;
      }
    }
    if (missing > 0 && !Double.isNaN(scale.gain())) {
      warnings.accept(
          file + ": channel '" + scale.name() + "' lacks " + missing + " of its values.");
    }
    return new Recording.Analog(
        scale.name(),
        scale.unit(),
        scale.skewSeconds(),
        primary,
        scale.phase(),
        scale.circuit(),
        scale.primary());
  }
}
