package org.tripline.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;

/** The in-service part of a network, in per unit. Elements refer to buses by their list index. */
public record Grid(
    double baseMva,
    List<Bus> buses,
    List<Generator> generators,
    List<Branch> branches,
    List<DcLine> dcLines) {
  private static final Pattern BRANCH_NAME =
      Pattern.compile("(\\d{1,9})-(\\d{1,9})(?::(\\d{1,9}))?");

  /** With no DC lines. */
  public Grid(double baseMva, List<Bus> buses, List<Generator> generators, List<Branch> branches) {
    this(baseMva, buses, generators, branches, List.of());
  }

  /** The fixed power that a DC line puts into the bus at each of its ends. */
  public record DcLine(int from, int to, Complex intoFrom, Complex intoTo) {}

  /** What a power flow holds fixed at a bus. */
  public enum Kind {
    PQ,
    PV,
    SLACK
  }

  /** {@code voltage} is the case's own value, from which a power flow starts. */
  public record Bus(int number, Kind kind, Complex load, Complex shunt, Complex voltage) {}

  public record Generator(int bus, Complex power, double maxQ, double minQ, double setVoltage) {}

  /** A pi section behind an ideal transformer at {@code from}. A line has ratio 0. */
  public record Branch(
      int from,
      int to,
      int circuit,
      Complex z,
      double charging,
      double ratio,
      double shiftRadians) {
    boolean isLine() {
      return ratio == 0 && shiftRadians == 0;
    }

    Branch endingAt(int oldEnd, int newEnd) {
      return new Branch(
          from == oldEnd ? newEnd : from,
          to == oldEnd ? newEnd : to,
          circuit,
          z,
          charging,
          ratio,
          shiftRadians);
    }

    Complex tap() {
      return Complex.polar(ratio == 0 ? 1 : ratio, shiftRadians);
    }
  }

  int number(int bus) {
    return buses.get(bus).number();
  }

  /** The place of a bus in {@link #buses}. */
  public int indexOf(int number) {
    for (int bus = 0; bus < buses.size(); bus++) {
      if (number(bus) == number) {
        return bus;
      }
    }
    throw new BadInputException(
        "bus " + number + " is not in service in this case. Name one that is.");
  }

  /** "2-3", or "2-3:2" for the second circuit between those buses. */
  String name(Branch branch) {
    return number(branch.from())
        + "-"
        + number(branch.to())
        + (branch.circuit() > 1 ? ":" + branch.circuit() : "");
  }

  public List<String> branchNames() {
    return branches.stream().map(this::name).toList();
  }

  /** The numbers of the two buses in a branch's name, in its order. */
  public static List<Integer> ends(String branch) {
    Matcher parts = parse(branch);
    return List.of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** The circuit in a branch's name, from 1. */
  public static int circuit(String branch) {
    String suffix = parse(branch).group(3);
    return suffix == null ? 1 : Integer.parseInt(suffix);
  }

  /** The branch with that name, whichever end comes first. */
  public Branch branch(String name) {
    List<Integer> ends = ends(name).stream().map(this::indexOf).toList();
    int circuit = circuit(name);
    return branches.stream()
        .filter(b -> b.circuit() == circuit && ends.contains(b.from()) && ends.contains(b.to()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "no branch "
                        + name
                        + " is in service. Name one that is, or give it status 1 in the case."));
  }

  private static Matcher parse(String branch) {
    Matcher parts = BRANCH_NAME.matcher(branch);
    if (!parts.matches()) {
      throw new BadInputException(
          "'"
              + branch
              + "' is not a branch. Name its buses, as 2-3, or 2-3:2 for a second circuit.");
    }
    return parts;
  }

  /** A copy with this branch out of service. */
  public Grid without(String name) {
    Branch out = branch(name);
    return with(buses, branches.stream().filter(b -> !b.equals(out)).toList());
  }

  Grid with(List<Bus> otherBuses, List<Branch> otherBranches) {
    return new Grid(baseMva, otherBuses, generators, otherBranches, dcLines);
  }

  /** A copy with this load at the bus with this number. The slack bus makes up the difference. */
  public Grid withLoad(int number, double megawatts, double megavars) {
    int index = indexOf(number);
    Bus old = buses.get(index);
    List<Bus> changed = new ArrayList<>(buses);
    changed.set(
        index,
        new Bus(
            number,
            old.kind(),
            new Complex(megawatts / baseMva, megavars / baseMva),
            old.shunt(),
            old.voltage()));
    return with(List.copyOf(changed), branches);
  }

  double loadPu() {
    return buses.stream().mapToDouble(bus -> bus.load().re()).sum();
  }

  public boolean isSplit() {
    return !cutOff().isEmpty();
  }

  /** An area that only DC lines join to the rest is whole if it has a slack bus of its own. */
  private BitSet cutOff() {
    Islands joined = islands();
    BitSet fed = joined.holding(slacks());
    dcLines.forEach(line -> joined.join(line.from(), line.to()));
    BitSet cut = joined.holding(slacks().limit(1));
    cut.and(fed);
    cut.flip(0, buses.size());
    return cut;
  }

  /** The buses that have a path to any of the given ones. */
  BitSet reachedFrom(IntStream sources) {
    return islands().holding(sources);
  }

  private Islands islands() {
    Islands islands = new Islands(buses.size());
    branches.forEach(b -> islands.join(b.from(), b.to()));
    return islands;
  }

  IntStream slacks() {
    return IntStream.range(0, buses.size()).filter(bus -> buses.get(bus).kind() == Kind.SLACK);
  }

  /** The first few of these buses, for a message. */
  String listed(IntStream indices) {
    List<String> all = indices.mapToObj(bus -> String.valueOf(number(bus))).toList();
    int shown = Math.min(10, all.size());
    return (all.size() == 1 ? "bus " : "buses ")
        + String.join(", ", all.subList(0, shown))
        + (all.size() > shown ? " and " + (all.size() - shown) + " more" : "");
  }

  void requireWhole() {
    if (slacks().findAny().isEmpty()) {
      throw new BadInputException(
          "there is no slack bus with a generator in service. Give type 3 to one"
              + (generators.isEmpty()
                  ? ", and a generator."
                  : " of "
                      + listed(generators.stream().mapToInt(Generator::bus).distinct())
                      + "."));
    }
    String split = split();
    if (split != null) {
      throw new BadInputException(split);
    }
  }

  /** The message that names what the loss of this branch cuts off, or null if nothing. */
  @Nullable String splitWithout(Branch out) {
    List<Branch> rest = new ArrayList<>(branches);
    // The circuit number makes a branch unique, and is quicker to compare than the whole record.
    rest.removeIf(
        b -> b.from() == out.from() && b.to() == out.to() && b.circuit() == out.circuit());
    return with(buses, rest).split();
  }

  private @Nullable String split() {
    BitSet cut = cutOff();
    return cut.isEmpty()
        ? null
        : "the network is split: no path joins the slack bus to "
            + listed(cut.stream())
            + ". Close a branch, or mark what is cut off as type 4."
            + (dcLines.isEmpty() ? "" : " An area behind a DC line needs its own slack bus.");
  }
}
