package org.tripline.gateway.engine;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.Link;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.reclose.RecloseState;
import org.tripline.logic.reclose.RecloseTimes;
import org.tripline.logic.trip.Poles;

/**
 * One breaker's close GOOSE. Like its trip it belongs to the loop and outlives zones, so that a
 * command always ends, and where it began.
 */
final class CloseOutput {
  private static final int MOST_SHOTS = RecloseTimes.MOST_SHOTS;

  /** What one zone's settings make of it. It is built off the loop, with every event. */
  static final class Fitting {
    private final GoosePublisher publisher;
    private final long pulseNanos;

    /** By shot and poles. */
    private final Event[][] closes;

    /** By state: for each shot in a cycle, and else for each obstacle's code. */
    private final Map<RecloseState, Event[]> states = new EnumMap<>(RecloseState.class);

    Fitting(String breaker, Terminal.Close close, Link link) {
      publisher = new GoosePublisher(close.block(), link);
      pulseNanos = Math.round(close.closing().pulseSeconds() * 1e9);
      closes = new Event[MOST_SHOTS + 1][Poles.ALL + 1];
      for (int shot = 1; shot <= MOST_SHOTS; shot++) {
        for (int poles = 1; poles <= Poles.ALL; poles++) {
          closes[shot][poles] = new Event.Close(breaker, poles, shot);
        }
      }
      for (RecloseState state : RecloseState.values()) {
        states.put(state, eventsOf(breaker, state));
      }
    }

    private static Event[] eventsOf(String breaker, RecloseState state) {
      if (!state.hasObstacle()) {
        return IntStream.rangeClosed(0, MOST_SHOTS)
            .mapToObj(shot -> new Event.Reclose(breaker, state, Obstacle.NONE, shot))
            .toArray(Event[]::new);
      }
      Event[] events = new Event[Obstacle.values().length];
      for (Obstacle obstacle : Obstacle.values()) {
        events[obstacle.code()] = new Event.Reclose(breaker, state, obstacle, 0);
      }
      return events;
    }
  }

  private final Outputs outputs;
  private final Event ended;
  private @Nullable Fitting fitting;
  private @Nullable GoosePublisher publisher;
  private @Nullable RecloseState toldState;
  private int toldDetail;
  private Mode mode = Mode.ON;
  private Obstacle obstacle = Obstacle.NONE;
  private int poles;
  private long endNanos;
  private boolean untoldEnd;

  CloseOutput(String breaker, Outputs outputs) {
    this.outputs = outputs;
    ended = new Event.CloseEnded(breaker);
  }

  /** Takes a zone's settings; null if they close nothing. The GOOSE's state number goes on. */
  void passTo(@Nullable Fitting next) {
    withdraw();
    tellEnd();
    fitting = next;
    if (next == null) {
      toldState = null;
      obstacle = Obstacle.NONE;
    } else if (publisher == null) {
      publisher = next.publisher;
    } else if (!publisher.block().equals(next.publisher.block())) {
      next.publisher.follow(publisher);
      publisher = next.publisher;
    }
  }

  boolean isIn(RecloseState state) {
    return toldState == state;
  }

  boolean isFitted() {
    return fitting != null;
  }

  void operate(Mode behaviour, boolean afresh) {
    if (behaviour != mode || afresh) {
      // The end must carry the marks of the command, or a breaker in service would not take it.
      withdraw();
    }
    obstacle = afresh ? Obstacle.NONE : obstacle;
    mode = behaviour;
  }

  /** The first since it was last taken is kept. */
  void bar(Obstacle why) {
    obstacle = obstacle == Obstacle.NONE && fitting != null ? why : obstacle;
  }

  Obstacle takeObstacle() {
    Obstacle taken = obstacle;
    obstacle = Obstacle.NONE;
    return taken;
  }

  void close(int wanted, int shot) {
    Fitting own = fitting;
    if (own != null && mode.sendsTrips()) {
      tellEnd();
      poles = wanted;
      endNanos = outputs.nowNanos + own.pulseNanos;
      send();
      outputs.tell(own.closes[shot][wanted], mode);
    }
  }

  void withdraw() {
    if (poles != Poles.NONE) {
      poles = Poles.NONE;
      untoldEnd = true;
      send();
    }
  }

  void tell(RecloseState state, Obstacle why, int shot) {
    if (fitting != null) {
      int detail = state.hasObstacle() ? why.code() : shot;
      if (state != toldState || detail != toldDetail) {
        toldState = state;
        toldDetail = detail;
        outputs.tell(Objects.requireNonNull(fitting.states.get(state))[detail], mode);
      }
    }
  }

  void poll(long nowNanos) {
    if (fitting != null && publisher != null) {
      if (nowNanos - endNanos >= 0) {
        withdraw();
      }
      send();
      tellEnd();
      publisher.poll(nowNanos);
    }
  }

  int poles() {
    return poles;
  }

  long sendFailures() {
    GoosePublisher own = publisher;
    return own == null ? 0 : own.sendFailures();
  }

  private void tellEnd() {
    if (untoldEnd) {
      untoldEnd = false;
      outputs.tell(ended, mode);
    }
  }

  private void send() {
    GoosePublisher own = publisher;
    int states = poles == Poles.NONE ? 0 : 1 | poles << 1;
    if (own != null) {
      own.mark(mode.isTest(), mode.isBlocked());
      if (own.isNews(states, mode != Mode.OFF)) {
        outputs.publish(own, states, mode != Mode.OFF);
      }
    }
  }
}
