package org.tripline.testset.transients;

/**
 * A balanced resistance and inductance from three nodes to three others or to earth, behind a
 * breaker that needs no nodes of its own. Its poles close together, and each opens at a current
 * zero. With n poles closed, its impedance z·1 + m·J has the inverse (1 − J·m / (z + n·m)) / z.
 */
final class SwitchedBranch {
  private static final double OLD_SHARE = (1 - TownFeeder.WEIGHT) / TownFeeder.WEIGHT;

  /** From the first nodes to the second. */
  final double[] amps = new double[3];

  private final Network network;
  private final int first;
  private final int second;
  private final double ownOhms;
  private final double mutualOhms;
  private final double ownCarryOhms;
  private final double mutualCarryOhms;
  private final boolean[] closed = new boolean[3];
  private final double[] historyVolts = new double[3];
  private final double[] driving = new double[3];
  private double mutualShare;
  private double closeSeconds;
  private double openSeconds = Double.POSITIVE_INFINITY;

  /** Impedances are {aerial, zero}, at 50 Hz. */
  SwitchedBranch(
      Network network,
      int first,
      int second,
      double[] r,
      double[] x,
      double closeSeconds,
      double stepSeconds) {
    this.network = network;
    this.first = first;
    this.second = second;
    this.closeSeconds = closeSeconds;
    double perOhm = 1 / (TownFeeder.OMEGA * TownFeeder.WEIGHT * stepSeconds);
    ownOhms = r[0] + perOhm * x[0];
    mutualOhms = (r[1] + perOhm * x[1] - ownOhms) / 3;
    ownCarryOhms = perOhm * x[0] - OLD_SHARE * r[0];
    mutualCarryOhms = (perOhm * x[1] - OLD_SHARE * r[1] - ownCarryOhms) / 3;
  }

  void openAt(double seconds) {
    openSeconds = Math.min(openSeconds, seconds);
  }

  /** Before a solution. */
  void inject(double seconds) {
    if (seconds >= closeSeconds) {
      closeSeconds = Double.POSITIVE_INFINITY;
      for (int pole = 0; pole < 3; pole++) {
        move(pole, true);
      }
    }
    double sum = sumOfClosed(historyVolts);
    for (int pole = 0; pole < 3; pole++) {
      if (closed[pole]) {
        network.draw(first + pole, node(pole), (historyVolts[pole] - mutualShare * sum) / ownOhms);
      }
    }
  }

  /** After it. */
  void update(double seconds) {
    for (int pole = 0; pole < 3; pole++) {
      driving[pole] = network.across(first + pole, node(pole)) + historyVolts[pole];
    }
    double sum = sumOfClosed(driving);
    int zeros = 0;
    for (int pole = 0; pole < 3; pole++) {
      double now = closed[pole] ? (driving[pole] - mutualShare * sum) / ownOhms : 0;
      zeros |= closed[pole] && now * amps[pole] <= 0 ? 1 << pole : 0;
      amps[pole] = now;
    }
    double residual = amps[0] + amps[1] + amps[2];
    for (int pole = 0; pole < 3; pole++) {
      historyVolts[pole] =
          closed[pole]
              ? OLD_SHARE * (driving[pole] - historyVolts[pole])
                  + ownCarryOhms * amps[pole]
                  + mutualCarryOhms * residual
              : 0;
      if (seconds >= openSeconds && (zeros >> pole & 1) != 0) {
        move(pole, false);
      }
    }
  }

  private double sumOfClosed(double[] values) {
    return (closed[0] ? values[0] : 0) + (closed[1] ? values[1] : 0) + (closed[2] ? values[2] : 0);
  }

  private void move(int pole, boolean toClosed) {
    stamp(-1);
    closed[pole] = toClosed;
    mutualShare = mutualOhms / (ownOhms + sumOfClosed(new double[] {1, 1, 1}) * mutualOhms);
    stamp(1);
  }

  private void stamp(int sign) {
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        if (closed[row] && closed[column]) {
          double siemens = ((row == column ? 1 : 0) - mutualShare) / ownOhms;
          network.couple(first + row, node(row), first + column, node(column), sign * siemens);
        }
      }
    }
  }

  private int node(int pole) {
    return second == Network.EARTH ? Network.EARTH : second + pole;
  }
}
