package org.tripline.gateway.function.earth;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.earth.EarthFaultProtection;
import org.tripline.logic.earth.EarthInput;
import org.tripline.logic.earth.EarthSettings;
import org.tripline.logic.earth.Episode;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.sv.AlignedSample;

/** Runs {@link EarthFaultProtection} between a feeder's samples, its outputs and its breakers. */
final class EarthFaultStage implements Stage {
  private static final String BLOCKED = "earth-fault protection blocked: ";
  private static final Condition NO_VOLTAGES =
      Condition.blocked(
          BLOCKED
              + "the bus voltages are missing or invalid, or the streams are on different clocks");
  private static final Condition DEAD_BUS =
      Condition.blocked(
          BLOCKED + "the bus has under half its voltage. If it is live, check the VTs' fuses");
  private static final Condition FUSE =
      Condition.blocked(
          BLOCKED + "the voltages between the phases are unbalanced. Check the VTs' fuses");

  private static final Condition REVERSED_VOLTAGES =
      Condition.blocked(
          BLOCKED
              + "by the load, the bus voltages or the loads' CTs are reversed. Run tripline onload");

  /** Its curves come before the sections'. */
  private static final int NEUTRAL_CURVES = 2;

  /** One relay, wired. A tail measures towards the grid, so its sign is −1. */
  private record Relay(
      TerminalSample sample,
      @Nullable DoubleSupplier coreBalance,
      int sign,
      Condition lost,
      Condition reversed) {}

  /** A section or the busbar, with its signals and the breakers that a fault there trips. */
  private record Place(
      Episode episode, int start, int operate, int seen, List<Wiring.TripCircuit> breakers) {}

  private final EarthFaultFunction function;
  private final EarthFaultProtection protection;
  private final EarthInput input;
  private final Relay[] relays;
  private final Place[] places;
  private final int[] phases;
  private final int neutralStart;
  private final int neutralAlarm;
  private final int elsewhere;

  /** Of the relays, so that a reload need not compare lists on the loop. */
  private final String layout;

  EarthFaultStage(EarthFaultFunction function, Wiring wiring) {
    this.function = function;
    protection = new EarthFaultProtection(function.settings(), function.sampling());
    input = new EarthInput(function.relays().size());
    relays =
        IntStream.range(0, function.relays().size())
            .mapToObj(number -> relay(function, number, wiring))
            .toArray(Relay[]::new);
    places =
        Stream.concat(
                Stream.of(place(0, List.of(), wiring)),
                function.sections().stream()
                    .map(section -> place(section.head(), breakers(section, wiring), wiring)))
            .toArray(Place[]::new);
    int zone = Declaration.ZONE;
    phases =
        EarthFaultFunction.PHASES.stream().mapToInt(label -> wiring.output(zone, label)).toArray();
    neutralStart = wiring.output(zone, EarthFaultFunction.NEUTRAL_START);
    neutralAlarm = wiring.output(zone, EarthFaultFunction.NEUTRAL_ALARM);
    elsewhere = wiring.output(zone, EarthFaultFunction.ELSEWHERE);
    layout = function.relays() + " " + function.settings().relays();
  }

  private static Relay relay(EarthFaultFunction function, int number, Wiring wiring) {
    String name = function.relays().get(number);
    EarthSettings.Relay set = function.settings().relays().get(number);
    return new Relay(
        wiring.sample(number),
        set.coreBalance() ? wiring.current(EarthFaultFunction.coreBalanceKeys(name)) : null,
        set.role() == EarthSettings.Role.TAIL ? -1 : 1,
        Condition.degraded(
            "earth faults are placed without "
                + name
                + ": its residual current is missing or invalid"),
        Condition.degraded(
            "earth faults are placed without "
                + name
                + ": by the load, the CTs of its section are reversed. Run tripline onload"));
  }

  private List<Wiring.TripCircuit> breakers(EarthFaultFunction.Section section, Wiring wiring) {
    return Stream.concat(Stream.of(section.head()), Stream.ofNullable(section.tail()))
        .filter(terminal -> function.trips())
        .map(terminal -> Objects.requireNonNull(wiring.breaker(terminal)))
        .toList();
  }

  private Place place(int terminal, List<Wiring.TripCircuit> breakers, Wiring wiring) {
    return new Place(
        protection.at(terminal),
        wiring.output(terminal, EarthFaultFunction.START),
        wiring.output(terminal, EarthFaultFunction.OPERATE),
        wiring.output(terminal, EarthFaultFunction.SEEN),
        breakers);
  }

  @Override
  public void step(AlignedSample sample, Signals io) {
    take(sample);
    if (!protection.step(input)) {
      return;
    }
    for (Place place : places) {
      Episode episode = place.episode();
      for (int i = 0; episode.due() && i < place.breakers().size(); i++) {
        place.breakers().get(i).demandFinal(EarthFaultFunction.CAUSE);
      }
      io.set(place.start(), episode.started());
      io.set(place.operate(), episode.operated());
      io.set(place.seen(), episode.seen());
    }
    for (int phase = 0; phase < phases.length; phase++) {
      io.set(phases[phase], protection.phase() == phase);
    }
    io.set(neutralStart, protection.displacement().started());
    io.set(neutralAlarm, protection.displacement().operated());
    io.set(elsewhere, protection.elsewhere().operated());
  }

  private void take(AlignedSample sample) {
    for (int number = 0; number < relays.length; number++) {
      Relay relay = relays[number];
      double[] amps = input.amps[number];
      for (int phase = 0; phase < 3; phase++) {
        amps[phase] = relay.sign() * relay.sample().exactAmps(phase);
      }
      DoubleSupplier own = relay.coreBalance();
      input.residualAmps[number] =
          own == null ? amps[0] + amps[1] + amps[2] : relay.sign() * own.getAsDouble();
    }
    for (int phase = 0; phase < 3; phase++) {
      input.busVolts[phase] = relays[0].sample().exactVolts(phase);
    }
    input.aligned = sample.presentOnOneClock() && sample.continuous();
  }

  @Override
  public Condition condition() {
    return switch (protection.trouble()) {
      case NO_VOLTAGES -> NO_VOLTAGES;
      case DEAD_BUS -> DEAD_BUS;
      case FUSE -> FUSE;
      case REVERSED_VOLTAGES -> REVERSED_VOLTAGES;
      case REVERSED -> relays[protection.troubledRelay()].reversed();
      case LOST_RELAY -> relays[protection.troubledRelay()].lost();
      case NONE -> Condition.WELL;
    };
  }

  @Override
  public boolean busy() {
    boolean busy = false;
    for (Place place : places) {
      busy |= place.episode().started() && !place.episode().operated();
    }
    return busy;
  }

  @Override
  public void takeOver(Stage before) {
    if (before instanceof EarthFaultStage earlier && earlier.layout.equals(layout)) {
      protection.takeOver(earlier.protection);
    }
  }

  @Override
  public void reset() {
    protection.reset();
  }

  @Override
  public double plotted(int curve) {
    if (curve < NEUTRAL_CURVES) {
      return curve == 0 ? protection.neutralVolts() : function.neutralVolts();
    }
    int head = function.sections().get(curve - NEUTRAL_CURVES).head();
    return Math.min(
        EarthFaultFunction.HIGHEST_MULTIPLE,
        protection.faultAmps(head) / protection.limitAmps(head));
  }

  @Override
  public Reading read(int gauge) {
    if (gauge == 0) {
      return reading(
          protection.neutralVolts(),
          function.neutralVolts(),
          protection.displacement(),
          protection.isDisplaced()
              ? "it was dying away"
              : "the voltages between the phases were unbalanced");
    }
    int head = function.sections().get(gauge - 1).head();
    return reading(
        protection.faultAmps(head),
        protection.limitAmps(head),
        protection.at(head),
        "the infeed or another section gainsaid it");
  }

  private Reading reading(double value, double limit, Episode episode, String unlessSeen) {
    return new Reading(
        value,
        limit,
        episode.due(),
        value > limit && !episode.seen() ? unlessSeen : "",
        episode.progress(),
        episode.ageSamples() / function.sampling().perSecond());
  }
}
