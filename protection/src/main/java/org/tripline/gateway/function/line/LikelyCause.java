package org.tripline.gateway.function.line;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.LinePhasors;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.onload.Clocks;
import org.tripline.logic.onload.Data;
import org.tripline.logic.onload.EndPhasors;
import org.tripline.logic.onload.Finding;
import org.tripline.logic.onload.LineCheck;
import org.tripline.logic.onload.TeeCheck;
import org.tripline.logic.onload.Terminal;
import org.tripline.logic.onload.ZoneCheck;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.trip.Poles;

/**
 * The mistake in wiring or settings that may lie behind an alarm or a trip, by the on-load check.
 * It allocates, and so stays off the loop.
 *
 * @param key for programs: the check's cause, or "standing"
 */
public record LikelyCause(String key, String text) {
  private static final double ALIKE_SHARE = 0.2;

  private static final LikelyCause STANDING =
      new LikelyCause("standing", "A differential current was standing before it.");

  /** Empty for a trip that looks like a fault and nothing else. */
  public static Optional<LikelyCause> of(FaultReport report, List<String> ends) {
    List<Finding> findings =
        !report.sudden() || mayBeCrossedWires(report)
            ? findings(report.settings(), ends, report.phasors())
            : List.of();
    return findings.stream()
        .filter(found -> wouldTrip(found, report))
        .findFirst()
        .map(found -> new LikelyCause(found.cause().key(), found.text()))
        .or(() -> report.stoodBefore() ? Optional.of(STANDING) : Optional.empty());
  }

  static List<Finding> findings(LineSettings settings, List<String> ends, LinePhasors phasors) {
    Phasor[] values = phasors.corrected();
    if (ends.size() > 2) {
      return new TeeCheck(
              settings,
              phasors.sampling().nominalHertz(),
              ends.stream().map(Terminal::named).toList(),
              settings.compensate() ? Data.SET : Data.TYPICAL,
              phasors.isolatedEnd())
          .judge(
              new ZoneCheck.Load(
                  IntStream.range(0, 3).mapToObj(end -> end(phasors, values, end)).toList(),
                  phasors.hertz(),
                  Clocks.SHARED))
          .findings();
    }
    return new LineCheck(settings, phasors.sampling().nominalHertz(), ends.get(0), ends.get(1))
        .judge(end(phasors, values, 0), end(phasors, values, 1), phasors.hertz())
        .findings();
  }

  /**
   * A resistive fault at one end passes for a wrong ratio, and on currents alone an evenly fed one
   * for a reversed CT. So after a sudden change only crossed wires count, if voltages bear them
   * out.
   */
  private static boolean wouldTrip(Finding found, FaultReport report) {
    return found.quantity() == Finding.Quantity.CURRENT
        && switch (found.cause()) {
          case POLARITY, PHASE_ORDER -> true;
          case RATIO, SECONDARY, SKEW, LINE_DATA -> !report.sudden();
          case LOW_LOAD, DISCONNECTOR -> false;
        };
  }

  /**
   * Crossed wires leave both ends' currents alike in size, so most faults are spared the search. A
   * resistive fault to earth can also reverse its phase's current at one end.
   */
  private static boolean mayBeCrossedWires(FaultReport report) {
    // Of three ends, a faulted one would be judged by itself, and pass for crossed wires.
    if (report.settings().ends() > 2
        || !report.voltagesTrusted()
        || (report.type().poles() != Poles.ALL && !report.stoodBefore())) {
      return false;
    }
    Phasor[] values = report.phasors().corrected();
    double[] amps = new double[2];
    for (int i = 0; i < 6; i++) {
      amps[i / 3] = Math.max(amps[i / 3], values[LinePhasors.ampsAt(i / 3) + i % 3].abs());
    }
    double chargingAmps = report.settings().chargingAmps(report.phasors().hertz());
    return Math.abs(amps[0] - amps[1]) < ALIKE_SHARE * Math.max(amps[0], amps[1]) + chargingAmps;
  }

  private static EndPhasors end(LinePhasors phasors, Phasor[] values, int end) {
    EndPhasors currents =
        EndPhasors.of(values, LinePhasors.ampsAt(end))
            .withReactorOut(phasors.reactorOut(end))
            .turningAcb(phasors.sampling().rotation() == Rotation.ACB);
    return phasors.hasVolts(end) ? currents.withVolts(values, LinePhasors.voltsAt(end)) : currents;
  }
}
