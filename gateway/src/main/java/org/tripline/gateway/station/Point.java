package org.tripline.gateway.station;

/** One live value. Its reference, such as {@code L1/M_PTRC1.Tr.phsA}, is stable across runs. */
public record Point(DataObject object, String leaf) {
  public enum Type {
    BOOLEAN,
    INTEGER,
    FLOAT
  }

  public String reference() {
    return object.reference() + "." + leaf;
  }

  public Type type() {
    return object.dataClass().typeOf(leaf);
  }
}
