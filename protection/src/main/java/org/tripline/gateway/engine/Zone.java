package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Feeder;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;
import org.tripline.goose.GooseSubscription;
import org.tripline.goose.StatusInput;
import org.tripline.logic.signal.Sampling;
import org.tripline.sv.AlignedSample;
import org.tripline.sv.GroupSpec;
import org.tripline.sv.StreamHealth;
import org.tripline.sv.Subscription;
import org.tripline.sv.SvSubscriber;

/**
 * A line, feeder or bay, from its streams to its GOOSE. It shares nothing with other zones, and
 * belongs to one loop; its public methods may be called from any thread, and see a recent state.
 */
public class Zone {
  /** Streams and filters need this long after the start before their state means anything. */
  private static final long SETTLING_NANOS = 150_000_000;

  final ZonePlan plan;
  final Outputs outputs;
  final SvSubscriber subscriber;
  final List<GoosePublisher> publishers = new ArrayList<>();

  /** Every GOOSE subscription, by the source of its alarm. */
  final Map<String, GooseSubscription> subscriptions = new LinkedHashMap<>();

  /** By terminal. */
  final @Nullable BreakerOutput[] breakers;

  /** The zone's word of signals, then each terminal's. */
  final int[] words;

  /** How often the zone's fast protection has been blocked after it was armed. */
  long blocks;

  private final Map<String, StatusInput> inputs = new LinkedHashMap<>();
  private final StatusInput[] inputArray;
  private Tape tape = new Tape(List.of(), 0, 1);
  private boolean wasArmed;
  private boolean started;
  private long startNanos;

  Zone(ZonePlan plan, Outputs outputs) {
    this.plan = plan;
    this.outputs = outputs;
    subscriber = new SvSubscriber(plan.streamSpecs(), false);
    breakers = new BreakerOutput[plan.terminals().size()];
    words = new int[1 + breakers.length];
    plan.inputs().forEach((name, status) -> inputs.put(name, status.input()));
    inputs.forEach((name, input) -> subscriptions.put(plan.inputTitle(name), input.subscription()));
    inputArray = inputs.values().toArray(StatusInput[]::new);
  }

  static Zone of(ZonePlan plan, Outputs outputs) {
    if (plan.scheme() instanceof Line line) {
      return new LineZone(plan, line, outputs);
    } else if (plan.scheme() instanceof Feeder feeder) {
      return new FeederZone(plan, feeder, outputs);
    }
    return plan.scheme() == null ? new Zone(plan, outputs) : new BayZone(plan, outputs);
  }

  public final ZonePlan plan() {
    return plan;
  }

  public final Tape tape() {
    return tape;
  }

  public final long blocks() {
    return blocks;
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
    return Objects.requireNonNull(inputs.get(input)).status(outputs.nowNanos);
  }

  /** By the source of its alarm, whether each stream and GOOSE input is on simulated frames. */
  public final Map<String, Boolean> simulatedInputs() {
    Map<String, Boolean> all = new LinkedHashMap<>();
    plan.streams()
        .keySet()
        .forEach(
            name -> all.put(ZonePlan.streamTitle(name), streams().get(all.size()).onSimulation()));
    subscriptions.forEach((source, subscription) -> all.put(source, subscription.onSimulation()));
    return all;
  }

  public final long rejectedGoose() {
    return subscriptions.values().stream().mapToLong(GooseSubscription::rejected).sum();
  }

  public final long sendFailures() {
    return publishers.stream().mapToLong(GoosePublisher::sendFailures).sum();
  }

  public final long trips() {
    return Arrays.stream(breakers).mapToLong(breaker -> breaker == null ? 0 : breaker.trips).sum();
  }

  public final boolean settled() {
    return started && outputs.nowNanos - startNanos >= SETTLING_NANOS;
  }

  public final boolean tripping() {
    return Arrays.stream(breakers).anyMatch(breaker -> breaker != null && breaker.tripping());
  }

  /** The signals that a word of the tape can hold. */
  public List<Signal> signals(int word) {
    return word == 0 || breakers[word - 1] == null
        ? List.of()
        : List.of(Signal.START, Signal.TRIP_A, Signal.TRIP_B, Signal.TRIP_C, Signal.FAILURE);
  }

  /** Says how each of its parts stands, its streams apart. */
  void inspect(Alarms alarms) {
    inputs.forEach(
        (name, input) ->
            alarms.set(plan.inputTitle(name), input.trouble(outputs.nowNanos), "good"));
  }

  void offer(GooseFrame frame) {
    for (StatusInput input : inputArray) {
      input.offer(frame, outputs.nowNanos);
    }
  }

  /** Takes up the outputs' mode and the simulation flag. */
  final void operate(boolean simulation, boolean afresh) {
    Mode mode = outputs.mode;
    if (!started) {
      started = true;
      startNanos = outputs.nowNanos;
    }
    subscriber.accept(simulation, mode.isTest());
    for (GooseSubscription subscription : subscriptions.values()) {
      subscription.accept(simulation, mode.isTest());
    }
    for (GoosePublisher publisher : publishers) {
      publisher.mark(mode.isTest(), mode.isBlocked());
    }
    if (afresh) {
      subscriber.interrupt();
      for (BreakerOutput breaker : breakers) {
        if (breaker != null) {
          breaker.forget();
        }
      }
    }
  }

  final @Nullable StatusInput input(String name) {
    return inputs.get(name);
  }

  /**
   * Subscribes the zone's scheme to the channels that it uses, and then each breaker to its own.
   */
  final void subscribe(
      Channels channels, long waitNanos, boolean trustLocalClock, Consumer<AlignedSample> scheme) {
    Sampling sampling = plan.sampling();
    int rate = (int) sampling.perSecond();
    channels.addTheRest();
    tape =
        new Tape(
            List.copyOf(channels.tracks), words.length, sampling.samplesIn(plan.historySeconds()));
    // Added first, so that a frame reaches the scheme before the breakers' own work.
    subscriber.addGroup(new GroupSpec(channels.inputs, rate, waitNanos, trustLocalClock), scheme);
    for (int i = 0; i < breakers.length; i++) {
      Terminal terminal = plan.terminals().get(i);
      if (terminal.trip() != null) {
        Channels own = new Channels(plan);
        BreakerOutput breaker =
            new BreakerOutput(
                terminal.name(),
                terminal.trip(),
                new EndInputs(terminal, false, own),
                sampling,
                outputs);
        subscriber.addGroup(
            new GroupSpec(
                own.inputs, rate, terminal.ctSets().size() > 1 ? waitNanos : 0, trustLocalClock),
            breaker);
        publishers.add(breaker.publisher);
        breakers[i] = breaker;
      }
    }
  }

  /** Ends a sample, after its GOOSE has left. The scheme has put its own signals in the words. */
  final void finish(AlignedSample sample, boolean armed) {
    for (int i = 0; i < breakers.length; i++) {
      BreakerOutput breaker = breakers[i];
      if (breaker != null) {
        breaker.tell(sample);
        words[1 + i] |= breaker.signals();
      }
    }
    words[0] |= Signal.BLOCKED.when(!armed);
    tape.write(sample, words, outputs.stamp(sample, plan.sampling()));
    Arrays.fill(words, 0);
    blocks += wasArmed && !armed ? 1 : 0;
    wasArmed = armed;
  }

  /** Whether its fast protection could trip at the newest sample. */
  public final boolean armed() {
    return wasArmed;
  }
}
