package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Triple;

/**
 * What one terminal shows by itself: secondary values, a wrong rotation, and a reversed or missing
 * phase. It cannot see what is wrong with all three currents alike.
 *
 * @param lineVolts the rated voltage between phases; NaN if it is not set
 */
public record TerminalCheck(Terminal terminal, double ratedAmps, double lineVolts) {
  /** The check of a zone whose terminals have no known relation. */
  public static ZoneCheck ofEach(List<TerminalCheck> terminals) {
    return load -> {
      List<Finding> findings = new ArrayList<>();
      for (int i = 0; i < terminals.size(); i++) {
        TerminalCheck one = terminals.get(i);
        EndPhasors end = load.ends().get(i);
        List<Finding> own = one.findings(end);
        findings.addAll(own);
        if (own.isEmpty() && end.amps().largest() < Levels.LEAST_LOAD * one.ratedAmps) {
          findings.add(Words.tooLight(one.at(), List.of(end), one.ratedAmps));
        }
      }
      return Judgement.of(
          findings,
          List.of(
              "One terminal cannot show a ratio, polarity or rotation that is wrong on all three"
                  + " currents alike. Compare its load with another instrument's."));
    };
  }

  List<Finding> findings(EndPhasors end) {
    List<Finding> findings = new ArrayList<>();
    Triple volts = end.volts();
    boolean loaded = end.amps().largest() >= Levels.LEAST_TO_COMPARE * ratedAmps;
    if (volts != null) {
      findings.addAll(ofVoltages(volts, end.amps()));
    }
    if (loaded) {
      findings.addAll(ofShape(end.amps(), Quantity.CURRENT, Levels.LEAST_LOAD * ratedAmps));
    }
    return findings;
  }

  private List<Finding> ofVoltages(Triple volts, Triple amps) {
    double phaseVolts = lineVolts / Math.sqrt(3);
    if (Levels.secondaryVolts(volts, phaseVolts)) {
      return Words.secondaryAt(at(), volts, amps, ratedAmps);
    }
    if (Levels.dead(volts, phaseVolts)) {
      return amps.mean() < Levels.LEAST_LOAD * ratedAmps
          ? List.of()
          : List.of(Words.missing(terminal.name(), Quantity.VOLTAGE, Levels.ALL_PHASES));
    }
    List<Finding> shape = ofShape(volts, Quantity.VOLTAGE, 0);
    return shape.isEmpty()
            && !Double.isNaN(lineVolts)
            && !Levels.inService(volts.mean(), phaseVolts)
        ? List.of(Words.level(at(), volts.mean(), phaseVolts))
        : shape;
  }

  /** A phase counts as missing only beside others of at least {@code least}. */
  private List<Finding> ofShape(Triple set, Quantity quantity, double least) {
    List<Wiring> balancing = Wiring.thatBalance(set);
    if (balancing.isEmpty()) {
      String missing = Levels.missingPhases(set);
      return missing.isEmpty() || set.largest() < least
          ? List.of()
          : List.of(Words.missing(terminal.name(), quantity, missing));
    }
    Wiring simplest =
        balancing.stream()
            .min(
                Comparator.comparingInt(Wiring::mistakes)
                    .thenComparingInt(wiring -> Integer.bitCount(wiring.reversed())))
            .orElseThrow();
    return simplest.swaps() && simplest.reversed() == 0
        ? List.of(Words.rotation(at(), quantity))
        : Words.wiring(terminal, quantity, simplest);
  }

  private List<String> at() {
    return List.of(terminal.name());
  }
}
