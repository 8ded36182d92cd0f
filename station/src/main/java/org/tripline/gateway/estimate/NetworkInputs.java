package org.tripline.gateway.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.monitor.TerminalMonitor;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.gateway.settings.GridSettings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.goose.StatusInput.Status;
import org.tripline.logic.measure.Readings;

/**
 * The positions and meters that say how the network stands. They are found once, since the monitor
 * reads them at every look. Any thread may read them.
 */
final class NetworkInputs {
  private record Branch(String name, List<Position> positions) {}

  private record Position(Zone zone, String input) {}

  private record Meter(int bus, TerminalMonitor terminal) {}

  private final List<Branch> branches = new ArrayList<>();
  private final List<Meter> meters = new ArrayList<>();

  NetworkInputs(GridSettings settings, List<Zone> zones, List<ZoneMonitor> monitors) {
    settings
        .branches()
        .forEach(
            (name, branch) ->
                branches.add(
                    new Branch(
                        name,
                        zones.stream().flatMap(zone -> positions(name, branch, zone)).toList())));
    settings
        .loads()
        .forEach(
            (bus, names) ->
                monitors.stream()
                    .flatMap(zone -> zone.terminals().stream())
                    .filter(terminal -> names.contains(terminal.terminal().name()))
                    .forEach(terminal -> meters.add(new Meter(Integer.parseInt(bus), terminal))));
  }

  Network.State read() {
    List<String> stale = new ArrayList<>();
    Set<String> open = new TreeSet<>();
    for (Branch branch : branches) {
      Status status = status(branch);
      if (status == Status.OFF) {
        open.add(branch.name());
      } else if (status == Status.UNKNOWN) {
        stale.add("a position of branch " + branch.name() + " is unknown");
      }
    }
    Map<Integer, Network.Load> loads = new HashMap<>();
    for (Meter meter : meters) {
      Readings readings = meter.terminal().steadyReadings().orElse(null);
      if (readings == null) {
        stale.add("the power at " + meter.terminal().terminal().name() + " is not measured");
      } else {
        loads.merge(
            meter.bus(),
            new Network.Load(readings.watts() / 1e6, readings.vars() / 1e6),
            Network.Load::plus);
      }
    }
    return new Network.State(open, loads, stale.isEmpty() ? null : stale.get(0));
  }

  /** One open breaker settles it, whatever the others say. One in travel may still conduct. */
  private static Status status(Branch branch) {
    boolean known = true;
    for (Position position : branch.positions()) {
      Status status = position.zone().status(position.input());
      if (status == Status.OFF) {
        return Status.OFF;
      }
      known &= status == Status.ON || position.zone().isInTravel(position.input());
    }
    return known ? Status.ON : Status.UNKNOWN;
  }

  /** The system zone hears a branch's own positions, and its line those of the line's ends. */
  private static Stream<Position> positions(String name, GridSettings.Branch branch, Zone zone) {
    Stream<String> inputs = Stream.empty();
    if (zone.plan().isSystem()) {
      inputs =
          IntStream.range(0, branch.positions().size())
              .mapToObj(i -> GridSettings.positionInput(name, i));
    } else if (zone.plan().name().equals(branch.line())) {
      inputs =
          zone.plan().terminals().stream()
              .filter(end -> end.position() != null)
              .map(Terminal::positionInput);
    }
    return inputs.map(input -> new Position(zone, input));
  }
}
