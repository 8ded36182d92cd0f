package org.tripline.gateway.settings;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.user.Expression;

/** The user's own logic. */
public record LogicSettings(
    @Setting(doc = "Other devices' statuses, by the names that rules use.")
        Map<String, Status> inputs,
    @Setting(
            doc =
                "The rules, by name. Wherever the settings ask for a GOOSE status, a rule's name can stand instead.")
        Map<String, Rule> rules) {
  static final LogicSettings NONE = new LogicSettings(Map.of(), Map.of());
  static final String KEY = "logic";

  private static final int LIMIT_INPUTS = 256;
  private static final int LIMIT_RULES = 512;

  /** One named signal. */
  public record Rule(
      @Setting(
              doc =
                  "Its condition: names of signals, inputs and rules, with and, or, not, known() and brackets.")
          String when,
      @Setting(
              doc = "How long the condition must be on first.",
              unit = Unit.SECONDS,
              orElse = "0 s",
              min = 0,
              max = 86_400)
          double delaySeconds,
      @Setting(
              doc = "How long it stays on after that has ended.",
              unit = Unit.SECONDS,
              orElse = "0 s",
              min = 0,
              max = 86_400)
          double dropoffSeconds,
      @Setting(
              doc =
                  "Makes it a latch, which stays on until this condition is on and its own is off.")
          @Nullable String reset,
      @Setting(doc = "The breakers that it trips, three-pole and with no reclose, while it is on.")
          List<String> trips,
      @Setting(
              doc =
                  "Makes it a SCADA point with this number, which fixes its MMS name and IEC 104 address.",
              min = 1,
              max = 999)
          @Nullable Integer point,
      @Setting(
              doc =
                  "Sends it in a GOOSE of its own. By default its goID is its name, and its APPID and address count up from 0x81E0 and 01-0C-CD-01-01-E0.")
          @Nullable GooseSettings publish,
      @Setting(doc = Description.DOC) @Nullable String description) {
    public Rule {
      Description.require(description);
      InvalidSetting.unless(
          Set.copyOf(trips).size() == trips.size(),
          "a breaker is named twice. Remove one.",
          "trips");
    }
  }

  public LogicSettings {
    InvalidSetting.unless(
        inputs.size() <= LIMIT_INPUTS, "give at most " + LIMIT_INPUTS + ".", "inputs");
    InvalidSetting.unless(
        rules.size() <= LIMIT_RULES, "give at most " + LIMIT_RULES + ".", "rules");
    Set<String> names = new HashSet<>();
    inputs.forEach(
        (name, status) -> {
          requireOwnName(name, names, "inputs");
          InvalidSetting.unless(
              status.rule() == null,
              "an input is another device's. Give its gocb_ref.",
              "inputs",
              name);
        });
    Set<Integer> points = new HashSet<>();
    rules.forEach(
        (name, rule) -> {
          requireOwnName(name, names, "rules");
          InvalidSetting.unless(
              rule.point() == null || points.add(rule.point()),
              "another rule has this number. Choose a free one.",
              "rules",
              name,
              "point");
        });
  }

  private static void requireOwnName(String name, Set<String> taken, String key) {
    CrossChecks.requireName(name, key, name);
    InvalidSetting.unless(
        !Expression.isKeyword(name) && taken.add(name.toLowerCase(Locale.ROOT)),
        "this is a keyword, or the name of another input or rule. Rename it.",
        key,
        name);
  }

  boolean trips(String breaker) {
    return rules.values().stream().anyMatch(rule -> rule.trips().contains(breaker));
  }
}
