package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.transformer.TransformerFunction;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;
import org.tripline.logic.transformer.InsideFault;

/**
 * Reports each fault that a transformer's differential has tripped for. It reads the zone's tape,
 * on one thread off the loop.
 */
final class TransformerWatch implements UnitWatch {
  /** Time for the slower stages to operate too. */
  private static final double AFTER_CYCLES = 3;

  private final ZonePlan plan;
  private final Tape tape;
  private final TransformerFunction function;
  private final List<TerminalTracks> tracks;
  private final Map<String, Integer> operates = new LinkedHashMap<>();
  private final int[] signals;
  private final Map<String, Long> operatedRows = new LinkedHashMap<>();
  private long firstRow = -1;
  private long lastOperatingRow = Long.MIN_VALUE / 2;

  private TransformerWatch(Zone zone, TransformerFunction function) {
    this.function = function;
    plan = zone.plan();
    tape = zone.tape();
    tracks = plan.terminals().stream().map(terminal -> new TerminalTracks(terminal, tape)).toList();
    for (Output output : function.declaration().outputs()) {
      if (output.kind() == Output.Kind.OPERATE) {
        operates.put(output.subject(), zone.signalMap().bit(Declaration.ZONE, output.label()));
      }
    }
    signals = operates.values().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Null for a zone that is no transformer. */
  static @Nullable TransformerWatch of(Zone zone) {
    return zone.plan().design().functions(zone.plan()).stream()
        .filter(TransformerFunction.class::isInstance)
        .map(function -> new TransformerWatch(zone, (TransformerFunction) function))
        .findFirst()
        .orElse(null);
  }

  @Override
  public @Nullable Report step(long row) {
    boolean operating = false;
    for (int signal : signals) {
      operating |= tape.isOn(row, signal);
    }
    if (operating) {
      firstRow =
          firstRow < 0 && row - lastOperatingRow > plan.sampling().cycles(10) ? row : firstRow;
      lastOperatingRow = row;
      operates.forEach(
          (stage, signal) -> {
            if (firstRow >= 0 && tape.isOn(row, signal)) {
              operatedRows.putIfAbsent(stage, row);
            }
          });
    }
    return firstRow >= 0 && row >= firstRow + plan.sampling().cycles(AFTER_CYCLES)
        ? finish(row)
        : null;
  }

  @Override
  public @Nullable Report finish(long row) {
    Report report = firstRow < 0 ? null : report(row);
    firstRow = -1;
    operatedRows.clear();
    return report;
  }

  private Report report(long row) {
    Map<String, Double> ago = new LinkedHashMap<>();
    operatedRows.forEach(
        (stage, at) ->
            ago.put(stage, DisturbanceReport.millis((row - at) / plan.sampling().perSecond())));
    List<InsideFault.Measured> windings = cleanestCycle(row);
    Report report =
        windings.isEmpty()
            ? Report.of(
                "fault inside " + plan.name() + ", whose samples are incomplete",
                "type",
                "fault",
                "fault",
                "unknown")
            : described(windings);
    return report.with(
        ago.entrySet().stream()
            .map(each -> each.getKey() + " " + each.getValue() + " ms ago")
            .collect(Collectors.joining(", ", "; operated ", "")),
        "zone",
        plan.name(),
        "line",
        plan.name(),
        "operated_ms_ago",
        ago);
  }

  private Report described(List<InsideFault.Measured> windings) {
    List<Integer> earthed =
        function.settings().stars().stream()
            .filter(
                star ->
                    operatedRows.containsKey(
                        TransformerFunction.earthStage(plan.nameOf(star.windings().get(0)))))
            .flatMap(star -> star.windings().stream())
            .toList();
    InsideFault fault = InsideFault.of(function.settings(), windings, earthed);
    InsideFault.Candidate first = fault.candidates().get(0);
    String winding = plan.nameOf(first.winding());
    Report report =
        Report.of(
            "fault " + first.type() + " inside " + plan.name(),
            "type",
            "fault",
            "fault",
            first.type().name());
    if (fault.isWeak() && earthed.isEmpty()) {
      report =
          report.with(
              ", as seen from "
                  + winding
                  + "; it is weak, as from shorted turns in any winding or through a resistance",
              "seen_from",
              winding,
              "weak",
              true);
    } else if (fault.candidates().size() == 1) {
      report = report.with(", at " + winding, "winding", winding);
    } else {
      Map<String, String> types = new LinkedHashMap<>();
      fault
          .candidates()
          .forEach(each -> types.put(plan.nameOf(each.winding()), each.type().name()));
      report =
          report.with(
              ", at "
                  + winding
                  + fault.candidates().stream()
                      .skip(1)
                      .map(each -> ", or " + each.type() + " at " + plan.nameOf(each.winding()))
                      .collect(Collectors.joining()),
              "candidates",
              types);
    }
    Map<String, List<Long>> amps = new LinkedHashMap<>();
    for (int number = 0; number < windings.size(); number++) {
      Triple own = windings.get(number).amps();
      amps.put(
          plan.nameOf(number),
          IntStream.range(0, 3).mapToObj(phase -> Math.round(own.phase(phase).abs())).toList());
    }
    List<Double> differential =
        fault.differentialPu().stream().map(pu -> Report.rounded(pu, 2)).toList();
    return report.with(
        "; differential "
            + differential
            + " pu"
            + amps.entrySet().stream()
                .map(each -> each.getKey() + " " + each.getValue())
                .collect(Collectors.joining(", ", "; amperes ", "")),
        "differential_pu",
        differential,
        "differential_amps",
        fault.differentialPu().stream()
            .map(pu -> Math.round(pu * function.settings().ratedAmps().get(0)))
            .toList(),
        "amps",
        amps);
  }

  /**
   * Of the cycles that end before a breaker can have opened, the one in which the currents are most
   * nearly sines, so that no CT saturates. Empty if none is whole.
   */
  private List<InsideFault.Measured> cleanestCycle(long row) {
    int cycle = plan.sampling().perCycle();
    long best = -1;
    double least = Double.POSITIVE_INFINITY;
    long last = Math.min(row, firstRow + 2L * cycle);
    for (long end = Math.min(last, firstRow + cycle / 2); end <= last; end += cycle / 8) {
      double distortion = end > cycle && tape.holds(end - cycle) ? distortion(end) : Double.NaN;
      if (distortion < least) {
        least = distortion;
        best = end;
      }
    }
    List<InsideFault.Measured> windings = new ArrayList<>();
    for (int number = 0; best >= 0 && number < tracks.size(); number++) {
      Terminal terminal = plan.terminals().get(number);
      windings.add(
          new InsideFault.Measured(
              triple(number, 0, best),
              triple(number, 3, best),
              Objects.requireNonNullElse(terminal.ratedVolts(), Double.NaN) / Math.sqrt(3)));
    }
    return windings;
  }

  /** The share of the currents' steps from sample to sample that is not their fundamental's. */
  private double distortion(long end) {
    int cycle = plan.sampling().perCycle();
    double all = 0;
    double fundamental = 0;
    for (int channel = 0; channel < 3 * tracks.size(); channel++) {
      double base = function.settings().ratedAmps().get(channel / 3);
      for (int ago = 0; ago < cycle; ago++) {
        all += Math.pow(slope(channel / 3, channel % 3, end - ago) / base, 2) / cycle;
      }
      fundamental += Math.pow(phasor(channel / 3, channel % 3, end).abs() / base, 2);
    }
    return 1 - fundamental / all;
  }

  private Triple triple(int winding, int first, long end) {
    return new Triple(
        phasor(winding, first, end),
        phasor(winding, first + 1, end),
        phasor(winding, first + 2, end),
        false);
  }

  /** It is taken of the slope, which has next to no offset. All are turned alike. */
  private Complex phasor(int winding, int channel, long end) {
    int cycle = plan.sampling().perCycle();
    Complex sum = Complex.ZERO;
    for (int ago = 0; ago < cycle; ago++) {
      sum = sum.plus(Complex.polar(slope(winding, channel, end - ago), 2 * Math.PI * ago / cycle));
    }
    return sum.times(Math.sqrt(2) / cycle);
  }

  private double slope(int winding, int channel, long row) {
    TerminalTracks own = tracks.get(winding);
    return (own.value(row, channel) - own.value(row - 1, channel))
        / (2 * Math.sin(Math.PI / plan.sampling().perCycle()));
  }
}
