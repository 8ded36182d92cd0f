package org.tripline.logic.fault;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.line.FaultType;

/** Something that happened at one terminal. Times count from the first sample. */
public sealed interface Disturbance {
  double startSeconds();

  /** The largest RMS current that it added to a phase; 0 if that does not apply. */
  default double addedAmps() {
    return 0;
  }

  /**
   * A short circuit or an earth fault.
   *
   * @param startSeen false if it was there when the samples began
   * @param endSeconds NaN if it outlasts them
   * @param laterType what it had become before it ended
   * @param before unknown unless its start was seen
   * @param during with the same reference of angle
   * @param saturationSeconds by phase, when a CT saturated
   * @param poles those that opened for it, and when they closed again
   * @param onClosing whether it came with the closing of a pole
   */
  record Fault(
      double startSeconds,
      boolean startSeen,
      double endSeconds,
      FaultType type,
      FaultType laterType,
      Direction direction,
      Snapshot before,
      Snapshot during,
      double hertz,
      Map<Integer, Double> saturationSeconds,
      @Nullable Dip dip,
      List<PoleChange> poles,
      boolean onClosing)
      implements Disturbance {

    @Override
    public double addedAmps() {
      return during.ampsAbove(before);
    }

    /** With no end, no dip and no great current, a motor's start looks the same. */
    public boolean mayBeAMotor() {
      return type == FaultType.ABC
          && Double.isNaN(endSeconds)
          && during.amps().mean() < Change.SHORTED_AMPS
          && !(during.volts().mean() < (1 - Change.CLEAR_DIP) * before.volts().mean());
    }

    /** Two CTs, or voltages between phases, do not give the loop of one phase and earth. */
    public boolean loopIsMeasured() {
      return Integer.bitCount(type.phases()) > 1 || during.showsEarth();
    }
  }

  /**
   * A voltage under 90 % of what it was.
   *
   * @param share the lowest phase's, at its lowest
   * @param lastsSeconds NaN if it outlasts the samples
   */
  record Dip(double startSeconds, int phase, double share, double lastsSeconds)
      implements Disturbance {}

  /** A transformer's magnetising current, by its largest phase. */
  record Inrush(double startSeconds, int phase, double peakAmps, double secondHarmonic)
      implements Disturbance {
    @Override
    public double addedAmps() {
      return peakAmps / 2;
    }
  }

  /** A balanced current that is too mild, or lasts too long, for a fault. */
  record HeavyLoad(double startSeconds, Snapshot before, Snapshot after) implements Disturbance {
    @Override
    public double addedAmps() {
      return after.ampsAbove(before);
    }
  }

  /** Voltages that were lost while the currents went on unchanged. */
  record FuseFailure(double startSeconds, int poles) implements Disturbance {}

  /**
   * Poles that opened, or that closed, together and for no fault.
   *
   * @param withVoltage whether the voltage went or came with them, as it would with the supply
   */
  record Switching(double startSeconds, List<PoleChange> poles, boolean withVoltage)
      implements Disturbance {}

  /** A step to another steady state, as when a load or a circuit elsewhere is switched. */
  record Step(double startSeconds, Snapshot before, Snapshot after) implements Disturbance {
    @Override
    public double addedAmps() {
      return after.ampsAbove(before);
    }
  }

  /**
   * A burst of current that is too short to measure.
   *
   * @param cutShort whether it was the samples that ended, and not the burst
   */
  record Transient(double startSeconds, int phase, double peakAmps, boolean cutShort)
      implements Disturbance {}

  /**
   * A power swing, with its positive-sequence extremes.
   *
   * @param slips how often the sources passed through opposition
   */
  record Swing(
      double startSeconds, double endSeconds, int slips, double largestAmps, double lowestVolts)
      implements Disturbance {
    Swing with(Swing later) {
      return new Swing(
          startSeconds,
          later.endSeconds,
          slips + later.slips,
          Math.max(largestAmps, later.largestAmps),
          Math.min(lowestVolts, later.lowestVolts));
    }
  }
}
