package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.CloseCircuit;
import org.tripline.gateway.function.CommandCircuit;
import org.tripline.gateway.function.Flag;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Intertrip;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.trip.Cause;

/**
 * One of the stages of a {@link GroupedStage}, with its ways out. They are shut while it stands by.
 */
final class Variant {
  /** How long a decision counts as being about the same fault. */
  private static final long FAULT_NANOS = 100_000_000;

  /** What is timed for longer is an overload, for which a switch may well be the cure. */
  private static final long LONGEST_FAULT_NANOS = 5_000_000_000L;

  private static final long NEVER = Long.MIN_VALUE;

  /** What the variants of one function share. */
  static final class Turn {
    @Nullable Variant active;
    private @Nullable Variant reporter;
    private long reportedNanos = NEVER;
    private final Map<ControlBlock, Wiring.Sender> senders = new HashMap<>();
  }

  final Stage stage;
  final Stage.Delay[] delays;
  private final Turn turn;
  private final LongSupplier clockNanos;
  private final int[] outputs;
  private final List<Member> members = new ArrayList<>();

  /** When it last asked for a trip that was held back. */
  private long withheldNanos = NEVER;

  /** When the fault of that decision was last seen to be timed. */
  private long standsNanos = NEVER;

  /**
   * Whether it has given way to a stage that had decided to trip. Those two times are then the
   * other's.
   */
  private boolean seconded;

  Variant(ProtectionFunction function, Turn turn, Wiring wiring) {
    this.turn = turn;
    clockNanos = wiring.clockNanos();
    outputs =
        function.declaration().outputs().stream()
            .filter(output -> output.kind().isSignal())
            .mapToInt(output -> wiring.output(output.terminal(), output.label()))
            .toArray();
    stage = function.build(new Gates(wiring));
    delays = stage.delays().toArray(Stage.Delay[]::new);
  }

  /**
   * A fast element may decide for only a moment. If this stage has done so while it stood by, and
   * the other is yet to, both groups would have tripped: so the other's decision still counts.
   */
  void succeed(Variant before) {
    before.seconded = isRecent(standsNanos);
    before.withheldNanos = withheldNanos;
    before.standsNanos = standsNanos;
    forgetDecision();
    turn.active = this;
    for (int i = 0; i < members.size(); i++) {
      members.get(i).apply();
    }
  }

  void reset() {
    stage.reset();
    forgetDecision();
  }

  private void forgetDecision() {
    seconded = false;
    withheldNanos = NEVER;
    standsNanos = NEVER;
  }

  /** At each step while it stands by. Returns whether its own trip would still count. */
  boolean followDecision(Variant active) {
    if (standsNanos == NEVER) {
      return false;
    }
    long nowNanos = clockNanos.getAsLong();
    if (!isRecent(standsNanos) || nowNanos - withheldNanos > LONGEST_FAULT_NANOS) {
      forgetDecision();
    } else if ((seconded ? this : active).timesATrip()) {
      standsNanos = nowNanos;
    }
    return seconded;
  }

  boolean timesATrip() {
    for (Stage.Delay delay : delays) {
      if (delay.trips() && delay.timer().timedSeconds() > 0) {
        return true;
      }
    }
    return false;
  }

  void clearOutputs(Signals io) {
    for (int output : outputs) {
      io.set(output, false);
    }
  }

  private boolean isActive() {
    return turn.active == this;
  }

  private boolean isRecent(long nanos) {
    return nanos != NEVER && clockNanos.getAsLong() - nanos < FAULT_NANOS;
  }

  private final class Circuit implements Wiring.TripCircuit {
    private final Wiring.TripCircuit real;

    Circuit(Wiring.TripCircuit real) {
      this.real = real;
    }

    private boolean passes() {
      if (isActive()) {
        return true;
      } else if (seconded) {
        return isRecent(standsNanos) && !real.tripping();
      }
      withheldNanos = clockNanos.getAsLong();
      standsNanos = withheldNanos;
      return false;
    }

    @Override
    public void demand(int poles, Cause cause) {
      if (passes()) {
        real.demand(poles, cause);
      }
    }

    @Override
    public void demandFinal(Cause cause) {
      if (passes()) {
        real.demandFinal(cause);
      }
    }

    @Override
    public boolean tripping() {
      return real.tripping();
    }

    @Override
    public boolean failed() {
      return real.failed();
    }

    @Override
    public boolean onePoleOpen() {
      return real.onePoleOpen();
    }

    @Override
    public int openPole() {
      return real.openPole();
    }
  }

  private final class Sender implements Wiring.Sender {
    private final Wiring.Sender real;

    Sender(Wiring.Sender real) {
      this.real = real;
    }

    @Override
    public boolean sendsTrips() {
      return real.sendsTrips();
    }

    @Override
    public boolean isNews(int flags, boolean valid) {
      return isActive() && real.isNews(flags, valid);
    }

    @Override
    public void send(int flags, long[] numbers, boolean valid) {
      if (isActive()) {
        real.send(flags, numbers, valid);
      }
    }
  }

  private final class Member implements Wiring.Membership {
    private final Wiring.Membership real;
    private final BooleanSupplier isAside;
    private boolean wanted;

    Member(Wiring.Membership real, BooleanSupplier isAside) {
      this.real = real;
      this.isAside = isAside;
    }

    @Override
    public void setAside(boolean aside) {
      wanted = aside;
      apply();
    }

    @Override
    public boolean healthy() {
      return real.healthy();
    }

    void apply() {
      if (isActive() && wanted != isAside.getAsBoolean()) {
        real.setAside(wanted);
      }
    }
  }

  /** It reads as any stage does. */
  private final class Gates implements Wiring {
    private final Wiring real;

    Gates(Wiring real) {
      this.real = real;
    }

    @Override
    public @Nullable TripCircuit breaker(int terminal) {
      TripCircuit circuit = real.breaker(terminal);
      return circuit == null ? null : new Circuit(circuit);
    }

    @Override
    public Wiring.Sender send(ControlBlock block) {
      return new Variant.Sender(turn.senders.computeIfAbsent(block, real::send));
    }

    @Override
    public Consumer<FaultReport> reports() {
      Consumer<FaultReport> to = real.reports();
      return report -> {
        // Across a switch, both may finish a report of the one fault.
        if (isActive() && (turn.reporter == Variant.this || !isRecent(turn.reportedNanos))) {
          turn.reporter = Variant.this;
          turn.reportedNanos = clockNanos.getAsLong();
          to.accept(report);
        }
      };
    }

    @Override
    public Membership membership(int terminal) {
      Member member = new Member(real.membership(terminal), real.isAside(terminal));
      members.add(member);
      return member;
    }

    @Override
    public Intertrip intertrip() {
      throw needsOneStage();
    }

    @Override
    public CommandCircuit commander(int terminal) {
      throw needsOneStage();
    }

    @Override
    public CloseCircuit closer(int terminal) {
      throw needsOneStage();
    }

    private IllegalStateException needsOneStage() {
      return new IllegalStateException(
          "a function that closes or intertrips must have buildForAll");
    }

    @Override
    public TerminalSample sample(int terminal) {
      return real.sample(terminal);
    }

    @Override
    public DoubleSupplier current(String keys) {
      return real.current(keys);
    }

    @Override
    public Measured measured() {
      return real.measured();
    }

    @Override
    public int output(int terminal, String label) {
      return real.output(terminal, label);
    }

    @Override
    public Flag flag(int terminal, String label) {
      return real.flag(terminal, label);
    }

    @Override
    public BooleanSupplier mainArmed() {
      return real.mainArmed();
    }

    @Override
    public BooleanSupplier voltagesLost(int terminal) {
      return real.voltagesLost(terminal);
    }

    @Override
    public BooleanSupplier armed(int terminal, String label) {
      return real.armed(terminal, label);
    }

    @Override
    public LongSupplier clockNanos() {
      return real.clockNanos();
    }

    @Override
    public Input input(String name) {
      return real.input(name);
    }

    @Override
    public LongSupplier frames(String input) {
      return real.frames(input);
    }

    @Override
    public Input position(int terminal) {
      return real.position(terminal);
    }

    @Override
    public void acrossBreaker(int terminal, CloseCircuit.Sides listener) {
      real.acrossBreaker(terminal, listener);
    }

    @Override
    public Message hear(ControlBlock block) {
      return real.hear(block);
    }

    @Override
    public BooleanSupplier isAside(int terminal) {
      return real.isAside(terminal);
    }
  }
}
