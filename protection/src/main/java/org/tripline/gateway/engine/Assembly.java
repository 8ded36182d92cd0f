package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.CloseCircuit;
import org.tripline.gateway.function.CommandCircuit;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Flag;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Intertrip;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.settings.SingleVoltage;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.sv.StreamHealth;

/** Builds one zone's stages from its functions, and wires them. It is used off the loop. */
final class Assembly {
  final SignalMap map;
  final ZoneInputs inputs;

  /** The channels of the aligned ring. */
  final Channels channels;

  /** By terminal, on the aligned ring. */
  final List<EndInputs> ends = new ArrayList<>();

  /** By their keys, on the aligned ring. */
  final Map<String, SingleInput> singleCurrents = new HashMap<>();

  /** By terminal, each with the channels of its own ring. */
  final Map<TerminalRunner, Channels> terminals = new LinkedHashMap<>();

  final List<MessageSender> senders = new ArrayList<>();

  /** By terminal. */
  final boolean[] setAside;

  /** By terminal, in a zone that has no breaker of its own. */
  final List<BorrowedBreaker> borrowed = new ArrayList<>();

  final List<SidesTap> taps = new ArrayList<>();
  final List<CommandLink> commands = new ArrayList<>();
  final List<SampleFeed> feeds = new ArrayList<>();
  final List<Zone.Running> running = new ArrayList<>();

  /** By setting group, with that group's own declarations and stages. */
  final List<List<Zone.Running>> runningByGroup = new ArrayList<>();

  private final Zone zone;
  private final ZonePlan plan;
  private final Fixtures fixtures;
  private final List<Declaration> declarations;

  private final Intertrip intertrip = new Intertrip();

  /** By terminal. */
  private final Map<Integer, List<GroupedStage>> clearingFaults = new HashMap<>();

  Assembly(Zone zone, Fixtures fixtures) {
    this.zone = zone;
    this.fixtures = fixtures;
    plan = zone.plan;
    setAside = new boolean[plan.terminals().size()];
    declarations = plan.declarations();
    map = new SignalMap(plan, declarations);
    inputs = new ZoneInputs(plan, map, fixtures);
    channels = new Channels(plan);
    for (int number = 0; number < plan.terminals().size(); number++) {
      Terminal terminal = plan.terminals().get(number);
      ends.add(new EndInputs(terminal, readsVoltages(Declaration.ZONE, number), channels));
      Channels own = new Channels(plan);
      terminals.put(
          new TerminalRunner(zone, terminal, readsVoltages(number, number), link(terminal), own),
          own);
      if (terminal.isBorrowed()) {
        borrowed.add(new BorrowedBreaker(plan, terminal, fixtures.breaker(terminal.name())));
      }
    }
    plan.design()
        .singleCurrents(plan.terminals())
        .forEach((keys, single) -> singleCurrents.put(keys, new SingleInput(single, channels)));
    channels.addTheRest();
    List<List<ProtectionFunction>> groups =
        plan.byGroup().stream().map(ZonePlan::functions).toList();
    groups.forEach(group -> runningByGroup.add(new ArrayList<>()));
    IntStream.range(0, declarations.size())
        .forEach(function -> build(groups.stream().map(group -> group.get(function)).toList()));
    clearingFaults.values().forEach(stages -> stages.forEach(stage -> stage.standWith(stages)));
    plan.design()
        .feeds(plan)
        .forEach(
            (number, stream) ->
                feeds.add(
                    new SampleFeed(
                        zone,
                        plan.terminals().get(number),
                        readsVoltages(Declaration.ZONE, number),
                        stream,
                        map.input(ZonePlan.BLOCK_INPUT))));
  }

  private boolean readsVoltages(int ring, int terminal) {
    return declarations.stream()
        .anyMatch(
            function -> function.terminal() == ring && function.voltagesAt().contains(terminal));
  }

  private @Nullable TripLink link(Terminal terminal) {
    Terminal.Trip trip = terminal.trip();
    return trip == null
        ? null
        : new TripLink(
            plan.name(),
            Stream.concat(Stream.of(terminal.name()), plan.design().alsoTrips().stream())
                .map(fixtures::breaker)
                .toList(),
            BreakerOutput.Ownership.of(terminal, trip, plan.sampling(), fixtures.outputs.link),
            plan.causes(),
            trip.close() == null ? List.of() : trip.close().closing().alsoAfter());
  }

  private void build(List<ProtectionFunction> byGroup) {
    List<Declaration> declared = byGroup.stream().map(ProtectionFunction::declaration).toList();
    Declaration declaration = declared.get(0);
    Stage stage = stageOf(byGroup, new Wires(declaration.terminal()));
    for (int group = 0; group < byGroup.size(); group++) {
      Stage own = stage instanceof GroupedStage grouped ? grouped.stageOf(group) : stage;
      if (!own.equals(Stage.IDLE)) {
        runningByGroup.get(group).add(new Zone.Running(declared.get(group), own));
      }
    }
    if (stage instanceof GroupedStage grouped
        && declared.stream().anyMatch(Declaration::clearsFaults)) {
      clearingFaults
          .computeIfAbsent(declaration.terminal(), none -> new ArrayList<>())
          .add(grouped);
    }
    if (!stage.equals(Stage.IDLE)) {
      running.add(new Zone.Running(declaration, stage));
      if (declaration.terminal() != Declaration.ZONE) {
        runner(declaration.terminal()).add(stage, declared);
      }
    }
  }

  private Stage stageOf(List<ProtectionFunction> byGroup, Wiring wiring) {
    ProtectionFunction first = byGroup.get(0);
    if (byGroup.stream().skip(1).allMatch(first::equals)) {
      return first.build(wiring);
    }
    Stage forAll = first.buildForAll(byGroup, wiring);
    if (forAll != null) {
      return forAll;
    }
    Variant.Turn turn = new Variant.Turn();
    Map<ProtectionFunction, Variant> built = new HashMap<>();
    List<Variant> variants = new ArrayList<>();
    byGroup.forEach(
        function ->
            variants.add(built.computeIfAbsent(function, own -> new Variant(own, turn, wiring))));
    return new GroupedStage(variants, turn, map.words());
  }

  private TerminalRunner runner(int terminal) {
    return List.copyOf(terminals.keySet()).get(terminal);
  }

  /** The wiring of a stage that runs on the zone's ring, or on one terminal's. */
  private final class Wires implements Wiring {
    private final int ring;

    Wires(int ring) {
      this.ring = ring;
    }

    @Override
    public TerminalSample sample(int terminal) {
      return (ring == Declaration.ZONE ? ends.get(terminal) : runner(terminal).inputs).sample;
    }

    @Override
    public DoubleSupplier current(String keys) {
      return Objects.requireNonNull(singleCurrents.get(keys), keys);
    }

    @Override
    public Measured measured() {
      return runner(ring).measured();
    }

    @Override
    public int output(int terminal, String label) {
      return map.bit(terminal, label);
    }

    @Override
    public Flag flag(int terminal, String label) {
      return map.flag(terminal, label);
    }

    @Override
    public BooleanSupplier mainArmed() {
      return zone::mainArmed;
    }

    @Override
    public BooleanSupplier voltagesLost(int terminal) {
      return () -> zone.voltagesLostAt(terminal);
    }

    @Override
    public Input input(String name) {
      return map.input(name);
    }

    @Override
    public LongSupplier frames(String input) {
      return inputs.frames(input);
    }

    @Override
    public BooleanSupplier armed(int terminal, String label) {
      for (Zone.Running function : running) {
        if (function.declaration().outputs().stream()
            .anyMatch(output -> output.terminal() == terminal && output.label().equals(label))) {
          return () -> function.stage().condition().armed();
        }
      }
      return () -> false;
    }

    @Override
    public LongSupplier clockNanos() {
      return () -> fixtures.outputs.nowNanos;
    }

    @Override
    public Input position(int terminal) {
      return map.input(plan.terminals().get(terminal).positionInput());
    }

    @Override
    public @Nullable TripCircuit breaker(int terminal) {
      Terminal own = plan.terminals().get(terminal);
      return own.isBorrowed()
          ? borrowed.get(terminal)
          : own.isFar() ? intertrip : runner(terminal).link;
    }

    @Override
    public BooleanSupplier isAside(int terminal) {
      return () -> setAside[terminal];
    }

    @Override
    public Intertrip intertrip() {
      return intertrip;
    }

    @Override
    public CloseCircuit closer(int terminal) {
      return new CloseLink(Objects.requireNonNull(runner(terminal).link), fixtures.outputs);
    }

    @Override
    public void acrossBreaker(int terminal, CloseCircuit.Sides listener) {
      Terminal own = plan.terminals().get(terminal);
      taps.add(new SidesTap(plan, own, Objects.requireNonNull(own.closing()).across(), listener));
    }

    @Override
    public CommandCircuit commander(int terminal) {
      Terminal own = plan.terminals().get(terminal);
      SingleVoltage across = Objects.requireNonNull(own.commanding()).across();
      CommandLink link =
          new CommandLink(
              zone,
              Objects.requireNonNull(own.commands()),
              runner(terminal).link,
              sides -> taps.add(new SidesTap(plan, own, across, sides)));
      commands.add(link);
      return link;
    }

    @Override
    public Message hear(ControlBlock block) {
      return fixtures.message(
          plan.links().stream().filter(link -> link.block().equals(block)).findAny().orElseThrow());
    }

    @Override
    public Sender send(ControlBlock block) {
      // An intertrip or a relayed status can follow from a test set's GOOSE alone.
      boolean relays = block.destination().equals(Routed.DESTINATION);
      MessageSender sender =
          new MessageSender(
              block,
              () -> zone.subscriber.anyOnSimulation() || (relays && inputs.anyOnSimulation()),
              fixtures.outputs);
      senders.add(sender);
      return sender;
    }

    @Override
    public Membership membership(int terminal) {
      List<String> names = List.copyOf(plan.streams().keySet());
      int[] own = plan.streamsOnlyOf(terminal).stream().mapToInt(names::indexOf).toArray();
      return new Membership() {
        @Override
        public void setAside(boolean aside) {
          setAside[terminal] = aside;
          for (int stream : own) {
            zone.setAside(stream, aside);
          }
        }

        @Override
        public boolean healthy() {
          for (int stream : own) {
            if (zone.health(zone.streams().get(stream)) != StreamHealth.GOOD) {
              return false;
            }
          }
          return true;
        }
      };
    }

    @Override
    public Consumer<FaultReport> reports() {
      return zone::report;
    }
  }
}
