package org.tripline.testset.transients;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * A breaker of the {@link Substation}, with a disconnector to each busbar section that it can
 * reach. Poles are a bit mask in which A is 1.
 */
public final class StationBreaker {
  public static final int ALL_POLES = 7;

  private final DoubleSupplier clockSeconds;

  /** By section and phase: the disconnector and the pole in series. */
  private final Switch[][] paths;

  private final boolean[] joined;
  private final boolean[] toldClosed = {true, true, true};
  private final double[] movesSeconds = new double[3];
  private boolean stuck;

  /** It starts closed, from one of the sections' nodes to those that start with {@code to}. */
  StationBreaker(
      Network network, int[] sections, int section, int to, DoubleSupplier clockSeconds) {
    this.clockSeconds = clockSeconds;
    paths = new Switch[sections.length][3];
    joined = new boolean[sections.length];
    joined[section] = true;
    Arrays.fill(movesSeconds, Double.NEGATIVE_INFINITY);
    for (int way = 0; way < sections.length; way++) {
      double closeSeconds = joined[way] ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      for (int phase = 0; phase < 3; phase++) {
        paths[way][phase] =
            new Switch(
                network,
                sections[way] + phase,
                to + phase,
                0,
                closeSeconds,
                Double.POSITIVE_INFINITY);
      }
    }
  }

  /** Parts the contacts after that time. Each pole then opens at a current zero. */
  public void open(int poles, double afterSeconds) {
    move(poles, false, afterSeconds);
  }

  public void close(int poles, double afterSeconds) {
    move(poles, true, afterSeconds);
  }

  /** From now on it obeys nothing. */
  public void jam() {
    stuck = true;
  }

  /** A stuck breaker is freed, and left open. */
  void repair() {
    if (stuck) {
      stuck = false;
      open(ALL_POLES, 0);
    }
  }

  /** What its auxiliary contacts say. */
  public int closedPoles() {
    int poles = 0;
    for (int phase = 0; phase < 3; phase++) {
      boolean hasMoved = clockSeconds.getAsDouble() >= movesSeconds[phase];
      poles |= toldClosed[phase] == hasMoved ? 1 << phase : 0;
    }
    return poles;
  }

  /** None, unless it has a choice of sections. */
  public int disconnectors() {
    return joined.length > 1 ? joined.length : 0;
  }

  /** Whether its disconnector to a section, counted from 0, is closed. */
  public boolean isJoined(int section) {
    return joined[section];
  }

  public void setJoined(int section, boolean closed) {
    joined[section] = closed;
    for (int phase = 0; phase < 3; phase++) {
      set(paths[section][phase], closed && toldClosed[phase], clockSeconds.getAsDouble());
    }
  }

  private void move(int poles, boolean closes, double afterSeconds) {
    for (int phase = 0; phase < 3 && !stuck; phase++) {
      if ((poles >> phase & 1) != 0 && toldClosed[phase] != closes) {
        toldClosed[phase] = closes;
        movesSeconds[phase] = clockSeconds.getAsDouble() + afterSeconds;
        for (int section = 0; section < joined.length; section++) {
          set(paths[section][phase], closes && joined[section], movesSeconds[phase]);
        }
      }
    }
  }

  private static void set(Switch path, boolean closed, double seconds) {
    if (closed) {
      path.closeAt(seconds);
    } else {
      path.openAt(seconds);
    }
  }

  /** Call after each solution. */
  void step(double seconds) {
    for (Switch[] section : paths) {
      for (Switch path : section) {
        path.step(seconds);
      }
    }
  }

  boolean conducts(int phase) {
    for (Switch[] section : paths) {
      if (section[phase].closed()) {
        return true;
      }
    }
    return false;
  }

  /** Away from the sections. */
  double amps(int phase) {
    double amps = 0;
    for (Switch[] section : paths) {
      amps += section[phase].amps();
    }
    return amps;
  }
}
