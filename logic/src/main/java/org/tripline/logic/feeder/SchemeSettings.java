package org.tripline.logic.feeder;

import java.util.List;

/**
 * What the blocking scheme needs to know. Currents are primary RMS.
 *
 * @param relays every measuring point of the feeder; the first is the grid infeed
 * @param voltageReference whether the infeed's bus voltage, not its current, is the reference
 * @param totalCurrent whether to use the whole positive-sequence current, not its fault component
 */
public record SchemeSettings(
    List<Relay> relays,
    double phaseAmps,
    double earthAmps,
    double negativeAmps,
    double disturbanceAmps,
    double sectorDegrees,
    boolean voltageReference,
    boolean totalCurrent) {
  /**
   * One measuring point.
   *
   * @param local whether this gateway has its currents
   * @param head whether it is at the grid end of a section, and so decides for that section
   * @param blockers for a head, the relays that see a fault beyond its section as forward
   */
  public record Relay(boolean local, boolean head, List<Integer> blockers) {}
}
