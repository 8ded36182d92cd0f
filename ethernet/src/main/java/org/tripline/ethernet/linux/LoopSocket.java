package org.tripline.ethernet.linux;

/** A socket as a {@link LinkLoop} sees it. Only that loop calls these. */
public interface LoopSocket {
  int fd();

  /** Hands what is waiting to the handler, without blocking, and returns how many there were. */
  int drain(long nowNanos);

  /** Reads a pending error, which would otherwise wake the loop for ever. */
  void clearError();

  /** Drops what came before anyone listened, and the count of what was lost then. */
  void discardWaiting();
}
