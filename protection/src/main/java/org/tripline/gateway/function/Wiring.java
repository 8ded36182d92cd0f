package org.tripline.gateway.function;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Poles;

/** Hands a stage, while it is built, what its declaration has asked for. */
public interface Wiring {
  /** A terminal's newest sample, of the ring that the stage runs on. */
  TerminalSample sample(int terminal);

  /**
   * For a stage on the zone's ring: the newest sample of one of its scheme's single currents; NaN
   * if it is unknown or over-range.
   */
  DoubleSupplier current(String keys);

  /** The front end of a one-ended stage's terminal. */
  Measured measured();

  /** An output's place among the signals. */
  int output(int terminal, String label);

  /** Another function's output, which need not be declared. */
  Flag flag(int terminal, String label);

  /** Whether the zone's main protection, such as a line's differential, could trip just now. */
  BooleanSupplier mainArmed();

  /** Whether the main protection sees that a terminal's VT fuses have blown. */
  BooleanSupplier voltagesLost(int terminal);

  /** Whether the earlier function that declares this output could trip; false if there is none. */
  BooleanSupplier armed(int terminal, String label);

  /** The loop's monotonic time. */
  LongSupplier clockNanos();

  Input input(String name);

  /** How many frames of a declared input have been taken, repeats included. */
  LongSupplier frames(String input);

  /** On while the terminal's breaker is closed. */
  Input position(int terminal);

  /** Null where there is nothing to trip. For a far end it is the {@link #intertrip}. */
  @Nullable TripCircuit breaker(int terminal);

  Intertrip intertrip();

  /** For a function whose settings have asked for closing at that terminal. */
  CloseCircuit closer(int terminal);

  /** Has that function given each sample of the voltages on both sides of the breaker. */
  void acrossBreaker(int terminal, CloseCircuit.Sides listener);

  /** For a function whose settings have asked for commands at that terminal. */
  CommandCircuit commander(int terminal);

  Message hear(ControlBlock block);

  Sender send(ControlBlock block);

  /** Takes a fault's report, which is told after the sample's trips. */
  Consumer<FaultReport> reports();

  /** For a stage on the zone's ring. */
  Membership membership(int terminal);

  /** Whether a stage has set the terminal aside, as it does an end that is isolated. */
  BooleanSupplier isAside(int terminal);

  /** Whether the zone's ring heeds the streams that only one terminal reads. */
  interface Membership {
    /**
     * While they are set aside, their values are unknown, and their timing and clocks count for
     * nothing.
     */
    void setAside(boolean aside);

    /** Whether they all come, and could be used. It is known while they are set aside too. */
    boolean healthy();
  }

  /** A function's way to a breaker, which other zones may trip too. */
  interface TripCircuit {
    /** Asks for these poles, and sends at once if that is news. Ask for as long as it operates. */
    void demand(int poles, Cause cause);

    /** The same, but three-pole and never reclosed, as after any delay. */
    void demandFinal(Cause cause);

    boolean tripping();

    /** Whether its current flows on after the trip. */
    default boolean failed() {
      return false;
    }

    /** Whether a single-pole trip has left the load unbalanced. */
    boolean onePoleOpen();

    /** That pole, as {@link Poles}. */
    int openPole();
  }

  /** What another gateway last said. */
  interface Message {
    /** Whether it is heard within its time to live. */
    boolean alive();

    /** Whether its quality is good. */
    boolean valid();

    /** Since this state was new; very large if that was not heard. */
    long ageNanos();

    /** Whether it is alive, and one of its checksums is not the declared one. */
    boolean differs();

    /** Takes the checksums of the active setting group, in place of the declared ones. */
    void expect(long[] checksums, boolean varyByGroup);

    boolean flag(int member);

    long number(int index);
  }

  /** A message to other gateways. It carries this one's mode. */
  interface Sender {
    /** Whether the mode lets a trip out. */
    boolean sendsTrips();

    boolean isNews(int flags, boolean valid);

    void send(int flags, long[] numbers, boolean valid);
  }
}
