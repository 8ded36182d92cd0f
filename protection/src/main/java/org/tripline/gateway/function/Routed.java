package org.tripline.gateway.function;

import org.tripline.ethernet.Destination;
import org.tripline.ethernet.MacAddress;
import org.tripline.goose.ControlBlock;

/** How messages look that pass between gateways on a routed link, and never on the process bus. */
public final class Routed {
  /**
   * Their destination inside the gateway. It is locally administered, and a frame that comes from
   * the process bus with it is dropped.
   */
  public static final MacAddress ADDRESS = new MacAddress(0x03_54_4C_00_00_00L);

  public static final Destination DESTINATION = new Destination(ADDRESS, 0, 0, 0);

  private static final long HEARTBEAT_NANOS = 40_000_000;
  private static final long FIRST_SOURCE = 0x02_54_00_00_00_00L;

  private Routed() {}

  /** Stands for a gateway as the source of its frames. */
  public static MacAddress sourceOf(String gateway) {
    return new MacAddress(FIRST_SOURCE | Integer.toUnsignedLong(gateway.hashCode()));
  }

  public static ControlBlock message(String logicalDevice, String name, int booleans, int numbers) {
    return new ControlBlock(
        logicalDevice + "/LLN0$GO$" + name,
        logicalDevice + "/LLN0$" + name,
        logicalDevice + "-" + name,
        1,
        DESTINATION,
        booleans,
        numbers,
        HEARTBEAT_NANOS);
  }
}
