package org.tripline.ethernet.routable;

import java.security.MessageDigest;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One key. Its secret never leaves this package. */
public final class Key {
  static final int SECRET_BYTES = 32;

  /** The last time that a datagram's header can hold. */
  public static final Instant LATEST = Instant.ofEpochSecond(0xFFFF_FFFFL);

  private final long id;
  private final Instant from;
  private final byte[] secret;

  Key(long id, Instant from, byte[] secret) {
    this.id = id;
    this.from = from;
    this.secret = secret.clone();
  }

  /** A key ID as it is written everywhere: eight hexadecimal digits. */
  public static String idText(long id) {
    return String.format(Locale.ROOT, "%08x", id);
  }

  /** Reads what {@link #idText} writes, in either case and with or without 0x. */
  public static OptionalLong parseId(String text) {
    return text.matches("(0[xX])?\\p{XDigit}{8}")
        ? OptionalLong.of(Long.parseLong(text.substring(text.length() - 8), 16))
        : OptionalLong.empty();
  }

  static boolean canStartAt(Instant time) {
    return !time.isBefore(Instant.EPOCH) && !time.isAfter(LATEST);
  }

  public long id() {
    return id;
  }

  /** When senders start to use it. */
  public Instant from() {
    return from;
  }

  byte[] secret() {
    return secret.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key
        && id == key.id
        && from.equals(key.from)
        && MessageDigest.isEqual(secret, key.secret);
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, from);
  }

  @Override
  public String toString() {
    return idText(id) + " from " + from;
  }
}
