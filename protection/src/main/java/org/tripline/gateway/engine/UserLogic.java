package org.tripline.gateway.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.settings.LogicPlan;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.goose.Position;
import org.tripline.logic.user.Truth;

/**
 * Runs the user's rules: at each tick, and at once when a GOOSE input changes. Between two ticks
 * every stream has brought the same instants, so no rule sees one bay's start without another's. It
 * belongs to the loop of the system zone, and allocates nothing there.
 */
final class UserLogic {
  /** Timers do not count a stall, since the samples that would stop them may still be waiting. */
  private static final long LONGEST_STEP_NANOS = 2_000_000;

  /** After a stall of this length, what it made unknown is awaited for as long. */
  private static final long STALL_NANOS = 100_000_000;

  final RuleRunner[] rules;

  private final LogicPlan plan;
  private final List<String> names;
  private final Outputs outputs;
  private final ZoneInputs heard;
  private final IntSupplier[] inputs;
  private final Truth[] values;
  private final boolean[] awaited;
  private final boolean[] inTravel;
  private Mode mode = Mode.ON;
  private boolean inService = true;
  private boolean simulation;
  private long tickNanos;
  private long recoveredNanos = Long.MIN_VALUE;

  UserLogic(LogicPlan plan, ZoneInputs heard, Fixtures fixtures) {
    this.plan = plan;
    this.heard = heard;
    outputs = fixtures.outputs;
    names = plan.names();
    Map<String, Integer> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    names.forEach(name -> numbers.put(name, numbers.size()));
    inputs =
        plan.inputs().stream()
            .map(name -> heard.reader(LogicPlan.inputOf(name)))
            .toArray(IntSupplier[]::new);
    rules =
        plan.rules().stream()
            .map(
                step ->
                    new RuleRunner(
                        step,
                        name -> Objects.requireNonNull(numbers.get(name)),
                        this::isAwaited,
                        fixtures))
            .toArray(RuleRunner[]::new);
    values = new Truth[names.size()];
    Arrays.fill(values, Truth.UNKNOWN);
    awaited = new boolean[values.length];
    Arrays.fill(awaited, true);
    inTravel = new boolean[values.length];
  }

  Probe[] probesInto(List<Zone> zones) {
    return plan.signals().stream().map(signal -> new Probe(signal, zones)).toArray(Probe[]::new);
  }

  /** Takes over from the logic of the settings before, between two ticks. */
  void succeed(@Nullable UserLogic before) {
    tickNanos = outputs.nowNanos;
    if (before != null) {
      for (RuleRunner rule : before.rules) {
        rule.leave();
      }
      tickNanos = before.tickNanos;
      recoveredNanos = before.recoveredNanos;
      mode = before.mode;
      simulation = before.simulation;
      inService = before.inService;
    }
    for (RuleRunner rule : rules) {
      rule.enter();
    }
  }

  /** Nothing that a test started or latched may become a real trip. */
  void operate(Operation operation) {
    // With modes by zone, a test set's frames reach only zones whose signals are unknown here.
    boolean simulates = operation.simulation() && operation.zoneModes().isEmpty();
    if (!inService && (operation.mode() != mode || simulates != simulation)) {
      for (RuleRunner rule : rules) {
        rule.state.memory.restart(rule.state.latchedInService);
      }
    }
    mode = operation.mode();
    simulation = simulates;
    inService = mode == Mode.ON && !simulation;
  }

  void run(Probe[] probes, boolean atTick) {
    if (outputs.nowNanos - tickNanos > STALL_NANOS) {
      recoveredNanos = outputs.nowNanos + STALL_NANOS;
    }
    long elapsedNanos = atTick ? Math.min(LONGEST_STEP_NANOS, outputs.nowNanos - tickNanos) : 0;
    tickNanos = atTick ? outputs.nowNanos : tickNanos;
    int number = 0;
    for (IntSupplier input : inputs) {
      takeSignal(number++, input.getAsInt());
    }
    for (Probe probe : probes) {
      int bits = probe.read(mode);
      inTravel[number] = bits == 0 && probe.isInTravel();
      takeSignal(number++, bits);
    }
    for (RuleRunner rule : rules) {
      Truth truth = mode == Mode.OFF ? Truth.UNKNOWN : rule.workOut(values, elapsedNanos);
      RuleState state = rule.state;
      state.bits =
          truth == Truth.ON
              ? Input.ON
              : truth == Truth.OFF ? Input.OFF : waits(rule) ? Input.AWAITED : 0;
      Position position =
          truth == Truth.ON ? Position.ON : truth == Truth.OFF ? Position.OFF : Position.UNKNOWN;
      if (position != state.log.newest()) {
        state.log.add(position, outputs.wallStamp());
      }
      state.knownRuns += truth == Truth.UNKNOWN ? 0 : 1;
      state.latchedInService = inService ? state.memory.isLatched() : state.latchedInService;
      take(number++, state.bits);
      rule.act(truth, mode);
    }
  }

  /** One that lapses in a stall may have its news among the frames that wait. */
  private void takeSignal(int number, int bits) {
    boolean wasLost = values[number] == Truth.UNKNOWN && !awaited[number];
    take(number, bits == 0 && !wasLost && outputs.nowNanos < recoveredNanos ? Input.AWAITED : bits);
  }

  private boolean isAwaited(int number) {
    return awaited[number];
  }

  private void take(int number, int bits) {
    values[number] = bits == Input.ON ? Truth.ON : bits == Input.OFF ? Truth.OFF : Truth.UNKNOWN;
    awaited[number] = bits == Input.AWAITED;
  }

  private boolean waits(RuleRunner rule) {
    for (int number : rule.reads) {
      if (awaited[number]) {
        return true;
      }
    }
    return false;
  }

  /** What its rules cannot know just now; null if nothing. Not for the loop: it allocates. */
  @Nullable String trouble() {
    List<String> unknown =
        IntStream.range(0, values.length)
            .filter(number -> values[number] == Truth.UNKNOWN && !awaited[number])
            .filter(this::isACause)
            .mapToObj(names::get)
            .toList();
    return unknown.isEmpty() || mode == Mode.OFF
        ? null
        : String.join(", ", unknown)
            + (unknown.size() == 1 ? " is" : " are")
            + " unknown, so the rules that read that may not act. See the other alarms, and the zones' modes";
  }

  /** Whether an unknown one is to blame itself, and matters. */
  private boolean isACause(int number) {
    int firstRule = values.length - rules.length;
    if (number >= firstRule) {
      RuleRunner rule = rules[number - firstRule];
      return rule.remembersLong()
          && IntStream.of(rule.reads).allMatch(read -> values[read] != Truth.UNKNOWN);
    }
    boolean travels =
        number < inputs.length
            ? heard.isInTravel(LogicPlan.inputOf(names.get(number)))
            : inTravel[number];
    return !travels
        && Stream.of(rules)
            .anyMatch(rule -> IntStream.of(rule.reads).anyMatch(read -> read == number));
  }
}
