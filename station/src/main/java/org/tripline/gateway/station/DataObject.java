package org.tripline.gateway.station;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
  private static final Attribute NAME_SPACE =
      Attribute.basic("dataNs", "EX", Attribute.BasicType.TEXT255, null);

  public static DataObject constant(String name, Cdc cdc, Map<String, Object> constants) {
    return new DataObject(name, cdc, null, List.of(), constants, false);
  }

  public List<Attribute> attributes() {
    return extension
        ? Stream.concat(cdc.attributes().stream(), Stream.of(NAME_SPACE)).toList()
        : cdc.attributes();
  }

  /** Its own point, or those of its parts. */
  public List<Point> points() {
    return point == null
        ? parts.stream().flatMap(part -> part.points().stream()).toList()
        : List.of(point);
  }
}
