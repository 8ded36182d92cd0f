package org.tripline.gateway.function.transformer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.gateway.function.Measurand;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.transformer.TransformerProtection;
import org.tripline.logic.transformer.TransformerSettings;
import org.tripline.logic.trip.Cause;

/**
 * The transformer differential (87T), with restricted earth fault (87N).
 *
 * @param windings their names
 */
public record TransformerFunction(
    TransformerSettings settings,
    Sampling sampling,
    List<String> windings,
    @Nullable GooseStatus block)
    implements ProtectionFunction {
  static final Cause BIASED = new Cause(46, "87T");
  static final Cause HIGH_SET = new Cause(47, "87U");
  static final Cause NEGATIVE = new Cause(48, "87Q");
  static final Cause EARTH = new Cause(49, "87N");
  static final Cause FAST = new Cause(50, "87TF");

  static final String BLOCK_INPUT = "block";
  static final String START = "87T start";
  static final String RESTRAINED = "restrained";
  static final String SECURE = "secure";
  static final String OPEN_CT = "open CT";

  private static final int ZONE = Declaration.ZONE;

  /** The keys of a winding's neutral CT, under its transformer. */
  public static String neutralKeys(String winding) {
    return "windings." + winding + ".neutral";
  }

  /** The label of the output that shows a stage's trip. */
  static String operate(Cause cause) {
    return cause.code() + " operate";
  }

  /** The name of restricted earth fault at that winding. */
  public static String earthStage(String winding) {
    return EARTH.code() + " " + winding;
  }

  static String earthOperate(String winding) {
    return earthStage(winding) + " operate";
  }

  String windingOf(int star) {
    return windings.get(settings.stars().get(star).windings().get(0));
  }

  boolean hasNegative() {
    return Double.isFinite(settings.negativePu());
  }

  /** Currents are shown as at the first winding. */
  double baseAmps() {
    return settings.ratedAmps().get(0);
  }

  @Override
  public Declaration declaration() {
    Declaration.Builder declared =
        Declaration.of("transformer differential", ZONE)
            .input(BLOCK_INPUT, block)
            .output(Output.decision(ZONE, SECURE, "secure mode"))
            .output(Output.decision(ZONE, RESTRAINED, "wave-shape restraint"))
            .output(Output.decision(ZONE, OPEN_CT, "open-CT block"))
            .measures(
                new Measurand(
                    "Differential current",
                    "A",
                    baseAmps(),
                    address("", "DifAClc", 30, "differential current")))
            .measures(
                new Measurand(
                    "Restraint current",
                    "A",
                    baseAmps(),
                    address("", "RstA", 33, "restraint current")));

    stage(declared, HIGH_SET, operate(HIGH_SET), "Hi", 40, settings.highSetPu() * baseAmps());
    if (settings.fast()) {
      stage(declared, FAST, operate(FAST), "Fst", 41, TransformerProtection.FAST_PU * baseAmps());
    }
    if (hasNegative()) {
      stage(declared, NEGATIVE, operate(NEGATIVE), "Neg", 42, settings.negativePu() * baseAmps());
    }
    for (int star = 0; star < settings.stars().size(); star++) {
      TransformerSettings.Star own = settings.stars().get(star);
      int winding = own.windings().get(0);
      stage(
          declared,
          EARTH,
          earthOperate(windingOf(star)),
          "Ref" + (char) ('A' + winding),
          43 + winding,
          own.pickupAmps());
    }

    declared.output(
        Output.signal(
            ZONE, Output.Kind.START, START, "87T", address("", "Str", 10, "differential start")));
    stage(declared, BIASED, operate(BIASED), "", 11, settings.pickupPu() * baseAmps());
    Stream.of(BIASED, HIGH_SET, FAST, NEGATIVE, EARTH)
        .filter(this::isOn)
        .forEach(declared::tripsBy);
    declared.shows(
        new Parameter.Node(ZONE, "", "PDIF")
            .analog("RstSlp", 100 * settings.slope(), "%", "slope")
            .asExtension());
    summary().forEach(declared::says);
    TransformerGauges.declare(declared, this);
    return declared.build();
  }

  private boolean isOn(Cause cause) {
    return (!cause.equals(FAST) || settings.fast())
        && (!cause.equals(NEGATIVE) || hasNegative())
        && (!cause.equals(EARTH) || !settings.stars().isEmpty());
  }

  private static void stage(
      Declaration.Builder declared,
      Cause cause,
      String label,
      String prefix,
      int number,
      double pickupAmps) {
    String subject = label.substring(0, label.lastIndexOf(' '));
    declared
        .output(
            Output.signal(
                ZONE, Output.Kind.OPERATE, label, subject, address(prefix, "Op", number, label)))
        .shows(
            new Parameter.Node(ZONE, prefix, "PDIF")
                .analog("LoSet", pickupAmps, "A", "pickup of " + cause.code()));
  }

  private static Output.Address address(String prefix, String object, int number, String meaning) {
    return new Output.Address(prefix, "PDIF", object, "zone", number, meaning);
  }

  private List<String> summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "87T from %s, with slopes of %.0f %% and, above %.0f pu, %.0f %%",
            level(settings.pickupPu()),
            100 * settings.slope(),
            TransformerSettings.KNEE_PU,
            100 * Math.max(settings.slope(), TransformerSettings.SECOND_SLOPE)));
    lines.add(
        "87U from "
            + level(settings.highSetPu())
            + (hasNegative() ? "; 87Q from " + level(settings.negativePu()) : "; 87Q off")
            + (settings.fast() ? "; 87TF on" : "; 87TF off"));
    for (int star = 0; star < settings.stars().size(); star++) {
      lines.add(
          String.format(
              Locale.ROOT,
              "87N at %s from %.0f A; its neutral CT must measure from earth into the star point",
              windingOf(star),
              settings.stars().get(star).pickupAmps()));
    }
    return lines;
  }

  private String level(double pu) {
    return String.format(
        Locale.ROOT, "%.2f pu (%.0f A at %s)", pu, pu * baseAmps(), windings.get(0));
  }

  @Override
  public Stage build(Wiring wiring) {
    return new TransformerStage(this, wiring);
  }
}
