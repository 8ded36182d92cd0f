package org.tripline.logic.transformer;

import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Sampling;

/**
 * Looks at the smaller of a current's last two half-waves. A CT that a fault's offset saturates
 * spoils only the greater one: the lesser has a sine's round crest, and runs straight on into the
 * next. An inrush has a gap there, or its CT's flat tail.
 */
final class LesserLobe {
  // Each is a share of the amplitude, which is half the swing from crest to crest.
  private static final double LEAST_HEIGHT = 0.3;

  /** Within 45° of its crest a sine falls by 0.29. */
  private static final double LEAST_FALL = 0.18;

  /** 22° after it has crossed zero, a sine of the least height has reached 0.3. */
  private static final double LEAST_RUN_ON = 0.15;

  /** What is smaller is the load's mismatch, from before whatever has just begun. */
  private static final double LEAST_AMPLITUDE_PU = 1;

  private final int eighth;

  LesserLobe(Sampling sampling) {
    eighth = sampling.perCycle() / 8;
  }

  /**
   * The crest is sought in the cycle that ended ⅜ of a cycle ago, so that what follows is known.
   */
  boolean isAFaults(DelayLine past, int channel) {
    int highest = 3 * eighth;
    int lowest = highest;
    for (int ago = 3 * eighth; ago < 11 * eighth; ago++) {
      highest = past.at(channel, ago) > past.at(channel, highest) ? ago : highest;
      lowest = past.at(channel, ago) < past.at(channel, lowest) ? ago : lowest;
    }
    double amplitude = (past.at(channel, highest) - past.at(channel, lowest)) / 2;
    double sign = past.at(channel, highest) < amplitude ? 1 : -1;
    int crest = sign > 0 ? highest : lowest;
    double height = sign * past.at(channel, crest);
    double near =
        Math.min(
            sign * past.at(channel, crest - eighth / 3),
            sign * past.at(channel, crest + eighth / 3));
    double far =
        Math.max(sign * past.at(channel, crest - eighth), sign * past.at(channel, crest + eighth));
    int zero = crest;
    while (zero > crest - 5 * eighth / 2 && sign * past.at(channel, zero) > 0) {
      zero--;
    }
    return amplitude > LEAST_AMPLITUDE_PU
        && height > LEAST_HEIGHT * amplitude
        && near > 0.7 * height
        && height - far > LEAST_FALL * amplitude
        && -sign * past.at(channel, zero - eighth / 2) > LEAST_RUN_ON * amplitude;
  }
}
