package org.tripline.gateway.station;

/** A logical node, such as {@code L1/M_PTRC1}. The instance of LLN0 is 0. */
public record Node(String device, String prefix, String lnClass, int instance) {
  /** The logical device of everything that belongs to no zone. */
  public static final String SYSTEM = "SYS";

  public static Node of(String device, String lnClass, int instance) {
    return new Node(device, "", lnClass, instance);
  }

  /** The node of one breaker or line end. */
  public static Node at(String device, String place, String lnClass, int instance) {
    return new Node(device, place + "_", lnClass, instance);
  }

  public String name() {
    return instance == 0 ? lnClass : prefix + lnClass + instance;
  }

  /** The reference of a data object, or of a leaf such as {@code Tr.general}, in this node. */
  public String reference(String path) {
    return device + "/" + name() + "." + path;
  }
}
