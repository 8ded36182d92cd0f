package org.tripline.logic.earth;

import java.util.stream.Stream;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Names and times the earth faults of one feeder. It belongs to one thread and never allocates.
 *
 * <pre>
 * named   the neutral is displaced, and {@link Areas} finds the same area for a fifth of a cycle;
 *         for the feeder's first start, the infeed must carry that area's fault current too
 * held    it was named plainly or for long, the neutral voltage has not moved since,
 *         and the area's current does not gainsay it
 * proved  (named and the neutral voltage is driven)  or  (held and it is steady)
 * </pre>
 */
public final class EarthFaultProtection {
  /** Why it cannot see all that it should, from the worst. */
  public enum Trouble {
    NO_VOLTAGES,
    DEAD_BUS,
    FUSE,
    REVERSED_VOLTAGES,
    REVERSED,
    LOST_RELAY,
    NONE
  }

  private static final int NAMING_POINTS = 3;

  /** While a breaker's poles move one by one, a sound area is no capacitor. That shows for less. */
  private static final int SURE_CYCLES = 3;

  private static final int CYCLES_A_LOOK = 2;
  private static final double HELD_SHARE = 0.1;

  /** A short circuit unbalances the voltages too, but is cleared sooner. */
  private static final double FUSE_SECONDS = 0.2;

  /** A slow breaker, and then the window. */
  private static final double OPENING_SECONDS = 0.15;

  private final EarthSettings settings;
  private final NeutralVoltage neutral;
  private final Residual[] residuals;
  private final Polarities polarities;
  private final Areas areas;
  private final Episode[] places;
  private final Episode elsewhere;
  private final Episode displacement;
  private final Timer fuse;

  /**
   * A place has just operated. While its poles part one by one, the areas behind it seem faulted.
   */
  private final Hold opening;

  /** As the coil's direct current decays, it hides a solid fault for a part of each cycle. */
  private final Timer gainsaid;

  private final Phasor namedAt = new Phasor();
  private final FirstHalf firstHalf = new FirstHalf();
  private final int stride;
  private final int points;
  private int sinceRenewal;
  private int renewals;
  private int healthyLooks;
  private int found = Areas.NONE;
  private int foundPoints;
  private boolean sure;
  private int heldArea = Areas.NONE;
  private int lastPlace = Areas.NONE;
  private Trouble trouble = Trouble.NO_VOLTAGES;
  private int troubledRelay;

  public EarthFaultProtection(EarthSettings settings, Sampling sampling) {
    this.settings = settings;
    neutral = new NeutralVoltage(settings, sampling);
    residuals =
        settings.relays().stream()
            .map(relay -> new Residual(settings, relay, sampling))
            .toArray(Residual[]::new);
    polarities = new Polarities(settings, residuals);
    areas = new Areas(settings, residuals);
    places =
        Stream.generate(() -> new Episode(settings, sampling))
            .limit(residuals.length)
            .toArray(Episode[]::new);
    elsewhere = new Episode(settings, sampling);
    displacement = new Episode(settings, sampling);
    opening = new Hold(sampling.samplesIn(OPENING_SECONDS));
    fuse = new Timer(sampling.samplesIn(FUSE_SECONDS));
    stride = Trace.stride(sampling);
    points = Trace.points(sampling);
    gainsaid = new Timer(points);
  }

  /** Returns whether the decisions were renewed at this sample. */
  public boolean step(EarthInput input) {
    neutral.push(input.busVolts, input.aligned);
    for (int relay = 0; relay < residuals.length; relay++) {
      residuals[relay].push(input.residualAmps[relay], input.amps[relay], input.aligned);
    }
    if (++sinceRenewal < stride) {
      return false;
    }
    sinceRenewal = 0;
    renewals = (renewals + 1) % (CYCLES_A_LOOK * points);
    neutral.renew(renewals % points);
    for (Residual residual : residuals) {
      residual.keep(renewals % points);
    }
    if (renewals == 0) {
      look();
    }
    decide();
    supervise();
    return true;
  }

  /** Learns the healthy network: its standing voltage, false currents and polarities. */
  private void look() {
    boolean sound = neutral.isSound();
    boolean healthy = sound && neutral.look();
    // A look is trusted if the neutral voltage stood still both before it and after it.
    healthyLooks = healthy ? Math.min(healthyLooks + 1, 2) : 0;
    if (sound) {
      neutral.standing.look(neutral.frame, neutral.trace.values, healthyLooks == 2);
    }
    for (Residual residual : residuals) {
      if (sound && residual.isKnown()) {
        residual.look(neutral.frame, healthyLooks == 2);
      } else {
        residual.skipLook();
      }
    }
    if (healthy) {
      polarities.judge();
    }
  }

  private void decide() {
    int area = neutral.isDisplaced() ? areas.locate(neutral) : Areas.NONE;
    if (area != Areas.NONE
        && (polarities.doubtsVoltages() || !(hasSectionStarted() || areas.isBorneOut(area)))) {
      area = Areas.NONE;
    }
    foundPoints = area == found ? Math.min(foundPoints + 1, SURE_CYCLES * points) : 1;
    found = area;
    boolean beyondDoubt =
        area != Areas.NONE
            && ((areas.isPlain(area) && neutral.hasJustMoved())
                || foundPoints == SURE_CYCLES * points);
    // In a fault that lies elsewhere, a new place may be only a breaker that moves.
    boolean named =
        area != Areas.NONE
            && foundPoints >= NAMING_POINTS
            && (beyondDoubt || displacement.isYoung() || places[areas.placeOf(area)].started());
    if (named) {
      lastPlace = areas.placeOf(area);
      sure = (sure && area == heldArea) || beyondDoubt;
      heldArea = area;
      namedAt.set(neutral.phasor);
      places[lastPlace].phase.vote(areas, area, neutral);
    } else if (heldArea != Areas.NONE && !isHeld()) {
      heldArea = Areas.NONE;
    }
    followFirstHalf(named);
    boolean seen = named || (heldArea != Areas.NONE && areas.mayBeFaulted(heldArea));
    if (gainsaid.run(!seen, 1)) {
      heldArea = Areas.NONE;
    }
    boolean proved = seen && (named ? neutral.isDriven() : neutral.isSteady());
    opening.run(false, stride);
    for (int place = 0; place < places.length; place++) {
      boolean here = seen && place == lastPlace;
      boolean hadOperated = places[place].operated();
      places[place].run(
          here,
          here && proved && (hadOperated || !opening.isOn()),
          here && areas.isWidened(heldArea),
          stride);
      opening.run(places[place].operated() && !hadOperated, 0);
      if (!neutral.isSound() && places[place].isYoung()) {
        // It was the onset of a short circuit.
        places[place].reset();
      } else if (places[place].started()
          && places[place].ageSamples() < (long) SURE_CYCLES * points * stride
          && neutral.isDisplaced()
          && residuals[place].hasLostItsLoad()) {
        // It was a breaker before it, whose poles parted one by one.
        places[place].reset();
      }
    }
    boolean driven = neutral.isDriven();
    displacement.run(driven, driven, false, stride);
    if (named) {
      elsewhere.reset();
    } else {
      elsewhere.run(driven && !seen, driven && !seen, false, stride);
    }
  }

  private void followFirstHalf(boolean named) {
    if (firstHalf.area != Areas.NONE) {
      if (!places[firstHalf.place].started()) {
        firstHalf.forget();
      } else if (neutral.isShorted() || (named && areas.anyTakesPower())) {
        firstHalf.cross();
      } else if (heldArea == Areas.NONE
          && neutral.isDisplaced()
          && firstHalf.isBack(neutral.phasor)
          && areas.mayBeFaulted(firstHalf.area)
          && areas.placeOf(firstHalf.area) == firstHalf.place) {
        heldArea = firstHalf.area;
        lastPlace = firstHalf.place;
        sure = true;
        namedAt.set(neutral.phasor);
      }
    }
    if (named && sure && !neutral.hasJustMoved()) {
      firstHalf.note(heldArea, lastPlace, neutral.phasor);
    }
  }

  private boolean hasSectionStarted() {
    boolean started = false;
    for (int place = 1; place < places.length; place++) {
      started |= places[place].started();
    }
    return started;
  }

  private boolean isHeld() {
    if (!sure || !neutral.isDisplaced() || areas.placeOf(heldArea) != lastPlace) {
      return false;
    }
    // An alarm may stand for hours, in which the network and its load drift.
    if (places[lastPlace].operated() && neutral.isSteady()) {
      namedAt.set(neutral.phasor);
    }
    return Frame.distance(neutral.phasor, namedAt) < HELD_SHARE * namedAt.abs();
  }

  private void supervise() {
    fuse.run(neutral.isLive() && !neutral.isSound(), stride);
    Trouble worst = Trouble.NONE;
    for (int relay = residuals.length - 1; relay >= 0; relay--) {
      if (residuals[relay].reversed || (!residuals[relay].isKnown() && worst != Trouble.REVERSED)) {
        worst = residuals[relay].reversed ? Trouble.REVERSED : Trouble.LOST_RELAY;
        troubledRelay = relay;
      }
    }
    if (worst == Trouble.REVERSED && polarities.doubtsVoltages()) {
      worst = Trouble.REVERSED_VOLTAGES;
    }
    if (!neutral.isLive()) {
      trouble = neutral.isKnown() ? Trouble.DEAD_BUS : Trouble.NO_VOLTAGES;
    } else {
      trouble = fuse.expired() ? Trouble.FUSE : worst;
    }
  }

  /** The fault in the section that a relay heads, or for the infeed on the busbar. */
  public Episode at(int relay) {
    return places[relay];
  }

  /** A fault that no area shows: in the grid, or too faint to be placed. */
  public Episode elsewhere() {
    return elsewhere;
  }

  /** A fault anywhere in the network, by the neutral voltage alone. */
  public Episode displacement() {
    return displacement;
  }

  /** That of the place which was named last, from 0 for A; −1 once it has reset. */
  public int phase() {
    return lastPlace != Areas.NONE && places[lastPlace].started() ? places[lastPlace].phase() : -1;
  }

  public Trouble trouble() {
    return trouble;
  }

  /** The first relay that is reversed, or else lost. */
  public int troubledRelay() {
    return troubledRelay;
  }

  public double neutralVolts() {
    return neutral.isKnown() ? neutral.volts() : Double.NaN;
  }

  public boolean isDisplaced() {
    return neutral.isDisplaced();
  }

  /** The fault current that a relay's area shows; 0 unless the neutral is displaced. */
  public double faultAmps(int relay) {
    return neutral.isDisplaced() ? Math.max(0, areas.forwardAmps(relay)) : 0;
  }

  /** What that must exceed. */
  public double limitAmps(int relay) {
    return neutral.isDisplaced() ? areas.limitAmps(relay) : settings.pickupAmps();
  }

  /** Forgets all that it has seen, except which CTs are reversed. */
  public void reset() {
    neutral.restart();
    neutral.standing.forget();
    for (int relay = 0; relay < residuals.length; relay++) {
      residuals[relay].restart();
      places[relay].reset();
    }
    elsewhere.reset();
    displacement.reset();
    heldArea = Areas.NONE;
  }

  /** Keeps what was learnt and timed under the settings before, which had the same relays. */
  public void takeOver(EarthFaultProtection before) {
    neutral.takeOver(before.neutral);
    for (int relay = 0; relay < residuals.length; relay++) {
      residuals[relay].takeOver(before.residuals[relay]);
      places[relay].takeOver(before.places[relay]);
    }
    elsewhere.takeOver(before.elsewhere);
    displacement.takeOver(before.displacement);
    if (heldArea == Areas.NONE) {
      heldArea = before.heldArea;
      sure = before.sure;
      lastPlace = before.lastPlace;
      namedAt.set(before.namedAt);
    }
  }
}
