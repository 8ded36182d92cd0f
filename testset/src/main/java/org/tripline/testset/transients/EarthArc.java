package org.tripline.testset.transients;

import java.util.SplittableRandom;

/** An {@link EarthFault} at work. An arc strikes only once its gap has enough voltage across it. */
final class EarthArc {
  private static final double SHORTEST_BURN_SECONDS = 0.0003;
  private static final double SHORTEST_PAUSE_SECONDS = 0.01;
  private static final double LONGEST_PAUSE_SECONDS = 0.09;

  /** For a current zero, which a coil's direct current could put off for many cycles. */
  private static final double LONGEST_WAIT_SECONDS = 0.012;

  private final EarthFault fault;
  private final Network network;
  private final int node;
  private final Switch gap;
  private final SplittableRandom random;
  private double readySeconds;
  private double strikingVolts;

  EarthArc(EarthFault fault, Network network, int first, SplittableRandom random) {
    this.fault = fault;
    this.network = network;
    this.random = random;
    node = first + fault.phase();
    gap = new Switch(network, node, Network.EARTH, fault.ohms(), Double.POSITIVE_INFINITY, 0);
    readySeconds = fault.startSeconds();
    strikingVolts = restrikes() ? drawStrikingVolts() : 0;
  }

  /** Call after each solution. */
  void step(double seconds) {
    if (seconds > fault.endSeconds() + LONGEST_WAIT_SECONDS) {
      gap.remove();
      return;
    }
    if (seconds >= readySeconds
        && seconds < fault.endSeconds()
        && Math.abs(network.volts[node]) >= strikingVolts) {
      readySeconds = Double.POSITIVE_INFINITY;
      gap.closeAt(seconds);
      gap.openAt(fault.endSeconds());
      if (restrikes()) {
        gap.openAt(
            seconds + SHORTEST_BURN_SECONDS + random.nextDouble() * fault.longestBurnSeconds());
      }
    }
    boolean burnt = gap.closed();
    gap.step(seconds);
    if (burnt && !gap.closed() && restrikes()) {
      readySeconds = seconds + random.nextDouble(SHORTEST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS);
      strikingVolts = drawStrikingVolts();
    }
  }

  double amps(int phase) {
    return phase == fault.phase() && gap.closed() ? gap.amps() : 0;
  }

  private boolean restrikes() {
    return Double.isFinite(fault.longestBurnSeconds());
  }

  private double drawStrikingVolts() {
    return random.nextDouble(0.3, 0.8) * TownFeeder.PEAK_VOLTS;
  }
}
