package org.tripline.logic.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Finds the instants at which a terminal's waves change suddenly. With T the period,
 *
 * <pre>d1 = x(t) − x(t − T)        d2 = x(t) − 2·x(t − T) + x(t − 2T)</pre>
 *
 * are small while a wave is steady, and d2 also while it swings. A step is where one of them, in a
 * phase or in the sum of the three, outgrows both its own recent level and a share of the wave.
 */
final class Steps {
  private static final double ABOVE_RECENT = 2.5;

  /** A step is dated back to where it left this many times its recent level. */
  private static final double FIRST_SIGN = 1.5;

  private static final double OF_CURRENT = 0.1;
  private static final double OF_VOLTAGE = 0.06;
  private static final double OF_RECORD = 0.008;

  /** In the first cycles there is no recent level to go by, and a step must be larger. */
  private static final double WITHOUT_HISTORY = 3;

  private static final int BLOCKS_A_CYCLE = 4;

  private final Waves waves;
  private final int block;
  private final List<Detector> detectors = new ArrayList<>();

  private Steps(Waves waves, double hertz) {
    this.waves = waves;
    block = waves.sampling().perCycle() / BLOCKS_A_CYCLE;
    double period = waves.sampling().perSecond() / hertz;
    for (int quantity : new int[] {Waves.AMPS, Waves.VOLTS}) {
      if (waves.has(quantity)) {
        double[] floors = floors(quantity);
        for (int phase = 0; phase <= 3; phase++) {
          float[] d1 = firstDifference(quantity, phase, period);
          detectors.add(new Detector(d1, floors, true));
          detectors.add(new Detector(secondDifference(d1, period), floors, false));
        }
      }
    }
  }

  /** The first sample of each step. They are at least a cycle apart. */
  static NavigableSet<Integer> of(Waves waves, double hertz) {
    return new Steps(waves, hertz).find();
  }

  private NavigableSet<Integer> find() {
    NavigableSet<Integer> steps = new TreeSet<>();
    for (int n = 0; n < waves.length(); n++) {
      int sample = n;
      if (anyFires(sample)) {
        steps.add(detectors.stream().mapToInt(each -> each.firstSign(sample)).min().orElse(n));
        n += waves.cycles(1.5);
      }
    }
    return steps;
  }

  private boolean anyFires(int sample) {
    int at = sample / block;
    for (Detector detector : detectors) {
      if (detector.fires(sample, at)) {
        return true;
      }
    }
    return false;
  }

  /** By block, the least step that counts. */
  private double[] floors(int quantity) {
    double least = OF_RECORD * waves.largestAmplitude(quantity, 0, waves.length());
    double share = quantity == Waves.AMPS ? OF_CURRENT : OF_VOLTAGE;
    double[] floors = new double[waves.length() / block + 1];
    Arrays.setAll(
        floors,
        at ->
            Math.max(
                least,
                share
                    * waves.largestAmplitude(quantity, (at - BLOCKS_A_CYCLE) * block, at * block)));
    return floors;
  }

  /** Phase 3 is the sum of the three. */
  private float[] firstDifference(int quantity, int phase, double period) {
    float[] d1 = new float[waves.length()];
    for (int n = 0; n < d1.length; n++) {
      for (int each = phase % 3; each <= Math.min(phase, 2); each++) {
        d1[n] +=
            (float) (waves.at(quantity + each, n) - waves.between(quantity + each, n - period));
      }
    }
    return d1;
  }

  private static float[] secondDifference(float[] d1, double period) {
    float[] d2 = new float[d1.length];
    int lag = (int) Math.round(period);
    for (int n = 0; n < d2.length; n++) {
      d2[n] = n < lag ? Float.NaN : d1[n] - d1[n - lag];
    }
    return d2;
  }

  private final class Detector {
    private final float[] difference;
    private final double[] floors;
    private final boolean needsNoHistory;

    /** By block, the largest difference in the cycle that ended half a cycle before; −1 if none. */
    private final double[] recent;

    Detector(float[] difference, double[] floors, boolean needsNoHistory) {
      this.difference = difference;
      this.floors = floors;
      this.needsNoHistory = needsNoHistory;
      recent = new double[floors.length];
      Arrays.fill(recent, -1);
      for (int own = 0; own < recent.length; own++) {
        double size = -1;
        for (int n = own * block; n < Math.min(difference.length, (own + 1) * block); n++) {
          size = Math.abs(difference[n]) > size ? Math.abs(difference[n]) : size;
        }
        int last = Math.min(recent.length - 1, own + 2 + BLOCKS_A_CYCLE);
        for (int at = own + 3; at <= last; at++) {
          recent[at] = size > recent[at] ? size : recent[at];
        }
      }
    }

    boolean fires(int sample, int at) {
      if (recent[at] < 0) {
        return needsNoHistory && exceeds(sample, WITHOUT_HISTORY * floors[at]);
      }
      return exceeds(sample, Math.max(floors[at], ABOVE_RECENT * recent[at]));
    }

    int firstSign(int fired) {
      int at = fired / block;
      double quiet = recent[at] < 0 ? floors[at] : FIRST_SIGN * recent[at] + floors[at] / 20;
      int first = fired;
      // A sine that starts near its zero passes through it again.
      for (int n = fired; n >= Math.max(0, Math.max(first - block / 2, fired - 2 * block)); n--) {
        first = exceeds(n, quiet) ? n : first;
      }
      return first;
    }

    /** Three samples in a row, so that a spike is no step. */
    private boolean exceeds(int sample, double level) {
      return sample + 2 < difference.length
          && Math.abs(difference[sample]) > level
          && Math.abs(difference[sample + 1]) > level
          && Math.abs(difference[sample + 2]) > level;
    }
  }
}
