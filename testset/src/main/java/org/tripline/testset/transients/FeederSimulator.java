package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.comtrade.Recording;

/**
 * The 10.5 kV feeder of examples/feeder.yaml in the time domain: the grid feeds A-B-C-D-E and
 * A-F-G, with a load at every bus and a generator at B and at C.
 */
public final class FeederSimulator {
  public enum Generation {
    SYNCHRONOUS,
    INVERTER
  }

  /**
   * What is to be simulated.
   *
   * @param section where the fault is: a section such as BC, or "grid"
   * @param loadShare of 1.5 MVA at each bus
   * @param degrees the grid's angle at time zero
   */
  public record Case(
      Fault fault,
      String section,
      Generation generation,
      double loadShare,
      double hertz,
      double degrees) {}

  public static final List<String> SECTIONS = List.of("AB", "BC", "CD", "DE", "AF", "FG");

  private static final int RATE = 4000;
  private static final int STEPS_A_SAMPLE = 4;
  private static final double STEP_SECONDS = 1.0 / RATE / STEPS_A_SAMPLE;
  private static final double SETTLING_SECONDS = 0.3;
  private static final int FAULT_NODE = 21;

  private final Case event;
  private final Network network = new Network(24);
  private final List<Switch> switches = new ArrayList<>();
  private final Map<String, Coil> heads = new LinkedHashMap<>();
  private final Map<String, Coil> tails = new LinkedHashMap<>();
  private final Coil grid;
  private final TownFeeder town;
  private long step = -Math.round(SETTLING_SECONDS / STEP_SECONDS);

  public FeederSimulator(Case event) {
    this.event = event;
    town = new TownFeeder(network, event.generation(), event.loadShare(), STEP_SECONDS);
    grid = town.coil(0, Network.EARTH, TownFeeder.GRID_R, TownFeeder.GRID_X, 1, 0.3);
    SECTIONS.forEach(this::addSection);
    Fault fault = event.fault();
    switches.addAll(fault.switches(network, SECTIONS.contains(event.section()) ? FAULT_NODE : 0));
    while (step < -STEPS_A_SAMPLE) {
      advance();
    }
  }

  /** The currents of the infeed IN and of every breaker, and the voltages of bus A as IN's. */
  public Recording record(double durationSeconds) {
    Map<String, IntToDoubleFunction> meters = new LinkedHashMap<>();
    // Coils count their current towards their first node. A grid fault lies behind IN's CTs.
    meters.put(
        "IN I",
        phase ->
            -(town.loadAtA.amps(phase)
                + Objects.requireNonNull(heads.get("AB")).amps(phase)
                + Objects.requireNonNull(heads.get("AF")).amps(phase)));
    meters.put("IN V", phase -> network.volts[phase]);
    heads.forEach((name, coil) -> meters.put(name + " I", phase -> -coil.amps(phase)));
    tails.forEach((name, coil) -> meters.put(name + " I", coil::amps));
    List<String> channels =
        meters.keySet().stream()
            .flatMap(name -> Stream.of(name + "A", name + "B", name + "C"))
            .toList();
    List<IntToDoubleFunction> readers = List.copyOf(meters.values());
    return new Sampler("simulated feeder", 50, RATE, channels)
        .record(durationSeconds, () -> next(readers));
  }

  /** The next sample: three phases of each meter. */
  private double[] next(List<IntToDoubleFunction> meters) {
    for (int i = 0; i < STEPS_A_SAMPLE; i++) {
      advance();
    }
    return meters.stream()
        .flatMapToDouble(meter -> IntStream.range(0, 3).mapToDouble(meter))
        .toArray();
  }

  private void addSection(String name) {
    TownFeeder.Span span = new TownFeeder.Span(name);
    boolean faulted = name.equals(event.section());
    double near = faulted ? Math.max(0.01, Math.min(0.99, event.fault().place())) : 1;
    Coil head = part(span, span.from(), faulted ? FAULT_NODE : span.to(), near);
    Coil tail = faulted ? part(span, FAULT_NODE, span.to(), 1 - near) : head;
    heads.put(name, head);
    if (span.hasTail()) {
      tails.put(span.tail(), tail);
    }
  }

  private Coil part(TownFeeder.Span span, int from, int to, double share) {
    double r = share * span.r();
    double x = share * span.x();
    return town.coil(from, to, r, x, 3 * r, 3 * x);
  }

  private void advance() {
    double seconds = ++step * STEP_SECONDS;
    double angle = 2 * Math.PI * event.hertz() * seconds + Math.toRadians(event.degrees());
    grid.setEmf(TownFeeder.PEAK_VOLTS, angle);
    town.inject(angle);
    network.solve();
    town.update();
    switches.forEach(branch -> branch.step(seconds));
  }
}
