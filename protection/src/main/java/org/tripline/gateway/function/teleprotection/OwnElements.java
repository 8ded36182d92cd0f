package org.tripline.gateway.function.teleprotection;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.tripline.gateway.function.Flag;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.function.directional.Quantity;
import org.tripline.gateway.function.distance.DistanceSignals;
import org.tripline.gateway.function.teleprotection.TeleprotectionSettings.Aid;
import org.tripline.logic.teleprotection.Observation;
import org.tripline.logic.trip.Poles;

/** Reads what this end's distance and directional stages see. */
final class OwnElements {
  private final boolean aidsDistance;
  private final BooleanSupplier distanceArmed;
  private final Flag zoneOne;
  private final Flag overreaching;
  private final Flag forward;
  private final Flag reverse;
  private final Flag swing;
  private final Flag vtFailure;
  private final Flag[] faulted = new Flag[3];
  private final Flag[] sequenceForward;
  private final Flag[] sequenceReverse;
  private final Flag[] sequenceBlind;

  OwnElements(Aid set, int terminal, Wiring wiring) {
    aidsDistance = set.aidsDistance();
    distanceArmed = wiring.armed(terminal, DistanceSignals.FORWARD);
    zoneOne = wiring.flag(terminal, DistanceSignals.start(1));
    overreaching = wiring.flag(terminal, DistanceSignals.start(set.zone()));
    forward = wiring.flag(terminal, DistanceSignals.FORWARD);
    reverse = wiring.flag(terminal, DistanceSignals.REVERSE);
    swing = wiring.flag(terminal, DistanceSignals.SWING);
    vtFailure = wiring.flag(terminal, DistanceSignals.VT_FAILURE);
    Arrays.setAll(faulted, phase -> wiring.flag(terminal, DistanceSignals.faulted(phase)));
    Function<Function<Quantity, String>, Flag[]> flags =
        label ->
            set.sequences().stream()
                .map(quantity -> wiring.flag(terminal, label.apply(quantity)))
                .toArray(Flag[]::new);
    sequenceForward = flags.apply(Quantity::forward);
    sequenceReverse = flags.apply(Quantity::reverse);
    sequenceBlind = flags.apply(Quantity::blind);
  }

  /** Whether they would see a fault behind. */
  boolean sighted(Signals io) {
    return aidsDistance ? distanceArmed.getAsBoolean() : !any(sequenceBlind, io);
  }

  /** Whether the distance protection has found any fault to lie ahead. */
  boolean looksAhead(Signals io) {
    return forward.isOn(io) || zoneOne.isOn(io) || overreaching.isOn(io);
  }

  boolean vtFailed(Signals io) {
    return vtFailure.isOn(io) || any(sequenceBlind, io);
  }

  void showDistance(Signals io, Observation seen) {
    seen.underreaching = zoneOne.isOn(io);
    seen.forward = seen.underreaching || overreaching.isOn(io);
    // A swing blocks the reverse elements here, and need not block the zones at the far end.
    seen.behind = reverse.isOn(io) || (swing.isOn(io) && !seen.forward);
  }

  void showEarth(Signals io, Observation seen) {
    seen.forward = any(sequenceForward, io);
    seen.behind = reverse.isOn(io) || (any(sequenceReverse, io) && !seen.forward);
  }

  /** Those that the distance protection names, if any. */
  int faultedPhases(Signals io) {
    int phases = Poles.NONE;
    for (int phase = 0; phase < 3; phase++) {
      phases |= faulted[phase].isOn(io) ? Poles.of(phase) : 0;
    }
    return phases;
  }

  private static boolean any(Flag[] flags, Signals io) {
    boolean any = false;
    for (Flag flag : flags) {
      any |= flag.isOn(io);
    }
    return any;
  }
}
