package org.tripline.gateway.sweep.terminal;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * How auto-reclose is set for an event. All else keeps its default.
 *
 * @param leader the end that closes first
 * @param checksArc whether a single pole waits for the arc to go out, instead of a fixed time
 * @param shots how many three-pole dead times are set
 */
record Cycle(int leader, boolean checksArc, int shots, boolean afterEvolving) {
  static final double SYNCHRONISM_DEGREES = 20;

  private static final double SHORTEST_SECONDS = 0.3;
  private static final double SINGLE_POLE_SECONDS = 0.6;
  private static final double THREE_POLE_SECONDS = 0.4;

  static Cycle draw(SplittableRandom random) {
    return new Cycle(
        random.nextInt(2),
        random.nextInt(3) > 0,
        List.of(0, 1, 1, 1, 2).get(random.nextInt(5)),
        random.nextInt(4) > 0);
  }

  /** The least time from a trip to its close. */
  double deadSeconds(boolean threePole) {
    return threePole ? THREE_POLE_SECONDS : checksArc ? SHORTEST_SECONDS : SINGLE_POLE_SECONDS;
  }

  /** An end's keys. Its busbar's voltage comes in the channel VN. */
  String settings(int end) {
    return """
                reclose:
                  role: %s
                  arc_check: %s
                  shortest_dead_time: %s s
                  single_pole_dead_time: %s s
                  three_pole_dead_times: %s
                  after_evolving: %s
                  bus_voltage: {channel: VN}
                  synchronism: {angle: %s deg}
        """
        .formatted(
            end == leader ? "leader" : "follower",
            checksArc && end == leader,
            SHORTEST_SECONDS,
            SINGLE_POLE_SECONDS,
            Collections.nCopies(shots, THREE_POLE_SECONDS + " s"),
            afterEvolving,
            SYNCHRONISM_DEGREES);
  }
}
