package org.tripline.gateway.link;

import java.util.Locale;
import org.tripline.ethernet.routable.Verdict;

/** Why a datagram was not used. Each has a counter. */
public enum Refusal {
  MALFORMED("datagrams arrive that are no routable SV or GOOSE. Check what else sends to its port"),
  UNSIGNED(
      "datagrams arrive that have no MAC. Set the same security at each gateway; if it is, they are forged"),
  UNKNOWN_KEY(
      "datagrams arrive under a key that is not in the key file. Give each gateway the same file, and reload"),
  BAD_MAC(
      "datagrams arrive whose MAC is wrong. Set the same security, keys and mac_from at each gateway; if they are, the datagrams are damaged or forged"),
  REPLAYED(
      "datagrams arrive twice on one path, or over 100 ms late. A path is slow or looped, a gateway was held up, or a recording is being played"),
  /** This is usual for a moment after either gateway has started. */
  UNPROVEN(""),
  /** One link may carry messages for several gateways. */
  NOT_SUBSCRIBED("");

  private final String advice;

  Refusal(String advice) {
    this.advice = advice;
  }

  /** The alarm; empty if it raises none. */
  String advice() {
    return advice;
  }

  /** Whether a sound link never has it. */
  public boolean isBad() {
    return !advice.isEmpty();
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Refusal of(Verdict verdict) {
    return switch (verdict) {
      case UNSIGNED -> UNSIGNED;
      case UNKNOWN_KEY -> UNKNOWN_KEY;
      case BAD_MAC -> BAD_MAC;
      default -> MALFORMED;
    };
  }
}
