package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.line.LineSettings;

/** Finds settings that are valid, but more likely a slip than meant. It never refuses any. */
public final class Plausibility {
  private static final double LIGHT_KM_PER_SECOND = 299_792.458;

  // Of light's speed, in the positive sequence.
  private static final double FASTEST = 0.995;
  private static final double SLOWEST_OVERHEAD = 0.8;
  private static final double SLOWEST_CABLE = 0.2;

  private static final double TRANSMISSION_VOLTS = 100e3;
  private static final double MOST_CT_MISMATCH = 5;
  private static final double MOST_REACTOR_OF_CHARGING = 1.5;
  private static final Set<Double> CT_SECONDARY_AMPS = Set.of(1.0, 2.0, 5.0);
  private static final double LEAST_SECONDARY_VOLTS = 80;
  private static final double MOST_SECONDARY_VOLTS = 250;

  private final ZonePlan plan;
  private final List<String> found = new ArrayList<>();

  private Plausibility(ZonePlan plan) {
    this.plan = plan;
  }

  /** Each doubt about a zone, as its keys, the reason and what to check. */
  public static List<String> doubts(ZonePlan plan) {
    Plausibility check = new Plausibility(plan);
    if (plan.scheme() instanceof Line line) {
      check.line(line);
    } else if (plan.scheme() instanceof Feeder feeder) {
      check.feeder(feeder);
    } else if (plan.scheme() instanceof Bay bay) {
      check.bay(bay);
    } else if (plan.scheme() instanceof Busbar busbar) {
      busbar.doubts(plan.terminals()).forEach(check::add);
    } else if (plan.scheme() instanceof Transformer transformer) {
      transformer.doubts(plan.terminals()).forEach(check::add);
    }
    return check.found;
  }

  private void line(Line line) {
    double hertz = plan.sampling().nominalHertz();
    LineSettings differential = line.differential(hertz);
    double chargingAmps = differential.chargingAmps(hertz);
    pickups(Pickup.of(line, hertz));
    if (line.hasDifferential() && differential.sensitiveAmps() > differential.pickupAmps()) {
      add("sensitive_pickup", "it is above pickup. See whether the two are swapped.");
    }
    if (line.positive() != null && line.zero() != null) {
      waves("", line.positive(), line.zero());
      impedances("", line, line.positive(), line.zero());
    }
    if (chargingAmps > differential.ratedAmps()) {
      add(
          "length",
          "the line's charging current of "
              + Unit.AMPS.format(chargingAmps)
              + " is above its CTs' rating. Check the length, the capacitance and ct.");
    }
    for (Terminal terminal : plan.terminals()) {
      String under = "ends." + terminal.name() + ".";
      End end = Objects.requireNonNull(line.ends().get(terminal.name()));
      transformers(under, end.ct(), end.vt(), line.voltageVolts());
      overcurrent(under, end.overcurrent());
      wiring(under, terminal);
      Site site = terminal.site(plan.terminals().indexOf(terminal), plan.sampling());
      end.functions()
          .forEach(set -> set.doubts(site).forEach((key, doubt) -> add(under + key, doubt)));
      Leg leg = end.leg();
      if (leg != null && leg.positive() != null && leg.zero() != null) {
        waves(under + "leg.", leg.positive(), leg.zero());
        impedances(under + "leg.", line, leg.positive(), leg.zero());
      }
      if (end.ctAmps() * MOST_CT_MISMATCH < differential.ratedAmps()) {
        add(under + "ct", "it is under a fifth of the other end's. Check both ratings.");
      }
      ReactorSettings reactor = end.reactor();
      if (reactor != null
          && line.voltageVolts() / Math.sqrt(3) / reactor.reactanceOhms()
              > MOST_REACTOR_OF_CHARGING * chargingAmps) {
        add(
            under + "reactor.reactance",
            "it draws far more than the whole line's charging current. The reactance is kV² / Mvar, for all three phases.");
      }
    }
    if (line.singlePole() && !line.taps().isEmpty()) {
      add(
          "single_pole",
          "a tapped transformer feeds the open phase from the other two, so the arc may not go out and all three poles then trip.");
    }
    List<String> read = plan.terminals().stream().flatMap(end -> voltages(end).stream()).toList();
    if (Set.copyOf(read).size() < read.size()) {
      add("ends", "both read the same voltage channel. Each end needs its own VTs.");
    }
  }

  private void waves(String under, Line.Constants positive, Line.Constants zero) {
    double least = positive.isOverhead() ? SLOWEST_OVERHEAD : SLOWEST_CABLE;
    speed(under + "positive", positive, least);
    speed(under + "zero", zero, 0);
    if (positive.isOverhead()
        && !positive.estimated()
        && zero.cFaradsPerKm() > positive.cFaradsPerKm()) {
      add(
          under + "zero",
          "its capacitance is above the positive sequence's, as on no overhead line. See whether the two are swapped.");
    }
  }

  private void speed(String key, Line.Constants constants, double least) {
    double ofLight =
        1 / Math.sqrt(constants.lHenriesPerKm() * constants.cFaradsPerKm()) / LIGHT_KM_PER_SECOND;
    if (ofLight > FASTEST || ofLight < least) {
      add(
          key,
          String.format(
              Locale.ROOT,
              "waves would travel at %.1f %% of the speed of light, which is %s. Check the inductance, the capacitance and their units.",
              100 * ofLight,
              ofLight > 1
                  ? "faster than light"
                  : ofLight > FASTEST ? "faster than on real lines" : "too slow"));
    }
  }

  private void impedances(String under, Line line, Line.Constants positive, Line.Constants zero) {
    double omega = plan.sampling().radiansPerSecond();
    if (positive.isOverhead() && zero.ohmsPerKm(omega) <= positive.ohmsPerKm(omega)) {
      add(
          under + "zero",
          "the zero-sequence impedance is not above the positive, where an overhead line has 2 to 5 times as much. See whether the two are swapped.");
    }
    if (line.voltageVolts() >= TRANSMISSION_VOLTS
        && positive.rOhmsPerKm() > omega * positive.lHenriesPerKm()) {
      add(
          under + "positive",
          "its resistance is above its reactance, as on no line of this voltage. See whether the two are swapped.");
    }
  }

  private void feeder(Feeder feeder) {
    pickups(Pickup.of(feeder, plan.gateway()));
    transformers("", feeder.ct(), feeder.vt(), feeder.voltageVolts());
    for (Terminal terminal : plan.terminals()) {
      currents("cts." + terminal.name() + ".", terminal.ctSets().get(0));
    }
    distinct("voltages", feeder.voltages());
    EarthFaults earth = feeder.earthFaults();
    if (earth != null) {
      earth.doubts(feeder).forEach((key, doubt) -> add("earth_faults." + key, doubt));
    }
  }

  private void bay(Bay bay) {
    pickups(Pickup.of(bay));
    transformers("", bay.ct(), bay.vt(), bay.voltageVolts());
    overcurrent("", bay.overcurrent());
    wiring("", plan.terminals().get(0));
  }

  private void pickups(List<Pickup> pickups) {
    pickups.forEach(pickup -> pickup.doubt().ifPresent(doubt -> add(pickup.key(), doubt)));
  }

  private void transformers(
      String under, CtRatio ct, @Nullable VtRatio vt, @Nullable Double ratedVolts) {
    if (ct.secondaryAmps() != null && !CT_SECONDARY_AMPS.contains(ct.secondaryAmps())) {
      add(
          under + "ct",
          "a secondary of "
              + Unit.AMPS.format(ct.secondaryAmps())
              + " is unusual. Check the nameplate for 1 A or 5 A.");
    }
    if (vt != null && ratedVolts != null) {
      double volts = ratedVolts / vt.ratio();
      if (volts < LEAST_SECONDARY_VOLTS || volts > MOST_SECONDARY_VOLTS) {
        add(
            under + "vt",
            "the rated "
                + Unit.VOLTS.format(ratedVolts)
                + " would give "
                + Unit.VOLTS.format(volts)
                + " between phases. Write both sides phase to phase, or both phase to earth.");
      }
    }
  }

  private void overcurrent(String under, OvercurrentSettings overcurrent) {
    Double timed = overcurrent.pickupAmps();
    if (timed != null
        && overcurrent.instantaneousAmps() != null
        && overcurrent.instantaneousAmps() < timed) {
      add(
          under + "overcurrent.instantaneous",
          "it is under pickup, so 51 never times. See whether the two are swapped.");
    }
    if (timed != null
        && overcurrent.earthPickupAmps() != null
        && overcurrent.earthPickupAmps() > timed) {
      add(
          under + "overcurrent.earth_pickup",
          "it is above the phases' pickup. See whether the two are swapped.");
    }
  }

  private void wiring(String under, Terminal terminal) {
    List<Cts> sets = terminal.ctSets();
    for (int set = 0; set < sets.size(); set++) {
      currents(set == 0 ? under : under + "second_breaker.", sets.get(set));
    }
    distinct(under + "voltages", terminal.voltages());
  }

  private void currents(String under, Cts cts) {
    distinct(under + "currents", cts.currents());
    if (cts.reversed() && cts.currents().stream().allMatch(channel -> Polarity.sign(channel) < 0)) {
      add(under + "reversed", "it undoes the minus before every current. Keep one of the two.");
    }
  }

  private void distinct(String key, List<String> channels) {
    if (channels.stream().map(Plausibility::folded).distinct().count() < channels.size()) {
      add(key, "one channel stands for two phases. Name each phase's own.");
    }
  }

  private static Set<String> voltages(Terminal terminal) {
    Set<String> all = new HashSet<>();
    terminal
        .voltages()
        .forEach(channel -> all.add(terminal.voltageStream() + "\n" + folded(channel)));
    return all;
  }

  private static String folded(String written) {
    return Polarity.channel(written).toUpperCase(Locale.ROOT);
  }

  private void add(String key, String doubt) {
    found.add(plan.design().kind() + "s." + plan.name() + "." + key + ": " + doubt);
  }
}
