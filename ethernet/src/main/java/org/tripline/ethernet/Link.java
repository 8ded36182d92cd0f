package org.tripline.ethernet;

/** One attachment to a process bus. It belongs to the thread that receives from it. */
public interface Link {
  /** The longest frame that is carried: a full payload behind a VLAN and an HSR tag. */
  int LARGEST_FRAME_BYTES = 1524;

  MacAddress address();

  void receiveWith(FrameHandler handler);

  /** Sends without waiting; false if the frame could not leave. */
  boolean send(byte[] frame, int length);

  /** Frames lost before we could read them. */
  long kernelDrops();
}
