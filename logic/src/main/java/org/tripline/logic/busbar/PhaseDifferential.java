package org.tripline.logic.busbar;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * The differential of one phase of one zone, on the quantities of {@link Sums}.
 *
 * <pre>
 * fast      |d| &gt; √2·pickup and |Δd| &gt; 0.7·Δr, with one sign, for 1 ms, and no {@link ThroughFault}
 * operate   fast, or {@link HalfWaves}
 * </pre>
 *
 * Load that has just vanished from a bay is put back if that lessens d, since its CT may be open.
 */
final class PhaseDifferential {
  private static final double FAST_CYCLES = 0.05;
  private static final double FAST_SHARE = 0.7;

  /** It bridges the time from one half wave to the next, even with a full offset. */
  private static final double HOLD_CYCLES = 1.25;

  final Sums sums = new Sums();
  final ThroughFault through;

  private final double pickupPeakAmps;

  private final HalfWaves halfWaves;
  private final Timer positive;
  private final Timer negative;
  private final Hold started;
  private final Hold operated;

  PhaseDifferential(BusSettings settings, Sampling sampling) {
    // What a sine of the pickup's size stays above for the time that is asked.
    pickupPeakAmps = Math.sqrt(2) * settings.pickupAmps() * Math.cos(Math.PI * FAST_CYCLES);
    through = new ThroughFault(settings, sampling);
    halfWaves = new HalfWaves(pickupPeakAmps, settings.slope(), sampling);
    positive = new Timer(sampling.cycles(FAST_CYCLES));
    negative = new Timer(sampling.cycles(FAST_CYCLES));
    started = new Hold(sampling.cycles(HOLD_CYCLES));
    operated = new Hold(sampling.cycles(HOLD_CYCLES));
    through.interrupt();
  }

  /** Call it once the sums are of the new sample. */
  void step() {
    through.step(sums);
    double d = sums.differential;
    if (Math.abs(d + sums.vanished) < Math.abs(d) && Math.abs(d) < 2 * Math.abs(sums.vanished)) {
      d += sums.vanished;
    }
    boolean above = Math.abs(d) > pickupPeakAmps;
    boolean inward =
        above
            && Math.abs(sums.differentialChange) > FAST_SHARE * sums.restraintChange
            && Math.abs(sums.differentialChange) > pickupPeakAmps / 2
            && !through.holdsBack();
    positive.run(inward && d > 0, 1);
    negative.run(inward && d < 0, 1);
    boolean steady = halfWaves.step(d, sums, through.pickupRaise());
    started.run(above, 1);
    operated.run(positive.expired() || negative.expired() || steady, 1);
  }

  /** The next sample does not follow the last. */
  void interrupt() {
    through.interrupt();
    halfWaves.interrupt();
    operated.clear();
  }

  boolean started() {
    return started.isOn();
  }

  boolean operates() {
    return operated.isOn();
  }

  boolean seesThroughFault() {
    return through.seen();
  }
}
