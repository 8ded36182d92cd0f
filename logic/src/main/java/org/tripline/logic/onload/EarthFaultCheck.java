package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tripline.logic.earth.EarthSettings;
import org.tripline.logic.onload.Finding.Cause;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * Adds to a feeder's check what its earth-fault protection relies on: a low standing neutral
 * voltage, phase CTs that cancel, and bus voltages that are wired like the currents.
 *
 * @param names the terminals', in the order of the settings' relays
 */
public record EarthFaultCheck(ZoneCheck feeder, EarthSettings settings, List<String> names)
    implements ZoneCheck {
  private static final double MOST_STANDING_OF_SETTING = 0.75;
  private static final double VT_SIGMA = 0.002;
  private static final double USUAL_LAG_RADIANS = Math.toRadians(25);
  private static final double LOAD_SPREAD_RADIANS = Math.toRadians(80);

  @Override
  public Judgement judge(Load load) {
    Judgement plain = feeder.judge(load);
    Triple volts = load.ends().get(0).volts();
    // A wiring mistake explains a residual too, and has the better cure.
    if (plain.mistake().isPresent()) {
      return plain;
    }
    List<Finding> findings = new ArrayList<>(plain.findings());
    List<Figure> figures = new ArrayList<>(plain.figures());
    List<String> notes = new ArrayList<>(plain.notes());
    if (volts == null || Levels.dead(volts, settings.phaseVolts())) {
      findings.add(
          atBus(
              Cause.LOW_LOAD,
              "The bus has no voltages, without which earth faults are not seen.",
              "Check the VTs' fuses and the quality of their channels, and repeat the check."));
    } else {
      standingVoltage(volts, findings, figures);
      voltageAngle(volts, load, findings);
      for (int relay = 0; relay < names.size(); relay++) {
        falseResidual(relay, load.ends().get(relay).amps(), findings, notes);
      }
    }
    return Judgement.of(findings, notes).with(figures);
  }

  private void standingVoltage(Triple volts, List<Finding> findings, List<Figure> figures) {
    double share = volts.sequence(0).abs() / settings.phaseVolts();
    figures.add(
        new Figure(
            "neutral_voltage",
            "neutral voltage",
            "%",
            100 * share,
            200 * VT_SIGMA,
            100 * settings.neutralShare()));
    if (share > MOST_STANDING_OF_SETTING * settings.neutralShare()) {
      findings.add(
          atBus(
              Cause.LINE_DATA,
              format(
                  "The neutral voltage stands at %.1f %%, and earth faults start from %.0f %%.",
                  100 * share, 100 * settings.neutralShare()),
              format(
                  "If the network has no earth fault, detune the coil, or raise earth_faults.neutral_voltage to %.0f %% or more.",
                  Math.ceil(150 * share))));
    }
  }

  /** The feeder's own check has found that the loads agree with each other. */
  private void voltageAngle(Triple volts, Load load, List<Finding> findings) {
    Complex sum = Complex.ZERO;
    for (int relay = 0; relay < names.size(); relay++) {
      if (settings.relays().get(relay).onlyLoad()) {
        sum = sum.plus(load.ends().get(relay).amps().sequence(1));
      }
    }
    double lag = volts.sequence(1).over(sum).radians();
    double off = Math.abs(Math.IEEEremainder(lag - USUAL_LAG_RADIANS, 2 * Math.PI));
    if (sum.abs() > settings.leastLoadAmps() && off > LOAD_SPREAD_RADIANS) {
      boolean reversed = off > Math.toRadians(150);
      findings.add(
          atBus(
              reversed ? Cause.POLARITY : Cause.PHASE_ORDER,
              format(
                  "The loads' current lags the bus voltage by %.0f°, where about 25° is usual.",
                  Math.toDegrees(lag)),
              reversed
                  ? "All three voltages, or all the currents, are reversed. If it is the voltages, put a minus before each channel of the feeder's voltages."
                  : "The voltages' phases are not the currents', so an earth fault would be given to the wrong phase. Turn the order of the feeder's voltages."));
    }
  }

  private void falseResidual(int relay, Triple amps, List<Finding> findings, List<String> notes) {
    String name = names.get(relay);
    if (settings.relays().get(relay).coreBalance()) {
      notes.add(
          "Load does not pass the core-balance CT of "
              + name
              + ", so prove its polarity by primary injection.");
      return;
    }
    double residualAmps = 3 * amps.sequence(0).abs();
    if (residualAmps > settings.gainError() * amps.mean() + settings.pickupAmps()
        && findings.stream().noneMatch(found -> found.cause() == Cause.LINE_DATA)) {
      findings.add(
          new Finding(
              Cause.RATIO,
              Quantity.CURRENT,
              List.of(name),
              format(
                  "The currents of %s leave a residual of %.1f A, which is %.1f %% of their load. The earth-fault protection allows for %.1f %%.",
                  name, residualAmps, 100 * residualAmps / amps.mean(), 100 * settings.gainError()),
              "Unless it comes of the standing neutral voltage, check that the three CTs and their burdens are alike. Then raise earth_faults.ct_error, or use a core-balance CT."));
    }
  }

  private Finding atBus(Cause cause, String seen, String cure) {
    return new Finding(cause, Quantity.VOLTAGE, List.of(names.get(0)), seen, cure);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
