package org.tripline.comtrade;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.tripline.input.BadInputException;

/**
 * The time of each row. Rates are exact where stamps are rounded, so they rule within a section.
 */
final class Timeline {
  private Timeline() {}

  static double[] seconds(
      Path file, Layout layout, double[] numbers, double[] stamps, Consumer<String> warnings) {
    double[] seconds = new double[numbers.length];
    List<Layout.Rate> rates = layout.rates();
    boolean lacksRows = numbers.length < layout.declaredSamples();
    int section = 0;
    int from = 0;
    double lost = 0;
    int firstBreak = 0;
    for (int n = 1; n < seconds.length; n++) {
      double jump = numbers[n] - numbers[n - 1];
      double apart = (stamps[n] - stamps[n - 1]) * layout.stampSeconds();
      double periods = apart * rates.get(section).perSecond();
      // Without stamps to confirm it, a jump is lost rows only if the file is short of rows.
      boolean hole =
          jump > 1
              && (apart > 0
                  ? periods > 1.5
                  : lacksRows && lost + jump - 1 <= layout.declaredSamples() - numbers.length);
      lost += hole ? jump - 1 : 0;
      if (firstBreak == 0 && (hole || jump != numbers[1] - numbers[0])) {
        firstBreak = n;
      }
      while (n + lost >= rates.get(section).lastSample() && section < rates.size() - 1) {
        section++;
        from = n;
      }
      double rate = rates.get(section).perSecond();
      double stamped = (stamps[n] - stamps[0]) * layout.stampSeconds();
      if (from == n && rate > 0) {
        // Recorders leave holes between sections, and only the stamps show them.
        seconds[n] = stamped > seconds[n - 1] ? stamped : seconds[n - 1] + 1 / rate;
      } else if (hole && rate > 0) {
        from = n;
        seconds[n] = seconds[n - 1] + (apart > 0 ? Math.rint(periods) : jump) / rate;
      }
      seconds[n] = rate > 0 ? seconds[from] + (n - from) / rate : stamped;
      if (!(seconds[n] > seconds[n - 1] && Double.isFinite(seconds[n]))) {
        throw new BadInputException(
            file,
            "sample "
                + (n + 1)
                + " is not later than the one before. Give the sample rate in the CFG.");
      }
    }
    if (firstBreak > 0) {
      warnings.accept(
          file
              + ": its sample numbers go from "
              + (long) numbers[firstBreak - 1]
              + " to "
              + (long) numbers[firstBreak]
              + (lost > 0
                  ? ". "
                      + (long) lost
                      + " samples are lost in all, and the others keep their times."
                  : ". The rows were taken as evenly spaced, in the file's order."));
    }
    return seconds;
  }
}
