package org.tripline.grid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tripline.grid.Grid.Branch;
import org.tripline.grid.Grid.Bus;
import org.tripline.grid.Grid.DcLine;
import org.tripline.grid.Grid.Generator;
import org.tripline.grid.Grid.Kind;
import org.tripline.grid.MatrixFile.Row;
import org.tripline.input.BadInputException;

/** Reads a MATPOWER case of format 2. */
public final class CaseReader {
  private static final int ISOLATED = -1;

  private final Path file;
  private final Consumer<String> warnings;
  private final MatrixFile data;
  private final double baseMva;
  private final Map<Integer, Integer> indexByNumber = new HashMap<>();

  private CaseReader(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    data = new MatrixFile(file);
    baseMva = data.scalar("baseMVA");
    if (!data.hasVersion(2) || baseMva <= 0) {
      throw new BadInputException(
          file,
          "version must be '2' and baseMVA above 0. Write the case out with MATPOWER's savecase.");
    }
  }

  /** For a caller that has no one to warn. */
  public static Grid read(Path file) {
    return read(file, warning -> {});
  }

  /** Each warning names the file, and says how the network was taken where that is not plain. */
  public static Grid read(Path file, Consumer<String> warnings) {
    return new CaseReader(file, warnings).grid();
  }

  private Grid grid() {
    List<Row> live = new ArrayList<>();
    for (Row row : data.rows("bus", 9)) {
      int type = row.whole(2);
      if (type < 1 || type > 4) {
        throw row.problem("the bus type is " + type + ". Use 1, 2, 3 or 4.");
      }
      if (indexByNumber.put(row.whole(1), type == 4 ? ISOLATED : live.size()) != null) {
        throw row.problem("bus " + row.whole(1) + " appears twice. Renumber one.");
      }
      if (type != 4) {
        live.add(row);
      }
    }
    List<Generator> generators = generators();
    BitSet generating = new BitSet();
    generators.forEach(generator -> generating.set(generator.bus()));
    List<Kind> kinds = kinds(live, generating);
    List<Bus> buses = new ArrayList<>();
    for (Row row : live) {
      Kind kind = kinds.get(buses.size());
      Complex start =
          Complex.polar(row.number(8) > 0 ? row.number(8) : 1, Math.toRadians(row.number(9)));
      buses.add(new Bus(row.whole(1), kind, perUnit(row, 3), perUnit(row, 5), start));
    }
    return new Grid(baseMva, List.copyOf(buses), generators, branches(), dcLines());
  }

  /** As in MATPOWER: a bus with no generator is PQ, and failing a slack the first PV bus is one. */
  private List<Kind> kinds(List<Row> live, BitSet generating) {
    List<Kind> kinds = new ArrayList<>();
    for (Row row : live) {
      int type = row.whole(2);
      boolean holdsVoltage = type != 1 && generating.get(kinds.size());
      if (type == 3 && !holdsVoltage) {
        warn("slack bus " + row.whole(1) + " has no generator in service, so it is a load bus.");
      }
      kinds.add(!holdsVoltage ? Kind.PQ : type == 2 ? Kind.PV : Kind.SLACK);
    }
    int first = kinds.indexOf(Kind.PV);
    if (first >= 0 && !kinds.contains(Kind.SLACK)) {
      kinds.set(first, Kind.SLACK);
      warn(
          "bus "
              + live.get(first).whole(1)
              + ", the first PV bus, is taken as the slack, as MATPOWER does."
              + " To choose, give type 3 to a bus with a generator in service.");
    }
    return kinds;
  }

  /** As in MATPOWER, what arrives is Pf less the losses, whatever the column Pt says. */
  private List<DcLine> dcLines() {
    if (!data.names().contains("dcline")
        || data.rows("dcline", 3).stream().noneMatch(row -> row.number(3) > 0)) {
      return List.of();
    }
    List<DcLine> lines = new ArrayList<>();
    for (Row row : data.rows("dcline", 17)) {
      if (row.number(3) > 0 && bus(row, 1) != ISOLATED && bus(row, 2) != ISOLATED) {
        double sentMw = row.number(4);
        double arrivingMw = sentMw - row.number(16) - row.number(17) * sentMw;
        lines.add(
            new DcLine(
                bus(row, 1),
                bus(row, 2),
                new Complex(-sentMw / baseMva, row.number(6) / baseMva),
                new Complex(arrivingMw / baseMva, row.number(7) / baseMva)));
      }
    }
    if (!lines.isEmpty()) {
      warn(
          (lines.size() == 1 ? "1 DC line is" : lines.size() + " DC lines are")
              + " taken as fixed injections of Pf, Qf and Qt, less the losses."
              + " The converters hold no voltage, and their power does not grow with the load.");
    }
    return List.copyOf(lines);
  }

  private void warn(String text) {
    warnings.accept(file + ": " + text);
  }

  private List<Generator> generators() {
    List<Generator> generators = new ArrayList<>();
    for (Row row : data.rows("gen", 8)) {
      int bus = bus(row, 1);
      if (bus != ISOLATED && row.number(8) > 0) {
        if (row.number(6) <= 0 || row.limit(4) < row.limit(5)) {
          throw row.problem(
              "a generator needs Vg above 0 and Qmax of at least Qmin. Correct this one.");
        }
        generators.add(
            new Generator(
                bus,
                perUnit(row, 2),
                row.limit(4) / baseMva,
                row.limit(5) / baseMva,
                row.number(6)));
      }
    }
    return List.copyOf(generators);
  }

  private List<Branch> branches() {
    List<Branch> branches = new ArrayList<>();
    Map<List<Integer>, Integer> circuits = new HashMap<>();
    for (Row row : data.rows("branch", 11)) {
      int from = bus(row, 1);
      int to = bus(row, 2);
      // Open circuits are counted too, so that switching one does not rename the others.
      int circuit =
          circuits.merge(List.of(Math.min(from, to), Math.max(from, to)), 1, Integer::sum);
      if (from != ISOLATED && to != ISOLATED && row.number(11) > 0) {
        if (from == to || row.complex(3).abs() == 0) {
          throw row.problem(
              "a branch needs two different buses and an impedance. Correct or remove this one.");
        }
        branches.add(
            new Branch(
                from,
                to,
                circuit,
                row.complex(3),
                row.number(5),
                row.number(9),
                Math.toRadians(row.number(10))));
      }
    }
    return List.copyOf(branches);
  }

  private Complex perUnit(Row row, int column) {
    return row.complex(column).times(1 / baseMva);
  }

  private int bus(Row row, int column) {
    Integer index = indexByNumber.get(row.whole(column));
    if (index == null) {
      throw row.problem(
          "bus " + row.whole(column) + " is not in the bus matrix. Add it, or correct this row.");
    }
    return index;
  }
}
