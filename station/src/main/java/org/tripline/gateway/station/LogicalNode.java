package org.tripline.gateway.station;

import java.util.List;

/** A logical node. LLN0 has an empty instance. */
public record LogicalNode(
    String prefix, String lnClass, String instance, String description, List<DataObject> objects) {
  public String name() {
    return prefix + lnClass + instance;
  }

  public DataObject object(String objectName) {
    return objects.stream()
        .filter(object -> object.name().equals(objectName))
        .findFirst()
        .orElseThrow();
  }
}
