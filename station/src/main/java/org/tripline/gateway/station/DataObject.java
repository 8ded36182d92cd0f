package org.tripline.gateway.station;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A data object. Several may show one point, as every node's Beh does.
 *
 * @param parts its sub-objects, which come before its own attributes
 * @param constants the values of attributes that have no reader, by dotted path
 * @param extension whether the standard's class of node lacks it; it then has a dataNs
 */
public record DataObject(
    String name,
    Cdc cdc,
    @Nullable Point point,
    List<DataObject> parts,
    Map<String, Object> constants,
    boolean extension) {

  public static DataObject constant(String name, Cdc cdc, Map<String, Object> constants) {
    return new DataObject(name, cdc, null, List.of(), constants, false);
  }

  /** Those of its class, and each optional one that it has a constant for. */
  public List<Attribute> attributes() {
    return OptionalAttributes.addTo(cdc.attributes(), constants.keySet(), extension);
  }

  /** What it means, in any script; empty if nothing says. */
  public String description() {
    return String.valueOf(constants.getOrDefault("dU", constants.getOrDefault("d", "")));
  }

  /** Its own point, or those of its parts. */
  public List<Point> points() {
    return point == null
        ? parts.stream().flatMap(part -> part.points().stream()).toList()
        : List.of(point);
  }
}
