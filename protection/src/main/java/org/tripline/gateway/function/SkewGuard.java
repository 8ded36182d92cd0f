package org.tripline.gateway.function;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.sv.AlignedSample;

/**
 * Holds a busbar's or a transformer's differential back while a {@link SkewWatch} doubts its
 * streams. A skew turns currents and keeps their sizes. So if the differential operates with no
 * more current than before the doubt, it is a skew. So it is if the currents fail to add up for a
 * second. With more, it trips once a fault outside would have been cleared.
 */
public final class SkewGuard {
  public static final Condition DOUBTED =
      Condition.blocked(
          "differential blocked: its streams claim one clock, but their samples seem to be of different instants. Check the merging units' synchronisation");

  /** The differential that is guarded. */
  public interface Differential extends SkewWatch.Witness {
    boolean operates();

    /** The sum of its currents' sizes; NaN while it does not measure. */
    double restraint();
  }

  private static final double PROVING_SECONDS = 2;
  private static final double OUTSIDE_FAULT_SECONDS = 0.2;
  private static final double STANDING_SECONDS = 1;
  private static final double MORE_CURRENT = 1.15;

  private final Differential differential;
  private final SkewWatch watch;
  private final Timer likeLoad;
  private final Timer likeFault;
  private final Timer standing;
  private final int samplesANote;
  private int countdown;
  private double restraintBefore = Double.NaN;
  private boolean skewed;

  public SkewGuard(int streams, Sampling sampling, Differential differential) {
    this.differential = differential;
    watch = new SkewWatch(streams, sampling, PROVING_SECONDS, differential);
    likeLoad = new Timer(sampling.cycles(1));
    standing = new Timer(sampling.samplesIn(STANDING_SECONDS));
    likeFault = new Timer(sampling.samplesIn(OUTSIDE_FAULT_SECONDS));
    samplesANote = sampling.cycles(0.5);
  }

  /** Call it once the differential has had the sample. Returns whether that may trip. */
  public boolean step(AlignedSample sample, boolean whole) {
    watch.step(sample, whole);
    if (!watch.doubts()) {
      if (--countdown <= 0 && whole) {
        countdown = samplesANote;
        double restraint = differential.restraint();
        restraintBefore = Double.isNaN(restraint) ? restraintBefore : restraint;
      }
      skewed = false;
      likeLoad.run(false, 1);
      likeFault.run(false, 1);
      standing.run(false, 1);
      return true;
    }
    boolean operates = differential.operates();
    boolean heavier = operates && !(differential.restraint() <= MORE_CURRENT * restraintBefore);
    skewed |= likeLoad.run(operates && !heavier, 1);
    skewed |= standing.run(!heavier && !differential.agrees(), 1);
    return likeFault.run(heavier, 1) && !skewed;
  }

  public boolean doubts() {
    return watch.doubts();
  }

  /** The earlier settings must have had the same streams in the same order. */
  public void takeOver(SkewGuard before) {
    watch.takeOver(before.watch);
    restraintBefore = before.restraintBefore;
    skewed = before.skewed;
  }
}
