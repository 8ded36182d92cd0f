package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.transformer.TransformerSettings;
import org.tripline.logic.transformer.VectorGroup;

/** A power transformer, between the breakers of its windings. */
public record Transformer(
    @Setting(doc = "Its rated power.", unit = Unit.VOLT_AMPS, min = 1e4, max = 3e9)
        double ratingVoltAmps,
    @Setting(doc = "Its vector group as on the nameplate, such as YNd11 or YNyn0d5.")
        String vectorGroup,
    @Setting(doc = "Its windings in the order of the vector group, each by its breaker.")
        Map<String, Winding> windings,
    @Setting(
            doc =
                "How far its tap changer moves the ratio from the rated one, at most, either way.",
            key = "tap_range",
            unit = Unit.FRACTION,
            orElse = "10 %",
            min = 0,
            max = 0.3)
        double tapRangeFraction,
    @Setting(
            doc =
                "Its short-circuit impedance on its rating; of three windings, the least between any two. It bounds what an outside fault can drive.",
            unit = Unit.FRACTION,
            min = 0.02,
            max = 0.5)
        @Nullable Double impedanceFraction,
    @Setting(
            doc = "The least differential current that trips 87T, of the rated current.",
            unit = Unit.FRACTION,
            orElse = "25 %",
            min = 0.1,
            max = 2)
        double pickupFraction,
    @Setting(
            doc = "The first slope of 87T; by default 20 % more than the taps can cause.",
            unit = Unit.FRACTION,
            min = 0.1,
            max = 0.8)
        @Nullable Double slopeFraction,
    @Setting(
            doc =
                "The pickup of the unrestrained stage 87U, of the rated current. By default it is 1.1 over the impedance and at least 8 pu, or 12 pu with no impedance.",
            unit = Unit.FRACTION,
            min = 3,
            max = 60)
        @Nullable Double highSetFraction,
    @Setting(
            doc = "Whether the negative-sequence stage 87Q, for turn faults, is on.",
            orElse = "true")
        boolean turnFaults,
    @Setting(
            doc = "The pickup of 87Q, of the rated current.",
            unit = Unit.FRACTION,
            orElse = "5 %",
            min = 0.03,
            max = 1)
        double negativePickupFraction,
    @Setting(doc = "Whether the fast stage 87TF is on.", orElse = "true") boolean fast,
    @Setting(doc = "Whether the failure of one of its breakers trips the others.", orElse = "true")
        boolean breakerFailure,
    @Setting(
            doc =
                "A GOOSE status that blocks all its stages while it is on. A breaker failure still trips.")
        @Nullable Status block,
    @Setting(
            doc =
                "Whether streams that report only a local clock (smpSynch 1) are known to follow the same one.",
            orElse = "false")
        boolean sharedLocalClock,
    @Setting(doc = Description.DOC) @Nullable String description)
    implements UnitSettings {
  /** Through a transformer of 4 %, for one whose impedance is not set. */
  private static final double MOST_THROUGH_PU = 25;

  /** What the CTs' errors may add to the taps' mismatch. */
  private static final double LEAST_MARGIN = 0.05;

  public Transformer {
    InvalidSetting.unless(
        windings.size() == 2 || windings.size() == 3, "give two or three windings.", "windings");
    Description.require(description);
    requireFit(groupOf(vectorGroup), windings);
    double leastSlope = mismatch(tapRangeFraction) + LEAST_MARGIN;
    InvalidSetting.unless(
        slopeFraction == null || slopeFraction >= leastSlope - 1e-9,
        String.format(
            Locale.ROOT,
            "load on the last tap could trip it. Set at least %.0f %%, or a smaller tap_range.",
            Math.ceil(100 * leastSlope)),
        "slope");
  }

  private static VectorGroup groupOf(String text) {
    try {
      return VectorGroup.parse(text);
    } catch (IllegalArgumentException problem) {
      throw new InvalidSetting(String.valueOf(problem.getMessage()), "vector_group");
    }
  }

  private static void requireFit(VectorGroup group, Map<String, Winding> windings) {
    InvalidSetting.unless(
        group.windings().size() == windings.size(),
        "it has "
            + group.windings().size()
            + " windings, but "
            + windings.size()
            + " are listed. List each that has a breaker; write a delta with no terminals like YNyn0+d.",
        "vector_group");
    double firstVolts = windings.values().iterator().next().voltageVolts();
    int number = 0;
    for (Map.Entry<String, Winding> each : windings.entrySet()) {
      VectorGroup.Connection connection = group.windings().get(number++);
      Winding winding = each.getValue();
      InvalidSetting.unless(
          winding.voltageVolts() <= firstVolts,
          "a vector group names the highest voltage first. List the windings in that order.",
          "windings",
          each.getKey(),
          "voltage");
      if (winding.neutral() != null) {
        InvalidSetting.unless(
            !connection.auto(),
            "an autotransformer has one star point. Give its neutral CT at the first winding.",
            "windings",
            each.getKey(),
            "neutral");
        InvalidSetting.unless(
            connection.hasNeutral() || winding.earthingTransformer(),
            "in "
                + group
                + " this winding has no star point brought out. Correct vector_group, or set earthing_transformer if one is in the zone.",
            "windings",
            each.getKey(),
            "neutral");
      }
      InvalidSetting.unless(
          !winding.earthingTransformer() || !connection.hasNeutral(),
          "in "
              + group
              + " this winding has a star point of its own. Correct vector_group, or leave this out.",
          "windings",
          each.getKey(),
          "earthing_transformer");
    }
  }

  /** The differential current on the last tap, as a share of the larger winding's current. */
  private static double mismatch(double tapRange) {
    return tapRange / (1 - tapRange);
  }

  double ratedAmps(Winding winding) {
    return ratingVoltAmps / (Math.sqrt(3) * winding.voltageVolts());
  }

  /** What is valid but more likely a slip, by its keys. */
  Map<String, String> doubts(List<Terminal> terminals) {
    Map<String, String> doubts = new LinkedHashMap<>();
    for (Terminal terminal : terminals) {
      Winding winding = Objects.requireNonNull(windings.get(terminal.name()));
      String under = "windings." + terminal.name();
      double ofCt = ratedAmps(winding) / terminal.ratedAmps();
      // A tertiary is often rated for a third of the power.
      if (ofCt < 0.1 || ofCt > (terminals.indexOf(terminal) == 2 ? 6 : 2)) {
        doubts.put(
            under,
            "its rated current of "
                + Unit.AMPS.format(Math.rint(ratedAmps(winding)))
                + " is far from its CTs' "
                + Unit.AMPS.format(terminal.ratedAmps())
                + ". Check rating, voltage and the breaker's ct.");
      }
      Double busVolts = terminal.ratedVolts();
      if (busVolts != null && Math.abs(winding.voltageVolts() / busVolts - 1) > 0.2) {
        doubts.put(
            under + ".voltage",
            "it is far from its breaker's "
                + Unit.VOLTS.format(busVolts)
                + ". See whether two windings are swapped.");
      }
    }
    if (highSetFraction != null
        && highSetFraction < (impedanceFraction == null ? 6 : 0.8 / impedanceFraction)) {
      doubts.put(
          "high_set",
          "an inrush may exceed it, and nothing restrains it. Leave it out, or check it against the maker's inrush.");
    }
    return doubts;
  }

  TransformerSettings differential() {
    VectorGroup group = groupOf(vectorGroup);
    List<Winding> all = List.copyOf(windings.values());
    List<TransformerSettings.Star> stars = new ArrayList<>();
    for (int number = 0; number < all.size(); number++) {
      int own = number;
      Winding winding = all.get(own);
      if (winding.neutral() != null) {
        stars.add(
            new TransformerSettings.Star(
                IntStream.range(0, all.size())
                    .filter(
                        other -> other == own || (own == 0 && group.windings().get(other).auto()))
                    .boxed()
                    .toList(),
                Objects.requireNonNullElse(winding.earthPickupAmps(), 0.1 * ratedAmps(winding))));
      }
    }
    double throughPu = impedanceFraction == null ? MOST_THROUGH_PU : 1.1 / impedanceFraction;
    return new TransformerSettings(
        group,
        all.stream().map(this::ratedAmps).toList(),
        tapRangeFraction,
        throughPu * (1 + tapRangeFraction),
        pickupFraction,
        Objects.requireNonNullElse(slopeFraction, mismatch(tapRangeFraction) + 0.2),
        Objects.requireNonNullElse(
            highSetFraction, impedanceFraction == null ? 12 : Math.max(8, throughPu)),
        turnFaults ? negativePickupFraction : Double.POSITIVE_INFINITY,
        fast,
        stars);
  }

  @Override
  public Scheme scheme() {
    return new TransformerScheme(this);
  }

  @Override
  public List<Loan> loans() {
    return windings.entrySet().stream()
        .map(
            winding ->
                new Loan(
                    "windings",
                    winding.getKey(),
                    winding.getValue().cts(),
                    false,
                    Set.of(Loan.Extra.VOLTAGES)))
        .toList();
  }
}
