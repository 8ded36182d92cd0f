package org.tripline.gateway.station;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.control.BreakerCommand;
import org.tripline.gateway.function.control.ControlStage;
import org.tripline.gateway.function.control.Hindrance;
import org.tripline.gateway.settings.Commanding;

/**
 * The selections of every breaker, for all protocols, and the commands under way. The protection's
 * loop takes each decision. Any thread may use it. Its lock is taken before that of the controls.
 */
public final class Switching {
  /** A loop ticks every millisecond. One that has not answered by then must not act later. */
  private static final long ANSWER_NANOS = 1_000_000_000;

  private static final long POLL_NANOS = 500_000;

  /** Past a command's own time, after which its loop is given up. */
  private static final long SPARE_NANOS = 10_000_000_000L;

  /**
   * A select, operate or cancel.
   *
   * @param client stands for its connection, and is compared by identity
   * @param origin who sent it, such as "MMS 10.0.0.7:50212 (remote-control desk 2)"
   */
  public record Order(Point position, boolean closes, boolean test, Object client, String origin) {}

  /**
   * The answer to an operate.
   *
   * @param termination if it was not refused: completed once its outcome is in the journal
   */
  public record Answer(Hindrance refusal, CompletableFuture<Hindrance> termination) {}

  /** One client's hold on a breaker, from its select to the end of its command. */
  private static final class Hold {
    final Order order;
    final long selectedNanos;
    final CompletableFuture<Hindrance> termination = new CompletableFuture<>();

    /** The select or operate that is with the loop; null between the two. */
    @Nullable BreakerCommand command;

    boolean executing;
    long executingNanos;
    boolean toldSent;
    boolean seenEnded;

    Hold(Order order, long selectedNanos) {
      this.order = order;
      this.selectedNanos = selectedNanos;
    }
  }

  private final Controls controls;
  private final SwitchingJournal journal;
  private final Station station;
  private final Map<Point, Hold> holds = new LinkedHashMap<>();
  private volatile Map<Point, ControlStage> stages = Map.of();

  Switching(Station station, Controls controls) {
    this.controls = controls;
    this.station = station;
    journal = new SwitchingJournal(station, controls);
  }

  /** Finds each breaker's control in the zones. Until then, every command is refused. */
  public void connect(List<Zone> zones) {
    Map<Point, ControlStage> found = new LinkedHashMap<>();
    Map<String, Point> byName = new HashMap<>();
    breakers().forEach((position, points) -> byName.put(points.breaker(), position));
    for (Zone zone : zones) {
      for (Zone.Running function : zone.functions()) {
        if (function.stage() instanceof ControlStage stage) {
          found.put(Objects.requireNonNull(byName.get(stage.breaker())), stage);
        }
      }
    }
    stages = found;
  }

  /** The points as they start: no selection or command outlasts a reload or a restart. */
  public Map<Point, Number> atStart() {
    Map<Point, Number> numbers = new LinkedHashMap<>();
    for (ControlPoints points : breakers().values()) {
      numbers.putAll(points.atRest());
      numbers.put(points.reason(), points.reason().value().number());
    }
    return numbers;
  }

  /** Whether that point is the position of a breaker that takes commands. */
  public boolean has(Point point) {
    return breakers().containsKey(point);
  }

  /** The point that shows whether the breaker of that position is selected. */
  public Point selectedOf(Point position) {
    return Objects.requireNonNull(breakers().get(position)).selected();
  }

  /** Journals a refused select or operate, ends its client's selection, and returns the reason. */
  public synchronized Hindrance refuse(Order order, boolean select, Hindrance why) {
    journal.refusal(order, select ? "select" : "operate", why);
    deselect(order.position(), order.client(), why);
    return why;
  }

  /** It waits for the loop, so call it with no lock held. */
  public Hindrance select(Order order) {
    Hold hold;
    BreakerCommand trial;
    synchronized (this) {
      Hold present = holds.get(order.position());
      Hindrance refusal =
          present != null && present.order.client() != order.client()
              ? Hindrance.ALREADY_SELECTED
              : admit(order, present);
      if (refusal != Hindrance.NONE) {
        return refuse(order, true, refusal);
      }
      hold = newHold(order);
      trial = offer(hold, true);
    }
    await(trial);
    synchronized (this) {
      Hindrance refusal = holds.containsValue(hold) ? trial.end() : Hindrance.RELOAD;
      hold.command = null;
      if (refusal != Hindrance.NONE) {
        return drop(hold, "select", Objects.requireNonNull(refusal));
      }
      journal.selected(order);
      return Hindrance.NONE;
    }
  }

  /** It waits for the loop too. Whatever comes of it, it uses up its client's selection. */
  public Answer operate(Order order, boolean needsSelection) {
    Hold hold;
    BreakerCommand command;
    synchronized (this) {
      // The monitor's thread, which looks, may be waiting for the disk.
      endIfRunOut(order.position());
      Hold present = holds.get(order.position());
      Hindrance refusal =
          present != null && present.order.client() != order.client()
              ? Hindrance.LOCKED_BY_OTHER
              : present == null && needsSelection ? Hindrance.NOT_SELECTED : admit(order, present);
      if (refusal == Hindrance.NONE && present != null && !present.order.equals(order)) {
        refusal = Hindrance.INCONSISTENT;
      }
      if (refusal != Hindrance.NONE) {
        return refused(refuse(order, false, refusal));
      }
      hold = present == null ? newHold(order) : present;
      command = offer(hold, false);
    }
    await(command);
    synchronized (this) {
      if (!command.wasAccepted()) {
        return refused(drop(hold, "operate", Objects.requireNonNull(command.end())));
      }
      journal.accepted(order);
      hold.executing = true;
      hold.executingNanos = System.nanoTime();
      if (!holds.containsValue(hold)) {
        terminate(hold, command);
      }
      return new Answer(Hindrance.NONE, hold.termination);
    }
  }

  /** Ends a selection, or a close that waits for synchronism. */
  public synchronized Hindrance cancel(Order order) {
    Hold hold = holds.get(order.position());
    if (hold == null || hold.order.client() != order.client()) {
      return journal.refusal(
          order, "cancel", hold == null ? Hindrance.NOT_SELECTED : Hindrance.LOCKED_BY_OTHER);
    } else if (hold.command != null && !hold.command.callOff(Hindrance.CANCELLED)) {
      return journal.refusal(order, "cancel", Hindrance.BUSY);
    }
    deselect(order.position(), order.client(), Hindrance.CANCELLED);
    return Hindrance.NONE;
  }

  /** Frees what a client has selected, and calls off what it has ordered and has not been sent. */
  public synchronized void release(Object client) {
    for (Hold hold : List.copyOf(holds.values())) {
      if (hold.order.client() == client && hold.command != null) {
        hold.command.callOff(Hindrance.CLIENT_GONE);
      }
      deselect(hold.order.position(), client, Hindrance.CLIENT_GONE);
    }
  }

  /** Whether a breaker has been told to move, and has not answered yet. */
  public synchronized boolean isBusy() {
    return holds.values().stream().anyMatch(hold -> hold.command != null && hold.command.wasSent());
  }

  /** Keeps the points and the journal up with the loops. Call it after each look at positions. */
  public synchronized void look() {
    stages.forEach(journal::follow);
    for (Hold hold : List.copyOf(holds.values())) {
      Point position = hold.order.position();
      Commanding settings = Objects.requireNonNull(breakers().get(position)).settings();
      BreakerCommand command = hold.command;
      if (command == null) {
        endIfRunOut(position);
      } else if (hold.seenEnded) {
        // One look late, so that the position that confirmed it is in the journal first.
        terminate(hold, command);
      } else if (hold.executing) {
        if (System.nanoTime() - hold.executingNanos
            > settings.longestSeconds() * 1e9 + SPARE_NANOS) {
          command.finish(Hindrance.STALLED);
        }
        hold.seenEnded = command.end() != null;
        tellSent(hold, command);
      }
    }
  }

  /** Ends every selection and command, and refuses any more until it is connected again. */
  public synchronized void close() {
    for (Hold hold : List.copyOf(holds.values())) {
      deselect(hold.order.position(), hold.order.client(), Hindrance.RELOAD);
      if (hold.command != null) {
        hold.command.finish(Hindrance.RELOAD);
        if (hold.executing) {
          terminate(hold, hold.command);
        }
      }
    }
    holds.clear();
    stages = Map.of();
  }

  private void endIfRunOut(Point position) {
    Hold hold = holds.get(position);
    if (hold != null
        && stageOf(position).tickNanos() - hold.selectedNanos
            > Objects.requireNonNull(breakers().get(position)).settings().selectSeconds() * 1e9) {
      deselect(position, hold.order.client(), Hindrance.NOT_SELECTED);
    }
  }

  private Hindrance admit(Order order, @Nullable Hold own) {
    ControlStage stage = stages.get(order.position());
    if (stage == null || !stage.isRunning()) {
      return Hindrance.RELOAD;
    } else if (own != null && own.command != null) {
      return Hindrance.BUSY;
    }
    return controls.admitsAnother() ? Hindrance.NONE : Hindrance.TOO_FAST;
  }

  private Map<Point, ControlPoints> breakers() {
    return station.model().switches();
  }

  private ControlStage stageOf(Point position) {
    return Objects.requireNonNull(stages.get(position));
  }

  private Hold newHold(Order order) {
    Hold hold = new Hold(order, stageOf(order.position()).tickNanos());
    holds.put(order.position(), hold);
    return hold;
  }

  private BreakerCommand offer(Hold hold, boolean trial) {
    BreakerCommand command =
        new BreakerCommand(hold.order.closes(), hold.order.test(), trial, hold.selectedNanos);
    hold.command = command;
    stageOf(hold.order.position()).offer(command);
    return command;
  }

  private static void await(BreakerCommand command) {
    long startNanos = System.nanoTime();
    while (command.isOffered()) {
      if (System.nanoTime() - startNanos > ANSWER_NANOS) {
        command.callOff(Hindrance.STALLED);
      } else {
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
  }

  private static Answer refused(Hindrance why) {
    return new Answer(why, CompletableFuture.completedFuture(why));
  }

  private Hindrance drop(Hold hold, String step, Hindrance why) {
    holds.values().remove(hold);
    journal.refusalThatDeselects(hold.order, step, why);
    return why;
  }

  /** Ends that client's selection, unless its command is with the loop. */
  private void deselect(Point position, Object client, Hindrance why) {
    Hold hold = holds.get(position);
    if (hold != null && hold.order.client() == client && hold.command == null) {
      holds.remove(position);
      journal.deselected(hold.order, why);
    }
  }

  private void tellSent(Hold hold, BreakerCommand command) {
    if (command.wasSent() && !hold.toldSent) {
      hold.toldSent = true;
      journal.sent(hold.order, Stamp.unpack(command.sentStamp()));
    }
  }

  private void terminate(Hold hold, BreakerCommand command) {
    Hindrance end = Objects.requireNonNull(command.end());
    tellSent(hold, command);
    holds.values().remove(hold);
    journal.ended(hold.order, end);
    hold.termination.complete(end);
  }
}
