package org.tripline.gateway.function.reclose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.function.reclose.Switchyard.FAULT_SECONDS;
import static org.tripline.gateway.function.reclose.Switchyard.FOLLOWER;
import static org.tripline.gateway.function.reclose.Switchyard.LEADER;
import static org.tripline.testing.figure.Figure.number;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.engine.Yard;
import org.tripline.testing.figure.Curve;
import org.tripline.testing.figure.Figure;
import org.tripline.testing.figure.Figure.Anchor;
import org.tripline.testing.figure.Figure.Fill;
import org.tripline.testing.figure.Figure.Pen;
import org.tripline.testing.figure.Graph;
import org.tripline.testing.figure.Scale;
import org.tripline.testset.transients.Fault;

/** Draws a reclose cycle and a breaker failure, from runs in closed loop. */
class CycleFiguresTest {
  private static final int LEFT = 185;
  private static final int WIDTH = 440;

  private final Map<String, BooleanSupplier> rows = new LinkedHashMap<>();

  private static boolean commands(List<Yard.State> states, String breaker, String letter) {
    return states.stream()
        .filter(state -> state.breaker().equals(breaker))
        .reduce((before, state) -> state)
        .filter(state -> state.poles().contains(letter))
        .isPresent();
  }

  /** Runs the plant over the axis, and draws a bar wherever a row's condition holds. */
  private Graph bars(Figure figure, int top, Switchyard plant, Scale millis, int stepMillis) {
    Graph graph =
        Graph.ofRows(figure, LEFT, top, WIDTH, millis, rows.keySet().toArray(String[]::new));
    List<BooleanSupplier> conditions = List.copyOf(rows.values());
    double[] since = new double[conditions.size()];
    Arrays.fill(since, Double.NaN);
    int last = millis.ticks().get(millis.ticks().size() - 1).intValue();
    for (int now = millis.ticks().get(0).intValue(); now <= last; now += stepMillis) {
      plant.runTo(FAULT_SECONDS + now / 1000.0);
      for (int row = 0; row < since.length; row++) {
        boolean on = now < last && conditions.get(row).getAsBoolean();
        if (on && Double.isNaN(since[row])) {
          since[row] = now;
        } else if (!on && !Double.isNaN(since[row])) {
          graph.bar(row, since[row], now, Fill.DARK);
          since[row] = Double.NaN;
        }
      }
    }
    return graph;
  }

  @Test
  void singlePoleCycle() {
    Switchyard plant =
        Switchyard.of(LEADER, FOLLOWER, Fault.arcing("AG", 0.4, 5, FAULT_SECONDS, 0.3));
    rows.put("Fault, then secondary arc", plant.line::faulted);
    rows.put("Trip of pole A at M", () -> commands(plant.yard.states, "M", "A"));
    rows.put("Pole A open at M (leader)", () -> !plant.line.closed(0, 0));
    rows.put("Dead time at M", () -> plant.state("M").contains("dead time"));
    rows.put("Close command at M", () -> commands(plant.yard.closeStates, "M", "A"));
    rows.put("Reclaim time at M", () -> plant.state("M").contains("reclaim time"));
    rows.put("Pole A open at N (follower)", () -> !plant.line.closed(1, 0));
    rows.put("Close command at N", () -> commands(plant.yard.closeStates, "N", "A"));
    Figure figure =
        new Figure("79", "A single-pole cycle after a simulated transient A-earth fault", 650, 255);
    bars(figure, 35, plant, Scale.linear("Time from fault inception (ms)", -100, 1000, 100), 2);
    assertThat(plant.closes()).containsExactly("M A", "N A");
    figure.assertInManual();
  }

  @Test
  void breakerFailure() {
    Switchyard plant = Switchyard.of(LEADER, FOLLOWER, Fault.lasting("AG", 0.4, 5, FAULT_SECONDS));
    plant.jammed.add("M trip");
    Curve amps = new Curve();
    plant.spoil =
        values -> {
          long sample = Math.round((plant.yard.seconds() - FAULT_SECONDS) * 4000);
          if (sample >= -100 && sample % 4 == 0) {
            amps.add(sample / 4.0, values[0] / 1000);
          }
        };
    rows.put("Trip of pole A at M", () -> commands(plant.yard.states, "M", "A"));
    rows.put("Trip of poles B and C at M", () -> commands(plant.yard.states, "M", "BC"));
    rows.put("Breaker failure at M", () -> commands(plant.yard.states, "M", "F"));
    rows.put("Pole A open at N", () -> !plant.line.closed(1, 0));
    Figure figure =
        new Figure("50bf", "A simulated A-earth fault, with the breaker at M stuck", 650, 305);
    Graph graph =
        bars(figure, 170, plant, Scale.linear("Time from fault inception (ms)", -25, 225, 25), 1);
    new Graph(
            figure,
            LEFT,
            35,
            WIDTH,
            120,
            Scale.linear("", -25, 225, 25),
            Scale.linear("Phase A at M (kA)", -15, 15, 5))
        .line(amps, Pen.SOLID);
    List<Yard.State> trips = plant.yard.trips("M");
    double failed = trips.get(1).seconds();
    graph.beside(
        1000 * (failed - FAULT_SECONDS),
        2,
        Anchor.END,
        number(1000 * (failed - trips.get(0).seconds()), 0) + " ms after the trip");
    figure.assertInManual();
  }
}
