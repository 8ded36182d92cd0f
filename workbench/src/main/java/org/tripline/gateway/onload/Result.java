package org.tripline.gateway.onload;

import static org.tripline.gateway.engine.Report.named;
import static org.tripline.gateway.engine.Report.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.onload.Figure;
import org.tripline.logic.onload.Finding;
import org.tripline.logic.onload.Judgement;

/** One zone's on-load check, for people and for programs. */
public record Result(ZonePlan plan, Optional<Steady> steady, Judgement judgement) {
  static final List<String> CHANNELS = List.of("IA", "IB", "IC", "VA", "VB", "VC");

  public boolean passed() {
    return judgement.findings().isEmpty();
  }

  String verdict() {
    return passed() ? "passed" : judgement.mistake().isPresent() ? "failed" : "not proved";
  }

  /** The findings, and then the zone's summary. */
  public List<Map<String, Object>> objects() {
    List<Map<String, Object>> all = new ArrayList<>();
    for (Finding finding : judgement.findings()) {
      Map<String, Object> fields = named("type", "finding", "zone", plan.name());
      fields.put("quantity", finding.quantity().key());
      fields.put("cause", finding.cause().key());
      fields.put("text", finding.text());
      fields.put("ends", finding.ends());
      all.add(fields);
    }
    Map<String, Object> summary = named("type", "zone", "zone", plan.name(), "verdict", verdict());
    steady.ifPresent(
        load -> {
          summary.put("hertz", rounded(load.hertz(), 3));
          summary.put("from_ms", rounded(load.fromSeconds() * 1e3, 1));
          summary.put("steady_ms", rounded(load.seconds() * 1e3, 1));
          summary.put("phasors", phasors(load));
        });
    summary.put("constants", judgement.figures().stream().map(Result::fields).toList());
    summary.put("notes", judgement.notes());
    all.add(summary);
    return all;
  }

  private List<Map<String, Object>> phasors(Steady load) {
    List<Map<String, Object>> all = new ArrayList<>();
    for (int terminal = 0; terminal < plan.terminals().size(); terminal++) {
      for (int channel = 0; channel < channels(load, terminal); channel++) {
        Map<String, Object> one =
            named("end", plan.nameOf(terminal), "channel", CHANNELS.get(channel));
        one.put("rms", rounded(load.phasor(terminal, channel).abs(), 3));
        one.put("degrees", rounded(load.degrees(terminal, channel), 2));
        all.add(one);
      }
    }
    return all;
  }

  private static Map<String, Object> fields(Figure figure) {
    Map<String, Object> fields = named("name", figure.key(), "unit", figure.unit());
    fields.put("measured", rounded(figure.measured(), 5));
    fields.put("uncertainty", rounded(figure.uncertainty(), 5));
    if (!Double.isNaN(figure.set())) {
      fields.put("set", rounded(figure.set(), 5));
    }
    return fields;
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(plan.title() + ": " + verdict()));
    for (Finding finding : judgement.findings()) {
      lines.add("  " + finding.cause().words() + ": " + finding.text());
    }
    steady.ifPresent(
        load -> {
          lines.add("  " + stretch(load));
          for (int terminal = 0; terminal < plan.terminals().size(); terminal++) {
            for (int first = 0; first < channels(load, terminal); first += 3) {
              StringBuilder row = new StringBuilder(format("  %-4s", plan.nameOf(terminal)));
              for (int channel = first; channel < first + 3; channel++) {
                row.append(
                    format(
                        "  %s %9s %7s",
                        CHANNELS.get(channel),
                        magnitude(load, terminal, channel),
                        angle(load, terminal, channel)));
              }
              lines.add(row.toString());
            }
          }
        });
    for (Figure figure : judgement.figures()) {
      lines.add(format("  %-12s %s, set %s", figure.name(), measured(figure), set(figure)));
    }
    judgement.notes().forEach(note -> lines.add("  " + note));
    return lines;
  }

  static int channels(Steady load, int terminal) {
    return load.hasVoltages(terminal) ? Steady.PER_TERMINAL : 3;
  }

  static String stretch(Steady load) {
    return format(
        "%.0f ms of steady load from %.0f ms, at %.2f Hz.",
        load.seconds() * 1e3, load.fromSeconds() * 1e3, load.hertz());
  }

  static String magnitude(Steady load, int terminal, int channel) {
    return amount(load.phasor(terminal, channel).abs(), channel < 3 ? "A" : "V");
  }

  static String amount(double rms, String unit) {
    return rms >= 10_000 || (rms >= 1000 && unit.equals("V"))
        ? format("%.4g k%s", rms / 1000, unit)
        : format(rms < 10 ? "%.3f %s" : "%.1f %s", rms, unit);
  }

  static String angle(Steady load, int terminal, int channel) {
    return format("%.1f°", Math.round(load.degrees(terminal, channel) * 10) / 10.0);
  }

  /** To the digits that its uncertainty leaves. */
  static String measured(Figure figure) {
    int decimals = (int) Math.max(0, Math.min(5, 1 - Math.floor(Math.log10(figure.uncertainty()))));
    String number = "%." + decimals + "f";
    return figure.uncertainty() > 10 * Math.abs(figure.set())
        ? "not measurable at this load"
        : format(
            number + " ± " + number + " %s",
            figure.measured(),
            figure.uncertainty(),
            figure.unit());
  }

  static String set(Figure figure) {
    return Double.isNaN(figure.set()) ? "none" : format("%.4g %s", figure.set(), figure.unit());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
