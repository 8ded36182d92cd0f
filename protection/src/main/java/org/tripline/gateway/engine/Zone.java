package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.SettingGroups;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.StatusInput;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;
import org.tripline.sv.GroupSpec;
import org.tripline.sv.StreamHealth;
import org.tripline.sv.Subscription;
import org.tripline.sv.SvSubscriber;

/**
 * One zone, such as a line or a busbar: its functions at work on its streams. It belongs to one
 * loop, whose breakers and inputs it shares. Its public methods may be called from any thread, and
 * see a recent state.
 */
public class Zone {
  /** Streams and filters need this long after the start before their state means anything. */
  private static final long SETTLING_NANOS = 150_000_000;

  private static final int NO_RING = Declaration.ZONE - 1;

  static final Condition STARTING = Condition.blocked("not armed yet");
  private static final Condition NOT_MEASURED =
      Condition.blocked("not measured: its currents are missing or invalid");

  /** A function that is set, at work. */
  public record Running(Declaration declaration, Stage stage) {}

  /** Its part in a reload; see {@link Handover}. */
  enum Role {
    UNDERSTUDY,
    IN_COMMAND,
    RETIRED
  }

  final ZonePlan plan;
  final Outputs outputs;
  final SvSubscriber subscriber;
  final Signals signals;
  final ZoneInputs inputs;
  final ReportTurn reportTurn = new ReportTurn();
  final TerminalRunner[] terminals;
  final TripLink[] links;
  final MessageSender[] senders;
  final List<SampleFeed> feeds;
  final List<SidesTap> taps;

  /** Only the system zone has it. */
  final @Nullable UserLogic logic;

  /** While it is an understudy, the zone that acts for it. */
  volatile @Nullable Zone principal;

  /** Whether it replaces a zone whose blocks were alarmed, so that its own are from the start. */
  volatile boolean followsWatched;

  /** Each stage stands for its function in every setting group. */
  final List<Running> running;

  private final List<List<Running>> runningByGroup;
  private final int[] groupSignals;
  private int group;
  private final CommandLink[] commandLinks;

  /** By group of the subscriber: the terminal whose own samples it has, or the zone. */
  private final List<Integer> rings = new ArrayList<>();

  private final Stage[] allStages;
  private final Stage[] alignedStages;
  private final @Nullable Stage main;
  private final EndInputs[] ends;
  private final SingleInput[] singleCurrents;
  private final BorrowedBreaker[] borrowed;
  private final boolean[] setAside;
  private final List<String> terminalNames;
  private final SignalMap map;
  private final Tape tape;
  private final double samplesPerSecond;
  private volatile Role role = Role.UNDERSTUDY;
  private @Nullable FaultReport report;
  private final List<String> names;
  private Mode mode = Mode.ON;
  private int alignedGroup;
  private boolean simulation;
  private long afreshNanos = Long.MIN_VALUE;
  private boolean showsTrip;
  private boolean mainArmed;
  private boolean wasArmed;
  private long blocks;
  private long steppedTick;
  private boolean started;
  private long startNanos;

  @SuppressWarnings("this-escape") // the parts only keep it, and the one subclass adds no state
  Zone(ZonePlan plan, Fixtures fixtures) {
    this.plan = plan;
    outputs = fixtures.outputs;
    subscriber = new SvSubscriber(plan.streamSpecs(), false);
    samplesPerSecond = plan.sampling().perSecond();
    names = Operation.namesOf(plan);
    terminalNames = plan.terminals().stream().map(Terminal::name).toList();
    Assembly parts = new Assembly(this, fixtures);
    map = parts.map;
    setAside = parts.setAside;
    inputs = parts.inputs;
    signals = new Signals(map.words());
    ends = parts.ends.toArray(EndInputs[]::new);
    singleCurrents = parts.singleCurrents.values().toArray(SingleInput[]::new);
    borrowed = parts.borrowed.toArray(BorrowedBreaker[]::new);
    terminals = parts.terminals.keySet().toArray(TerminalRunner[]::new);
    links =
        Stream.of(terminals)
            .map(terminal -> terminal.link)
            .filter(Objects::nonNull)
            .toArray(TripLink[]::new);
    senders = parts.senders.toArray(MessageSender[]::new);
    commandLinks = parts.commands.toArray(CommandLink[]::new);
    feeds = List.copyOf(parts.feeds);
    taps = List.copyOf(parts.taps);
    running = List.copyOf(parts.running);
    runningByGroup = parts.runningByGroup.stream().map(List::copyOf).toList();
    groupSignals =
        IntStream.range(0, plan.groups().names().size())
            .map(index -> map.bit(Declaration.ZONE, SettingGroups.channelOf(index)))
            .toArray();
    logic = plan.isSystem() ? new UserLogic(plan.logic(), inputs, fixtures) : null;
    allStages = running.stream().map(Running::stage).toArray(Stage[]::new);
    alignedStages =
        running.stream()
            .filter(each -> each.declaration().terminal() == Declaration.ZONE)
            .map(Running::stage)
            .toArray(Stage[]::new);
    main = alignedStages.length > 0 && plan.design().hasMainProtection() ? alignedStages[0] : null;
    tape =
        new Tape(
            List.copyOf(parts.channels.tracks),
            map.tapedWords(),
            Math.max(1, plan.sampling().samplesIn(plan.historySeconds())));
    // Other gateways wait for these samples, while this one most likely waits for theirs.
    for (SampleFeed feed : feeds) {
      rings.add(NO_RING);
      subscriber.addGroup(feed.group, feed);
    }
    // The main protection gets a frame next. Without one, the tape comes last, and shows the
    // terminal's decisions at their own sample.
    if (main != null) {
      subscribe(Declaration.ZONE, parts.channels, plan.design().waitNanos(), this::step);
    }
    parts.terminals.forEach(
        (terminal, own) -> {
          if (terminal.hasWork()) {
            subscribe(
                List.of(terminals).indexOf(terminal),
                own,
                terminal.inputs.breakerAmps.length > 3 || !own.followers().isEmpty()
                    ? plan.design().waitNanos()
                    : 0,
                terminal);
          }
        });
    if (main == null && !plan.isSystem()) {
      subscribe(Declaration.ZONE, parts.channels, plan.design().waitNanos(), this::step);
    }
    parts.taps.forEach(tap -> subscriber.addGroup(tap.group, tap));
  }

  private void subscribe(
      int ring, Channels channels, long waitNanos, Consumer<AlignedSample> listener) {
    alignedGroup = ring == Declaration.ZONE ? rings.size() : alignedGroup;
    rings.add(ring);
    subscriber.addGroup(
        new GroupSpec(
            channels.inputs,
            (int) samplesPerSecond,
            waitNanos,
            plan.design().sharedLocalClock(),
            channels.followers()),
        listener);
  }

  public final ZonePlan plan() {
    return plan;
  }

  public final Tape tape() {
    return tape;
  }

  /** Where its signals are on its tape. */
  public final SignalMap signalMap() {
    return map;
  }

  /**
   * Those of the active setting group. Their stages belong to the loop, all but their conditions.
   */
  public final List<Running> functions() {
    return runningByGroup.get(group);
  }

  /** The active setting group, from 0, as its loop has taken it up. */
  public final int group() {
    return group;
  }

  /**
   * For a replay, on the loop's thread: runs a watcher after each step of the functions at a
   * terminal, or at {@link Declaration#ZONE} after each row of the tape. A zone that nobody watches
   * pays nothing.
   */
  public final void afterEachSample(int terminal, Runnable watcher) {
    subscriber.afterEachSample(rings.indexOf(terminal), watcher);
  }

  /** For such a watcher: a signal as it is now, by its place in the {@link #signalMap}. */
  public final boolean isOn(int signal) {
    return signals.get(signal);
  }

  /** How often its fast protection has been blocked after it was armed, through reloads. */
  public final long blocks() {
    return acting().blocks;
  }

  /** In the order of the plan's streams. */
  public final List<Subscription> streams() {
    return subscriber.streams();
  }

  /** By the loop's own time, so that a stall of the loop is not taken for silence. */
  public final StreamHealth health(Subscription stream) {
    return stream.health(outputs.nowNanos);
  }

  public final StatusInput.Status status(String input) {
    return inputs.state(input);
  }

  /** Unlike its status, this tells the double points 00 and 11 from what is unknown. */
  public final PositionLog positions(String input) {
    return inputs.log(input);
  }

  /** Whether a stage has set a terminal aside, as it does a bay that is out of service. */
  public final boolean isAside(int terminal) {
    return setAside[terminal];
  }

  /** Whether an input is between its ends, and has not yet taken too long about it. */
  public final boolean isInTravel(String input) {
    return inputs.isInTravel(input);
  }

  /**
   * For a replay or a warm-up, on the loop's own thread: from the next tick an input has these
   * bits, as in {@link Input}, and its GOOSE is no longer heeded.
   */
  public final void assumeInput(String input, int bits) {
    inputs.assume(input, bits);
  }

  /** By the source of its alarm, whether each stream and GOOSE input is on simulated frames. */
  public final Map<String, Boolean> simulatedInputs() {
    Map<String, Boolean> all = new LinkedHashMap<>();
    plan.streams()
        .keySet()
        .forEach(
            name -> all.put(ZonePlan.streamTitle(name), streams().get(all.size()).onSimulation()));
    inputs.bySource.forEach((source, input) -> all.put(source, input.subscription.onSimulation()));
    return all;
  }

  public final long rejectedGoose() {
    return inputs.bySource.values().stream()
        .mapToLong(input -> input.subscription.rejected())
        .sum();
  }

  public final long sendFailures() {
    return Stream.of(links).mapToLong(link -> link.breaker.sendFailures()).sum()
        + Stream.of(senders).mapToLong(sender -> sender.publisher.sendFailures()).sum()
        + Stream.of(commandLinks).mapToLong(link -> link.publisher.sendFailures()).sum()
        + (logic == null ? 0 : Stream.of(logic.rules).mapToLong(RuleRunner::sendFailures).sum());
  }

  public final long trips() {
    return Stream.of(links).mapToLong(link -> link.breaker.trips).sum();
  }

  /** False until it has taken over after a reload, and once another has taken over from it. */
  public final boolean isInCommand() {
    return role == Role.IN_COMMAND;
  }

  public final boolean settled() {
    return started && ageNanos() >= SETTLING_NANOS;
  }

  public final boolean tripping() {
    for (TripLink link : links) {
      if (link.tripping()) {
        return true;
      }
    }
    for (BorrowedBreaker breaker : borrowed) {
      if (breaker.tripping()) {
        return true;
      }
    }
    return false;
  }

  /** Whether its fast protection could trip at the newest sample. */
  public final boolean armed() {
    return acting().wasArmed;
  }

  /** Its Beh, as its loop has taken it up. */
  public final Mode behaviour() {
    return mode;
  }

  /**
   * Whether the GOOSE of a terminal's breaker has good quality: it trips, or something could trip
   * it.
   */
  public final boolean tripIsValid(int terminal) {
    TripLink link = terminals[terminal].link;
    return link != null && link.breaker.valid();
  }

  /**
   * How well its functions protect it, by these settings or by those that they are about to
   * replace.
   */
  public final Condition condition() {
    Zone acting = acting();
    return acting.settled() ? acting.ownCondition() : STARTING;
  }

  /**
   * The released signals that a word of the tape can hold.
   *
   * @deprecated {@link #signalMap} has them all
   */
  @Deprecated
  public List<Signal> signals(int word) {
    return Stream.of(Signal.values())
        .filter(
            signal ->
                map.channels()
                    .contains(
                        new SignalMap.Channel(word - 1, signal.label(), signal.bitAt(word - 1))))
        .toList();
  }

  private Zone acting() {
    Zone other = principal;
    return other == null ? this : other;
  }

  /** That of its main protection; failing that, any other function that is not well lowers it. */
  private Condition ownCondition() {
    if (main != null && main.condition().level() != Condition.Level.WELL) {
      return main.condition();
    }
    for (BorrowedBreaker breaker : borrowed) {
      if (!breaker.isReached()) {
        return breaker.unreached;
      }
    }
    // A line is there to be rid of its faults, so that it could still shed load does not count.
    boolean covered =
        wasArmed && (main != null || plan.lineKm().isEmpty() || !guardedTerminals().isEmpty());
    for (Running function : functions()) {
      Condition own = function.stage().condition();
      if (own.level() != Condition.Level.WELL) {
        String text =
            (terminals.length > 1
                    ? "at " + plan.nameOf(function.declaration().terminal()) + ", "
                    : "")
                + own.text();
        return covered ? Condition.degraded(text) : Condition.blocked(text);
      }
    }
    return wasArmed || functions().size() > commandLinks.length ? Condition.WELL : NOT_MEASURED;
  }

  /** The ends of a line whose own functions could clear a fault that its main protection cannot. */
  List<String> standIns() {
    Zone acting = acting();
    Stage blocked = acting.main;
    return blocked == null
            || !acting.settled()
            || blocked.condition().armed()
            || blocked.distrustsCurrents()
            || acting.plan.lineKm().isEmpty()
        ? List.of()
        : acting.guardedTerminals();
  }

  private List<String> guardedTerminals() {
    return functions().stream()
        .filter(
            function ->
                function.declaration().terminal() != Declaration.ZONE
                    && function.declaration().clearsFaults()
                    && function.stage().condition().armed())
        .map(function -> plan.nameOf(function.declaration().terminal()))
        .distinct()
        .toList();
  }

  Role role() {
    return role;
  }

  long ageNanos() {
    return outputs.nowNanos - startNanos;
  }

  boolean started() {
    return started;
  }

  /** The loop's tick at which the functions of the whole zone last had a sample, or 0. */
  long steppedTick() {
    return steppedTick;
  }

  boolean mainArmed() {
    return mainArmed;
  }

  boolean voltagesLostAt(int terminal) {
    return mainArmed && main != null && main.voltagesLostAt(terminal);
  }

  /** Whether it could trip by its own stages, whatever its role. */
  boolean ready() {
    return wasArmed;
  }

  /** Its own breakers, and the others that it trips. */
  Stream<BreakerOutput> breakers() {
    return Stream.concat(
        Stream.of(links).flatMap(link -> Stream.of(link.all)),
        Stream.of(borrowed).map(each -> each.breaker));
  }

  /** At every end, since a close at one would energise a busbar through another that is stuck. */
  void barReclose(Obstacle why) {
    for (TripLink link : links) {
      if (link.commandsOwnBreaker()) {
        link.breaker.closing.bar(why);
      }
    }
  }

  /** If so, it must hear of their failure at each tick, whether or not it has samples. */
  boolean borrowsBreakers() {
    return borrowed.length > 0;
  }

  /** Whether an event is under way. */
  boolean busy() {
    boolean busy = false;
    for (Stage stage : allStages) {
      busy |= stage.busy();
    }
    for (TripLink link : links) {
      busy |= link.onePoleOpen();
    }
    return busy || tripping();
  }

  void assume(Role next) {
    boolean commands = next == Role.IN_COMMAND;
    for (TripLink link : links) {
      if (commands) {
        link.breaker.passTo(link.ownership);
        link.operate(mode, false);
      }
      link.setInCommand(commands);
    }
    for (BorrowedBreaker breaker : borrowed) {
      breaker.setInCommand(commands);
    }
    for (MessageSender sender : senders) {
      sender.inCommand = commands;
    }
    for (CommandLink link : commandLinks) {
      link.setInCommand(commands);
    }
    // A block just before the handover may not have been seen yet.
    blocks = commands ? blocks() : blocks;
    role = next;
    principal = null;
  }

  private void obey(int next) {
    group = next;
    for (int index = 0; index < groupSignals.length; index++) {
      signals.set(groupSignals[index], index == next);
    }
    for (Stage stage : allStages) {
      stage.obey(next);
    }
    for (TerminalRunner terminal : terminals) {
      terminal.obey(next);
    }
  }

  /** Takes up its mode, the simulation flag and the setting group. */
  void operate(Operation operation) {
    List<String> groups = plan.groups().names();
    // A zone that a reload is replacing may lack the group, and the first could trip on load.
    boolean lacksIt = !operation.group().isEmpty() && !groups.contains(operation.group());
    obey(lacksIt ? group : operation.groupAmong(groups));
    Mode next = operation.behaviourOf(names);
    boolean simulates = operation.simulates(names);
    // Nothing that a test started may become a real trip.
    boolean afresh =
        started
            && (next != mode || simulates != simulation)
            && (mode != Mode.ON || simulation || next == Mode.OFF);
    if (started && (next != mode || simulates != simulation)) {
      for (TripLink link : links) {
        link.changeMode();
      }
    }
    if (!started) {
      started = true;
      startNanos = outputs.nowNanos;
    }
    mode = next;
    simulation = simulates;
    subscriber.accept(simulates, next.isTest());
    inputs.operate(simulates, next.isTest());
    for (TripLink link : links) {
      link.operate(next, afresh);
    }
    for (BorrowedBreaker breaker : borrowed) {
      breaker.operate(next);
    }
    for (MessageSender sender : senders) {
      sender.mode = next;
    }
    for (CommandLink link : commandLinks) {
      link.operate(next, simulates);
    }
    if (afresh) {
      afreshNanos = outputs.nowNanos;
      subscriber.interrupt();
      // The next sample may be long in coming, and the block must be told at once.
      noteArmed(false);
      for (Stage stage : allStages) {
        stage.reset();
      }
    }
  }

  /** Whether a change of mode has wiped its state at this very tick. */
  boolean startsAfresh() {
    return afreshNanos == outputs.nowNanos;
  }

  /** Whether its signals may still show what it saw before a change of mode. */
  boolean isRenewing() {
    return afreshNanos != Long.MIN_VALUE && outputs.nowNanos - afreshNanos < SETTLING_NANOS;
  }

  /** Runs the binary logic, on the inputs as they are now. */
  void react() {
    inputs.copyInto(signals);
    for (Stage stage : allStages) {
      stage.react(signals);
    }
    for (TripLink link : links) {
      link.tell();
    }
    for (BorrowedBreaker breaker : borrowed) {
      breaker.tell();
    }
    for (MessageSender sender : senders) {
      sender.poll();
    }
  }

  void setAside(int stream, boolean aside) {
    subscriber.setAside(alignedGroup, stream, aside);
  }

  void report(FaultReport made) {
    report = made;
  }

  private void step(AlignedSample sample) {
    Outputs outputs = this.outputs;
    Signals signals = this.signals;
    Stage[] alignedStages = this.alignedStages;
    outputs.atSample(sample, samplesPerSecond);
    steppedTick = outputs.ticks;
    for (EndInputs end : ends) {
      end.read(sample);
    }
    for (SingleInput single : singleCurrents) {
      single.read(sample);
    }
    for (Stage stage : alignedStages) {
      stage.step(sample, signals);
    }
    Stage main = this.main;
    mainArmed = main != null && main.condition().armed();
    boolean armed = main != null ? mainArmed : loneTerminalArmed();
    if (outputs.activeBreakers > 0 || showsTrip) {
      showBreakers();
    }
    signals.set(Signal.BLOCKED.bitAt(Declaration.ZONE), !armed);
    tape.write(sample, signals, outputs.stamp());
    noteArmed(armed);
    if (report != null) {
      if (reportTurn.takeForMain(tape.end()) && role == Role.IN_COMMAND && mode != Mode.OFF) {
        outputs.tell(new Event.Fault(plan.name(), terminalNames, report), mode);
      }
      report = null;
    }
  }

  private void noteArmed(boolean armed) {
    if (armed != wasArmed) {
      for (BorrowedBreaker breaker : borrowed) {
        breaker.setArmed(armed);
      }
    }
    blocks += wasArmed && !armed ? 1 : 0;
    wasArmed = armed;
  }

  private void showBreakers() {
    for (int number = 0; number < terminals.length; number++) {
      TripLink link = terminals[number].link;
      if (link != null) {
        link.tell();
        Signal.setBreaker(signals, number, link.breaker.poles(), link.breaker.failed());
        signals.set(Signal.LENT.bitAt(number), link.tripping() && link.breaker.lent);
      }
    }
    for (int number = 0; number < borrowed.length; number++) {
      BorrowedBreaker each = borrowed[number];
      each.tell();
      Signal.setBreaker(signals, number, each.tripping() ? Poles.ALL : Poles.NONE, each.failed());
    }
    showsTrip = tripping() || (borrowed.length > 0 && outputs.activeBreakers > 0);
  }

  /** With no function that trips, it is armed while it measures. */
  private boolean loneTerminalArmed() {
    double[] amps = ends[0].sample.amps;
    return (links.length > 0 && terminals[0].trips())
        ? terminals[0].armed()
        : !Double.isNaN(amps[0] + amps[1] + amps[2]);
  }
}
