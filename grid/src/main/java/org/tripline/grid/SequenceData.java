package org.tripline.grid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.tripline.grid.Grid.Branch;
import org.tripline.grid.MatrixFile.Row;
import org.tripline.input.BadInputException;

/** Machine and zero-sequence data: what a companion file gives, and assumptions for the rest. */
public final class SequenceData {
  private static final Machine ASSUMED_MACHINE = new Machine(0.30, 0.30, 0.05);

  /** All the generators of a bus together. An infinite {@code x0} is an unearthed neutral. */
  record Machine(double x1, double x2, double x0) {}

  enum Winding {
    EARTHED_STAR,
    STAR,
    DELTA
  }

  /** The {@code to} side lags by 30° for each hour of {@code clock}. */
  record Zero(Complex z, double charging, Winding from, Winding to, int clock) {}

  private final Grid grid;
  private final Map<Integer, Machine> machines = new HashMap<>();
  private final Map<Branch, Zero> zeros = new HashMap<>();
  private final Set<Branch> transformers = new HashSet<>();
  private final int[] hours;

  /** Assumptions alone. */
  public SequenceData(Grid grid) {
    this.grid = grid;
    hours = new int[grid.buses().size()];
  }

  public static SequenceData read(Path file, Grid grid) {
    MatrixFile data = new MatrixFile(file);
    if (!data.hasVersion(1)) {
      throw new BadInputException(
          file, "this is not a sequence file of version 1. See docs/grid.md for the format.");
    }
    SequenceData sequence = new SequenceData(grid);
    for (String name : data.names()) {
      switch (name) {
        case "version" -> {}
        case "gen" -> data.rows(name, 4).forEach(sequence::addMachine);
        case "line" -> data.rows(name, 6).forEach(row -> sequence.addBranch(row, false));
        case "transformer" -> data.rows(name, 8).forEach(row -> sequence.addBranch(row, true));
        default ->
            throw new BadInputException(
                file, "'" + name + "' is unknown. Use gen, line or transformer.");
      }
    }
    sequence.setHours(file);
    return sequence;
  }

  /** What the file did not give, in words. */
  public List<String> assumptions() {
    List<String> notes = new ArrayList<>();
    if (grid.generators().stream().anyMatch(g -> !machines.containsKey(g.bus()))) {
      notes.add("generators have x1 = x2 = 0.30 and x0 = 0.05 pu");
    }
    grid.branches().stream()
        .filter(b -> !zeros.containsKey(b))
        .map(b -> b.isLine() ? "lines have z0 = 3 z1" : "transformers are YNyn0 with z0 = z1")
        .distinct()
        .forEach(notes::add);
    return notes;
  }

  boolean isLine(Branch branch) {
    return branch.isLine() && !transformers.contains(branch);
  }

  /** The machines in parallel at each generating bus. */
  void forEachMachine(BiConsumer<Integer, Machine> action) {
    machines.forEach(action);
    grid.generators().stream()
        .filter(g -> !machines.containsKey(g.bus()))
        .forEach(g -> action.accept(g.bus(), ASSUMED_MACHINE));
  }

  Zero zero(Branch b) {
    return zeros.getOrDefault(
        b,
        new Zero(
            b.z().times(b.isLine() ? 3 : 1),
            b.charging(),
            Winding.EARTHED_STAR,
            Winding.EARTHED_STAR,
            0));
  }

  /** How far the vector groups make one bus lag another. */
  double lagRadians(int bus, int reference) {
    return Math.toRadians(30.0 * (hours[bus] - hours[reference]));
  }

  private void addMachine(Row row) {
    int number = row.whole(1);
    int bus =
        grid.generators().stream()
            .map(Grid.Generator::bus)
            .filter(at -> grid.number(at) == number)
            .findFirst()
            .orElseThrow(
                () ->
                    row.problem(
                        "bus "
                            + number
                            + " has no generator in service. Correct or remove this row."));
    Machine machine = new Machine(row.number(2), row.number(3), row.limit(4));
    if (machine.x1() <= 0
        || machine.x2() <= 0
        || machine.x0() <= 0
        || machines.put(bus, machine) != null) {
      throw row.problem("give each bus one row, with reactances above 0.");
    }
  }

  private void addBranch(Row row, boolean transformer) {
    String name = row.whole(1) + "-" + row.whole(2) + ":" + row.whole(3);
    Branch branch;
    try {
      branch = grid.branch(name);
    } catch (BadInputException e) {
      throw row.problem(String.valueOf(e.getMessage()));
    }
    Zero zero;
    if (transformer) {
      Winding first = winding(row, 6);
      Winding second = winding(row, 7);
      int clock = row.whole(8);
      boolean mixed = (first == Winding.DELTA) != (second == Winding.DELTA);
      if (mixed ? clock < 1 || clock > 11 || clock % 2 == 0 : clock != 0) {
        throw row.problem(
            "the clock number is "
                + clock
                + ". Use 1, 3, 5, 7, 9 or 11 for star-delta, and otherwise 0.");
      }
      zero =
          grid.number(branch.from()) == row.whole(1)
              ? new Zero(row.complex(4), 0, first, second, clock)
              : new Zero(row.complex(4), 0, second, first, -clock);
      transformers.add(branch);
    } else {
      zero = new Zero(row.complex(4), row.number(6), Winding.EARTHED_STAR, Winding.EARTHED_STAR, 0);
    }
    if (zero.z().abs() == 0 || zeros.put(branch, zero) != null) {
      throw row.problem("give each branch one row, with an impedance other than 0.");
    }
  }

  private static Winding winding(Row row, int column) {
    return switch (row.whole(column)) {
      case 1 -> Winding.EARTHED_STAR;
      case 2 -> Winding.STAR;
      case 3 -> Winding.DELTA;
      default ->
          throw row.problem(
              "column " + column + " is no winding. Use 1 (earthed star), 2 (star) or 3 (delta).");
    };
  }

  private void setHours(Path file) {
    BitSet known = new BitSet();
    for (int before = 0; before < hours.length; ) {
      // When nothing more is reached, the next bus starts an area that only DC lines join.
      if (known.cardinality() == before) {
        known.set(known.nextClearBit(0));
      }
      before = known.cardinality();
      for (Branch b : grid.branches()) {
        int clock = zero(b).clock();
        if (known.get(b.from()) && !known.get(b.to())) {
          hours[b.to()] = hours[b.from()] + clock;
          known.set(b.to());
        } else if (known.get(b.to()) && !known.get(b.from())) {
          hours[b.from()] = hours[b.to()] - clock;
          known.set(b.from());
        } else if (known.get(b.to()) && (hours[b.from()] + clock - hours[b.to()]) % 12 != 0) {
          throw new BadInputException(
              file,
              "the clock numbers do not cancel around the loop through "
                  + grid.name(b)
                  + ". Give parallel paths the same shift.");
        }
      }
    }
  }
}
