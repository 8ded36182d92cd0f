package org.tripline.gateway.function.teleprotection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.teleprotection.TeleprotectionSettings.Aid;
import org.tripline.gateway.settings.GooseSettings;
import org.tripline.gateway.settings.Signalling;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.teleprotection.Principle;

/**
 * The GOOSE of one end: its signal for 21, its signal for 67N and 67Q, their quality and the time.
 * Its name tells a block from a permission, so that neither can be taken for the other.
 */
final class SendMessage {
  static final int DISTANCE_BIT = 1;
  static final int EARTH_BIT = 2;

  private static final int BOOLEANS = 2;
  private static final List<Integer> EARTH_MEMBER = List.of(2);
  private static final List<Integer> QUALITY_MEMBER = List.of(3);

  /** Silence is what lets a blocking scheme trip, so the channel must prove itself this often. */
  private static final double BLOCKING_HEARTBEAT_SECONDS = 0.01;

  private SendMessage() {}

  static ControlBlock block(ControlBlock trip, String end, Aid set) {
    GooseSettings goose = set.goose();
    return Signalling.block(
        goose,
        trip,
        end + suffix(set.scheme()),
        end + "-85",
        BOOLEANS,
        set.scheme() == Principle.BLOCKING ? BLOCKING_HEARTBEAT_SECONDS : goose.heartbeatSeconds());
  }

  static boolean isOfTripline(Status status) {
    return Signalling.isSignal(status.gocbRef());
  }

  /** That of an end of another gateway, with the usual confRev. */
  static Status of(String device, String end, Principle scheme) {
    return new Status(device + "/LLN0$GO$" + end + suffix(scheme), 1, List.of(1), List.of());
  }

  static void requireSameKind(@Nullable Status status, Principle scheme, String key) {
    InvalidSetting.unless(
        status == null || !isOfTripline(status) || status.gocbRef().endsWith(suffix(scheme)),
        "one end would block and the other permit. Set the same scheme at both.",
        key);
  }

  /** Its quality does not follow the first member, and must not go unread. */
  static Status completed(Status status) {
    return isOfTripline(status) ? withQuality(status, status.member()) : status;
  }

  static Status earthOf(Status status) {
    return withQuality(status, EARTH_MEMBER);
  }

  private static Status withQuality(Status status, List<Integer> member) {
    return new Status(
        status.gocbRef(), status.confRev(), member, QUALITY_MEMBER, status.waitSeconds());
  }

  private static String suffix(Principle scheme) {
    return scheme == Principle.BLOCKING ? Signalling.BLOCKS : Signalling.PERMITS;
  }
}
