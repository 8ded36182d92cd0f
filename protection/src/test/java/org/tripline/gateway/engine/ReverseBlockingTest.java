package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.logic.trip.Poles;
import org.tripline.testing.Needs;

/** The example's busbar scheme, on a board whose breakers obey its GOOSE. */
class ReverseBlockingTest {
  private static final List<String> FEEDERS = List.of("F1", "F2", "F3");
  private static final double OPENING_SECONDS = 0.045;

  /** Loads and one fault, fed through IN. Each pole opens at a current zero. */
  private static final class Board {
    final Yard yard;
    final Set<String> stuck = new HashSet<>();
    String place = "bus";
    int poles = Poles.ALL;
    double faultAmps = 8000;
    double faultSeconds = 0.3;
    double loadAmps = 400;
    private final Map<String, Integer> open = new HashMap<>();
    private final Map<String, double[]> before = new HashMap<>();

    Board() throws IOException {
      yard = new Yard(example());
      yard.waves = this::measure;
    }

    private void measure(String bay, double seconds, double[] values) {
      double[] last = before.computeIfAbsent(bay, name -> new double[3]);
      boolean opening = !stuck.contains(bay) && seconds - tripSeconds(bay) >= OPENING_SECONDS;
      for (int phase = 0; phase < 3; phase++) {
        double amps = through(bay, phase, seconds);
        if (opening && amps * last[phase] <= 0) {
          open.merge(bay, Poles.of(phase), (one, other) -> one | other);
        }
        last[phase] = amps;
        values[phase] = through(bay, phase, seconds);
      }
    }

    private double through(String bay, int phase, double seconds) {
      if (((open.getOrDefault(bay, 0) | open.getOrDefault("IN", 0)) & Poles.of(phase)) != 0) {
        return 0;
      }
      double turn = -phase * 2 * Math.PI / 3;
      double amps =
          bay.equals("IN")
              ? FEEDERS.stream().mapToDouble(feeder -> through(feeder, phase, seconds)).sum()
              : Yard.sine(loadAmps, Yard.radians(seconds) + turn);
      if (place.equals(bay.equals("IN") ? "bus" : bay)
          && seconds >= faultSeconds
          && (poles & Poles.of(phase)) != 0) {
        amps +=
            Yard.sine(faultAmps, Yard.radians(seconds) + turn - 1.4)
                - Yard.sine(faultAmps, Yard.radians(faultSeconds) + turn - 1.4)
                    * Math.exp((faultSeconds - seconds) / 0.03);
      }
      return amps;
    }

    double tripSeconds(String bay) {
      return yard.trips(bay).stream()
          .mapToDouble(Yard.State::seconds)
          .findFirst()
          .orElse(Double.POSITIVE_INFINITY);
    }

    List<String> trippedBy(double seconds) {
      yard.runTo(seconds);
      return Stream.of("IN", "F1", "F2", "F3").filter(bay -> !yard.trips(bay).isEmpty()).toList();
    }
  }

  /** The yard's merging units have addresses of their own. */
  private static String example() throws IOException {
    return Files.readString(Needs.projectFile("examples/reverse-blocking.yaml"))
        .replaceAll("\\{appid.*}", "{}");
  }

  private static Board drawn(Random random) throws IOException {
    Board board = new Board();
    board.poles = 1 + random.nextInt(Poles.ALL);
    board.faultAmps = random.nextDouble(3500, 20_000);
    board.faultSeconds = random.nextDouble(0.25, 0.27);
    board.loadAmps = random.nextDouble(600);
    return board;
  }

  @Test
  void aBusbarFaultTripsEveryBreakerWithin50MillisAndIsCleared() throws IOException {
    Random random = new Random(1);
    for (int run = 0; run < 20; run++) {
      Board board = drawn(random);
      assertThat(board.trippedBy(0.55)).containsExactly("IN", "F1", "F2", "F3");
      assertThat(board.tripSeconds("IN") - board.faultSeconds).isBetween(0.03, 0.05);
      assertThat(board.yard.poles("IN")).containsExactly("ABC", "");
      assertThat(board.yard.texts()).contains("trip IN poles ABC by LOGIC of busbar_fault");
    }
  }

  @Test
  void aFeederFaultTripsThatFeederAloneThroughItsClearing() throws IOException {
    Random random = new Random(2);
    for (int run = 0; run < 20; run++) {
      Board board = drawn(random);
      board.place = FEEDERS.get(run % 3);
      assertThat(board.trippedBy(1)).containsExactly(board.place);
    }
  }

  @Test
  void aStuckFeederBreakerTripsTheInfeed() throws IOException {
    Board board = new Board();
    board.place = "F2";
    board.stuck.add("F2");
    assertThat(board.trippedBy(1)).containsExactly("IN", "F2");
    assertThat(board.yard.texts()).contains("trip IN poles ABC by LOGIC of feeder_stuck");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.29, 0.3, 0.32})
  void aFeederWhoseSamplesStopIsNotTakenToSeeNothing(double fromSeconds) throws IOException {
    Board board = new Board();
    board.place = "F1";
    board.yard.silent = (stream, seconds) -> stream.equals("F1") && seconds >= fromSeconds;
    assertThat(board.trippedBy(0.7)).isEmpty();
    assertThat(board.yard.standingAlarms().get("user logic")).startsWith("F1.start is unknown");
  }

  @ParameterizedTest
  @CsvSource({"IN, bus", "F1, F1"})
  void aBayUnderTestNeitherTripsNorReleasesTheScheme(String tested, String place)
      throws IOException {
    Board board = new Board();
    board.place = place;
    board
        .yard
        .runTo(0.2)
        .protection
        .request(new Operation(Mode.ON, false).withModeOf(List.of("zone " + tested), Mode.OFF));
    assertThat(board.trippedBy(0.6)).isEmpty();
    assertThat(board.yard.standingAlarms().get("user logic")).startsWith(tested + ".start");
  }

  @Test
  void aStallDoesNotRunTheDelayOut() throws IOException {
    Board board = new Board();
    // The infeed sees a short inrush, and the loop stands still before its end is worked off.
    board.yard.waves =
        (bay, seconds, values) ->
            Yard.addBalanced(
                values,
                0,
                bay.equals("IN") && seconds > 0.3 && seconds < 0.32 ? 3500 : 0,
                Yard.radians(seconds));
    board.yard.runTo(0.32).stalled = true;
    assertThat(board.yard.protection.zones().get(0).isOn(Signal.START.bitAt(0))).isTrue();
    board.yard.runTo(0.45).stalled = false;
    assertThat(board.trippedBy(0.6)).isEmpty();
  }

  @Test
  void aReloadAtAnyInstantMovesNoTrip() throws IOException {
    String changed = example().replace("point: 2", "point: 3").replace("ct: 600 A", "ct: 610 A");
    Board calm = new Board();
    assertThat(calm.trippedBy(0.4)).contains("F3");
    for (double seconds = 0.16; seconds < 0.35; seconds += 0.0163) {
      Board board = new Board();
      board.yard.runTo(seconds).reload(changed);
      board.trippedBy(0.4);
      assertThat(board.tripSeconds("F3"))
          .as("reloaded at %s", seconds)
          .isEqualTo(calm.tripSeconds("F3"));
    }
  }
}
