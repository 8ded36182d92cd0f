package org.tripline.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tripline.grid.Grid.Branch;
import org.tripline.grid.Grid.Bus;
import org.tripline.grid.Grid.Kind;

/** A network during one stage of a fault. {@code origins} maps a hanging line to the closed one. */
record Stage(Grid grid, Map<Branch, Branch> origins) {
  /** The open end of {@code hanging} is a new, last bus. */
  static Stage opened(Grid whole, Branch line, Branch hanging) {
    List<Bus> buses = new ArrayList<>(whole.buses());
    Bus feeding = buses.get(Math.min(hanging.from(), hanging.to()));
    buses.add(new Bus(feeding.number(), Kind.PQ, Complex.ZERO, Complex.ZERO, feeding.voltage()));
    List<Branch> branches = new ArrayList<>(whole.branches());
    branches.set(branches.indexOf(line), hanging);
    return new Stage(whole.with(buses, branches), Map.of(hanging, line));
  }

  Branch origin(Branch branch) {
    return origins.getOrDefault(branch, branch);
  }

  private BitSet live() {
    return grid.reachedFrom(grid.generators().stream().mapToInt(Grid.Generator::bus));
  }

  /** 1 pu wherever there is a source. */
  Complex[] flat() {
    BitSet live = live();
    return IntStream.range(0, grid.buses().size())
        .mapToObj(bus -> live.get(bus) ? Complex.ONE : Complex.ZERO)
        .toArray(Complex[]::new);
  }

  /**
   * A power flow. A part that is cut off takes its largest generator as slack, or is held at zero.
   */
  Complex[] solved() {
    BitSet live = live();
    BitSet fed = grid.reachedFrom(grid.slacks());
    int second =
        grid.generators().stream()
            .filter(g -> !fed.get(g.bus()))
            .max(Comparator.comparingDouble(g -> g.power().re()))
            .map(Grid.Generator::bus)
            .orElse(-1);
    List<Bus> buses = new ArrayList<>();
    for (Bus bus : grid.buses()) {
      boolean held = buses.size() == second || !live.get(buses.size());
      buses.add(
          held ? new Bus(bus.number(), Kind.SLACK, bus.load(), bus.shunt(), bus.voltage()) : bus);
    }
    PowerFlow flow = new PowerFlow(grid.with(buses, grid.branches()), false);
    return flow.phasors(flow.base().state);
  }
}
