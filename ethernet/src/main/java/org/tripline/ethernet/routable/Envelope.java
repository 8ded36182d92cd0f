package org.tripline.ethernet.routable;

import java.util.List;
import org.tripline.ethernet.BigEndian;

/**
 * Seals and opens routable SV and GOOSE. It is built off the loop and then belongs to one thread.
 * Only GCM allocates.
 */
public final class Envelope {
  /** What one Ethernet frame carries over IPv4. Longer datagrams are neither sent nor accepted. */
  public static final int LARGEST_BYTES = 1472;

  private static final int PDU_AT = Spdu.SENT_ELEMENTS_AT + Spdu.ELEMENT_HEADER_BYTES;

  /** The longest PDU that fits under every kind of security. */
  public static final int LARGEST_PDU_BYTES =
      LARGEST_BYTES - PDU_AT - Spdu.TRAILER_HEADER_BYTES - Security.HMAC.macBytes;

  private static final int HALF_IV_BYTES = Spdu.SENT_IV_BYTES / 2;
  private static final int NO_NEXT_KEY = -1;

  private final Security security;

  // The keys, oldest first.
  private final long[] ids;
  private final long[] fromEpochSeconds;
  private final Seal[] seals;

  private final Spdu parts = new Spdu();
  private boolean good;
  private long number;
  private long session;
  private long tick;
  private long keyId;
  private long sendingKeyId;

  /**
   * @param macFromOffset where the MAC, or GCM's associated data, starts: 2 or 0
   */
  public Envelope(Security security, Keys keys, int macFromOffset) {
    if (macFromOffset != 0 && macFromOffset != 2) {
      throw new IllegalArgumentException("the MAC starts at offset 0 or 2, not " + macFromOffset);
    }
    if (security != Security.NONE && keys.all().isEmpty()) {
      throw new IllegalArgumentException(security + " needs a key");
    }
    this.security = security;
    List<Key> used = security == Security.NONE ? List.of() : keys.all();
    ids = used.stream().mapToLong(Key::id).toArray();
    fromEpochSeconds = used.stream().mapToLong(key -> key.from().getEpochSecond()).toArray();
    seals =
        used.stream()
            .map(
                key ->
                    security == Security.GCM
                        ? new GcmSeal(key.secret(), macFromOffset)
                        : new HmacSeal(key.secret(), macFromOffset))
            .toArray(Seal[]::new);
  }

  /**
   * Writes a datagram with one PDU, and returns its length. The IV is 48 bits of session and then
   * 48 of tick: all who hold a key must between them never repeat a pair.
   *
   * @param epochSeconds the time, which chooses the key
   */
  public int seal(
      byte[] datagram,
      long number,
      long session,
      long tick,
      long epochSeconds,
      boolean sv,
      boolean simulated,
      int appId,
      byte[] pdu,
      int pduAt,
      int pduLength) {
    if (pduLength > LARGEST_PDU_BYTES) {
      throw new IllegalArgumentException("a PDU of " + pduLength + " octets fits no datagram");
    }
    int end = PDU_AT + pduLength;
    int length =
        security == Security.NONE ? end : end + Spdu.TRAILER_HEADER_BYTES + security.macBytes;
    System.arraycopy(pdu, pduAt, datagram, PDU_AT, pduLength);
    Spdu.writeStart(datagram, length, sv, number);
    BigEndian.put(datagram, Spdu.IV_AT, HALF_IV_BYTES, session);
    BigEndian.put(datagram, Spdu.IV_AT + HALF_IV_BYTES, HALF_IV_BYTES, tick);
    Spdu.writeElement(datagram, sv, simulated, appId, pduLength);
    if (security == Security.NONE) {
      Spdu.writeKey(datagram, 0, 0, NO_NEXT_KEY);
      return length;
    }
    int key = Keys.inUse(fromEpochSeconds, epochSeconds);
    sendingKeyId = ids[key];
    Spdu.writeKey(datagram, ids[key], fromEpochSeconds[key], minutesTo(key + 1, epochSeconds));
    seals[key].close(datagram, end);
    return length;
  }

  private int minutesTo(int key, long epochSeconds) {
    return key == ids.length
        ? NO_NEXT_KEY
        : (int) Math.min(Short.MAX_VALUE, (fromEpochSeconds[key] - epochSeconds + 59) / 60);
  }

  /**
   * Checks a datagram and decrypts it in place; a refused one may be overwritten. It never throws.
   * All that can be refused without cryptography is refused first.
   */
  public Verdict open(byte[] datagram, int length) {
    good = false;
    keyId = 0;
    if (length > LARGEST_BYTES
        || !parts.wrap(datagram, length)
        || parts.version() != Spdu.SENT_VERSION) {
      return Verdict.MALFORMED;
    }
    keyId = parts.keyId();
    Verdict verdict = authenticate(datagram);
    if (verdict != Verdict.GOOD) {
      return verdict;
    }
    if (!parts.isReadable()) {
      return Verdict.MALFORMED;
    }
    boolean halves = parts.ivBytes() == Spdu.SENT_IV_BYTES;
    number = parts.number();
    session = halves ? BigEndian.uint48(datagram, Spdu.IV_AT) : -1;
    tick = halves ? BigEndian.uint48(datagram, Spdu.IV_AT + HALF_IV_BYTES) : -1;
    good = true;
    return Verdict.GOOD;
  }

  private Verdict authenticate(byte[] datagram) {
    if (parts.macBytes() == 0) {
      return security == Security.NONE ? Verdict.GOOD : Verdict.UNSIGNED;
    }
    for (int key = 0; key < ids.length; key++) {
      if (ids[key] == keyId) {
        return parts.macBytes() == security.macBytes && seals[key].open(datagram, parts)
            ? Verdict.GOOD
            : Verdict.BAD_MAC;
      }
    }
    return Verdict.UNKNOWN_KEY;
  }

  /** The low 32 bits of what the sender gave. */
  public long number() {
    return number;
  }

  /** −1 if the IV is not of 12 octets. */
  public long session() {
    return session;
  }

  /** −1 if the IV is not of 12 octets. */
  public long tick() {
    return tick;
  }

  /** Moves to the first element, and then on. A refused datagram has none. */
  public boolean nextElement() {
    return good && parts.nextElement();
  }

  public boolean isSv() {
    return parts.isSv();
  }

  public boolean simulated() {
    return parts.simulated();
  }

  public int appId() {
    return parts.appId();
  }

  public int pduAt() {
    return parts.pduAt();
  }

  public int pduLength() {
    return parts.pduLength();
  }

  /**
   * What the datagram last opened named, even if it was refused; 0 if its header was unreadable.
   */
  public long keyId() {
    return keyId;
  }

  /** Of the datagram last sealed; 0 without security. */
  public long sendingKeyId() {
    return sendingKeyId;
  }
}
