package org.tripline.comtrade;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The dates of a CFG. They only label a record, so one that cannot be read is no error. */
final class Dates {
  private static final Pattern STAMP =
      Pattern.compile(
          "(\\d{1,4})[-/.](\\d{1,2})[-/.](\\d{1,4}),(\\d{1,2}):(\\d{1,2}):(\\d{1,2})(?:\\.(\\d{0,9})\\d*)?");

  private Dates() {}

  /**
   * @param monthFirst as in the edition of 1991. A number over 12 is the day in any edition.
   */
  static @Nullable LocalDateTime parse(String date, String time, boolean monthFirst) {
    Matcher stamp = STAMP.matcher((date + "," + time).replace(" ", ""));
    if (!stamp.matches()) {
      return null;
    }
    boolean yearFirst = stamp.group(1).length() == 4;
    int year = Integer.parseInt(stamp.group(yearFirst ? 1 : 3));
    int one = Integer.parseInt(stamp.group(yearFirst ? 2 : 1));
    int two = Integer.parseInt(stamp.group(yearFirst ? 3 : 2));
    boolean oneIsMonth = yearFirst || two > 12 || (monthFirst && one <= 12);
    String fraction = stamp.group(7) == null ? "" : stamp.group(7);
    try {
      return LocalDateTime.of(
          year >= 100 ? year : year + (year < 70 ? 2000 : 1900),
          oneIsMonth ? one : two,
          oneIsMonth ? two : one,
          Integer.parseInt(stamp.group(4)),
          Integer.parseInt(stamp.group(5)),
          Integer.parseInt(stamp.group(6)),
          Integer.parseInt((fraction + "000000000").substring(0, 9)));
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  /** NaN unless both are known. */
  static double secondsBetween(@Nullable LocalDateTime from, @Nullable LocalDateTime to) {
    if (from == null || to == null) {
      return Double.NaN;
    }
    Duration between = Duration.between(from, to);
    return between.getSeconds() + between.getNano() / 1e9;
  }
}
