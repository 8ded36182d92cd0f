package org.tripline.gateway.demo;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.tripline.ethernet.Link;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.inject.StationUnits;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.StationBreaker;
import org.tripline.testset.transients.Substation;

/**
 * The plant of examples/substation.yaml on a rig, in closed loop, and what an operator or bad luck
 * can do to it. It belongs to the rig's thread.
 */
final class StationYard {
  static final String SETTINGS = "substation.yaml";

  private static final double SLICE_SECONDS = 0.05;
  private static final double ARC_SECONDS = 0.3;

  /** From the grid down to the loads. */
  private static final List<String> CLOSING_ORDER =
      List.of(
          "NorthFar",
          "SouthFar",
          "North",
          "South",
          "Coupler",
          "T1H",
          "T2H",
          "T1L",
          "T2L",
          "Mill",
          "Market",
          "Farms",
          "Forest");

  private final Rig rig;
  private final Substation plant = new Substation();
  private final StationUnits units;
  private final BooleanSupplier goOn;

  /** It asks {@code goOn} before each 50 ms, and no more time passes once that says no. */
  StationYard(Rig rig, BooleanSupplier goOn) {
    this.rig = rig;
    this.goOn = goOn;
    Settings settings = rig.gateway().view().scada().settings();
    Link port = rig.attach();
    units =
        new StationUnits(
            plant,
            Stream.concat(
                    settings.tripBlocks().values().stream(),
                    settings.closeBlocks().values().stream())
                .toList(),
            port,
            () -> Math.round(1e9 * plant.seconds()),
            () -> ChronoUnit.NANOS.between(Instant.EPOCH, rig.now()));
    port.receiveWith(units::hear);
  }

  void run(double seconds) {
    for (long left = Math.round(seconds / SLICE_SECONDS); left > 0 && goOn.getAsBoolean(); left--) {
      rig.play(units::waveform, SLICE_SECONDS);
    }
  }

  /** A fault from the next sample on, which stays until the repair. */
  void strike(Substation.Place place, String type, double ohms) {
    plant.strike(place, Fault.lasting(type, 0, ohms, nextSeconds()));
  }

  /** A fault on a line, whose arc goes out once the line is open. */
  void flashOver(Substation.Place line, String type, double ohms) {
    plant.strike(line, Fault.arcing(type, 0, ohms, nextSeconds(), ARC_SECONDS));
  }

  private double nextSeconds() {
    return plant.seconds() + 1.0 / Substation.SAMPLES_PER_SECOND;
  }

  void jam(String breaker) {
    plant.breaker(breaker).jam();
  }

  /**
   * Moves a bay under load to its other section: the new disconnector closes, then the old one
   * opens.
   */
  void transfer(String bay, double stepSeconds) {
    StationBreaker breaker = plant.breaker(bay);
    int from = breaker.isJoined(0) ? 0 : 1;
    breaker.setJoined(1 - from, true);
    run(stepSeconds);
    breaker.setJoined(from, false);
    run(stepSeconds);
  }

  /** Those with a pole open, in the order in which they would be closed. */
  List<String> openBreakers() {
    return CLOSING_ORDER.stream()
        .filter(name -> plant.breaker(name).closedPoles() != StationBreaker.ALL_POLES)
        .toList();
  }

  void repair() {
    plant.repair();
  }

  /** Closes each open breaker by hand. */
  void restore(double stepSeconds) {
    for (String name : openBreakers()) {
      run(stepSeconds);
      plant.breaker(name).close(StationBreaker.ALL_POLES, 0);
    }
    run(stepSeconds);
  }

  /** The trips and closes that the breakers have received since the last call. */
  List<StationUnits.Command> takeCommands() {
    return units.takeCommands();
  }
}
