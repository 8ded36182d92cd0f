package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Unit;

/** A zone's data as they were understood, in whatever form they were written. */
public final class ReadBack {
  private final ZonePlan plan;
  private final List<String> lines = new ArrayList<>();

  private ReadBack(ZonePlan plan) {
    this.plan = plan;
  }

  /** Its description, line constants, CTs and VTs, and every pickup that is a current. */
  public static List<String> of(ZonePlan plan) {
    ReadBack read = new ReadBack(plan);
    if (plan.design().description() != null) {
      read.lines.add("description: " + plan.design().description());
    }
    if (plan.scheme() instanceof Line line) {
      read.line(line);
    } else if (plan.scheme() instanceof Feeder feeder) {
      plan.terminals().forEach(terminal -> read.terminal(terminal, feeder.ct(), feeder.vt()));
      read.pickups(Pickup.of(feeder, plan.gateway()));
    } else if (plan.scheme() instanceof Bay bay) {
      read.terminal(plan.terminals().get(0), bay.ct(), bay.vt());
      read.pickups(Pickup.of(bay));
    } else if (plan.scheme() instanceof UnitSettings unit) {
      for (int number = 0; number < unit.loans().size(); number++) {
        Bay lender = unit.loans().get(number).lenderOf(plan.terminals().get(number));
        read.terminal(lender.terminal(plan.nameOf(number), plan.streams()), lender.ct(), null);
      }
    }
    return read.lines;
  }

  private void line(Line line) {
    Line.Constants positive = line.positive();
    Line.Constants zero = line.zero();
    if (positive != null && zero != null) {
      constants("positive", positive, line.lengthKm());
      constants("zero", zero, line.lengthKm());
      residualFactor(positive, zero);
    }
    for (Terminal terminal : plan.terminals()) {
      End end = Objects.requireNonNull(line.ends().get(terminal.name()));
      terminal(terminal, end.ct(), end.vt());
      if (end.leg() != null) {
        leg(terminal.name(), end.leg());
      }
      if (end.vtSide() == End.VtSide.BUS) {
        lines.add(
            terminal.name()
                + ": bus VTs"
                + (line.hasDifferential() ? ", so the line is protected on currents alone" : ""));
      }
    }
    pickups(Pickup.of(line, plan.sampling().nominalHertz()));
    if (line.hasDifferential()) {
      lines.add(String.format(Locale.ROOT, "slope: %.0f %%", 100 * line.slopeFraction()));
    }
  }

  private void leg(String end, Leg leg) {
    lines.add(
        end
            + ": leg of "
            + Unit.KILOMETRES.format(leg.lengthKm())
            + " to the tee"
            + (leg.isolated()
                ? "; isolated, so its samples are ignored"
                : leg.disconnector() != null
                    ? "; isolated while its disconnector's status is off"
                    : ""));
    if (leg.positive() != null && leg.zero() != null) {
      constants(end + " leg, positive", leg.positive(), leg.lengthKm());
      constants(end + " leg, zero", leg.zero(), leg.lengthKm());
    }
  }

  private void constants(String sequence, Line.Constants constants, double km) {
    double omega = plan.sampling().radiansPerSecond();
    double x = omega * constants.lHenriesPerKm();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s: r %.4g ohm/km, x %.4g ohm/km, c %.4g nF/km%s; in all %.4g ohm at %.1f deg",
            sequence,
            constants.rOhmsPerKm(),
            x,
            1e9 * constants.cFaradsPerKm(),
            constants.estimated() ? " (estimated)" : "",
            km * constants.ohmsPerKm(omega),
            Math.toDegrees(Math.atan2(x, constants.rOhmsPerKm()))));
  }

  /** k0 = (Z0 − Z1) / 3·Z1. */
  private void residualFactor(Line.Constants positive, Line.Constants zero) {
    double omega = plan.sampling().radiansPerSecond();
    double r1 = positive.rOhmsPerKm();
    double x1 = omega * positive.lHenriesPerKm();
    double r = zero.rOhmsPerKm() - r1;
    double x = omega * zero.lHenriesPerKm() - x1;
    lines.add(
        String.format(
            Locale.ROOT,
            "k0: %.3f at %.1f deg",
            Math.hypot(r, x) / (3 * Math.hypot(r1, x1)),
            Math.toDegrees(Math.atan2(x * r1 - r * x1, r * r1 + x * x1))));
  }

  private void terminal(Terminal terminal, CtRatio ct, @Nullable VtRatio vt) {
    List<String> parts = new ArrayList<>();
    for (Cts set : terminal.ctSets()) {
      parts.add(
          "CT "
              + Objects.requireNonNullElse(set.ct(), ct)
              + (set.reversed() ? " reversed" : "")
              + source(set.stream(), set.currents()));
    }
    if (!terminal.voltages().isEmpty()) {
      parts.add(
          (vt == null ? "VT" : "VT " + vt) + source(terminal.voltageStream(), terminal.voltages()));
    }
    String description = terminal.description() == null ? "" : " (" + terminal.description() + ")";
    lines.add(terminal.name() + description + ": " + String.join("; ", parts));
  }

  private String source(String stream, List<String> channels) {
    boolean secondary = plan.stream(stream).values() == StreamSettings.Values.SECONDARY;
    return " on "
        + String.join(" ", channels)
        + " of stream "
        + stream
        + (secondary ? ", in secondary values" : "");
  }

  private void pickups(List<Pickup> pickups) {
    pickups.forEach(pickup -> lines.add(pickup.text()));
  }
}
