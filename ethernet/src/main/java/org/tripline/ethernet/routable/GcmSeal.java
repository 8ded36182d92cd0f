package org.tripline.ethernet.routable;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES-GCM by the JDK's Cipher, which allocates for every datagram. */
final class GcmSeal implements Seal {
  private static final int TAG_BYTES = Security.GCM.macBytes;

  private final SecretKeySpec key;
  private final int fromOffset;

  // One for each direction: the sending one then refuses the IV that it used last.
  private final Cipher sending;
  private final Cipher receiving;

  /** The JDK wants the tag straight after the cipher text; the datagram has octets between. */
  private final byte[] textAndTag = new byte[Envelope.LARGEST_BYTES];

  GcmSeal(byte[] secret, int fromOffset) {
    key = new SecretKeySpec(secret, "AES");
    this.fromOffset = fromOffset;
    sending = cipher(key);
    receiving = cipher(key);
  }

  /** The first use finds the provider, under a lock. That must not happen on the loop. */
  private static Cipher cipher(SecretKeySpec key) {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          Cipher.DECRYPT_MODE,
          key,
          new GCMParameterSpec(TAG_BYTES * 8, new byte[Spdu.SENT_IV_BYTES]));
      return cipher;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no AES-GCM", e);
    }
  }

  @Override
  public void close(byte[] datagram, int elementsEnd) {
    int at = Spdu.SENT_ELEMENTS_AT;
    int textBytes = elementsEnd - at;
    try {
      start(sending, Cipher.ENCRYPT_MODE, datagram, at);
      sending.doFinal(datagram, at, textBytes, textAndTag, 0);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("cannot encrypt a datagram", e);
    }
    System.arraycopy(textAndTag, 0, datagram, at, textBytes);
    Spdu.writeSignature(datagram, elementsEnd, textAndTag, textBytes, TAG_BYTES);
  }

  @Override
  public boolean open(byte[] datagram, Spdu parts) {
    // The tag would not cover padding, which GCM has no need of.
    if (parts.ivBytes() != Spdu.SENT_IV_BYTES || parts.signedEnd() != parts.elementsEnd()) {
      return false;
    }
    int at = parts.elementsAt();
    int textBytes = parts.elementsEnd() - at;
    System.arraycopy(datagram, at, textAndTag, 0, textBytes);
    System.arraycopy(datagram, parts.macAt(), textAndTag, textBytes, TAG_BYTES);
    try {
      start(receiving, Cipher.DECRYPT_MODE, datagram, at);
      receiving.doFinal(textAndTag, 0, textBytes + TAG_BYTES, datagram, at);
      return true;
    } catch (GeneralSecurityException wrongTag) {
      return false;
    }
  }

  private void start(Cipher cipher, int mode, byte[] datagram, int elementsAt)
      throws GeneralSecurityException {
    cipher.init(
        mode, key, new GCMParameterSpec(TAG_BYTES * 8, datagram, Spdu.IV_AT, Spdu.SENT_IV_BYTES));
    cipher.updateAAD(datagram, fromOffset, elementsAt - fromOffset);
  }
}
