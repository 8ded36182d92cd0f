package org.tripline.logic.distance;

import java.util.Arrays;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * One end's distance protection (21), on its own samples. A zone starts when
 *
 * <pre>
 * the selected loop is inside it, outside the load area, and carries current,
 * the fault lies in its direction, the VTs are sound, and no swing blocks it.
 * </pre>
 *
 * Zone 1 also needs {@link Certainty}, or else the {@link FastZone}. Delays and trips are its
 * caller's. It belongs to one thread and never allocates.
 */
public final class DistanceProtection {
  /** A current that no voltage answers is a bad sample. */
  private static final double ANSWER_OF_VOLTAGE = 0.005;

  private static final double SOUND_OF_VOLTAGE = 0.75;
  private static final double SOUND_UNBALANCE = 0.15;

  /** A choice of phases that takes longer is following no fault. */
  private static final double SETTLING_CYCLES = 3;

  private static final double NO_VOLTAGE = 0.1;

  /** A zone's depth may dip while the filters pass from one state of a fault to the next. */
  private static final double DROP_OUT_CYCLES = 0.5;

  private final DistanceData data;
  private final Measured in;
  private final Samples samples;
  private final FastZone fast;
  private final Loops loops;
  private final Memory memory;
  private final PhaseSelector selector;
  private final FaultDirection direction;
  private final FuseLatch fuses;
  private final SwingBlocking swing;
  private final Closing closing;
  private final Certainty certainty;
  private final ZoneElement[] zones;
  private final Hold[] released;
  private final double[] depths;
  private final FaultOnClosing closedOntoFault;
  private final Timer unsettled;
  private final Hold soundLately;
  private final Phasor impedance = new Phasor();
  private final Phasor scratch = new Phasor();

  // A bit for each zone.
  private int inside;
  private int free;

  private int openPole;
  private boolean measuring;
  private boolean certain;

  public DistanceProtection(
      DistanceData data, Measured in, boolean lineSideVts, Sampling sampling) {
    this.data = data;
    this.in = in;
    samples = new Samples(data, sampling);
    fast = new FastZone(data, samples, sampling);
    loops = new Loops(in, data.k0(sampling), sampling.rotation());
    memory = new Memory(loops, data, sampling);
    selector = new PhaseSelector(loops, memory, data.phaseVolts(), sampling);
    direction = new FaultDirection(loops, memory, data, sampling);
    fuses = new FuseLatch(in, memory, data, sampling);
    swing = new SwingBlocking(loops, data, sampling);
    closing = new Closing(loops, data, lineSideVts, sampling);
    certainty = new Certainty(loops, data, sampling);
    zones =
        data.zones().stream()
            .map(reach -> new ZoneElement(reach, data, loops, memory, sampling))
            .toArray(ZoneElement[]::new);
    released = new Hold[zones.length];
    Arrays.setAll(released, zone -> new Hold(sampling.cycles(DROP_OUT_CYCLES)));
    depths = new double[zones.length];
    closedOntoFault = new FaultOnClosing(data, loops, memory, closing, sampling);
    unsettled = new Timer(sampling.cycles(SETTLING_CYCLES));
    soundLately = new Hold(sampling.cycles(DROP_OUT_CYCLES));
  }

  /** Takes each sample, before the phasors are renewed. */
  public void follow(TerminalSample sample) {
    samples.push(sample);
    // The clearing of a fault is a change too, and would pass for a fault itself.
    if (samples.begins() && soundLately.isOn()) {
      memory.begin();
      selector.restart();
      fast.begin();
    }
    if (samples.volts.age() == 0) {
      direction.release();
    }
    fast.step();
  }

  /** Takes the poles that have been told to open, or whose position says so. */
  public void renew(int opened) {
    measuring = in.currents().known() && in.voltages().exact();
    if (!measuring) {
      reset();
      return;
    }
    double hertz = in.frequency().tuningHertz();
    samples.tune(hertz);
    memory.renew(hertz, swing.swinging());
    fuses.renew(openPole != Poles.NONE || justClosed());
    closing.renew(opened);
    if (closing.openPole() != openPole) {
      openPole = closing.openPole();
      selector.restart();
    }
    selector.renew(openPole, swing.stillPhases());
    swing.renew(samples.amps.age(), openPole != Poles.NONE, (inside & ~free) != 0);
    measureZones();
    soundLately.run(isSound(), Measured.EVERY_SAMPLES);
    closedOntoFault.renew(!fuses.doubted());
    unsettled.run(!selector.isSettled(), Measured.EVERY_SAMPLES);
  }

  private boolean isSound() {
    ThreePhase amps = loops.amps;
    return inside == 0
        && loops.volts.smallest() > SOUND_OF_VOLTAGE * data.phaseVolts()
        && amps.negative().abs() < SOUND_UNBALANCE * amps.positive().abs() + data.leastAmps() / 3;
  }

  private void measureZones() {
    int phases = selector.phases();
    int loop = Loops.of(phases);
    boolean poleOpen = openPole != Poles.NONE;
    loops.impedance(loop, impedance);
    boolean faulted =
        phases != Poles.NONE
            && !fuses.doubted()
            && memory.polarises()
            && loops.leastAmps(loop) > data.leastAmps()
            && !data.load().holds(impedance);
    boolean disturbed = faulted && (swing.releases() || free != 0);
    direction.renew(faulted ? phases : Poles.NONE, poleOpen, fast.reverse(), disturbed);
    inside = 0;
    free = 0;
    for (int zone = 0; zone < zones.length; zone++) {
      depths[zone] = faulted ? zones[zone].depthVolts(loop, impedance, poleOpen) : Double.NaN;
      boolean holds = depths[zone] > 0 && direction.is(!data.zones().get(zone).reverse());
      inside |= holds ? 1 << zone : 0;
      boolean stays = holds && (swing.releases() || (released[zone].isOn() && !swing.revokes()));
      free |= released[zone].run(stays, Measured.EVERY_SAMPLES) ? 1 << zone : 0;
    }
    certain =
        certainty.renew(
                selector.isSettled() ? depths[0] : Double.NaN,
                loop,
                Math.min(samples.amps.age(), samples.volts.age()))
            && (!memory.isFresh()
                || memory.largestChange(Samples.VOLTS, scratch)
                    > ANSWER_OF_VOLTAGE * data.phaseVolts());
  }

  /** Whether a zone, from 0, holds a fault. */
  public boolean starts(int zone, boolean blockedBySwing) {
    boolean holds = ((blockedBySwing ? free : inside) >> zone & 1) != 0;
    return zone == 0
        ? (holds && (inside & 1) != 0 && certain) || fastPhases() != Poles.NONE
        : holds;
  }

  /** Those for which the fast zone operates. It is renewed at each sample. */
  public int fastPhases() {
    boolean allowed = data.fast() && !fuses.failed() && !swing.swinging() && !justClosed();
    return allowed && measuring && openPole == Poles.NONE ? fast.phases() : Poles.NONE;
  }

  /** The faulted phases, while a fault is seen in either direction. */
  public int phases() {
    return fastPhases() != Poles.NONE
        ? fastPhases()
        : forward() || reverse() || inside != 0 ? selector.phases() : Poles.NONE;
  }

  public boolean forward() {
    return direction.forward() || fastPhases() != Poles.NONE;
  }

  public boolean reverse() {
    return direction.reverse();
  }

  public boolean closedOntoFault() {
    return closedOntoFault.operates();
  }

  /** Whether that rests on a current with no voltage, which an open VT circuit would give too. */
  public boolean closedWithoutVoltage() {
    return closedOntoFault.isUnmeasured();
  }

  public boolean justClosed() {
    return closing.justClosed() != Poles.NONE;
  }

  /**
   * Whether it cannot tell just now if a zone still holds its fault, as after a gap in the data, or
   * while the fault passes to other phases.
   */
  public boolean undecided(int zone) {
    boolean reselecting = !selector.isSettled() && !unsettled.expired() && !soundLately.isOn();
    return !measuring || reselecting || holds(zone);
  }

  public boolean measuring() {
    return measuring;
  }

  /** Whether a current flows with neither a voltage nor the memory of one to measure it by. */
  public boolean unpolarised() {
    return !memory.polarises() && loops.amps.largest() > data.leastAmps();
  }

  /** For a failure that was found by other means. It ends as any other does. */
  public void latchFuseFailure() {
    fuses.latch();
  }

  public boolean fuseFailed() {
    return fuses.failed();
  }

  public boolean swinging() {
    return measuring && swing.swinging() && !fuses.failed();
  }

  CentreVoltage centre() {
    return swing.centre();
  }

  /** Whether an event is under way, whose start another instance has not seen. */
  public boolean busy() {
    return memory.isFresh() || inside != 0 || justClosed();
  }

  /** A zone's reach along the selected loop's impedance, over that impedance; above 1 inside. */
  public double nearness(int zone) {
    double volts = Loops.plain(loops.volts, Loops.of(selector.phases()), scratch).abs();
    return Math.max(0, 1 + depths[zone] / Math.max(volts, NO_VOLTAGE * data.phaseVolts()));
  }

  /** Whether it holds the selected loop, whatever else holds it back. */
  public boolean holds(int zone) {
    return (inside >> zone & 1) != 0;
  }

  /** The fast zone's operate over its restraint; NaN outside its window. */
  public double fastShare() {
    return fast.share();
  }

  public DistanceData data() {
    return data;
  }

  Loops loops() {
    return loops;
  }

  /** Keeps what was latched under the settings before. */
  public void takeOver(DistanceProtection before) {
    fuses.takeOver(before.fuses);
    swing.takeOver(before.swing);
    closing.takeOver(before.closing);
  }

  /** The next sample does not follow the last. */
  public void reset() {
    fast.stop();
    memory.forget();
    selector.restart();
    direction.release();
    direction.renew(Poles.NONE, false, false, false);
    certainty.renew(Double.NaN, 0, 0);
    closedOntoFault.renew(false);
    unsettled.run(false, 0);
    soundLately.clear();
    Arrays.fill(depths, Double.NaN);
    for (Hold hold : released) {
      hold.clear();
    }
    inside = 0;
    free = 0;
    certain = false;
  }
}
