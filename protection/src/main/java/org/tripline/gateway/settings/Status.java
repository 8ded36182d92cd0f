package org.tripline.gateway.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.gateway.yaml.Worded;
import org.tripline.goose.GooseSubscription;
import org.tripline.goose.StatusInput;

/** One status in another device's GOOSE, or a rule of the user logic. */
public record Status(
    @Setting(doc = "The publisher's gocbRef, as sent.") String gocbRef,
    @Setting(doc = "Its confRev.", orElse = "1", min = 0, max = 0xFFFF_FFFFL) long confRev,
    @Setting(
            doc =
                "Which member, from 1: a BOOLEAN or a double-point position. [2, 1] is the first part of a second member that is a structure.",
            orElse = "1",
            min = 1,
            max = 500)
        List<Integer> member,
    @Setting(
            doc = "Which member holds its quality; by default the next one, if that is a quality.",
            min = 1,
            max = 500)
        List<Integer> quality,
    @Setting(
            doc =
                "How long a block input counts as on while it has not been heard, after a start or a loss of the network. Set it above its publisher's heartbeat.",
            unit = Unit.SECONDS,
            orElse = "12 s",
            min = 0,
            max = 130)
        double waitSeconds,
    @Setting(
            doc =
                "How long a double point may be intermediate (00) or faulty (11) before an alarm. A disconnector needs more than a breaker.",
            key = "travel_time",
            unit = Unit.SECONDS,
            orElse = "1 s",
            min = 0,
            max = 300)
        double travelSeconds)
    implements GooseStatus, Worded {
  /** No gocbRef has a colon. */
  private static final String RULE = "rule:";

  private static final double USUAL_WAIT_SECONDS = 12;
  private static final double USUAL_TRAVEL_SECONDS = 1;

  public Status {
    InvalidSetting.unless(!member.isEmpty(), "give the member's number.", "member");
  }

  public Status(String gocbRef, long confRev, List<Integer> member, List<Integer> quality) {
    this(gocbRef, confRev, member, quality, USUAL_WAIT_SECONDS);
  }

  public Status(
      String gocbRef,
      long confRev,
      List<Integer> member,
      List<Integer> quality,
      double waitSeconds) {
    this(gocbRef, confRev, member, quality, waitSeconds, USUAL_TRAVEL_SECONDS);
  }

  /** Reads the name of a rule. */
  public static Status parse(String text) {
    if (!text.matches("\\w+")) {
      throw new IllegalArgumentException(
          "'" + text + "' is no rule's name. For another device's status, write {gocb_ref: ...}.");
    }
    return new Status(RULE + text, 1, List.of(1), List.of());
  }

  /** Null if it is another device's. */
  public @Nullable String rule() {
    return gocbRef.startsWith(RULE) ? gocbRef.substring(RULE.length()) : null;
  }

  @Override
  public @Nullable String word() {
    return rule();
  }

  @Override
  public StatusInput input() {
    return new StatusInput(
        new GooseSubscription(gocbRef, confRev, false),
        path(member),
        quality.isEmpty() ? null : path(quality),
        Math.round(travelSeconds * 1e9));
  }

  private static int[] path(List<Integer> numbers) {
    return numbers.stream().mapToInt(number -> number - 1).toArray();
  }
}
