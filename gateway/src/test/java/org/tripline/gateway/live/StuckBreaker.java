package org.tripline.gateway.live;

import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.inject.StationUnits;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Substation;

/** The example station on an interface, in closed loop: NorthLine has a fault, and North sticks. */
public final class StuckBreaker {
  private static final double FAULT_SECONDS = 1;

  /** On a loaded machine the samples lag, and the gateway rightly waits longer for the breaker. */
  private static final double LATEST_SECONDS = 7;

  /** After the coupler has opened: long enough for its own failure, and for a zone 2. */
  private static final double AFTER_SECONDS = 0.5;

  private static final double WARM_UP_SECONDS = 1;

  private StuckBreaker() {}

  public static void main(String[] args) {
    Settings settings = Examples.settings("substation");
    // Code that is not yet compiled could not keep the pace.
    Link nowhere = new InProcessBus().attach();
    MergingUnits rehearsed = mergingUnits(settings, units(settings, new Substation(), nowhere));
    while (rehearsed.nextSeconds() < WARM_UP_SECONDS) {
      rehearsed.sendNext(nowhere);
    }

    Substation plant = new Substation();
    plant.breaker("North").jam();
    plant.strike(Substation.Place.NORTH_LINE, Fault.lasting("BC", 0, 2, FAULT_SECONDS));
    try (PacketSocket socket = new PacketSocket(args[0])) {
      StationUnits units = units(settings, plant, socket);
      socket.joinAllGroups();
      socket.receiveWith(units::hear);
      MergingUnits streams = mergingUnits(settings, units);
      Runnable listen = () -> socket.drain(System.nanoTime());
      long startNanos = System.nanoTime();
      while (plant.breaker("Coupler").closedPoles() != 0 && plant.seconds() < LATEST_SECONDS) {
        streams.play(socket, startNanos, streams.nextSeconds(), listen);
      }
      streams.play(socket, startNanos, plant.seconds() + AFTER_SECONDS, listen);
    }
  }

  private static StationUnits units(Settings settings, Substation plant, Link link) {
    return new StationUnits(
        plant,
        settings.tripBlocks().values(),
        link,
        System::nanoTime,
        () -> 1_000_000 * System.currentTimeMillis());
  }

  private static MergingUnits mergingUnits(Settings settings, StationUnits units) {
    return new MergingUnits(Playback.units(settings, units::waveform), false);
  }
}
