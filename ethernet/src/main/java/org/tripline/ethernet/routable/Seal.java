package org.tripline.ethernet.routable;

/** One algorithm with one key. It belongs to one thread. */
interface Seal {
  /** Secures a datagram whose elements end there, and appends the MAC. */
  void close(byte[] datagram, int elementsEnd);

  /** Whether the MAC, which has this algorithm's length, is right. Only then is it decrypted. */
  boolean open(byte[] datagram, Spdu parts);
}
