package org.tripline.ethernet.routable;

import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/**
 * HMAC-SHA-256 of RFC 2104, H((K ^ opad) || H((K ^ ipad) || text)), on the JDK's SHA-256. The JDK's
 * own Mac would allocate for every datagram.
 */
final class HmacSeal implements Seal {
  private static final int BLOCK_BYTES = 64;
  private static final int INNER_PAD = 0x36;
  private static final int OUTER_PAD = 0x5C;

  private final MessageDigest sha;
  private final byte[] innerKey;
  private final byte[] outerKey;
  private final byte[] mac = new byte[Security.HMAC.macBytes];
  private final int fromOffset;

  HmacSeal(byte[] secret, int fromOffset) {
    if (secret.length > BLOCK_BYTES) {
      throw new IllegalArgumentException("the key is longer than a block");
    }
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no SHA-256", e);
    }
    // A digest makes its work area at its first use, which must not be on the loop.
    sha.digest();
    innerKey = padded(secret, INNER_PAD);
    outerKey = padded(secret, OUTER_PAD);
    this.fromOffset = fromOffset;
  }

  private static byte[] padded(byte[] secret, int pad) {
    byte[] block = Arrays.copyOf(secret, BLOCK_BYTES);
    for (int i = 0; i < BLOCK_BYTES; i++) {
      block[i] = (byte) (block[i] ^ pad);
    }
    return block;
  }

  @Override
  public void close(byte[] datagram, int elementsEnd) {
    compute(datagram, elementsEnd);
    Spdu.writeSignature(datagram, elementsEnd, mac, 0, mac.length);
  }

  @Override
  public boolean open(byte[] datagram, Spdu parts) {
    compute(datagram, parts.signedEnd());
    // Every octet is compared, so that the time does not tell a forger how many were right.
    int difference = 0;
    for (int i = 0; i < mac.length; i++) {
      difference |= mac[i] ^ datagram[parts.macAt() + i];
    }
    return difference == 0;
  }

  private void compute(byte[] datagram, int end) {
    try {
      sha.update(innerKey);
      sha.update(datagram, fromOffset, end - fromOffset);
      sha.digest(mac, 0, mac.length);
      sha.update(outerKey);
      sha.update(mac);
      sha.digest(mac, 0, mac.length);
    } catch (DigestException e) {
      throw new IllegalStateException("SHA-256 failed", e);
    }
  }
}
