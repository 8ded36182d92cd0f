package org.tripline.gateway.function.control;

import org.tripline.gateway.function.CloseCircuit;
import org.tripline.gateway.function.CommandCircuit;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.settings.SingleVoltage;
import org.tripline.logic.reclose.SynchronismCheck;
import org.tripline.logic.reclose.SynchronismCheck.Verdict;

/** What the voltages across a breaker say to a commanded close. It belongs to the loop. */
final class VoltageRelease implements CloseCircuit.Sides {
  /** The voltages come on a ring of their own, which may stop by itself. */
  private static final long OLDEST_NANOS = 20_000_000;

  /** A fault elsewhere takes the voltage for less than this. */
  private static final long DEAD_NANOS = 200_000_000;

  /** After a gap, the samples that come first may be those that waited. */
  private static final long FLOWING_NANOS = 100_000_000;

  private final ControlSettings.VoltageCheck set;
  private final CommandCircuit circuit;
  private final SynchronismCheck check;
  private Verdict verdict = Verdict.UNKNOWN;
  private boolean busDead;
  private long changedNanos;
  private long sampledNanos;
  private long flowingNanos;

  VoltageRelease(ControlSettings.VoltageCheck set, Site site, CommandCircuit circuit) {
    this.set = set;
    this.circuit = circuit;
    SingleVoltage across = set.across();
    check =
        new SynchronismCheck(
            set.synchronism().limits(),
            across == null ? null : across.single(set.lineVoltage() != null),
            site.phaseVolts(),
            site.sampling());
  }

  @Override
  public void accept(double[] threeVolts, double singleVolts, boolean continuous) {
    long nowNanos = circuit.nowNanos();
    check.step(threeVolts, singleVolts, continuous);
    flowingNanos = nowNanos - sampledNanos < OLDEST_NANOS ? flowingNanos : nowNanos;
    sampledNanos = nowNanos;
    if (check.verdict() != verdict || check.busDead() != busDead) {
      verdict = check.verdict();
      busDead = check.busDead();
      changedNanos = nowNanos;
    }
  }

  /** What it has seen so far may have been a test set's. */
  void restart() {
    flowingNanos = circuit.nowNanos();
  }

  /** One that has waited for synchronism is never released by a side that has died meanwhile. */
  Hindrance judge(boolean hasWaited) {
    long nowNanos = circuit.nowNanos();
    if (verdict == Verdict.UNKNOWN
        || nowNanos - sampledNanos >= OLDEST_NANOS
        || nowNanos - flowingNanos < FLOWING_NANOS
        || !circuit.samplesAreFresh()) {
      return Hindrance.VOLTAGES_UNKNOWN;
    } else if (verdict == Verdict.IN_SYNCHRONISM) {
      return Hindrance.NONE;
    } else if (verdict == Verdict.OUT_OF_SYNCHRONISM || verdict == Verdict.LINE_LIVE) {
      return Hindrance.NO_SYNCHRONISM;
    }
    boolean allowed =
        (verdict == Verdict.DEAD_LINE && set.deadLine())
            || (verdict == Verdict.DEAD_BUS && busDead && set.deadBus())
            || (verdict == Verdict.BOTH_DEAD && busDead && set.bothDead());
    if (hasWaited || !allowed) {
      return Hindrance.DEAD_SIDE;
    }
    return nowNanos - changedNanos < DEAD_NANOS ? Hindrance.VOLTAGES_UNKNOWN : Hindrance.NONE;
  }
}
