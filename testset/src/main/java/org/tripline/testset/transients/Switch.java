package org.tripline.testset.transients;

/** A breaker pole or a fault branch. It closes at once, and opens at a current zero. */
final class Switch {
  private static final double LEAST_OHMS = 1e-3;

  private static final double ARCING_SECONDS = 0.04;

  private final Network network;
  private final int from;
  private final int to;
  private final double siemens;
  private double closeSeconds;
  private double openSeconds;
  private boolean closed;
  private double amps;
  private double quenchedAmps;

  Switch(Network network, int from, int to, double ohms, double closeSeconds, double openSeconds) {
    this.network = network;
    this.from = from;
    this.to = to;
    siemens = 1 / Math.max(ohms, LEAST_OHMS);
    this.closeSeconds = closeSeconds;
    this.openSeconds = openSeconds;
  }

  void openAt(double seconds) {
    openSeconds = Math.min(openSeconds, seconds);
  }

  /** From now on, an arc that has met no current zero for two cycles ends a current under that. */
  Switch quenching(double mostAmps) {
    quenchedAmps = mostAmps;
    return this;
  }

  private boolean isQuenched(double seconds) {
    return Math.abs(amps) < quenchedAmps && seconds > openSeconds + ARCING_SECONDS;
  }

  void closeAt(double seconds) {
    closeSeconds = seconds;
    openSeconds = Double.POSITIVE_INFINITY;
  }

  /** Call after each solution. */
  void step(double seconds) {
    double before = amps;
    amps =
        closed
            ? siemens * (network.volts[from] - (to == Network.EARTH ? 0 : network.volts[to]))
            : 0;
    boolean wanted = seconds >= closeSeconds && seconds < openSeconds;
    if (wanted != closed && (wanted || before * amps <= 0 || isQuenched(seconds))) {
      closed = wanted;
      network.connect(from, to, closed ? siemens : -siemens);
    }
  }

  /** Takes it out of the network at once, whatever it carries. It must not be stepped again. */
  void remove() {
    if (closed) {
      closed = false;
      network.connect(from, to, -siemens);
    }
  }

  boolean closed() {
    return closed;
  }

  /** While it is open, lets an arc of that voltage bridge it for this step. Returns the current. */
  double flashOver(double arcVolts, double allowedAmps) {
    return network.clamp(from, to, arcVolts, 1 / siemens, allowedAmps);
  }

  double amps() {
    return amps;
  }
}
