package org.tripline.logic.distance;

import org.tripline.logic.signal.Sampling;

/**
 * Sees the currents or the voltages change suddenly:
 *
 * <pre>|x(t) − x(t − T)| > floor + 2 · its largest value in the cycle before</pre>
 *
 * A swing raises both sides together, so it is no onset.
 */
final class Onset {
  private static final double ABOVE_RECENT = 2;
  private static final int BLOCKS_A_CYCLE = 4;

  /** The newest blocks may hold the beginning of the change itself. */
  private static final int SKIPPED_BLOCKS = 1;

  /** After unknown changes, so many blocks pass before a whole one counts as recent. */
  private static final int LEARNING_BLOCKS = SKIPPED_BLOCKS + 1;

  private static final int LONG_AGO = 1 << 24;

  private final double floor;
  private final int blockSamples;
  private final int holdOffSamples;
  private final double[] blocks = new double[SKIPPED_BLOCKS + BLOCKS_A_CYCLE];
  private double blockPeak;
  private double recent;
  private int inBlock;
  private int age = LONG_AGO;
  private int knownSamples;
  private int quietSamples;
  private int quietBefore;

  Onset(Sampling sampling, double floor) {
    this.floor = floor;
    blockSamples = sampling.perCycle() / BLOCKS_A_CYCLE;
    holdOffSamples = sampling.perCycle();
  }

  /** Takes the largest change of the three phases; NaN if unknown. Returns whether this is one. */
  boolean step(double change) {
    knownSamples = Double.isNaN(change) ? 0 : Math.min(LONG_AGO, knownSamples + 1);
    boolean begins =
        change > floor + ABOVE_RECENT * recent
            && age > holdOffSamples
            && knownSamples > LEARNING_BLOCKS * blockSamples;
    age = begins ? 0 : Math.min(LONG_AGO, age + 1);
    quietBefore = change < floor ? 0 : Math.max(quietBefore, quietSamples);
    quietSamples = change < floor ? Math.min(LONG_AGO, quietSamples + 1) : 0;
    blockPeak = change > blockPeak ? change : blockPeak;
    if (++inBlock == blockSamples) {
      System.arraycopy(blocks, 0, blocks, 1, blocks.length - 1);
      blocks[0] = blockPeak;
      blockPeak = 0;
      inBlock = 0;
      recent = 0;
      for (int i = SKIPPED_BLOCKS; i < blocks.length; i++) {
        recent = Math.max(recent, blocks[i]);
      }
    }
    return begins;
  }

  /** Samples since the last one. */
  int age() {
    return age;
  }

  /** For how many samples all was steady, until now or until the change that is under way. */
  int steadySamples() {
    return Math.max(quietSamples, quietBefore);
  }
}
