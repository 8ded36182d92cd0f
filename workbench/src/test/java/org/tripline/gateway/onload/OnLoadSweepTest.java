package org.tripline.gateway.onload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.onload.Figure;
import org.tripline.logic.onload.Finding;
import org.tripline.logic.onload.Finding.Cause;
import org.tripline.logic.onload.Judgement;
import org.tripline.testing.Needs;

/** Single mistakes on the example lines, at 10 to 100 % load. -Dtripline.seed draws others. */
class OnLoadSweepTest {
  private static final long SEED = Long.getLong("tripline.seed", 1);
  private static final List<String> WITH_DATA =
      List.of("uhv600", "uhv600r", "ehv200", "hv60", "double400", "wind220", "cable220");
  private static final List<String> WITHOUT_DATA =
      List.of("field-220kv", "field-275kv", "rtds-220kv");
  private static final List<Cause> CAUSES = List.of(Cause.values()).subList(0, 6);

  private enum Outcome {
    RIGHT,
    CANNOT_TELL,
    WRONG,

    /** Too small to see, and too small to reach a pickup. */
    PASSED_HARMLESS,

    /** A skew on a line without voltages, within what the check says that it cannot see. */
    PASSED_WITH_WARNING,
    PASSED
  }

  private final Random random = new Random(SEED);
  private final Map<Outcome, List<String>> outcomes = new TreeMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Settings> parsed = new HashMap<>();

  /** One line at one load, and what has been done to it. */
  private final class Draw {
    final String example;
    final Line line;
    final boolean withVoltages;
    final double load = 0.1 + 0.9 * random.nextDouble();
    final LoadedLine measured;
    String text;
    String mistake = "none";
    double skewRadians;
    double voltageError = Double.NaN;

    Draw(String example) {
      this.example = example;
      text = texts.computeIfAbsent(example, OnLoadSweepTest::read);
      line = settings().lines().get("MN");
      withVoltages = line.positive() != null || text.contains("voltages");
      measured = new LoadedLine(line, settings().nominalHertz(), withVoltages, load, random);
    }

    Settings settings() {
      return parsed.computeIfAbsent(text, own -> Settings.parse(Path.of(example + ".yaml"), own));
    }

    Judgement judge() {
      ZonePlan plan = settings().zones().get(0);
      return plan.design().onLoad(plan).judge(measured.load());
    }

    /** A skew is judged by what it would add at any current, and so against the slope. */
    boolean harmless(Cause cause) {
      double hertz = settings().nominalHertz();
      LineSettings set = settings().lines().get("MN").differential(hertz);
      double wrongAmps =
          Math.abs(set.chargingAmps(hertz) - line.differential(hertz).chargingAmps(hertz));
      return switch (cause) {
        case SKEW -> Math.abs(skewRadians) < set.slope();
        case LINE_DATA -> wrongAmps < set.pickupAmps() / 2;
        default ->
            voltageError * (set.compensate() ? set.chargingAmps(hertz) : 0)
                < set.sensitiveAmps() / 2;
      };
    }

    void make(Cause cause) {
      int set = random.nextInt(withVoltages ? 4 : 2);
      int phase = random.nextInt(3) == 0 ? random.nextInt(3) : -1;
      mistake = "set " + set + " phase " + phase;
      switch (cause) {
        case POLARITY -> measured.multiply(set, phase, Complex.ONE.negate());
        case PHASE_ORDER -> {
          String order = one("ACB", "BAC", "CBA", "BCA", "CAB");
          List<Integer> sets =
              random.nextInt(4) == 0 ? List.of(set % 2, set % 2 + 2) : List.of(set);
          sets.forEach(each -> measured.reorder(each, order));
          mistake = order + sets;
        }
        case RATIO -> {
          double factor =
              set < 2
                  ? one(0.2, 0.5, 0.6, 0.75, 0.8, 1.2, 1.25, 1.5, 2.0, 5.0)
                  : one(1 / Math.sqrt(3), 0.8, 100 / 110.0, 1.1, 1.2, Math.sqrt(3));
          measured.multiply(set, phase, new Complex(factor));
          voltageError = set >= 2 ? Math.abs(factor - 1) : Double.NaN;
          mistake += " times " + factor;
        }
        case SECONDARY -> {
          double amps = one(1.0, 5.0) / line.ends().get("M").ctAmps();
          double volts = one(100.0, 110.0, 115.0) / line.voltageVolts();
          List<Integer> sets =
              List.of(List.of(set), List.of(set % 2, set % 2 + 2), List.of(0, 1, 2, 3))
                  .get(random.nextInt(3));
          sets.forEach(each -> measured.multiply(each, -1, new Complex(each < 2 ? amps : volts)));
          mistake = amps + " " + sets;
        }
        case SKEW -> {
          double millis = one(-1, 1) * 0.25 * Math.pow(20, random.nextDouble());
          skewRadians = 2 * Math.PI * measured.hertz * millis / 1e3;
          Complex turn = ComplexUtils.polar2Complex(1, skewRadians);
          measured.multiply(1, -1, turn);
          measured.multiply(3, -1, turn);
          mistake = millis + " ms";
        }
        default -> missetData();
      }
    }

    private void missetData() {
      String right = text;
      while (text.equals(right)) {
        mistake = one("length", "length", "swap", "reactor");
        switch (mistake) {
          case "length" -> scale("length: ", one(1.609, 1 / 1.609, 0.5, 2.0));
          case "swap" ->
              text =
                  text.replace("positive:", "@")
                      .replace("zero:", "positive:")
                      .replace("@", "zero:");
          default -> text = text.replaceFirst(" +reactor: .*\n", "");
        }
      }
    }

    void scale(String key, double factor) {
      UnaryOperator<String> times = number -> String.valueOf(Double.parseDouble(number) * factor);
      text =
          Pattern.compile("(" + key + ")([0-9.]+)")
              .matcher(text)
              .replaceFirst(found -> "$1" + times.apply(found.group(2)));
      mistake += " times " + factor;
    }

    @Override
    public String toString() {
      return example + " at " + Math.round(100 * load) + " %, " + mistake;
    }
  }

  @Test
  void namesTheCauseOfTwoThousandMistakes() {
    for (int i = 0; i < 2000; i++) {
      Draw draw = new Draw(example(i));
      Cause cause = CAUSES.get(random.nextInt(draw.line.positive() == null ? 5 : 6));
      draw.make(cause);
      mark(cause, draw);
    }
    report("mistakes");
    assertThat(outcomes.get(Outcome.RIGHT).size()).isGreaterThanOrEqualTo(1960);
  }

  /** On a short line, load often shows less of one constant than the instruments' errors do. */
  @Test
  void neverMisnamesOneWrongConstant() {
    for (int i = 0; i < 210; i++) {
      Draw draw = new Draw(WITH_DATA.get(i % WITH_DATA.size()));
      draw.mistake = one("l", "c");
      draw.scale("positive: .*? " + draw.mistake + ": ", one(1.609, 2.0, Math.PI));
      mark(Cause.LINE_DATA, draw);
    }
    report("constants");
    assertThat(outcomes.get(Outcome.RIGHT).size()).isGreaterThanOrEqualTo(175);
  }

  private void mark(Cause cause, Draw draw) {
    Judgement judgement = draw.judge();
    outcomes
        .computeIfAbsent(outcome(cause, draw, judgement), key -> new ArrayList<>())
        .add(
            cause
                + " on "
                + draw
                + ": "
                + judgement.findings().stream().map(Finding::seen).toList());
  }

  private void report(String of) {
    outcomes.forEach(
        (outcome, cases) ->
            System.out.printf(
                "on-load %s, seed %d: %s %d, of which %d on lines without data%n",
                of,
                SEED,
                outcome,
                cases.size(),
                cases.stream()
                    .filter(one -> WITHOUT_DATA.stream().anyMatch(one::contains))
                    .count()));
    assertThat(outcomes.get(Outcome.PASSED)).isNull();
    assertThat(outcomes.get(Outcome.WRONG)).isNull();
  }

  @Test
  void blamesNoHealthyLineAndMeasuresItsConstants() {
    List<String> unproved = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      Draw draw = new Draw(example(i));
      Judgement judgement = draw.judge();
      assertThat(judgement.fits()).as("%s: %s", draw, judgement).isTrue();
      if (!judgement.findings().isEmpty()) {
        unproved.add(draw.toString());
      }
      if (draw.line.positive() != null) {
        assertThat(judgement.findings()).as("%s", draw).isEmpty();
        assertThat(judgement.figures()).hasSize(3);
        for (Figure figure : judgement.figures()) {
          double offSet = figure.key().equals("r") ? 0.1 : 0.02;
          assertThat(Math.abs(figure.measured() - figure.set()))
              .as("%s: %s", draw, figure)
              .isLessThan(1.2 * figure.uncertainty() + offSet * figure.set());
        }
      }
    }
    System.out.println("on-load sweep, seed " + SEED + ": healthy but unproved " + unproved.size());
  }

  private static Outcome outcome(Cause cause, Draw draw, Judgement judgement) {
    List<Finding> findings = judgement.findings();
    if (findings.isEmpty() && draw.harmless(cause)) {
      return Outcome.PASSED_HARMLESS;
    }
    if (findings.isEmpty()) {
      double millis = 1e3 * Math.abs(draw.skewRadians) / (2 * Math.PI * draw.measured.hertz);
      Matcher limit =
          Pattern.compile("a skew of ([0-9.]+) ms").matcher(judgement.notes().toString());
      return cause == Cause.SKEW && limit.find() && millis < Double.parseDouble(limit.group(1))
          ? Outcome.PASSED_WITH_WARNING
          : Outcome.PASSED;
    }
    if (findings.stream().allMatch(found -> found.cause() == cause)) {
      return Outcome.RIGHT;
    }
    return findings.stream().allMatch(f -> f.cause() == cause || f.cause() == Cause.LOW_LOAD)
        ? Outcome.CANNOT_TELL
        : Outcome.WRONG;
  }

  private static String example(int draw) {
    int place = draw % (WITH_DATA.size() + WITHOUT_DATA.size());
    return place < WITH_DATA.size()
        ? WITH_DATA.get(place)
        : WITHOUT_DATA.get(place - WITH_DATA.size());
  }

  @SafeVarargs
  private <T> T one(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String read(String example) {
    try {
      return Files.readString(Needs.projectFile("examples/" + example + ".yaml"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
