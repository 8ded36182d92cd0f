package org.tripline.gateway.function;

import java.util.List;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.sv.AlignedSample;

/** A function at work. It belongs to one loop, and allocates nothing there. */
public interface Stage {
  /** That of a function with nothing set. It is never run. */
  Stage IDLE = (sample, io) -> {};

  /** One of its timers, and whether it trips when that has run out. */
  record Delay(OperateTimer timer, boolean trips) {}

  /**
   * Takes the next sample, whose values its {@link Wiring} already shows. A one-ended stage is run
   * only when its terminal's phasors have been renewed.
   */
  void step(AlignedSample sample, Signals io);

  /** Whether a one-ended stage also needs the samples between renewals, in {@link #follow}. */
  default boolean followsSamples() {
    return false;
  }

  /** Takes each sample of its terminal, before any {@link #step} on it. */
  default void follow(Signals io) {}

  /** Runs its binary logic alone: when an input changes, and at each tick, samples or none. */
  default void react(Signals io) {}

  /** As of the last sample. Any thread may ask. */
  default Condition condition() {
    return Condition.WELL;
  }

  /**
   * Whether it is blocked by currents that would mislead any other function too. Any thread may
   * ask.
   */
  default boolean distrustsCurrents() {
    return false;
  }

  /** Whether the zone's other terminals show that this one's VT fuses have blown. */
  default boolean voltagesLostAt(int terminal) {
    return false;
  }

  /** Whether it is in the middle of an event that a stage which began later has not seen whole. */
  default boolean busy() {
    return false;
  }

  /** At a reload, keeps what the same function has timed or latched under the settings before. */
  default void takeOver(Stage before) {}

  /** Its timers, in an order that its settings do not change. It is asked off the loop. */
  default List<Delay> delays() {
    return List.of();
  }

  /** Between two samples, another setting group has become active. They count from 0. */
  default void obey(int group) {}

  /** Drops any timing towards a trip. The next sample does not follow the last. */
  default void reset() {}

  /** A declared measurand's recent value in a phase; NaN if it has none. Any thread may ask. */
  default double measured(int measurand, int phase) {
    return Double.NaN;
  }

  /** Works out what takes too long for the loop, for its condition. Call it off the loop. */
  default void diagnose() {}

  /** A curve's newest value. Curves count on through all the declared plots. */
  default double plotted(int curve) {
    return Double.NaN;
  }

  /** What a declared gauge shows at the newest sample. Only a replay asks, so it may allocate. */
  default Reading read(int gauge) {
    return Reading.NONE;
  }
}
