package org.tripline.logic.distance;

import java.util.Arrays;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * Switch-onto-fault. Any loop of a pole that has just closed lies within the line, or a current
 * flows with no voltage at all. No phase is selected, since there is nothing before to compare
 * with.
 */
final class FaultOnClosing {

  private static final double FILLED_CYCLES = 1.1;
  private static final double NO_VOLTAGE = 0.1;
  private static final double ABOVE_CHARGING = 3;

  /** A current that leads by more is the line's charging. */
  private static final double LEAD_TANGENT = 0.5;

  /** A longer line rings so near the grid's frequency that the phasors beat with it. */
  private static final double LONG_TRAVEL_CYCLES = 0.05;

  private static final double BEAT_CYCLES = 1.25;

  private final DistanceData data;
  private final Loops loops;
  private final Memory memory;
  private final Closing closing;
  private final ZoneElement zone;
  private final Timer[] inside = new Timer[Loops.POSITIVE];
  private final Timer withoutVoltage = new Timer(2 * Measured.EVERY_SAMPLES);
  private final double leastAmpsWithoutVoltage;
  private final int filledSamples;
  private final Phasor impedance = new Phasor();
  private boolean measured;

  FaultOnClosing(
      DistanceData data, Loops loops, Memory memory, Closing closing, Sampling sampling) {
    this.data = data;
    this.loops = loops;
    this.memory = memory;
    this.closing = closing;
    zone =
        new ZoneElement(
            new Reach(
                DistanceData.CLOSING_REACH_OF_LINE, false, Reach.Shape.MHO, Reach.Shape.MHO, 0, 0),
            data,
            loops,
            memory,
            sampling);
    LineModel line = data.line();
    boolean beats =
        line.positive().travelSeconds(line.lengthKm()) * sampling.nominalHertz()
            > LONG_TRAVEL_CYCLES;
    Arrays.setAll(
        inside,
        loop -> new Timer(beats ? sampling.cycles(BEAT_CYCLES) : 2 * Measured.EVERY_SAMPLES));
    leastAmpsWithoutVoltage =
        Math.max(
            2 * data.leastAmps(),
            ABOVE_CHARGING
                * line.chargingAmps(Math.sqrt(3) * data.phaseVolts(), sampling.nominalHertz()));
    filledSamples = sampling.cycles(FILLED_CYCLES);
  }

  void renew(boolean trusted) {
    int closed =
        trusted && closing.samplesSinceClosed() >= filledSamples
            ? closing.justClosed()
            : Poles.NONE;
    measured = false;
    for (int loop = 0; loop < inside.length; loop++) {
      measured |=
          inside[loop].run(
              (Loops.phasesOf(loop) & closed) != 0 && isInside(loop), Measured.EVERY_SAMPLES);
    }
    withoutVoltage.run(
        closed != Poles.NONE
            && loops.volts.largest() < NO_VOLTAGE * data.phaseVolts()
            && loops.amps.largest() > leastAmpsWithoutVoltage,
        Measured.EVERY_SAMPLES);
  }

  private boolean isInside(int loop) {
    loops.impedance(loop, impedance);
    return loops.leastAmps(loop) > data.leastAmps()
        && memory.polarises()
        && impedance.im() > -LEAD_TANGENT * impedance.re()
        && !data.load().holds(impedance)
        && zone.mhoVolts(loop) > 0;
  }

  boolean operates() {
    return measured || withoutVoltage.expired();
  }

  /** Whether that rests on a current with no voltage. */
  boolean isUnmeasured() {
    return !measured && withoutVoltage.expired();
  }
}
