package org.tripline.ethernet.routable;

import org.tripline.ethernet.BerReader;
import org.tripline.ethernet.BigEndian;

/**
 * A reusable view of a routable SV or GOOSE datagram, the session PDU. It checks the layout and no
 * MAC, so protection reads datagrams only through an {@link Envelope}.
 */
public final class Spdu {
  static final int SENT_VERSION = 2;
  static final int SENT_IV_BYTES = 12;
  static final int IV_AT = 27;
  static final int SENT_ELEMENTS_AT = IV_AT + SENT_IV_BYTES + Integer.BYTES;
  static final int ELEMENT_HEADER_BYTES = 6;

  /** A tag and a length, before the padding and before the MAC. */
  static final int TRAILER_HEADER_BYTES = 2;

  private static final int TRANSPORT_HEADER = 0x0140;
  private static final int SESSION_AT = 2;
  private static final int COMMON_HEADER_AT = 4;
  private static final int LENGTH_AT = 6;
  private static final int NUMBER_AT = 10;
  private static final int VERSION_AT = 14;
  private static final int KEY_TIME_AT = 16;
  private static final int NEXT_KEY_AT = 20;
  private static final int KEY_ID_AT = 22;
  private static final int IV_LENGTH_AT = 26;

  // Version 1 names its algorithms, and has no IV.
  private static final int OLD_CIPHER_AT = 22;
  private static final int OLD_KEY_ID_AT = 24;
  private static final int OLD_PAYLOAD_AT = 28;

  private static final byte GOOSE_SESSION = (byte) 0xA1;
  private static final byte SV_SESSION = (byte) 0xA2;
  private static final byte COMMON_HEADER = (byte) 0x80;
  private static final byte GOOSE_ELEMENT = (byte) 0x81;
  private static final byte SV_ELEMENT = (byte) 0x82;
  private static final byte PADDING = (byte) 0xAF;
  private static final byte SIGNATURE = (byte) 0x85;
  private static final int GOOSE_PDU = 0x61;
  private static final int SV_PDU = 0x60;

  private final BerReader ber = new BerReader();
  private byte[] bytes = new byte[0];
  private boolean oldLayout;
  private int elementsAt;
  private int elementsEnd;
  private int signedEnd;
  private int macBytes;
  private int elementAt;
  private int elementEnd;

  private static boolean startsLikeOne(byte[] bytes) {
    return BigEndian.uint16(bytes, 0) == TRANSPORT_HEADER
        && (bytes[SESSION_AT] == GOOSE_SESSION || bytes[SESSION_AT] == SV_SESSION)
        && bytes[COMMON_HEADER_AT] == COMMON_HEADER;
  }

  /**
   * Looks at a datagram of version 1 or 2; false if its parts do not fill it exactly. Senders
   * disagree on the lengths at offsets 3, 5 and 6, so those are not read.
   */
  public boolean wrap(byte[] datagram, int length) {
    bytes = datagram;
    if (length <= IV_AT || length > datagram.length || !startsLikeOne(datagram)) {
      return false;
    }
    oldLayout = version() == 1 && findParts(OLD_PAYLOAD_AT, length);
    // Some senders give the number 1 to the layout of version 2.
    return oldLayout
        || ((version() == 1 || version() == SENT_VERSION) && findParts(IV_AT + ivBytes(), length));
  }

  private boolean findParts(int payloadAt, int length) {
    elementsAt = payloadAt + Integer.BYTES;
    if (elementsAt > length) {
      return false;
    }
    int elementsBytes = BigEndian.int32(bytes, payloadAt);
    if (elementsBytes < ELEMENT_HEADER_BYTES || elementsBytes > length - elementsAt) {
      return false;
    }
    elementsEnd = elementsAt + elementsBytes;
    elementEnd = elementsAt;
    signedEnd = behind(PADDING, elementsEnd, length);
    macBytes = Math.max(0, length - macAt());
    return behind(SIGNATURE, signedEnd, length) == length;
  }

  /** Where the trailer with this tag ends; where it would start, if it is not there. */
  private int behind(byte tag, int at, int length) {
    return at + TRAILER_HEADER_BYTES <= length && bytes[at] == tag
        ? at + TRAILER_HEADER_BYTES + (bytes[at + 1] & 0xFF)
        : at;
  }

  public boolean isSvSession() {
    return bytes[SESSION_AT] == SV_SESSION;
  }

  public int version() {
    return BigEndian.uint16(bytes, VERSION_AT);
  }

  public long number() {
    return Integer.toUnsignedLong(BigEndian.int32(bytes, NUMBER_AT));
  }

  public long keyId() {
    return Integer.toUnsignedLong(BigEndian.int32(bytes, oldLayout ? OLD_KEY_ID_AT : KEY_ID_AT));
  }

  /** Only version 1 says whether it is encrypted. */
  public boolean namesACipher() {
    return oldLayout && bytes[OLD_CIPHER_AT] != 0;
  }

  /** Zero if it is not signed. */
  public int macBytes() {
    return macBytes;
  }

  int ivBytes() {
    return oldLayout ? 0 : bytes[IV_LENGTH_AT] & 0xFF;
  }

  int elementsAt() {
    return elementsAt;
  }

  int elementsEnd() {
    return elementsEnd;
  }

  /** The end of the elements and any padding. */
  int signedEnd() {
    return signedEnd;
  }

  int macAt() {
    return signedEnd + TRAILER_HEADER_BYTES;
  }

  /**
   * Whether whole elements fill the payload, as cipher text does not. It goes back to the first.
   */
  public boolean isReadable() {
    elementEnd = elementsAt;
    while (nextElement()) {
      // Only where they end matters.
    }
    boolean filled = elementEnd == elementsEnd;
    elementEnd = elementsAt;
    return filled;
  }

  /** Moves to the next element; false at the end, or if it is not SV or GOOSE that fits. */
  public boolean nextElement() {
    int at = elementEnd;
    // Senders disagree on the element's length too, so the PDU's own rules.
    ber.wrap(bytes, at + ELEMENT_HEADER_BYTES, elementsEnd);
    if (!ber.next()
        || !((bytes[at] == SV_ELEMENT && ber.tag() == SV_PDU)
            || (bytes[at] == GOOSE_ELEMENT && ber.tag() == GOOSE_PDU))) {
      return false;
    }
    elementAt = at;
    elementEnd = ber.valueEnd();
    return true;
  }

  public boolean isSv() {
    return bytes[elementAt] == SV_ELEMENT;
  }

  public boolean simulated() {
    return bytes[elementAt + 1] != 0;
  }

  public int appId() {
    return BigEndian.uint16(bytes, elementAt + 2);
  }

  public int pduAt() {
    return elementAt + ELEMENT_HEADER_BYTES;
  }

  public int pduLength() {
    return elementEnd - pduAt();
  }

  /** Writes all that comes before the key's fields, for a datagram of that length. */
  static void writeStart(byte[] datagram, int length, boolean sv, long number) {
    int commonBytes = IV_AT + SENT_IV_BYTES - LENGTH_AT;
    BigEndian.put(datagram, 0, 2, TRANSPORT_HEADER);
    datagram[SESSION_AT] = sv ? SV_SESSION : GOOSE_SESSION;
    datagram[SESSION_AT + 1] = (byte) (commonBytes + 2);
    datagram[COMMON_HEADER_AT] = COMMON_HEADER;
    datagram[COMMON_HEADER_AT + 1] = (byte) commonBytes;
    BigEndian.put(datagram, LENGTH_AT, 4, length - NUMBER_AT);
    BigEndian.put(datagram, NUMBER_AT, 4, number);
    BigEndian.put(datagram, VERSION_AT, 2, SENT_VERSION);
    datagram[IV_LENGTH_AT] = SENT_IV_BYTES;
  }

  static void writeKey(byte[] datagram, long id, long fromEpochSeconds, int minutesToNext) {
    BigEndian.put(datagram, KEY_TIME_AT, 4, fromEpochSeconds);
    BigEndian.put(datagram, NEXT_KEY_AT, 2, minutesToNext);
    BigEndian.put(datagram, KEY_ID_AT, 4, id);
  }

  /** Writes what stands between the IV and the only PDU. */
  static void writeElement(
      byte[] datagram, boolean sv, boolean simulated, int appId, int pduLength) {
    int at = SENT_ELEMENTS_AT;
    BigEndian.put(datagram, at - Integer.BYTES, 4, ELEMENT_HEADER_BYTES + pduLength);
    datagram[at] = sv ? SV_ELEMENT : GOOSE_ELEMENT;
    datagram[at + 1] = (byte) (simulated ? 1 : 0);
    BigEndian.put(datagram, at + 2, 2, appId);
    BigEndian.put(datagram, at + 4, 2, pduLength);
  }

  static void writeSignature(byte[] datagram, int at, byte[] mac, int macAt, int macBytes) {
    datagram[at] = SIGNATURE;
    datagram[at + 1] = (byte) macBytes;
    System.arraycopy(mac, macAt, datagram, at + TRAILER_HEADER_BYTES, macBytes);
  }
}
