package org.tripline.ethernet.routable;

/** How the datagrams of a link are protected. */
public enum Security {
  /** Signed with HMAC-SHA-256, all 32 octets of it. */
  HMAC(32),
  /** Encrypted and signed with AES-256-GCM. */
  GCM(16),
  NONE(0);

  final int macBytes;

  Security(int macBytes) {
    this.macBytes = macBytes;
  }
}
