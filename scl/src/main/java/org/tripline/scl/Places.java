package org.tripline.scl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Substation section: the phase and voltage level of each logical node that it places. */
final class Places {
  /** The phase is empty, and the voltage null, where the section does not give them. */
  record Place(String phase, @Nullable Double volts) {}

  private final Map<List<String>, Place> places = new HashMap<>();

  Places(Node root) {
    for (Node level : root.all("Substation", "VoltageLevel").toList()) {
      Node voltage = level.first("Voltage");
      double volts = Values.decimal(voltage.text()) * Types.factor(voltage.get("multiplier"));
      for (Node owner : level.tree().toList()) {
        Place place =
            new Place(
                owner.get("phase").matches("[ABCN]") ? owner.get("phase") : "",
                volts > 0 ? volts : null);
        owner.all("LNode").forEach(node -> places.put(key(node.get("iedName"), node), place));
      }
    }
  }

  Place of(String ied, Node member) {
    return places.getOrDefault(key(ied, member), new Place("", null));
  }

  private static List<String> key(String ied, Node node) {
    return List.of(
        ied, node.get("ldInst"), node.get("prefix"), node.get("lnClass"), node.get("lnInst"));
  }
}
