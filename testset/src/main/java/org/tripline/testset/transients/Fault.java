package org.tripline.testset.transients;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A short circuit. Each of its phases reaches earth, or each other phase, through the resistance.
 *
 * @param type such as BG, AB, CAG or ABC
 * @param place the fraction of the line from M; under 0 is on bus M, and over 1 on bus N
 * @param clearSeconds from then on each of its branches goes out at its next current zero
 * @param arcSeconds how long a transient fault on the line burns on once its phase is open at both
 *     ends; infinite for a fault that opening does not clear
 */
public record Fault(
    String type,
    double place,
    double ohms,
    double startSeconds,
    double clearSeconds,
    double arcSeconds) {
  public static final List<String> TYPES =
      List.of("AG", "BG", "CG", "AB", "BC", "CA", "ABG", "BCG", "CAG", "ABC");

  public Fault(String type, double place, double ohms, double startSeconds, double clearSeconds) {
    this(type, place, ohms, startSeconds, clearSeconds, Double.POSITIVE_INFINITY);
  }

  /** A transient fault, with a secondary arc. */
  public static Fault arcing(
      String type, double place, double ohms, double startSeconds, double arcSeconds) {
    return new Fault(type, place, ohms, startSeconds, Double.POSITIVE_INFINITY, arcSeconds);
  }

  public static Fault lasting(String type, double place, double ohms, double startSeconds) {
    return new Fault(type, place, ohms, startSeconds, Double.POSITIVE_INFINITY);
  }

  public boolean internal() {
    return place >= 0 && place <= 1;
  }

  /** Its branches, at the three nodes that start with the given one. */
  List<Switch> switches(Network network, int first) {
    return branches().stream()
        .map(
            pair ->
                new Switch(
                    network,
                    first + pair[0],
                    pair[1] < 0 ? Network.EARTH : first + pair[1],
                    ohms,
                    startSeconds,
                    clearSeconds))
        .toList();
  }

  /** Pairs of phases, where −1 is earth. */
  List<int[]> branches() {
    int[] phases = type.replace("G", "").chars().map(letter -> letter - 'A').toArray();
    if (type.endsWith("G")) {
      return Arrays.stream(phases).mapToObj(phase -> new int[] {phase, -1}).toList();
    }
    return IntStream.range(0, phases.length == 2 ? 1 : 3)
        .mapToObj(i -> new int[] {phases[i], phases[(i + 1) % phases.length]})
        .toList();
  }
}
