package org.tripline.gateway.campaign;

import java.util.List;
import java.util.SplittableRandom;
import org.tripline.gateway.settings.Mode;

/**
 * What an engineer does to the running gateway. Times are in samples of the scene.
 *
 * @param zones a bit for each zone that it bears on
 * @param mode that of a change of mode
 */
record Change(Kind kind, int zones, int from, int to, Mode mode) {
  enum Kind {
    /** Those zones are built anew at the start, and perhaps once more at the end. */
    RELOAD,
    /** The second setting group is in force meanwhile. */
    GROUP_CHANGE,
    /** Those zones are in another mode meanwhile. */
    MODE_CHANGE
  }

  /** No client changes a mode and takes it back faster. */
  private static final double SHORTEST_SECONDS = 0.02;

  static Change draw(Kind kind, Scene scene, int to, SplittableRandom random) {
    int all = (1 << scene.plans.size()) - 1;
    return new Change(
        kind,
        random.nextBoolean() ? all : 1 + random.nextInt(all),
        to - scene.samplesIn(Trouble.spread(random, SHORTEST_SECONDS, 0.2)),
        to,
        PlainScenes.pick(random, List.of(Mode.BLOCKED, Mode.TEST, Mode.TEST_BLOCKED, Mode.OFF)));
  }

  boolean bearsOn(int zone) {
    return (zones >> zone & 1) != 0;
  }
}
