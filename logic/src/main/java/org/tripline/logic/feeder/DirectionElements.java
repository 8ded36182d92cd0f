package org.tripline.logic.feeder;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * The direction element of each of this gateway's relays. With M the multiple of pickup, I the
 * positive-sequence current or its change, and φ its angle from the reference:
 *
 * <pre>
 * forward   M > 1     and  |I| > disturbance        and  φ in the forward sector
 * blocking  M > 0.6   and  |I| > 0.6 · disturbance  and  φ not in the reverse sector
 * </pre>
 *
 * A relay also blocks until it is armed, and above M = 0.6 if it lacks the memory that I needs.
 * Angles that leave or enter are referred to smpCnt, so that they mean the same in every gateway.
 */
final class DirectionElements {
  static final int EVERY_SAMPLES = Measured.EVERY_SAMPLES;

  /** A relay blocks at this share of what lets it trip, so that no through fault can slip by. */
  private static final double BLOCKING_SHARE = 0.6;

  /** The middle of the angles by which a feeder's fault current lags the voltage. */
  private static final double LAG_RADIANS = Math.toRadians(45);

  private static final double ARMING_CYCLES = 4.25;
  private static final double LEAST_VOLTS = 100;

  /** The infeed's number in the feeder, and its place here if this gateway has it. */
  private static final int INFEED = 0;

  /** What I is. */
  private enum Quantity {
    /** The whole current, as the settings ask. */
    TOTAL,
    /** Its change since before the fault. */
    CHANGE,
    /**
     * The whole current, for want of a memory. It may trip, but is not sure enough to stand aside.
     */
    STAND_IN
  }

  /** By relay: it sees a forward fault, and may trip. */
  final boolean[] forward;

  /** By relay: it sees fault current that it cannot call reverse. */
  final boolean[] blocking;

  private final SchemeSettings settings;
  private final int perCycle;

  /** The feeder's numbers of this gateway's relays; the next two arrays go with it. */
  private final int[] local;

  private final double[] multiples;

  /** The relays' currents, then the bus voltage if that is the reference. */
  private final ThreePhase[] measured;

  private final PrefaultMemory memory;
  private final Timer armed;
  private final Hold startedLately;
  private long sample;
  private double referenceRadians = Double.NaN;

  DirectionElements(SchemeSettings settings, Sampling sampling) {
    this.settings = settings;
    perCycle = sampling.perCycle();
    int count = settings.relays().size();
    local =
        IntStream.range(0, count).filter(relay -> settings.relays().get(relay).local()).toArray();
    boolean withVoltage = settings.voltageReference() && hasInfeed();
    measured =
        Stream.generate(() -> new ThreePhase(sampling))
            .limit(local.length + (withVoltage ? 1L : 0L))
            .toArray(ThreePhase[]::new);
    memory = new PrefaultMemory(measured, local.length, settings.disturbanceAmps() / 4, sampling);
    forward = new boolean[count];
    blocking = new boolean[count];
    multiples = new double[local.length];
    armed = new Timer(sampling.cycles(ARMING_CYCLES));
    startedLately = new Hold(sampling.cycles(1));
  }

  /** Returns whether it is time to {@link #decide}. */
  boolean push(FeederInput input) {
    boolean known = true;
    for (int i = 0; i < measured.length; i++) {
      known &=
          measured[i].push(
              i < local.length ? input.amps[local[i]] : input.busVolts, 0, input.aligned);
    }
    armed.run(known, 1);
    return ++sample % EVERY_SAMPLES == 0;
  }

  void decide(FeederInput input) {
    Quantity quantity = measure(input.peerForward);
    double reference = reference(input, quantity);
    if (hasInfeed()) {
      referenceRadians = reference - radiansToSmpCnt(input.smpCnt);
    }
    for (int i = 0; i < local.length; i++) {
      forward[local[i]] = false;
      blocking[local[i]] = !armed();
      if (armed() && multiples[i] > BLOCKING_SHARE) {
        Phasor current = current(i, quantity);
        double size = current.abs() / settings.disturbanceAmps();
        Direction direction =
            Direction.of(Math.toDegrees(current.radians() - reference), settings.sectorDegrees());
        forward[local[i]] = isForward(multiples[i], size, direction);
        blocking[local[i]] = blocks(quantity, size, direction);
      }
    }
  }

  private double reference(FeederInput input, Quantity quantity) {
    if (hasInfeed()) {
      return armed() && startedLately.isOn() ? ownReference(quantity) : Double.NaN;
    }
    return input.peerReferenceRadians
        + radiansToSmpCnt(input.smpCnt)
        + memory.turnRadians(input.peerReferenceAgeSamples);
  }

  /** What a relay saw at the last decision, by its place among this gateway's. */
  RelayView view(int place, FeederInput input) {
    double reference = reference(input, quantity());
    Phasor current = current(place, quantity());
    double degrees = Math.IEEEremainder(Math.toDegrees(current.radians() - reference), 360);
    return new RelayView(
        measured[place].largest(),
        3 * measured[place].zero().abs(),
        measured[place].negative().abs(),
        current.abs(),
        current.abs() > BLOCKING_SHARE * settings.disturbanceAmps() ? degrees : Double.NaN);
  }

  private static boolean isForward(double multiple, double size, Direction direction) {
    return multiple > 1 && size > 1 && direction == Direction.FORWARD;
  }

  private static boolean blocks(Quantity quantity, double size, Direction direction) {
    return quantity == Quantity.STAND_IN
        || (size > BLOCKING_SHARE && direction != Direction.REVERSE);
  }

  /** M: the largest of the phase, residual and negative-sequence currents, each over its pickup. */
  private static double multipleOfPickup(ThreePhase currents, SchemeSettings pickups) {
    return Math.max(
        currents.largest() / pickups.phaseAmps(),
        Math.max(
            3 * currents.zero().abs() / pickups.earthAmps(),
            currents.negative().abs() / pickups.negativeAmps()));
  }

  boolean armed() {
    return armed.expired();
  }

  /** The reference, if this gateway has the infeed and a fault is under way; else NaN. */
  double referenceRadians() {
    return referenceRadians;
  }

  /** Renews the phasors and the memory. */
  private Quantity measure(boolean peerForward) {
    boolean settled = true;
    for (ThreePhase each : measured) {
      each.renew();
      settled &= each.known();
    }
    boolean started = peerForward;
    for (int i = 0; i < local.length; i++) {
      multiples[i] = multipleOfPickup(measured[i], settings);
      started |= multiples[i] > 1;
    }
    memory.step(sample, settled, startedLately.run(started, EVERY_SAMPLES));
    return quantity();
  }

  private Quantity quantity() {
    if (settings.totalCurrent()) {
      return Quantity.TOTAL;
    }
    return memory.isUsable() ? Quantity.CHANGE : Quantity.STAND_IN;
  }

  private Phasor current(int relay, Quantity quantity) {
    return quantity == Quantity.CHANGE ? memory.change(relay) : measured[relay].positive();
  }

  /**
   * The bus voltage from before the fault, turned back by the usual lag; or the infeed's current.
   */
  private double ownReference(Quantity quantity) {
    if (settings.voltageReference()) {
      Phasor volts = memory.before(local.length);
      return memory.isUsable() && volts.abs() > LEAST_VOLTS
          ? volts.radians() - LAG_RADIANS
          : Double.NaN;
    }
    Phasor infeed = current(INFEED, quantity);
    return infeed.abs() > BLOCKING_SHARE * settings.disturbanceAmps()
        ? infeed.radians()
        : Double.NaN;
  }

  /** The filters count their own samples; this is the angle from that count to smpCnt. */
  private double radiansToSmpCnt(int smpCnt) {
    return 2 * Math.PI * Math.floorMod(smpCnt - (sample - 1), perCycle) / perCycle;
  }

  private boolean hasInfeed() {
    return local[0] == INFEED;
  }
}
