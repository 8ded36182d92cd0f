package org.tripline.logic.transformer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tripline.logic.line.FaultType;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * What and where a fault inside a transformer's zone is, from one cycle of it. The angle between
 * the differential current's positive and negative sequences gives the phases, at each winding in
 * its own way. The zero sequence and the size then rule windings out.
 *
 * @param candidates all that would draw these currents; never empty
 * @param differentialPu by phase of the first winding
 */
public record InsideFault(List<Candidate> candidates, List<Double> differentialPu) {
  /** No short circuit between terminals draws less. */
  private static final double WEAK_PU = 2;

  /** A fault through the transformer's impedance leaves more of the voltage. */
  private static final double COLLAPSED = 0.3;

  /** A fault of that type, in that winding's own phases. */
  public record Candidate(int winding, FaultType type) {}

  /** One winding's phasors; the voltages may be unknown. */
  public record Measured(Triple amps, Triple volts, double ratedPhaseVolts) {}

  /** Whether it could be shorted turns of any winding, or a fault through a resistance. */
  public boolean isWeak() {
    return Collections.max(differentialPu) < WEAK_PU;
  }

  /**
   * Names it.
   *
   * @param earthed the windings at which restricted earth fault has operated, if any
   */
  public static InsideFault of(
      TransformerSettings settings, List<Measured> windings, List<Integer> earthed) {
    List<Triple> pu =
        IntStream.range(0, windings.size())
            .mapToObj(
                each ->
                    windings
                        .get(each)
                        .amps()
                        .times(new Complex(1 / settings.ratedAmps().get(each), 0)))
            .toList();
    Triple differential =
        new Triple(sum(settings, pu, 0), sum(settings, pu, 1), sum(settings, pu, 2), false);
    int feeding =
        IntStream.range(0, pu.size())
            .boxed()
            .max(Comparator.comparingDouble(each -> pu.get(each).largest()))
            .orElseThrow();

    Measured fed = windings.get(feeding);
    double leastVolts =
        Math.min(fed.volts().smallest(), fed.volts().betweenPhases().smallest() / Math.sqrt(3))
            / fed.ratedPhaseVolts();
    boolean beforeIt = differential.largest() > settings.throughPu() || leastVolts < COLLAPSED;
    boolean weak = differential.largest() < WEAK_PU;

    // A heavy fault that leaves the feeding side its voltage is beyond the transformer. If no star
    // there can pass a zero sequence on, the one that is measured is a saturated CT's error.
    boolean beyond = earthed.isEmpty() && !beforeIt && !weak && leastVolts > 2 * COLLAPSED;
    boolean starBeyond =
        IntStream.range(0, pu.size())
            .anyMatch(
                each -> each != feeding && settings.group().windings().get(each).hasNeutral());
    boolean zeroFed =
        pu.get(feeding).sequence(0).abs() > 0.08 * differential.largest()
            && (starBeyond || !beyond);
    List<Candidate> found = new ArrayList<>();
    for (int winding = 0; winding < pu.size(); winding++) {
      boolean hasNeutral = settings.group().windings().get(winding).hasNeutral();
      boolean toEarth =
          earthed.contains(winding)
              || zeroFed
              || pu.get(winding).sequence(0).abs() > 0.08 * differential.largest();
      FaultType type = typeAt(settings, winding, differential, toEarth);
      boolean possible;
      if (!earthed.isEmpty()) {
        possible = earthed.contains(winding);
      } else if (beforeIt || weak) {
        possible = winding == feeding;
      } else if (winding == feeding) {
        possible = !beyond && (zeroFed || !type.name().endsWith("G"));
      } else {
        // Only an earthed star passes on, or feeds, a heavy earth fault.
        possible = hasNeutral || !(zeroFed || Integer.bitCount(type.phases()) == 1);
      }
      if (possible) {
        found.add(new Candidate(winding, type));
      }
    }
    // With no zero sequence in sight, a fault between phases is the likelier.
    found.sort(Comparator.comparing(each -> !zeroFed && each.type().name().endsWith("G")));
    return new InsideFault(
        found.isEmpty()
            ? List.of(new Candidate(feeding, typeAt(settings, feeding, differential, zeroFed)))
            : found,
        IntStream.range(0, 3).mapToObj(phase -> differential.phase(phase).abs()).toList());
  }

  private static Complex sum(TransformerSettings settings, List<Triple> pu, int phase) {
    Complex sum = Complex.ZERO;
    for (int channel = 0; channel < 3 * pu.size(); channel++) {
      sum =
          sum.plus(
              pu.get(channel / 3)
                  .phase(channel % 3)
                  .times(settings.group().share(channel / 3, phase, channel % 3)));
    }
    return sum;
  }

  /** The sequences are taken as of a grid that turns A, B, C, which names the same phases. */
  private static FaultType typeAt(
      TransformerSettings settings, int winding, Triple differential, boolean toEarth) {
    Complex one = differential.sequence(1);
    Complex two = differential.sequence(2);
    double ratio = Math.min(one.abs(), two.abs()) / Math.max(one.abs(), two.abs());
    if (ratio < 0.25) {
      return FaultType.ABC;
    }
    int clock = settings.group().windings().get(winding).clock();
    int sector = Math.floorMod(Math.round(Math.toDegrees(one.over(two).radians()) / 60) - clock, 6);
    FaultType type =
        List.of(FaultType.AG, FaultType.CA, FaultType.CG, FaultType.BC, FaultType.BG, FaultType.AB)
            .get(sector);
    return toEarth || ratio < 0.7 ? type.toEarth() : type;
  }
}
