package org.tripline.gateway.engine;

import org.tripline.gateway.settings.Mode;

/** An event, with the time of the sample that caused it and the mode that it happened in. */
public record Notice(Event event, Stamp time, Mode mode) {
  /** From what a {@link NoticeSink} was given. */
  public static Notice of(Event event, long packedStamp, Mode mode) {
    return new Notice(event, Stamp.unpack(packedStamp), mode);
  }
}
