package org.tripline.gateway.function.reclose;

import java.util.Map;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Reactor;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.reclose.ArcCheck;
import org.tripline.logic.reclose.OpenPhase;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;

/** An arc check and its front end, with no breaker logic. */
final class ArcWatch {
  private final TerminalSample sample = new TerminalSample();
  private final Measured in;
  private final ArcCheck check;

  ArcWatch(LineModel line, Map<Integer, Reactor> reactors, double hertz, double phaseVolts) {
    Sampling sampling = new Sampling(hertz, 80);
    in = new Measured(sampling, 1000, phaseVolts);
    check =
        new ArcCheck(
            new OpenPhase(line, reactors, sampling.radiansPerSecond()), phaseVolts, sampling);
  }

  /** Takes three currents and three voltages. The open phase is −1 while there is none. */
  boolean isOut(double[] values, int openPhase) {
    System.arraycopy(values, 0, sample.amps, 0, 3);
    System.arraycopy(values, 3, sample.volts, 0, 3);
    check.watch(openPhase < 0 ? Poles.NONE : Poles.of(openPhase));
    check.follow(sample.volts);
    if (in.step(sample)) {
      check.step(in);
    }
    return check.out();
  }
}
