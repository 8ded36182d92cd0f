package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * One of the 48 ways to connect three phases to three inputs.
 *
 * @param order for each true phase, the input that carries it: "ACB" has B and C swapped
 * @param reversed a bit for each true phase that arrives reversed
 */
record Wiring(String order, int reversed) {
  static final Wiring RIGHT = new Wiring("ABC", 0);
  static final int ALL_PHASES = 7;
  static final Wiring REVERSED = new Wiring("ABC", ALL_PHASES);

  /** Load is balanced to within this, by {@link Triple#unbalance}. */
  static final double BALANCED = 0.35;

  /** The single mistakes that leave a set balanced. */
  static final List<Wiring> TURNS = List.of(REVERSED, new Wiring("BCA", 0), new Wiring("CAB", 0));

  private static final List<Wiring> ALL = all();

  private static List<Wiring> all() {
    List<Wiring> all = new ArrayList<>();
    for (String order : List.of("ABC", "ACB", "BAC", "CBA", "BCA", "CAB")) {
      for (int reversed = 0; reversed <= ALL_PHASES; reversed++) {
        all.add(new Wiring(order, reversed));
      }
    }
    return List.copyOf(all);
  }

  /** The six that make a balanced set of it, which one set alone cannot tell apart; or none. */
  static List<Wiring> thatBalance(Triple measured) {
    return ALL.stream().filter(wiring -> wiring.mend(measured).unbalance() < BALANCED).toList();
  }

  static List<Wiring> ofOneMistakeAtMost() {
    return ALL.stream().filter(wiring -> wiring.mistakes() <= 1).toList();
  }

  Triple mend(Triple measured) {
    return new Triple(phase(measured, 0), phase(measured, 1), phase(measured, 2), measured.acb());
  }

  private Complex phase(Triple measured, int phase) {
    return measured.phase(order.charAt(phase) - 'A').times(isReversed(phase) ? -1 : 1);
  }

  private boolean isReversed(int phase) {
    return (reversed >> phase & 1) != 0;
  }

  boolean reorders() {
    return !order.equals(RIGHT.order);
  }

  /** Whether it swaps two phases, and so turns the rotation round. */
  boolean swaps() {
    return reorders() && !order.equals("BCA") && !order.equals("CAB");
  }

  int mistakes() {
    return (reorders() ? 1 : 0) + (reversed != 0 ? 1 : 0);
  }

  /** Such as "B and C". */
  String swappedInputs() {
    return inputs(IntStream.range(0, 3).filter(phase -> order.charAt(phase) != 'A' + phase));
  }

  String reversedInputs() {
    return inputs(IntStream.range(0, 3).filter(this::isReversed));
  }

  private String inputs(IntStream phases) {
    return phases
        .mapToObj(phase -> order.substring(phase, phase + 1))
        .sorted()
        .collect(Collectors.joining(" and "));
  }

  /** The list of channels that mends it, where {@code channels} is the list in force. */
  String mended(List<String> channels) {
    List<String> mended = new ArrayList<>();
    for (int phase = 0; phase < 3; phase++) {
      String channel = channels.get(order.charAt(phase) - 'A');
      String opposite = channel.startsWith("-") ? channel.substring(1) : "-" + channel;
      mended.add(isReversed(phase) ? opposite : channel);
    }
    return mended.toString();
  }
}
