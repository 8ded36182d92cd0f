package org.tripline.gateway.engine;

import java.util.function.Predicate;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.logic.signal.Sampling;

/**
 * Tells from a line's tape where one fault ends and the next begins, so that each has one report. A
 * fault lasts while an end trips, or a function that clears faults has started there. So the far
 * end's delayed trip belongs to it, and a reclosure onto it does not.
 */
final class LineIncident {
  /** An end may start only once the other has opened. */
  private static final double PAUSE_CYCLES = 4;

  /** A differential can have reported this long before a backup starts. */
  private static final double LEAD_CYCLES = 3;

  /** It reports this long after it operates, at the latest. */
  private static final double REPORT_CYCLES = 2.5;

  private final Zone zone;
  private final Sampling sampling;
  private final int[] starts;
  private final int[] mainElements;
  private long firstRow;
  private long overAtRow = -1;
  private boolean mainOperates;
  private long mainDueRow;

  LineIncident(Zone zone) {
    this.zone = zone;
    sampling = zone.plan.sampling();
    starts =
        bits(
            function -> function.terminal() != Declaration.ZONE && function.clearsFaults(),
            Output.Kind.START);
    mainElements = bits(function -> function.locatesOverKm() != null, Output.Kind.STATE);
  }

  private int[] bits(Predicate<Declaration> wanted, Output.Kind kind) {
    return zone.plan.declarations().stream()
        .filter(wanted)
        .flatMap(function -> function.outputs().stream())
        .filter(output -> output.kind() == kind)
        .mapToInt(output -> zone.signalMap().bit(output.terminal(), output.label()))
        .toArray();
  }

  void step(long row, boolean tripping) {
    if (tripping || anyOn(starts, row)) {
      if (row > overAtRow) {
        firstRow = row - sampling.cycles(LEAD_CYCLES);
        zone.reportTurn.release();
      }
      overAtRow = row + sampling.cycles(PAUSE_CYCLES);
    } else if (row == overAtRow) {
      zone.reportTurn.release();
    }
    boolean operates = anyOn(mainElements, row);
    if (operates && !mainOperates && row > mainDueRow) {
      mainDueRow = row + sampling.cycles(REPORT_CYCLES);
    }
    mainOperates = operates;
  }

  boolean isOver(long row) {
    return row >= overAtRow;
  }

  /** Whether the differential has just operated. Its report is the better one. */
  boolean awaitsMain(long row) {
    return row < mainDueRow;
  }

  /** During a reload, the differential of the settings before still reports. */
  boolean isReported() {
    Zone before = zone.principal;
    return zone.reportTurn.isTakenSince(firstRow) || (before != null && before.mainArmed());
  }

  /** Returns false if the differential has got there first. */
  boolean takeReport() {
    return zone.reportTurn.takeForWatch(firstRow);
  }

  private boolean anyOn(int[] bits, long row) {
    for (int bit : bits) {
      if (zone.tape().isOn(row, bit)) {
        return true;
      }
    }
    return false;
  }
}
