package org.tripline.gateway.analyse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.sweep.Draw;
import org.tripline.logic.fault.Locator;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;

/** Seeded events on the four example lines. -Dtripline.seed and -Dtripline.events choose others. */
class AnalyseSweepTest {
  private static final long SEED = Long.getLong("tripline.seed", 1);
  private static final int EVENTS = Integer.getInteger("tripline.events", 60);

  @Test
  void oneEndNamesAndDatesEachSolidFaultAndFindsNoneInSwingsOrSwitching() {
    List<String> wrong = new ArrayList<>();
    List<Double> oneEnded = new ArrayList<>();
    List<Double> twoEnded = new ArrayList<>();
    int quiet = 0;
    for (long seed = SEED; seed < SEED + EVENTS; seed++) {
      Draw draw = new Draw(seed);
      boolean solid = draw.kind == Draw.Kind.SOLID || draw.kind == Draw.Kind.WEAK_INFEED;
      if (!solid && !draw.scenario.faults.isEmpty()) {
        continue;
      }
      Recording record = new LineSimulator(draw.scenario).record(draw.endSeconds());
      Locator locator = Records.locator(draw.scenario.system);
      List<Map<String, Object>> faults =
          Records.findings(record, "M", locator).stream()
              .filter(found -> found.get("type").equals("fault"))
              .toList();
      if (!solid) {
        quiet++;
      } else if (faults.size() == 1 && isRight(faults.get(0), draw.internal)) {
        oneEnded.add(error(faults.get(0), draw));
        twoEnded.add(error(Records.findings(record, null, locator).get(0), draw));
        continue;
      }
      if (solid || !faults.isEmpty()) {
        wrong.add(
            seed
                + " "
                + draw
                + " "
                + faults.stream()
                    .map(
                        each ->
                            each.get("fault")
                                + " "
                                + each.get("start_ms")
                                + " "
                                + each.get("direction"))
                    .toList());
      }
    }
    Collections.sort(oneEnded);
    Collections.sort(twoEnded);
    System.out.printf(
        "%d faults right, %d events with no fault, %d wrong. Location errors, median and 95 %%: %.4f %.4f from one end, %.4f %.4f from two%n",
        oneEnded.size(),
        quiet,
        wrong.size(),
        share(oneEnded, 0.5),
        share(oneEnded, 0.95),
        share(twoEnded, 0.5),
        share(twoEnded, 0.95));
    wrong.forEach(System.out::println);
    assertThat(wrong).isEmpty();
    assertThat(share(oneEnded, 0.5)).isLessThan(0.03);
    assertThat(share(twoEnded, 0.9)).isLessThan(0.02);
  }

  private static boolean isRight(Map<String, Object> found, Fault fault) {
    return found.get("fault").equals(fault.type())
        && found.get("direction").equals("forward")
        && Math.abs((double) found.get("start_ms") - 1e3 * fault.startSeconds()) <= 3;
  }

  /** One that is not located counts as a whole line off. */
  private static double error(Map<String, Object> found, Draw draw) {
    if (!(found.get("location") instanceof Double place)) {
      return 1;
    }
    return Math.abs(
        (found.get("located_from").equals("M") ? place : 1 - place) - draw.internal.place());
  }

  private static double share(List<Double> sorted, double share) {
    return sorted.get((int) (share * (sorted.size() - 1)));
  }
}
