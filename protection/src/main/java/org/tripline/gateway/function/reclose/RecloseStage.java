package org.tripline.gateway.function.reclose;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.CloseCircuit;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.reclose.ArcCheck;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.reclose.OpenPhase;
import org.tripline.logic.reclose.PoleStates;
import org.tripline.logic.reclose.RecloseCauses;
import org.tripline.logic.reclose.RecloseState;
import org.tripline.logic.reclose.RecloseTimes;
import org.tripline.logic.reclose.Recloser;
import org.tripline.logic.reclose.Situation;
import org.tripline.logic.reclose.Situation.Contact;
import org.tripline.logic.reclose.SynchronismCheck;
import org.tripline.logic.reclose.SynchronismCheck.Verdict;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/** Runs a {@link Recloser} between a terminal's samples, its inputs and its breaker. */
final class RecloseStage implements Stage {
  static final double HIGHEST_RATIO = 4;

  /** It protects nothing, so it never makes a "no trip" valid. Its own state tells how it is. */
  private static final Condition UNARMED = new Condition(Condition.Level.WELL, false, false, "");

  private static final long LONGEST_BLIND_NANOS = Math.round(Recloser.LONGEST_BLIND_SECONDS * 1e9);

  /** The voltages across the breaker come on a ring of their own, which may stop by itself. */
  private static final long OLDEST_VERDICT_NANOS = 20_000_000;

  private final ReclosePlan plan;
  private final List<RecloseTimes> timesByGroup;
  private final Measured in;
  private final TerminalSample sample;
  private final Wiring.TripCircuit trip;
  private final CloseCircuit close;
  private final Recloser recloser;
  private final Situation now;
  private final @Nullable ArcCheck arc;
  private final @Nullable SynchronismCheck synchronism;
  private final Input position;
  private final Input ready;
  private final Input block;
  private final int readySignal;
  private final int deadSignal;
  private final int reclaimSignal;
  private final int lockoutSignal;
  private final int arcSignal;
  private final int releaseSignal;
  private final int[] closeSignals = new int[3];
  private long steppedNanos;
  private long comparedNanos;

  RecloseStage(RecloseFunction function, List<RecloseTimes> timesByGroup, Wiring wiring) {
    this.timesByGroup = timesByGroup;
    plan = function.plan();
    Site site = plan.site();
    int terminal = site.terminal();
    in = wiring.measured();
    sample = wiring.sample(terminal);
    trip = Objects.requireNonNull(wiring.breaker(terminal));
    close = wiring.closer(terminal);
    recloser = new Recloser(plan.times());
    now =
        new Situation(
            new PoleStates(in, site.ratedAmps(), plan.seesLine() ? site.phaseVolts() : Double.NaN));
    OpenPhase openPhase = plan.openPhase();
    arc = openPhase == null ? null : new ArcCheck(openPhase, site.phaseVolts(), site.sampling());
    SynchronismCheck check = plan.synchronismCheck();
    synchronism = check;
    if (check != null) {
      wiring.acrossBreaker(
          terminal,
          (volts, single, continuous) -> {
            check.step(volts, single, continuous);
            comparedNanos = close.nowNanos();
          });
    }
    position = wiring.position(terminal);
    ready = wiring.input(function.readyInput());
    block = wiring.input(function.blockInput());
    readySignal = wiring.output(terminal, RecloseFunction.READY);
    deadSignal = wiring.output(terminal, RecloseFunction.DEAD_TIME);
    reclaimSignal = wiring.output(terminal, RecloseFunction.RECLAIM);
    lockoutSignal = wiring.output(terminal, RecloseFunction.LOCKOUT);
    arcSignal = wiring.flag(terminal, RecloseFunction.ARC_OUT).signal();
    releaseSignal = wiring.flag(terminal, RecloseFunction.RELEASE).signal();
    for (int phase = 0; phase < 3; phase++) {
      closeSignals[phase] = wiring.output(terminal, RecloseFunction.close(phase));
    }
  }

  @Override
  public boolean followsSamples() {
    return arc != null;
  }

  @Override
  public void follow(Signals io) {
    if (arc != null) {
      arc.follow(sample.volts);
    }
  }

  @Override
  public void step(AlignedSample aligned, Signals io) {
    now.poles.renew();
    if (arc != null) {
      arc.step(in);
      now.arcOut = arc.out();
    }
    if (synchronism != null) {
      boolean recent = close.nowNanos() - comparedNanos < OLDEST_VERDICT_NANOS;
      now.across = recent ? synchronism.verdict() : Verdict.UNKNOWN;
    }
    if (close.inCommand()) {
      if (close.nowNanos() - steppedNanos > LONGEST_BLIND_NANOS) {
        // The loop has stalled. What waited for it is no ground for a close.
        recloser.interrupt(Obstacle.NO_SAMPLES);
      }
      decide(io);
    }
    steppedNanos = close.nowNanos();
  }

  private void decide(Signals io) {
    if (close.takeModeChange()) {
      recloser.interrupt(Obstacle.MODE);
    }
    now.position = contact(position, io);
    now.ready = contact(ready, io);
    now.block = contact(block, io);
    now.sends = close.sends();
    now.fresh = close.samplesAreFresh();
    now.tripPoles = close.tripPoles();
    now.barred = close.takeObstacle();
    int poles = recloser.step(now, in.elapsedSeconds());
    if (poles != Poles.NONE) {
      close.close(poles, recloser.shot());
    } else if (now.blocked()) {
      close.withdraw();
    }
    // A blocked mode is for seeing what the protection would have decided in service.
    close.allowOnePole(recloser.takesOnePole() || !now.sends);
    close.tell(recloser.state(), recloser.obstacle(), recloser.shot());
    if (recloser.tripsAllPoles() && plan.singlePole()) {
      trip.demand(Poles.ALL, RecloseCauses.POLE_DISCREPANCY);
    }
    if (arc != null) {
      arc.watch(recloser.deadPole() & ~now.poles.carrying());
    }
    show(io, poles);
  }

  private static Contact contact(Input input, Signals io) {
    if (!input.isWired()) {
      return Contact.UNWIRED;
    }
    return input.isOn(io) ? Contact.ON : input.isOff(io) ? Contact.OFF : Contact.UNKNOWN;
  }

  private void show(Signals io, int closedNow) {
    RecloseState state = recloser.state();
    io.set(readySignal, recloser.takesOnePole());
    io.set(deadSignal, state == RecloseState.DEAD_TIME);
    io.set(reclaimSignal, state == RecloseState.RECLAIM);
    io.set(lockoutSignal, state == RecloseState.LOCKOUT);
    for (int phase = 0; phase < 3; phase++) {
      io.set(closeSignals[phase], (close.closingPoles() & Poles.of(phase)) != 0);
    }
    if (arc != null) {
      io.set(arcSignal, now.arcOut);
    }
    if (synchronism != null) {
      boolean waits =
          closedNow == Poles.ALL
              || (state == RecloseState.DEAD_TIME
                  && recloser.deadPole() == Poles.NONE
                  && now.tripPoles == Poles.NONE);
      boolean allows =
          now.across == Verdict.IN_SYNCHRONISM
              || (now.across == Verdict.DEAD_LINE && plan.times().leader());
      io.set(releaseSignal, waits && allows);
    }
  }

  @Override
  public Condition condition() {
    return UNARMED;
  }

  @Override
  public boolean busy() {
    return recloser.state() == RecloseState.DEAD_TIME || close.closingPoles() != Poles.NONE;
  }

  @Override
  public void takeOver(Stage before) {
    if (before instanceof RecloseStage earlier) {
      recloser.takeOver(earlier.recloser);
    }
  }

  @Override
  public void obey(int group) {
    if (group < timesByGroup.size()) {
      recloser.retime(timesByGroup.get(group));
    }
  }

  @Override
  public void reset() {
    recloser.restart();
  }

  @Override
  public double plotted(int curve) {
    if (arc != null && curve < 2) {
      return Math.min(
          HIGHEST_RATIO,
          curve == 0 ? arc.clearance() : arc.distortion() / ArcCheck.MOST_DISTORTION);
    }
    return curve % 2 == 0 && synchronism != null
        ? synchronism.degrees()
        : plan.set().synchronism().angleDegrees();
  }
}
