package org.tripline.gateway.cli;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Option;

/**
 * When an injection starts. Sample 0 falls on a whole second, as a synchronised merging unit's
 * does.
 */
final class StartTime {
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description =
          "The whole second to start at, as 2027-03-01T10:15:00Z or in seconds since 1970; by default the next. Give each end of a line the same.")
  private @Nullable String text;

  /** Refuses a bad one before any work is done. */
  void check(boolean live) {
    if (text != null && !live) {
      throw new BadInputException("--start is for sending in real time. Leave out it or --pcap.");
    }
    startAfter(Instant.now());
  }

  /** On the clock of System.nanoTime. */
  long nanoTime() {
    Instant now = Instant.now();
    long nowNanos = System.nanoTime();
    return nowNanos + Duration.between(now, startAfter(now)).toNanos();
  }

  private Instant startAfter(Instant now) {
    if (text == null) {
      return now.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
    }
    Instant start = parse(text);
    if (!start.equals(start.truncatedTo(ChronoUnit.SECONDS))) {
      throw new BadInputException("--start must be a whole second, where smpCnt is 0.");
    }
    if (!start.isAfter(now) || start.isAfter(now.plus(LONGEST_WAIT))) {
      throw new BadInputException(
          "--start "
              + start
              + (start.isAfter(now) ? " is over an hour away" : " has passed")
              + "; it is now "
              + now.truncatedTo(ChronoUnit.SECONDS)
              + ". Give a time about 10 s ahead.");
    }
    return start;
  }

  private static Instant parse(String time) {
    try {
      return time.matches("\\d{1,15}")
          ? Instant.ofEpochSecond(Long.parseLong(time))
          : OffsetDateTime.parse(time).toInstant();
    } catch (DateTimeParseException e) {
      throw new BadInputException(
          "--start '"
              + time
              + "' is no time. Write it like 2027-03-01T10:15:00Z, or in seconds since 1970.");
    }
  }
}
