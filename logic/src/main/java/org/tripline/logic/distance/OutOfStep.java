package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * Out-of-step (78). A pole slips when the swing centre's voltage passes through zero. That counts
 * if the centre then lies on this line, and it operates on the way out, when the sources are within
 * 120° again and the breaker can bear to open.
 */
public final class OutOfStep {
  private static final double WAY_OUT = 0.5;
  private static final double PASSING = 0.3;
  private static final double BEHIND_OF_LINE = 0.1;
  private static final double OPERATE_SECONDS = 0.05;

  private final DistanceProtection distance;
  private final int slipsToOperate;
  private final double lineReactanceOhms;
  private final double reachOfLine;
  private final Hold operating;
  private final Phasor ohms = new Phasor();
  private double last = Double.NaN;

  /** The side to which it has passed, while it is on its way out; else 0. */
  private double leaving;

  private int slips;

  public OutOfStep(
      DistanceProtection distance, int slipsToOperate, double reachOfLine, Sampling sampling) {
    this.distance = distance;
    this.slipsToOperate = slipsToOperate;
    this.reachOfLine = reachOfLine;
    lineReactanceOhms = distance.data().lineOhms(sampling).im();
    operating = new Hold(sampling.samplesIn(OPERATE_SECONDS));
  }

  /** Call it after each renewal of the distance protection. Returns whether it operates. */
  public boolean renew() {
    double now = distance.centre().value();
    boolean out = false;
    if (!distance.swinging()) {
      reset();
    } else if (now * last < 0 && Math.abs(now - last) < PASSING) {
      double place = distance.loops().impedance(Loops.POSITIVE, ohms).im() / lineReactanceOhms;
      // A three-phase fault holds it near zero too, but does not carry it there smoothly.
      boolean slipsHere =
          distance.centre().swings() && place > -BEHIND_OF_LINE && place < reachOfLine;
      // To pass back is to recover.
      leaving = leaving == 0 && slipsHere ? Math.signum(now) : 0;
    } else if (leaving * now > WAY_OUT) {
      leaving = 0;
      out = ++slips >= slipsToOperate;
    }
    last = now == 0 ? last : now;
    return operating.run(out, Measured.EVERY_SAMPLES);
  }

  public void reset() {
    slips = 0;
    leaving = 0;
    operating.clear();
  }
}
