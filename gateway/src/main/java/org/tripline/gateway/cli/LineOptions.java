package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.yaml.Unit;
import org.tripline.input.BadInputException;
import org.tripline.logic.fault.Locator;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.signal.Complex;
import picocli.CommandLine.Option;

/** The options that give a line's data, for locating faults. */
final class LineOptions {
  private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)";
  private static final Pattern IMPEDANCE =
      Pattern.compile(
          "(?i)"
              + NUMBER
              + "(?:\\+j"
              + NUMBER
              + "|\\+"
              + NUMBER
              + "j|[@∠]"
              + NUMBER
              + "(?:deg|°)?)(.*)");
  private static final String FORMS =
      "Write it like 0.042+j0.31ohm/km, or for the whole line like 126@83.8deg.";

  @Option(names = "--length", paramLabel = "KM", description = "The line's length, such as 52.3km.")
  private @Nullable String length;

  @Option(
      names = "--z1",
      paramLabel = "OHMS",
      description =
          "Its positive-sequence impedance, in primary ohms: 0.042+j0.31ohm/km, or for the whole line 2.2+j16.1ohm or 16.3@82deg.")
  private @Nullable String positive;

  @Option(names = "--z0", paramLabel = "OHMS", description = "Its zero-sequence impedance.")
  private @Nullable String zero;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings to take the line's data from, in place of those three.")
  private @Nullable Path config;

  @Option(
      names = "--line",
      paramLabel = "NAME",
      description = "Which line, if the settings have several.")
  private @Nullable String lineName;

  /** By a record's nominal frequency; it gives null without line data. */
  DoubleFunction<@Nullable Locator> locators() {
    if (length == null && positive == null && zero == null) {
      Locator locator = config == null ? null : fromSettings(config);
      return hertz -> locator;
    }
    if (length == null || positive == null || zero == null || config != null) {
      throw new BadInputException("give all of --length, --z1 and --z0, or else --config.");
    }
    double km =
        parsed(
            "--length",
            length,
            text -> Unit.KILOMETRES.parse(text.matches(NUMBER) ? text + " km" : text));
    if (!(km >= 0.01 && km <= 1500)) {
      throw new BadInputException("--length must be from 0.01 km to 1500 km.");
    }
    Complex z1 = ohmsPerKm("--z1", positive, km);
    Complex z0 = ohmsPerKm("--z0", zero, km);
    return hertz -> new Locator(LineModel.ofImpedances(km, z1, z0, hertz), Map.of());
  }

  private Locator fromSettings(Path file) {
    Settings settings = Settings.load(file);
    List<String> names =
        settings.lines().keySet().stream()
            .filter(name -> lineName == null || name.equalsIgnoreCase(lineName))
            .toList();
    if (names.size() != 1) {
      throw new BadInputException(
          file,
          settings.lines().isEmpty()
              ? "it has no line. Give --length, --z1 and --z0."
              : "name one of its lines with --line: "
                  + String.join(", ", settings.lines().keySet())
                  + ".");
    }
    Line line = Objects.requireNonNull(settings.lines().get(names.get(0)));
    if (line.positive() == null) {
      throw new BadInputException(
          file, "line " + names.get(0) + " has no constants. Give it positive and zero.");
    }
    if (line.hasTee()) {
      throw new BadInputException(
          file,
          "line "
              + names.get(0)
              + " has three ends. Use 'tripline replay' to locate its faults, or give one leg's --length, --z1 and --z0.");
    }
    LineSettings data = line.differential(settings.nominalHertz());
    return new Locator(data.model(), data.reactors());
  }

  private static Complex ohmsPerKm(String option, String text, double km) {
    Matcher parts = IMPEDANCE.matcher(text.replaceAll("\\s", ""));
    if (!parts.matches()) {
      throw new BadInputException(option + ": '" + text + "' is no impedance. " + FORMS);
    }
    double first = Double.parseDouble(parts.group(1));
    Complex ohms =
        parts.group(4) != null
            ? Complex.polar(first, Math.toRadians(Double.parseDouble(parts.group(4))))
            : new Complex(first, Double.parseDouble(parts.group(parts.group(2) != null ? 2 : 3)));
    String unit = parts.group(5).isEmpty() ? "ohm" : parts.group(5);
    Complex perKm =
        ohms.times(
            parsed(
                option,
                "1 " + unit,
                one ->
                    unit.contains("/") ? Unit.OHMS_PER_KM.parse(one) : Unit.OHMS.parse(one) / km));
    if (!(perKm.im() >= 0.015 && perKm.im() <= 4 && perKm.re() >= 0)) {
      throw new BadInputException(
          option
              + " makes a reactance of "
              + Unit.OHMS_PER_KM.format(perKm.im())
              + ", which no line has. "
              + FORMS);
    }
    return perKm;
  }

  private static double parsed(String option, String text, ToDoubleFunction<String> parser) {
    try {
      return parser.applyAsDouble(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(option + ": " + e.getMessage());
    }
  }
}
