package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.tripline.logic.onload.Data;
import org.tripline.logic.onload.EarthFaultCheck;
import org.tripline.logic.onload.FeederCheck;
import org.tripline.logic.onload.LineCheck;
import org.tripline.logic.onload.TeeCheck;
import org.tripline.logic.onload.TerminalCheck;
import org.tripline.logic.onload.ZoneCheck;

/** Builds the on-load checks from the settings. */
final class OnLoadChecks {
  private OnLoadChecks() {}

  static TerminalCheck of(Terminal terminal) {
    return new TerminalCheck(
        new org.tripline.logic.onload.Terminal(
            terminal.name(), terminal.ctSets().get(0).currents(), terminal.voltages()),
        terminal.ratedAmps(),
        Objects.requireNonNullElse(terminal.ratedVolts(), Double.NaN));
  }

  static ZoneCheck of(Line line, ZonePlan plan) {
    double hertz = plan.sampling().nominalHertz();
    Line.Constants positive = line.positive();
    var terminals = plan.terminals().stream().map(terminal -> of(terminal).terminal()).toList();
    Data data =
        positive == null
            ? Data.TYPICAL
            : positive.estimated() ? Data.CAPACITANCE_ESTIMATED : Data.SET;
    return line.hasTee()
        ? new TeeCheck(line.differential(hertz), hertz, terminals, data, line.isolatedEnd())
        : new LineCheck(line.differential(hertz), hertz, terminals, data);
  }

  /** Of the terminals that this gateway has. */
  static ZoneCheck of(Feeder feeder, ZonePlan plan) {
    List<String> own = plan.terminals().stream().map(Terminal::name).toList();
    List<FeederCheck.Branch> branches = new ArrayList<>();
    if (own.contains(feeder.infeed())) {
      branches.add(
          new FeederCheck.Branch(
              own.indexOf(feeder.infeed()),
              FeederCheck.NONE,
              false,
              headsAt(feeder, feeder.bus(), own)));
    }
    for (Feeder.Section section : feeder.sections().values()) {
      String tail = section.tail();
      if (own.contains(section.head())) {
        branches.add(
            new FeederCheck.Branch(
                own.indexOf(section.head()),
                tail != null && own.contains(tail) ? own.indexOf(tail) : FeederCheck.NONE,
                tail == null,
                tail == null ? headsAt(feeder, section.to(), own) : List.of()));
      }
    }
    ZoneCheck check =
        new FeederCheck(plan.terminals().stream().map(OnLoadChecks::of).toList(), branches);
    EarthFaults earth = feeder.earthFaults();
    return earth == null ? check : new EarthFaultCheck(check, earth.settings(feeder), own);
  }

  /** None, unless this gateway has them all. */
  private static List<Integer> headsAt(Feeder feeder, String bus, List<String> own) {
    List<String> heads =
        feeder.sections().values().stream()
            .filter(section -> section.from().equals(bus))
            .map(Feeder.Section::head)
            .toList();
    return own.containsAll(heads) ? heads.stream().map(own::indexOf).toList() : List.of();
  }
}
