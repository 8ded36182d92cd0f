package org.tripline.gateway.journal;

import java.util.List;
import java.util.Map;
import org.tripline.gateway.engine.Stamp;

/**
 * One event in the journal.
 *
 * @param sequence rises with each entry and is never used again; it jumps at a restart
 * @param fields what programs read, starting with "type"
 * @param changes what SCADA is told; none for an event that only people read
 */
public record Entry(
    long sequence, Stamp time, String text, Map<String, Object> fields, List<Change> changes) {
  public String type() {
    return String.valueOf(fields.get("type"));
  }
}
