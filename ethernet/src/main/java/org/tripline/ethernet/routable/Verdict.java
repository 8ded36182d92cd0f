package org.tripline.ethernet.routable;

/** What a receiver makes of a datagram. */
public enum Verdict {
  GOOD,
  /** Not routable SV or GOOSE of session version 2, cut short, or too long. */
  MALFORMED,
  /** It has no MAC, and the receiver wants one. */
  UNSIGNED,
  /** It is signed with a key that the receiver does not hold. An unsecured receiver holds none. */
  UNKNOWN_KEY,
  /** Its MAC is wrong, or of another algorithm. */
  BAD_MAC
}
