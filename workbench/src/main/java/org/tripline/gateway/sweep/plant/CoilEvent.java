package org.tripline.gateway.sweep.plant;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tripline.gateway.settings.Feeder;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.transients.CoilFeeder;
import org.tripline.testset.transients.CoilScenario;
import org.tripline.testset.transients.EarthFault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.FeederSimulator.Generation;

/** Draws one event of a {@link CoilDraw}: a network, what befalls it, and what must trip. */
final class CoilEvent {
  static final Map<String, Consumer<CoilEvent>> KINDS = new LinkedHashMap<>();

  static {
    KINDS.put("steady", event -> event.mustClear(event.steadyFault(event.section())));
    KINDS.put("high-resistance", CoilEvent::highResistance);
    KINDS.put("restriking", CoilEvent::restriking);
    KINDS.put("self-clearing", event -> event.selfClearing(event.section()));
    KINDS.put("grid-fault", event -> event.add(event.anyFault(EarthFault.GRID)));
    KINDS.put("busbar-fault", event -> event.add(event.anyFault(EarthFault.BUSBAR)));
    KINDS.put("second-fault", CoilEvent::secondFault);
    KINDS.put("cleared-then-grid", CoilEvent::clearedThenGrid);
    KINDS.put("cross-country", CoilEvent::crossCountry);
    KINDS.put("fuse", CoilEvent::fuse);
    KINDS.put("standing-voltage", CoilEvent::standingVoltage);
    KINDS.put("feeder-switched", CoilEvent::feederSwitched);
    KINDS.put("coil-switched", CoilEvent::coilSwitched);
    KINDS.put("reversed-ct", CoilEvent::reversedCt);
    KINDS.put("motor-start", CoilEvent::motorStart);
    KINDS.put("stream-lost", CoilEvent::streamLost);
    KINDS.put("before-start", CoilEvent::beforeStart);
  }

  private static final double STEADY_SECONDS = 0.3;

  /** An arc that pauses for long has its third strike late. */
  private static final double RESTRIKING_SECONDS = 0.45;

  /** After the last trip, for the breaker to open and the neutral to ring. */
  private static final double AFTER_SECONDS = 0.1;

  private static final double MOTOR_SECONDS = 0.35;
  private static final double ALONE_SECONDS = 0.06;

  private final SplittableRandom random;
  private final Feeder feeder;
  private final CoilScenario scenario = new CoilScenario();
  private final List<String> words = new ArrayList<>();
  private final Set<String> mustTrip = new HashSet<>();
  private final Set<String> mayTrip = new HashSet<>();
  private final Map<String, Double> openedSeconds = new LinkedHashMap<>();
  private double startSeconds;
  private double withinSeconds = STEADY_SECONDS;

  private CoilEvent(long seed, Settings settings) {
    random = new SplittableRandom(seed);
    feeder = settings.feeders().values().iterator().next();
    scenario.seed = random.nextLong();
    scenario.hertz = random.nextDouble(49.5, 50.5);
    scenario.degrees = random.nextDouble(360);
    scenario.generation = pick(List.of(Generation.values()));
    scenario.loadShare = random.nextDouble(0.15, 1);
    scenario.gridFarads = random.nextDouble(4e-6, 14e-6);
    if (random.nextInt(3) == 0) {
      scenario.compensation = 0;
      scenario.damping = random.nextDouble(0.002, 0.02);
    } else {
      withCoil();
    }
    startSeconds = random.nextDouble(0.2, 0.24);
  }

  static PlantEvent draw(String kind, long seed, Settings settings) {
    CoilEvent event = new CoilEvent(seed, settings);
    Objects.requireNonNull(KINDS.get(kind), kind).accept(event);
    CoilFeeder plant = new CoilFeeder(event.scenario);
    event.openedSeconds.forEach(plant::open);
    return new PlantEvent(
        event.describe(),
        settings,
        plant,
        Map.of(),
        event.startSeconds,
        event.startSeconds + event.withinSeconds + AFTER_SECONDS,
        event.mustTrip,
        event.mayTrip,
        event.withinSeconds);
  }

  private void withCoil() {
    scenario.compensation = random.nextDouble(0.9, 1.2);
    scenario.damping = random.nextDouble(0.03, 0.08);
  }

  /** Up to these, the neutral voltage is over its setting in every network that is drawn. */
  private void highResistance() {
    double most = scenario.compensation > 0 ? 1500 : 330;
    scenario.compensation = Math.min(scenario.compensation, 1.1);
    mustClear(fault(section(), random.nextDouble(200, most)));
    withinSeconds = RESTRIKING_SECONDS;
  }

  private void restriking() {
    mustClear(arc(section()));
    withinSeconds = RESTRIKING_SECONDS;
  }

  /** In a network that may be tuned sharply and ring for long. */
  private EarthFault selfClearing(String section) {
    scenario.damping *= random.nextDouble(0.35, 1);
    EarthFault fault = anyFault(section).until(startSeconds + random.nextDouble(0.002, 0.11));
    add(fault);
    return fault;
  }

  private void secondFault() {
    String first = section();
    double damping = scenario.damping;
    startSeconds = selfClearing(first).endSeconds() + random.nextDouble(0.03, 0.15);
    scenario.damping = damping;
    mustClear(steadyFault(sectionOtherThan(first)));
  }

  private void clearedThenGrid() {
    EarthFault first = selfClearing(section());
    startSeconds = first.endSeconds() + random.nextDouble(0, 0.1);
    int phase = random.nextBoolean() ? first.phase() : random.nextInt(3);
    // While the first still burns, another phase would make a cross-country fault.
    startSeconds += phase == first.phase() ? 0 : 0.03;
    add(EarthFault.lasting(EarthFault.GRID, phase, logarithmic(1, 500), startSeconds));
  }

  /** The short-circuit scheme may take either fault or both, and what is left must follow. */
  private void crossCountry() {
    EarthFault first = steadyFault(section());
    EarthFault second =
        EarthFault.lasting(
            sectionOtherThan(first.place()),
            (first.phase() + random.nextInt(1, 3)) % 3,
            logarithmic(1, 200),
            startSeconds + random.nextDouble(0.01, 0.12));
    for (EarthFault fault : List.of(first, second)) {
      add(fault);
      EarthFault other = fault.equals(first) ? second : first;
      boolean cutOff = liesBeyond(fault.place(), other.place());
      // The load that the other's trip sheds may hide a fault that has never been seen by itself.
      boolean hidden =
          scenario.compensation > 0
              && liesBeyond(other.place(), fault.place())
              && other.startSeconds() - fault.startSeconds() < ALONE_SECONDS;
      (cutOff || hidden ? mayTrip : mustTrip).addAll(breakersOf(fault.place()));
    }
    withinSeconds = 2 * STEADY_SECONDS;
  }

  private boolean liesBeyond(String section, String other) {
    String bus = Objects.requireNonNull(feeder.sections().get(section)).from();
    return feeder.sections().entrySet().stream()
        .filter(feeding -> feeding.getValue().to().equals(bus))
        .anyMatch(feeding -> feeding.getKey().equals(other) || liesBeyond(feeding.getKey(), other));
  }

  private void fuse() {
    int first = random.nextInt(3);
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      scenario.fuses.add(
          new CoilScenario.Fuse((first + count) % 3, random.nextDouble(0.6), startSeconds));
    }
    words.add(scenario.fuses.size() + " VT fuses blow");
    if (random.nextBoolean()) {
      add(anyFault(EarthFault.GRID));
    }
    addLoad();
  }

  /** Up to about two thirds of the setting. */
  private void standingVoltage() {
    withCoil();
    double resonance = Math.hypot(scenario.damping, 1 - scenario.compensation);
    scenario.asymmetry = 3 * resonance * random.nextDouble(0.03, 0.1);
    words.add(format("%.1f %% asymmetry", 100 * scenario.asymmetry));
    faultHereOrInTheGrid();
  }

  private void feederSwitched() {
    String faulted = faultHereOrInTheGrid();
    String opened =
        pick(List.of("AF", "FG").contains(faulted) ? List.of("CD", "DE") : List.of("AF", "FG"));
    openedSeconds.put(opened, startSeconds + random.nextDouble(0.14));
    words.add(opened + " is opened");
  }

  private void coilSwitched() {
    withCoil();
    faultHereOrInTheGrid();
    scenario.coilOffSeconds = startSeconds + random.nextDouble(0.14);
    words.add("the coil is switched off");
  }

  /** The fault's own section may be left to the alarm, or to the breaker before it. */
  private void reversedCt() {
    String relay = pick(feeder.relays());
    scenario.reversed.add(relay);
    words.add(relay + " is reversed");
    withoutRelay(relay);
  }

  private void streamLost() {
    String relay = pick(feeder.relays());
    scenario.lostSeconds.put(relay, startSeconds + random.nextDouble(-0.1, 0.14));
    words.add(relay + " is lost");
    withoutRelay(relay);
  }

  /** A fault is still cleared selectively, unless the relay is needed to tell where it is. */
  private void withoutRelay(String relay) {
    String faulted = faultHereOrInTheGrid();
    Feeder.Section own = feeder.sections().get(faulted);
    withinSeconds = 2 * STEADY_SECONDS;
    if (own == null) {
      return;
    }
    if (breakersOf(faulted).contains(relay) || scenario.reversed.contains(feeder.infeed())) {
      mayTrip.addAll(mustTrip);
      mustTrip.clear();
      feeder
          .sections()
          .forEach(
              (name, section) -> {
                if (section.to().equals(own.from())) {
                  mayTrip.addAll(breakersOf(name));
                }
              });
    }
  }

  /** A fault that the start's false current hides is tripped only after it. */
  private void motorStart() {
    if (random.nextInt(4) == 0) {
      selfClearing(section());
    } else {
      faultHereOrInTheGrid();
    }
    addLoad();
    withinSeconds += MOTOR_SECONDS;
  }

  /** With a coil and no healthy load to compare with, the CTs' errors may hide the section. */
  private void beforeStart() {
    startSeconds = -0.1;
    faultHereOrInTheGrid();
    startSeconds = 0;
    if (scenario.compensation > 0) {
      mayTrip.addAll(mustTrip);
      mustTrip.clear();
    }
  }

  private void addLoad() {
    boolean motor = random.nextBoolean();
    CoilScenario.Load load =
        new CoilScenario.Load(
            random.nextInt(7),
            motor ? random.nextDouble(2e6, 7e6) : random.nextDouble(0.5e6, 3e6),
            motor ? 0.25 : 0.9,
            startSeconds + random.nextDouble(-0.03, 0.14),
            motor ? startSeconds + MOTOR_SECONDS : Double.POSITIVE_INFINITY);
    scenario.loads.add(load);
    words.add(
        format(
            "%s of %.1f MVA at bus %c at %.0f ms",
            motor ? "a motor start" : "a load",
            load.voltAmperes() / 1e6,
            'A' + load.bus(),
            1e3 * load.seconds()));
  }

  private String faultHereOrInTheGrid() {
    if (random.nextInt(3) == 0) {
      add(anyFault(EarthFault.GRID));
      return EarthFault.GRID;
    }
    String section = section();
    mustClear(steadyFault(section));
    return section;
  }

  private EarthFault anyFault(String place) {
    return random.nextInt(3) == 0 ? arc(place) : steadyFault(place);
  }

  private EarthFault arc(String place) {
    return fault(place, logarithmic(1, 20)).restriking(pick(List.of(0.001, 0.01, 0.04)));
  }

  private EarthFault steadyFault(String place) {
    return fault(place, logarithmic(0.5, 200));
  }

  private EarthFault fault(String place, double ohms) {
    return EarthFault.lasting(place, random.nextInt(3), ohms, startSeconds).at(random.nextDouble());
  }

  private void mustClear(EarthFault fault) {
    add(fault);
    mustTrip.addAll(breakersOf(fault.place()));
  }

  private void add(EarthFault fault) {
    scenario.faults.add(fault);
    words.add(
        format(
                "%cG in %s through %.1f ohm from %.0f ms",
                'A' + fault.phase(), fault.place(), fault.ohms(), 1e3 * fault.startSeconds())
            + (Double.isFinite(fault.endSeconds())
                ? format(" to %.0f ms", 1e3 * fault.endSeconds())
                : "")
            + (Double.isFinite(fault.longestBurnSeconds()) ? ", restriking" : ""));
  }

  private List<String> breakersOf(String section) {
    Feeder.Section own = Objects.requireNonNull(feeder.sections().get(section));
    return Stream.concat(Stream.of(own.head()), Stream.ofNullable(own.tail())).toList();
  }

  private String section() {
    return pick(FeederSimulator.SECTIONS);
  }

  private String sectionOtherThan(String first) {
    return pick(FeederSimulator.SECTIONS.stream().filter(name -> !name.equals(first)).toList());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private double logarithmic(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  private String describe() {
    return String.join("; ", words)
        + (scenario.compensation > 0
            ? format("; coil at %.0f %%", 100 * scenario.compensation)
            : "; isolated")
        + format(
            ", %.1f uF behind, %.1f %% damping, %.0f %% load, %s generation, %.2f Hz",
            1e6 * scenario.gridFarads,
            100 * scenario.damping,
            100 * scenario.loadShare,
            scenario.generation.name().toLowerCase(Locale.ROOT),
            scenario.hertz);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
