package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Spelling;

/** Checks what busbars and transformers borrow of the other zones. */
final class UnitChecks {
  /**
   * A terminal that could be named.
   *
   * @param hindrance why its breaker cannot be tripped, and the cure; null if it can
   */
  private record Lender(
      Terminal terminal, CtRatio ct, @Nullable VtRatio vt, @Nullable String hindrance) {}

  private final Map<String, Lender> lenders = new LinkedHashMap<>();
  private final CrossChecks checks;
  private final SecondaryValues secondary;

  UnitChecks(CrossChecks checks, SecondaryValues secondary) {
    this.checks = checks;
    this.secondary = secondary;
  }

  void offer(Terminal terminal, CtRatio ct, @Nullable VtRatio vt, @Nullable String hindrance) {
    lenders.put(terminal.name(), new Lender(terminal, ct, vt, hindrance));
  }

  /** Returns its terminals. */
  List<Terminal> borrow(UnitSettings unit, String section, String name) {
    List<Terminal> terminals = new ArrayList<>();
    Map<String, String> readBy = new HashMap<>();
    for (Loan loan : unit.loans()) {
      String[] place = {section, name, loan.key(), loan.breaker()};
      Lender lender = lenderOf(loan, place);
      Terminal terminal = loan.from(lender.terminal(), name);
      Cts cts = terminal.ctSets().get(0);
      checks.requireChannels(cts.stream(), cts.currents(), true, place);
      for (String channel : cts.channels()) {
        String other =
            readBy.put(cts.stream() + "\n" + channel.toUpperCase(Locale.ROOT), loan.breaker());
        InvalidSetting.unless(
            other == null,
            "channel "
                + channel
                + " of stream "
                + cts.stream()
                + " is read for "
                + other
                + " already. Name each CT once.",
            place);
      }
      secondary.add(terminal, lender.ct(), lender.vt(), place);
      terminals.add(terminal);
    }
    return terminals;
  }

  private Lender lenderOf(Loan loan, String... place) {
    Lender lender = lenders.get(loan.breaker());
    if (lender == null) {
      throw new InvalidSetting(
          "no line's end, feeder's breaker or bay has this name. Add it under bays. "
              + Spelling.hint(loan.breaker(), lenders.keySet()),
          place);
    } else if (lender.hindrance() != null) {
      throw new InvalidSetting(lender.hindrance(), place);
    }
    InvalidSetting.unless(
        loan.cts() != null || lender.terminal().ctSets().size() == 1,
        "this end has two breakers. Give cts, to say which CTs bound this zone.",
        place);
    return lender;
  }
}
