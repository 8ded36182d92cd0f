package org.tripline.ethernet.routable;

import org.tripline.ethernet.FrameHandler;

/** One path's socket. It belongs to the thread that receives from it. */
public interface Datagrams {
  /** Sends to every destination without waiting; false if any copy could not leave. */
  boolean send(byte[] datagram, int length);

  /** The handler may change the array, which is valid only during the call. */
  void receiveWith(FrameHandler handler);

  /** Datagrams lost before we could read them. */
  long kernelDrops();
}
