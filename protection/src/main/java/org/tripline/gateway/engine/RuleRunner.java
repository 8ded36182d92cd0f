package org.tripline.gateway.engine;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.LogicPlan;
import org.tripline.gateway.settings.LogicSettings;
import org.tripline.gateway.settings.Mode;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.trip.Poles;
import org.tripline.logic.user.Expression;
import org.tripline.logic.user.Truth;

/** One rule at work: it works itself out, and then trips, publishes and reports. */
final class RuleRunner {
  final String name;
  final RuleState state;

  /** The numbers of the names that it reads. */
  final int[] reads;

  private final LogicSettings.Rule settings;
  private final Outputs outputs;
  private final Expression when;
  private final @Nullable Expression reset;
  private final long delayNanos;
  private final long dropoffNanos;
  private final BreakerOutput[] breakers;

  /** By breaker, and by the poles that its trip then has. */
  private final Event[][] trips;

  private final Map<Truth, Event> events = new EnumMap<>(Truth.class);
  private final @Nullable GoosePublisher ownPublisher;
  private @Nullable Truth told;

  RuleRunner(
      LogicPlan.Step step,
      ToIntFunction<String> numberOf,
      IntPredicate isAwaited,
      Fixtures fixtures) {
    name = step.name();
    settings = step.rule();
    outputs = fixtures.outputs;
    state = fixtures.rule(name);
    Set<Integer> numbers = new LinkedHashSet<>();
    ToIntFunction<String> noting =
        written -> {
          numbers.add(numberOf.applyAsInt(written));
          return numberOf.applyAsInt(written);
        };
    when = Expression.parse(settings.when(), noting, isAwaited);
    reset = settings.reset() == null ? null : Expression.parse(settings.reset(), noting, isAwaited);
    reads = numbers.stream().mapToInt(Integer::intValue).toArray();
    delayNanos = Math.round(settings.delaySeconds() * 1e9);
    dropoffNanos = Math.round(settings.dropoffSeconds() * 1e9);
    breakers = settings.trips().stream().map(fixtures::breaker).toArray(BreakerOutput[]::new);
    trips = new Event[breakers.length][Poles.ALL + 1];
    for (int i = 0; i < breakers.length; i++) {
      Arrays.fill(trips[i], new Event.Trip(breakers[i].name, Poles.ALL, LogicPlan.CAUSE, name));
    }
    Stream.of(Truth.values()).forEach(truth -> events.put(truth, new Event.Rule(name, truth)));
    ownPublisher = step.message() == null ? null : new GoosePublisher(step.message(), outputs.link);
  }

  /**
   * Takes the rule's state over. Time that was run up against other settings could trip these
   * early.
   */
  void enter() {
    LogicSettings.Rule before = state.settings;
    if (before == null
        || !before.when().equals(settings.when())
        || before.delaySeconds() != settings.delaySeconds()) {
      state.memory.restart(state.memory.isLatched());
    }
    if (reset == null) {
      // Nothing could reset it, and later settings with a reset would find it set.
      state.memory.unlatch();
      state.latchedInService = false;
    }
    state.settings = settings;
    GoosePublisher earlier = state.publisher;
    if (ownPublisher == null || earlier == null || !earlier.block().equals(ownPublisher.block())) {
      if (ownPublisher != null && earlier != null) {
        ownPublisher.follow(earlier);
      }
      state.publisher = ownPublisher;
    }
    countAsArmed(1);
  }

  /** Whether it can stay unknown for long after all that it reads is known again. */
  boolean remembersLong() {
    return settings.dropoffSeconds() > 1;
  }

  void leave() {
    countAsArmed(-1);
  }

  private void countAsArmed(int change) {
    for (BreakerOutput breaker : breakers) {
      breaker.armedZones += change;
    }
  }

  Truth workOut(Truth[] values, long elapsedNanos) {
    Truth timed = state.memory.timed(when.of(values), elapsedNanos, delayNanos, dropoffNanos);
    return reset == null ? timed : state.memory.latch(timed, reset.of(values));
  }

  void act(Truth truth, Mode mode) {
    for (int i = 0; truth == Truth.ON && i < breakers.length; i++) {
      if (breakers[i].obeys(mode)) {
        breakers[i].lent = false;
        breakers[i].demand(Poles.ALL, LogicPlan.CAUSE, trips[i], Obstacle.OTHER_TRIP);
      }
    }
    GoosePublisher publisher = state.publisher;
    if (publisher != null) {
      int sent = truth == Truth.ON && mode.sendsTrips() ? 1 : 0;
      publisher.mark(mode.isTest(), mode.isBlocked());
      if (publisher.isNews(sent, truth != Truth.UNKNOWN)) {
        outputs.publish(publisher, sent, truth != Truth.UNKNOWN);
      }
      publisher.poll(outputs.nowNanos);
    }
    if (truth != told) {
      told = truth;
      outputs.tell(Objects.requireNonNull(events.get(truth)), mode);
    }
    for (BreakerOutput breaker : breakers) {
      breaker.tell();
    }
  }

  long sendFailures() {
    GoosePublisher publisher = state.publisher;
    return publisher == null ? 0 : publisher.sendFailures();
  }
}
