package org.tripline.testset.transients;

import java.util.List;
import org.tripline.comtrade.Recording;

/** Simulated primary plant of a 50 Hz grid, with its merging units and its breakers. */
public interface Plant {
  int SAMPLES_PER_SECOND = 4000;

  /** Each is a stream's name, a space and its channel, such as "L1 IA". */
  List<String> channels();

  /**
   * Advances by one sample, and returns a primary value for each channel. The array may be reused.
   */
  double[] next();

  /** Parts a breaker's contacts after that time. Each pole then opens at a current zero. */
  void open(String breaker, double afterSeconds);

  /** The next stretch, in which nothing is tripped. */
  default Recording record(String station, double durationSeconds) {
    return new Sampler(station, 50, SAMPLES_PER_SECOND, channels())
        .record(durationSeconds, this::next);
  }
}
