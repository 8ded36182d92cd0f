package org.tripline.gateway.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.tripline.comtrade.Recording;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.Scenario;

/**
 * Scenes with an open breaker that the gateway could close. Their breakers move at fixed times, as
 * if a second protection and an operator stood behind the gateway.
 */
final class ClosingScenes {
  private static final double FIRST_FAULT_SECONDS = 0.95;
  private static final double OPENING_SECONDS = 0.05;
  private static final double DEAD_SECONDS = 0.2;
  private static final double LEADER_CLOSES_SECONDS = 1.28;
  private static final double FOLLOWER_DELAY_SECONDS = 0.1;
  private static final int RATE = 4000;

  private static final String CONTROL =
      """
      bays:
        F: {ct: 600 A, voltages: [], overcurrent: {instantaneous: 2 kA}}
        L:
          stream: Bus
          ct: 600 A
          voltage: 110 kV
          position: {gocb_ref: position}
          control:
            local: {gocb_ref: local}
            enable_close: may_close
            check: {line_voltage: {stream: Line, channel: VA}, dead_line: true, wait: 1 s}
      logic:
        inputs:
          earthed: {gocb_ref: earthed}
        rules:
          may_close: {when: not earthed}
      """;

  private ClosingScenes() {}

  /**
   * A first fault opens the line. In style 0 one pole opens, and its arc never goes out. In the
   * others the leader recloses three poles, and only in style 1 is the follower then in
   * synchronism.
   */
  static Scene reclose(Take take) {
    boolean onePole = take.style == 0;
    double clearedSeconds = FIRST_FAULT_SECONDS + OPENING_SECONDS;
    Scenario scenario = LineScenes.loaded(take);
    scenario.leadDegrees *= 0.6;
    scenario.faults.add(
        onePole
            ? Fault.arcing("AG", 0.5, 1, FIRST_FAULT_SECONDS, 9)
            : new Fault("BCG", 0.5, 1, FIRST_FAULT_SECONDS, clearedSeconds + 0.03));
    scenario.faults.add(
        Fault.lasting("BC", take.random.nextDouble(0.1, 0.4), 0.1, Scene.FAULT_SECONDS));
    double apartRadians = take.style == 1 ? 0 : apartRadians(take);
    LineSimulator line = new LineSimulator(scenario);
    double[] bus = new double[(int) Math.round(Scene.RECORD_SECONDS * RATE)];
    int[] taken = {0};
    Recording waves =
        line.record(
            Scene.RECORD_SECONDS,
            values -> {
              int n = taken[0]++;
              operate(line, n, onePole);
              // The follower's busbar drifts away while the line is dead.
              double share =
                  Math.max(0, Math.min(1, ((double) n / RATE - clearedSeconds) / DEAD_SECONDS));
              double radians = onePole ? 0 : apartRadians * share;
              bus[n] =
                  Math.cos(radians) * line.busVolts(1, 0)
                      + Math.sin(radians)
                          * (line.busVolts(1, 2) - line.busVolts(1, 1))
                          / Math.sqrt(3);
            });
    Story story = new Story("line with reclose", FIRST_FAULT_SECONDS);
    story.event =
        onePole
            ? "and an arc that stays"
            : take.style == 1 ? "in synchronism" : "out of synchronism";
    story.breakers = Set.of("M", "N");
    story.earlierFault =
        new Story.Span(FIRST_FAULT_SECONDS, onePole ? Scene.FAULT_SECONDS : clearedSeconds + 0.06);
    if (!onePole) {
      story.closesFromSeconds.put("M", clearedSeconds + DEAD_SECONDS);
    }
    if (take.style == 1) {
      story.closesFromSeconds.put("N", LEADER_CLOSES_SECONDS + FOLLOWER_DELAY_SECONDS);
    }
    String times = "three_pole_dead_times: [200 ms], follower_delay: 100 ms";
    String settings =
        Take.streams("M", "N", "Bus")
            + "lines:\n"
            + LineScenes.line("MN")
            + LineScenes.end(
                "M", "reclose: {role: leader, shortest_dead_time: 200 ms, " + times + "}\n")
            + LineScenes.end(
                "N",
                "reclose: {role: follower, bus_voltage: {stream: Bus, channel: VA}, "
                    + times
                    + "}\n");
    return take.scene(settings, Take.with(waves, "Bus VA", bus), story);
  }

  private static void operate(LineSimulator line, int sample, boolean onePole) {
    for (int phase = 0; phase < (onePole ? 1 : 3); phase++) {
      if (sample == Math.round(FIRST_FAULT_SECONDS * RATE)) {
        line.open(0, phase, OPENING_SECONDS);
        line.open(1, phase, OPENING_SECONDS);
      } else if (!onePole && sample == Math.round(LEADER_CLOSES_SECONDS * RATE)) {
        line.close(0, phase);
      }
    }
  }

  /**
   * SCADA asks again and again to close an open breaker. In style 0 its line is earthed, and in
   * style 1 it is in synchronism. In the others it is not. The last fault is on another bay.
   */
  static Scene control(Take take) {
    boolean earthed = take.style == 0;
    double apartRadians = take.style == 1 ? 0.1 : apartRadians(take);
    double radiansPerSecond = 2 * Math.PI * take.random.nextDouble(49.8, 50.2);
    double[] seconds = new double[(int) (Scene.RECORD_SECONDS * RATE)];
    Arrays.setAll(seconds, n -> (double) n / RATE);
    Recording waves = new Recording("scene", 50, seconds, List.of(), List.of());
    double peakVolts = 110e3 * Math.sqrt(2.0 / 3);
    for (int phase = 0; phase < 3; phase++) {
      double lag = phase * 2 * Math.PI / 3;
      char letter = "ABC".charAt(phase);
      waves =
          Take.with(
              waves,
              "Bus V" + letter,
              DoubleStream.of(seconds)
                  .map(t -> peakVolts * Math.sin(radiansPerSecond * t - lag))
                  .toArray());
      waves =
          Take.with(
              waves,
              "F I" + letter,
              DoubleStream.of(seconds)
                  .map(
                      t ->
                          (t < Scene.FAULT_SECONDS ? 500 : 9000)
                              * Math.sin(radiansPerSecond * t - lag))
                  .toArray());
    }
    waves =
        Take.with(
            waves,
            "Line VA",
            DoubleStream.of(seconds)
                .map(t -> earthed ? 0 : peakVolts * Math.sin(radiansPerSecond * t + apartRadians))
                .toArray());
    Story story =
        new Story(
            "breaker told to close "
                + (earthed
                    ? "onto an earth"
                    : take.style == 1 ? "in synchronism" : "out of synchronism")
                + ", beside a bay",
            Double.NaN);
    story.breakers = Set.of("F");
    story.statuses.put("position", now -> false);
    story.statuses.put("local", now -> false);
    story.statuses.put("earthed", now -> earthed);
    if (take.style == 1) {
      story.closesFromSeconds.put("L", 0.0);
    }
    return take.scene(Take.streams("Bus", "Line", "F") + CONTROL, waves, story);
  }

  /** Well beyond the 30° that the check allows. */
  private static double apartRadians(Take take) {
    return Math.toRadians(take.random.nextDouble(60, 300));
  }
}
