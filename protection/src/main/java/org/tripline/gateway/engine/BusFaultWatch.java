package org.tripline.gateway.engine;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.busbar.BusbarFunction;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.line.FaultType;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;
import org.tripline.logic.trip.Poles;

/**
 * Reports a fault that a busbar's differential has tripped for. No one bay shows its type, so that
 * comes from the phases that operated and the sum of all bays. It reads the zone's tape, off the
 * loop.
 */
final class BusFaultWatch implements UnitWatch {
  /** Every faulted phase has operated by then, and no breaker has opened. */
  private static final double AFTER_CYCLES = 2;

  /** Of the largest phase. A fault between phases leaves no more than the CTs' errors. */
  private static final double EARTH_SHARE = 0.15;

  private final ZonePlan plan;
  private final Tape tape;
  private final BusbarFunction function;
  private final List<TerminalTracks> bays;
  private final int start;
  private final int operate;
  private final int[] phaseSignals;
  private final int[] sectionSignals;
  private final Set<String> sections = new LinkedHashSet<>();
  private long startRow;
  private long tripRow = -1;
  private long faultRow;
  private boolean operating;
  private int phases;

  private BusFaultWatch(Zone zone, BusbarFunction function) {
    this.function = function;
    plan = zone.plan();
    tape = zone.tape();
    bays = plan.terminals().stream().map(bay -> new TerminalTracks(bay, tape)).toList();
    ToIntFunction<String> signal = label -> zone.signalMap().bit(Declaration.ZONE, label);
    start = signal.applyAsInt(BusbarFunction.START);
    operate = signal.applyAsInt(BusbarFunction.OPERATE);
    phaseSignals =
        IntStream.range(0, 3).mapToObj(BusbarFunction::phaseLabel).mapToInt(signal).toArray();
    sectionSignals =
        function.sections().stream().map(BusbarFunction::operateLabel).mapToInt(signal).toArray();
  }

  /** Null unless the zone is a busbar. */
  static @Nullable BusFaultWatch of(Zone zone) {
    return zone.plan().design().functions(zone.plan()).stream()
        .filter(BusbarFunction.class::isInstance)
        .map(function -> new BusFaultWatch(zone, (BusbarFunction) function))
        .findFirst()
        .orElse(null);
  }

  @Override
  public @Nullable Report step(long row) {
    startRow = tape.isOn(row, start) ? startRow : row + 1;
    boolean was = operating;
    operating = tape.isOn(row, operate);
    if (operating && !was && tripRow < 0) {
      tripRow = row;
      faultRow = Math.min(startRow, row);
    }
    if (tripRow < 0) {
      return null;
    }
    for (int phase = 0; phase < 3; phase++) {
      phases |= tape.isOn(row, phaseSignals[phase]) ? Poles.of(phase) : Poles.NONE;
    }
    for (int section = 0; section < sectionSignals.length; section++) {
      if (tape.isOn(row, sectionSignals[section])) {
        sections.add(function.sections().get(section));
      }
    }
    return row >= tripRow + plan.sampling().cycles(AFTER_CYCLES) ? finish(row) : null;
  }

  @Override
  public @Nullable Report finish(long row) {
    Report report = tripRow < 0 || phases == Poles.NONE ? null : report(row);
    tripRow = -1;
    phases = Poles.NONE;
    sections.clear();
    return report;
  }

  private Report report(long row) {
    Map<String, List<Long>> amps = new LinkedHashMap<>();
    Complex[] sum = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
    for (int bay = 0; bay < bays.size(); bay++) {
      Triple own = phasors(bays.get(bay), row);
      if (own.known()) {
        amps.put(plan.nameOf(bay), rounded(own));
        for (int phase = 0;
            phase < 3 && !function.settings().bays().get(bay).isCoupler();
            phase++) {
          sum[phase] = sum[phase].plus(own.phase(phase));
        }
      }
    }
    Triple differential = new Triple(sum[0], sum[1], sum[2], false);
    FaultType type = typeOf(differential);
    double operatedMillis = millisAgo(tripRow, row);
    return Report.of(
        "fault "
            + type
            + " on "
            + plan.name()
            + place()
            + "; differential amperes "
            + rounded(differential)
            + "; amperes "
            + amps.entrySet().stream()
                .map(bay -> bay.getKey() + " " + bay.getValue())
                .collect(Collectors.joining(", "))
            + "; operated 87B "
            + operatedMillis
            + " ms ago",
        "type",
        "fault",
        "fault",
        type.name(),
        "zone",
        plan.name(),
        "line",
        plan.name(),
        "sections",
        List.copyOf(sections),
        "differential_amps",
        rounded(differential),
        "amps",
        amps,
        "started_ms_ago",
        millisAgo(faultRow, row),
        "operated_ms_ago",
        Map.of(BusbarFunction.DIFFERENTIAL.code(), operatedMillis));
  }

  private String place() {
    if (function.sections().size() == 1) {
      return "";
    }
    return sections.isEmpty()
        ? ", in a section that the positions do not show"
        : (sections.size() == 1 ? ", section " : ", sections ") + String.join(" and ", sections);
  }

  private FaultType typeOf(Triple differential) {
    FaultType type =
        Stream.of(FaultType.values())
            .filter(any -> any.phases() == phases)
            .findFirst()
            .orElseThrow();
    // A sound phase's sum may hold the error of a CT that a fault outside has saturated.
    Complex residual = Complex.ZERO;
    double largest = 0;
    for (int phase = 0; phase < 3; phase++) {
      if ((phases & Poles.of(phase)) != 0) {
        residual = residual.plus(differential.phase(phase));
        largest = Math.max(largest, differential.phase(phase).abs());
      }
    }
    return residual.abs() > EARTH_SHARE * largest ? type.toEarth() : type;
  }

  /** Over the cycle that ends at a row; NaN if the bay has no sample in it. */
  private Triple phasors(TerminalTracks bay, long lastRow) {
    int perCycle = plan.sampling().perCycle();
    Complex[] phasors = new Complex[3];
    for (int phase = 0; phase < 3; phase++) {
      Complex sum = Complex.ZERO;
      int known = 0;
      for (long row = Math.max(0, lastRow - perCycle + 1); row <= lastRow; row++) {
        double amps = bay.value(row, phase);
        if (!Double.isNaN(amps)) {
          sum = sum.plus(Complex.polar(amps, 2 * Math.PI * (lastRow - row) / perCycle));
          known++;
        }
      }
      phasors[phase] = sum.times(Math.sqrt(2) / known);
    }
    return new Triple(phasors[0], phasors[1], phasors[2], false);
  }

  private double millisAgo(long then, long row) {
    return DisturbanceReport.millis((row - then) / plan.sampling().perSecond());
  }

  private static List<Long> rounded(Triple amps) {
    return IntStream.range(0, 3).mapToObj(phase -> Math.round(amps.phase(phase).abs())).toList();
  }
}
