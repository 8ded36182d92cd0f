package org.tripline.ethernet.capture;

/**
 * A packet as its file holds it.
 *
 * @param number from 1, as Wireshark counts
 * @param timed false if the file gives no time, and the time is that of the packet before
 * @param wireBytes its length before any snap length cut it
 * @param fcsBytes the length of the FCS that the file declares at its end; 0 if it declares none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared
record Packet(
    long number,
    Port port,
    long epochNanos,
    boolean timed,
    byte[] bytes,
    long wireBytes,
    int fcsBytes) {

  /**
   * An interface that was captured on.
   *
   * @param index its place in the file, through all sections
   * @param snapBytes 0 for no limit
   */
  record Port(int index, int linkType, long snapBytes) {}

  /** Whether bytes may be missing. Some tools rewrite the length on the wire to what was kept. */
  boolean mayBeCut() {
    return bytes.length < wireBytes || (bytes.length > 0 && bytes.length == port.snapBytes());
  }
}
