package org.tripline.gateway.scan;

import org.tripline.sv.StreamSpec;

/** Follows a stream's smpCnt without being told where it wraps. */
final class SampleCounter {
  /** What a count is to those before it. */
  enum Step {
    NEXT,
    GAP,
    REPEAT,
    RESTART
  }

  /** Where a counter wraps that is never reset. */
  static final int FREE_RUNNING = 1 << 16;

  /** A count further back than this is no late frame. */
  private static final int MOST_LATE = 64;

  long newest = -1;
  long highest;
  long lost;

  /** The samples that the counts span, heard or not. */
  long spanned;

  /** 0 until a wrap is seen. */
  int wrapsAt;

  Step add(long count) {
    long ahead = newest < 0 ? 1 : count - newest;
    if ((ahead <= 0 && ahead >= -MOST_LATE) || (count < wrapsAt && ahead >= wrapsAt - MOST_LATE)) {
      return Step.REPEAT;
    }
    if (ahead < 0) {
      int rate =
          StreamSpec.standardRates()
              .filter(usual -> usual > highest)
              .findFirst()
              .orElse(FREE_RUNNING);
      // A gap may hide the wrap. One of 100 samples cannot make one usual rate look like another.
      if (ahead + rate > 0 && ahead + rate <= (wrapsAt == rate ? rate / 2 : 100)) {
        wrapsAt = rate;
        ahead += rate;
      }
    }
    wrapsAt = count < wrapsAt ? wrapsAt : 0;
    newest = count;
    highest = Math.max(highest, count);
    spanned += Math.max(1, ahead);
    lost += Math.max(0, ahead - 1);
    return ahead == 1 ? Step.NEXT : ahead > 1 ? Step.GAP : Step.RESTART;
  }
}
