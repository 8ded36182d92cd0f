package org.tripline.gateway.station;

import java.util.List;

/**
 * A data object whose value the gateway keeps alive.
 *
 * @param unit empty, or the SI symbol of the value (A, V, W, var, Hz, km, s), or MW, pu or %
 * @param nominal the size against which deadbands are taken; 0 if there is none
 */
public record DataObject(
    Node node, String name, DataClass dataClass, String description, String unit, double nominal) {
  public static DataObject status(Node node, String name, DataClass dataClass, String description) {
    return new DataObject(node, name, dataClass, description, "", 0);
  }

  public String reference() {
    return node.reference(name);
  }

  public List<Point> points() {
    return dataClass.leaves().stream().map(leaf -> new Point(this, leaf)).toList();
  }

  /** The reference of the first, or only, leaf. */
  public String valueReference() {
    return reference() + "." + dataClass.leaves().get(0);
  }
}
