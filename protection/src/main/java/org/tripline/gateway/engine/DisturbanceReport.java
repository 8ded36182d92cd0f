package org.tripline.gateway.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tripline.logic.fault.Direction;
import org.tripline.logic.fault.Disturbance;
import org.tripline.logic.fault.PoleChange;
import org.tripline.logic.fault.Snapshot;
import org.tripline.logic.signal.Triple;
import org.tripline.logic.trip.Poles;

/**
 * A disturbance at one terminal in words and fields, for a record's analysis and for the journal.
 */
public final class DisturbanceReport {
  private DisturbanceReport() {}

  /** With its time in the record, and a line of text for each detail. */
  public static Report of(String terminal, Disturbance what) {
    double start = millis(what.startSeconds());
    return of(terminal, what, Report.of(", from " + start + " ms", "start_ms", start), "\n");
  }

  /** In one line. */
  static Report ago(String terminal, Disturbance what, double seconds) {
    double ago = millis(seconds);
    return of(terminal, what, Report.of(", from " + ago + " ms ago", "started_ms_ago", ago), "; ");
  }

  /** The pause goes before each detail. */
  private static Report of(String terminal, Disturbance what, Report when, String pause) {
    BiFunction<String, String, Report> headed =
        (type, words) -> {
          Report head = Report.of(words + " at " + terminal + when.text(), "type", type);
          head.fields().putAll(when.fields());
          return head.with("", "terminal", terminal);
        };
    if (what instanceof Disturbance.Fault fault) {
      return fault(headed.apply("fault", "fault " + fault.type()), terminal, fault, pause);
    } else if (what instanceof Disturbance.Inrush inrush) {
      return headed
          .apply("inrush", "transformer inrush")
          .with(
              pause
                  + "peak "
                  + amount(inrush.peakAmps(), "A")
                  + " in phase "
                  + letter(inrush.phase())
                  + ", with "
                  + percent(inrush.secondHarmonic())
                  + " of second harmonic",
              "phase",
              letter(inrush.phase()),
              "peak_amps",
              figure(inrush.peakAmps()),
              "second_harmonic",
              Report.rounded(inrush.secondHarmonic(), 2));
    } else if (what instanceof Disturbance.Swing swing) {
      double endMillis = millis(swing.endSeconds());
      return headed
          .apply("swing", swing.slips() > 0 ? "power swing, out of step," : "power swing")
          .with(
              pause
                  + "until "
                  + endMillis
                  + " ms, with up to "
                  + amount(swing.largestAmps(), "A")
                  + " and down to "
                  + amount(swing.lowestVolts(), "V")
                  + "; pole slips: "
                  + swing.slips(),
              "end_ms",
              endMillis,
              "slips",
              swing.slips(),
              "largest_amps",
              figure(swing.largestAmps()),
              "lowest_volts",
              figure(swing.lowestVolts()));
    } else if (what instanceof Disturbance.FuseFailure fuse) {
      String phases = Poles.letters(fuse.poles());
      return headed
          .apply("fuse_failure", "VT fuse failure of " + phases)
          .with(pause + "the currents did not change", "phases", phases);
    } else if (what instanceof Disturbance.Switching switching) {
      String phases =
          Poles.letters(
              switching.poles().stream().mapToInt(pole -> Poles.of(pole.phase())).distinct().sum());
      String type = switching.poles().get(0).opens() ? "opening" : "closing";
      return headed
          .apply(type, type + " of " + phases)
          .with(
              switching.withVoltage()
                  ? pause + "the voltage did the same, so the cause may lie upstream"
                  : "",
              "phases",
              phases,
              "with_voltage",
              switching.withVoltage());
    } else if (what instanceof Disturbance.Dip dip) {
      return withDip(headed.apply("dip", "voltage dip"), dip, pause);
    } else if (what instanceof Disturbance.Transient burst) {
      return headed
          .apply("transient", "transient")
          .with(
              pause
                  + "peak "
                  + amount(burst.peakAmps(), "A")
                  + " in phase "
                  + letter(burst.phase())
                  + (burst.cutShort()
                      ? ", and the samples end too soon to say if it is a fault"
                      : ", gone within a cycle"),
              "cut_short",
              burst.cutShort(),
              "phase",
              letter(burst.phase()),
              "peak_amps",
              figure(burst.peakAmps()));
    } else if (what instanceof Disturbance.HeavyLoad load) {
      return withStates(
          headed.apply("heavy_load", "motor start or heavy load"),
          terminal,
          load.before(),
          load.after(),
          pause);
    }
    Disturbance.Step step = (Disturbance.Step) what;
    String words =
        step.after().amps().unbalance() > step.before().amps().unbalance() + 0.1
            ? "unbalanced step of current, as from an open pole or a high resistance to earth,"
            : "step of current, with no sign of a fault,";
    return withStates(headed.apply("step", words), terminal, step.before(), step.after(), pause);
  }

  private static Report fault(Report head, String terminal, Disturbance.Fault fault, String pause) {
    Report report =
        head.with(
            (fault.startSeen() ? "" : " or before") + (fault.onClosing() ? ", on closing" : ""),
            "fault",
            fault.type().name(),
            "start_seen",
            fault.startSeen(),
            "on_closing",
            fault.onClosing());

    // The journal's report is made before any fault has ended.
    if (fault.mayBeAMotor() && pause.equals("\n")) {
      report = report.with(", or a motor start", "in_doubt", true);
    }
    if (fault.laterType() != fault.type()) {
      report =
          report.with(pause + "it became " + fault.laterType(), "became", fault.laterType().name());
    }
    String direction = fault.direction().word();
    report =
        report.with(
            fault.direction() == Direction.UNKNOWN ? "" : pause + "direction " + direction,
            "direction",
            direction);
    report = withStates(report, terminal, fault.before(), fault.during(), pause);
    if (fault.dip() != null) {
      report = withDip(report, fault.dip(), pause);
    }
    Map<String, Double> saturated = new LinkedHashMap<>();
    fault
        .saturationSeconds()
        .forEach(
            (phase, seconds) ->
                saturated.put(letter(phase), millis(seconds - fault.startSeconds())));
    if (!saturated.isEmpty()) {
      report =
          report.with(
              pause + "CT saturation of " + after(saturated), "ct_saturated_after_ms", saturated);
    }
    Map<String, Double> cleared = new TreeMap<>();
    fault.poles().stream()
        .filter(PoleChange::opens)
        .forEach(
            pole ->
                cleared.put(letter(pole.phase()), millis(pole.seconds() - fault.startSeconds())));
    if (!Double.isNaN(fault.endSeconds())) {
      double lasted = millis(fault.endSeconds() - fault.startSeconds());
      report =
          report.with(
              cleared.isEmpty()
                  ? pause + "it ended after " + lasted + " ms, and no pole opened here"
                  : "",
              "lasted_ms",
              lasted);
    }
    return report.with(
        cleared.isEmpty() ? "" : pause + "cleared by pole " + after(cleared),
        "cleared_after_ms",
        cleared);
  }

  private static String after(Map<String, Double> millis) {
    return millis.entrySet().stream()
        .map(each -> each.getKey() + " after " + each.getValue() + " ms")
        .collect(Collectors.joining(", "));
  }

  private static Report withDip(Report report, Disturbance.Dip dip, String pause) {
    Map<String, Object> fields =
        Report.named("phase", letter(dip.phase()), "residual", Report.rounded(dip.share(), 3));
    String lasts = "";
    if (!Double.isNaN(dip.lastsSeconds())) {
      fields.put("lasted_ms", millis(dip.lastsSeconds()));
      lasts = ", for " + Math.round(dip.lastsSeconds() * 1e3) + " ms";
    }
    return report.with(
        pause + "dip to " + percent(dip.share()) + " in phase " + letter(dip.phase()) + lasts,
        "dip",
        fields);
  }

  private static Report withStates(
      Report report, String terminal, Snapshot before, Snapshot during, String pause) {
    return withState(
        withState(report, terminal, pause + "before", "_before", before),
        terminal,
        pause + "during",
        "",
        during);
  }

  /** Adds the RMS values that are known, by terminal and phase as in a line's fault report. */
  public static Report withState(
      Report report, String terminal, String lead, String keyEnding, Snapshot state) {
    List<String> parts = new ArrayList<>();
    Report result = report;
    for (boolean isAmps : List.of(true, false)) {
      Triple set = isAmps ? state.amps() : state.volts();
      List<Double> sizes = IntStream.range(0, 3).mapToObj(phase -> set.phase(phase).abs()).toList();
      if (set.known()) {
        parts.add(
            sizes.stream()
                .map(size -> amount(size, isAmps ? "A" : "V"))
                .collect(Collectors.joining(", ")));
      }
      result =
          result.with(
              "",
              (isAmps ? "amps" : "volts") + keyEnding,
              set.known()
                  ? Map.of(terminal, sizes.stream().map(DisturbanceReport::figure).toList())
                  : Map.of());
    }
    return parts.isEmpty() ? result : result.with(lead + ": " + String.join(" and ", parts));
  }

  /** To three figures, such as "6.71 kA". */
  public static String amount(double value, String unit) {
    boolean thousands = Math.abs(value) >= 999.5;
    BigDecimal figures =
        new BigDecimal(Report.rounded(thousands ? value / 1e3 : value, 3), new MathContext(3));
    return figures.stripTrailingZeros().toPlainString() + (thousands ? " k" : " ") + unit;
  }

  public static double millis(double seconds) {
    return Report.rounded(seconds * 1e3, 1);
  }

  /** Whole units, as a line's report has them; secondary values keep their decimals. */
  private static Number figure(double value) {
    if (value < 100) {
      return Report.rounded(value, 3);
    }
    return Math.round(value);
  }

  private static String percent(double share) {
    return Math.round(100 * share) + " %";
  }

  private static String letter(int phase) {
    return Poles.letters(Poles.of(phase));
  }
}
