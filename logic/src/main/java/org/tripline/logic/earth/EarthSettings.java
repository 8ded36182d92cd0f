package org.tripline.logic.earth;

import java.util.List;

/**
 * What the earth-fault protection needs to know. Values are primary RMS.
 *
 * @param relays the infeed first, and each relay after the one that feeds it
 * @param phaseVolts the rated voltage from phase to earth
 * @param neutralShare the neutral voltage that shows a fault, as a share of that
 * @param gainError the false residual current of three phase CTs, as a share of their load
 * @param leastLoadAmps the load from which a CT's polarity can be told
 */
public record EarthSettings(
    List<Relay> relays,
    double phaseVolts,
    double neutralShare,
    double pickupAmps,
    double gainError,
    double angleErrorDegrees,
    double leastLoadAmps,
    double delaySeconds,
    double resetSeconds) {

  /** Where a relay sits. */
  public enum Role {
    INFEED,
    HEAD,
    TAIL
  }

  /**
   * One measuring point.
   *
   * @param parent the next relay towards the grid; −1 for the infeed
   * @param onlyLoad whether no generation lies beyond it
   * @param coreBalance whether its residual current has a CT of its own
   */
  public record Relay(Role role, int parent, boolean onlyLoad, boolean coreBalance) {}
}
