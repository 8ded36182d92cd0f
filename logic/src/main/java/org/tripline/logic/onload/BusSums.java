package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tripline.logic.busbar.BusSettings;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * A busbar's load as it was measured, or with one thing mended, and how well it adds up: over all
 * bays but the couplers, and over each section if every loaded bay's place is known.
 */
record BusSums(List<BusbarCheck.Bay> bays, List<Triple> amps) {
  /** Of the sum of the sizes, which counts the load twice: CTs may be 3 % apart. */
  private static final double ERROR_SHARE = 0.015;

  private static final double NOISE_OF_RATED = 0.002;

  BusSums with(int bay, Triple mended) {
    List<Triple> all = new ArrayList<>(amps);
    all.set(bay, mended);
    return new BusSums(bays, all);
  }

  BusSums joining(int bay, int sections) {
    List<BusbarCheck.Bay> all = new ArrayList<>(bays);
    BusbarCheck.Bay own = bays.get(bay);
    all.set(bay, new BusbarCheck.Bay(own.check(), own.data(), sections, true));
    return new BusSums(all, amps);
  }

  /** Under 1, the currents add up within the CTs' errors. */
  double misfit() {
    return Math.max(misfitOfAll(), misfitOfSections());
  }

  double misfitOfAll() {
    return misfit(this::signInAll);
  }

  private double misfitOfSections() {
    int sections = bays.stream().mapToInt(bay -> bay.data().reach()).reduce(0, (a, b) -> a | b);
    return unplaced().isEmpty()
        ? IntStream.range(0, Integer.SIZE - Integer.numberOfLeadingZeros(sections))
            .mapToDouble(section -> misfit(signsIn(section)))
            .max()
            .orElse(0)
        : 0;
  }

  /** The bays that carry load, and whose disconnectors were not heard. */
  List<Integer> unplaced() {
    return IntStream.range(0, bays.size())
        .filter(bay -> !bays.get(bay).placeKnown() && isLoaded(bay))
        .boxed()
        .toList();
  }

  boolean isLoaded(int bay) {
    return amps.get(bay).largest() >= Levels.LEAST_TO_COMPARE * bays.get(bay).data().ratedAmps();
  }

  /** Whether it carries so much that its reversal would show. */
  boolean proves(int bay) {
    return isLoaded(bay) && with(bay, Wiring.REVERSED.mend(amps.get(bay))).misfit() > 1;
  }

  /** What a bay's currents would have to be, for the rest to add up. */
  Triple needed(int bay) {
    BusSettings.Bay data = bays.get(bay).data();
    return amps.get(bay).minus(sum(data.isCoupler() ? signsIn(data.first()) : this::signInAll));
  }

  /** The largest phase of the sum of all bays. */
  double residualAmps() {
    return sum(this::signInAll).largest();
  }

  private int signInAll(int bay) {
    return bays.get(bay).data().isCoupler() ? 0 : 1;
  }

  private IntUnaryOperator signsIn(int section) {
    int merged = 1 << section;
    for (int pass = 0; pass < bays.size(); pass++) {
      for (BusbarCheck.Bay bay : bays) {
        merged |= !bay.data().isCoupler() && (bay.joined() & merged) != 0 ? bay.joined() : 0;
      }
    }
    int zone = merged;
    return number -> {
      BusbarCheck.Bay bay = bays.get(number);
      if (!bay.data().isCoupler()) {
        return (bay.joined() & zone) == 0 ? 0 : 1;
      }
      boolean bounds = Integer.bitCount(bay.data().reach() & zone) == 1;
      return !bounds ? 0 : (zone >> bay.data().first() & 1) != 0 ? 1 : -1;
    };
  }

  private Triple sum(IntUnaryOperator sign) {
    Triple sum = amps.get(0).times(Complex.ZERO);
    for (int bay = 0; bay < bays.size(); bay++) {
      sum = sum.minus(amps.get(bay).times(new Complex(-sign.applyAsInt(bay), 0)));
    }
    return sum;
  }

  private double misfit(IntUnaryOperator sign) {
    double allowed = 0;
    for (int bay = 0; bay < bays.size(); bay++) {
      allowed +=
          Math.abs(sign.applyAsInt(bay))
              * (ERROR_SHARE * amps.get(bay).mean()
                  + NOISE_OF_RATED * bays.get(bay).data().ratedAmps());
    }
    return allowed == 0 ? 0 : sum(sign).largest() / allowed;
  }
}
