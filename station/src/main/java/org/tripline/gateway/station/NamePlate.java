package org.tripline.gateway.station;

import java.util.HashMap;
import java.util.Map;

/** The NamPlt of an LLN0. Its revisions are filled in once the whole model is there. */
public final class NamePlate {
  private NamePlate() {}

  static DataObject of(String description) {
    Map<String, Object> constants = new HashMap<>();
    constants.put("vendor", "Tripline");
    constants.put("swRev", Version.number());
    constants.put("ldNs", "IEC 61850-7-4:2007B");
    constants.put("d", OptionalAttributes.description(description).getOrDefault("d", ""));
    return DataObject.constant("NamPlt", Cdc.LPL, constants);
  }

  /** For a device of which nothing but the name space is known. */
  public static DataObject ofAnother() {
    return DataObject.constant("NamPlt", Cdc.LPL, Map.of("ldNs", "IEC 61850-7-4:2007B"));
  }

  static void revise(LogicalDevice device, String configRev, int paramRev) {
    device
        .nodes()
        .get(0)
        .object("NamPlt")
        .constants()
        .putAll(Map.of("configRev", configRev, "paramRev", paramRev));
  }
}
