package org.tripline.ethernet;

/** Takes frames, with any VLAN tag in the bytes. The array is valid only during the call. */
@FunctionalInterface
public interface FrameHandler {
  void onFrame(byte[] frame, int length, long nowNanos);
}
