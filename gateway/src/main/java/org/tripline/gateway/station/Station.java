package org.tripline.gateway.station;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * What the gateway knows now: every point's value, the alarms, and the flow of events. Any thread
 * but a protection loop may use it. It outlives a reload of the settings.
 */
public final class Station {
  private final Supplier<Stamp> clock;
  private final Map<String, Value> values = new ConcurrentHashMap<>();
  private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();
  private final Queue<Event> undelivered = new ArrayDeque<>();
  private final Alarms alarms = new Alarms(this);
  private final Controls controls = new Controls(this);
  private final Value unknown;
  private volatile List<DataObject> catalogue = List.of();

  public Station(Supplier<Stamp> clock, List<DataObject> catalogue) {
    this.clock = clock;
    unknown = new Value(0, false, false, clock.get());
    values.put(Control.MODE.object().valueReference(), new Value(1, true, false, unknown.time()));
    values.put(SystemPoints.BEHAVIOUR.valueReference(), new Value(1, true, false, unknown.time()));
    values.put(SystemPoints.HEALTH.valueReference(), new Value(1, true, false, unknown.time()));
    declare(catalogue);
  }

  /** Sets the points that exist. New status starts false and valid; new measurands invalid. */
  public void declare(List<DataObject> objects) {
    catalogue = List.copyOf(objects);
    Stamp now = now();
    for (DataObject object : objects) {
      for (Point point : object.points()) {
        values.putIfAbsent(
            point.reference(), new Value(0, point.type() != Point.Type.FLOAT, false, now));
      }
    }
  }

  public List<DataObject> catalogue() {
    return catalogue;
  }

  public Stamp now() {
    return clock.get();
  }

  public Value value(String reference) {
    return values.getOrDefault(reference, unknown);
  }

  public Mode mode() {
    Value mode = value(Control.MODE.object().valueReference());
    return Mode.numbered((int) mode.number()).orElseThrow();
  }

  public boolean acceptsSimulation() {
    return value(Control.SIMULATION.object().valueReference()).isTrue();
  }

  /** Puts the gateway in the mode that its settings ask for. */
  public void startIn(Mode mode, boolean simulation, String text, Map<String, Object> details) {
    List<Change> changes = new ArrayList<>(Controls.modeChanges(mode.number()));
    changes.add(Change.of(Control.SIMULATION.object().valueReference(), simulation));
    publish(now(), Event.Type.SYSTEM, Node.SYSTEM, text, details, changes);
  }

  public Alarms alarms() {
    return alarms;
  }

  public Controls controls() {
    return controls;
  }

  /** Renews measurands. They make no event: the protocols poll them and apply deadbands. */
  public void measure(Stamp time, List<Change> changes) {
    boolean test = mode().isTest();
    for (Change change : changes) {
      values.put(change.reference(), new Value(change.number(), change.valid(), test, time));
    }
  }

  /** Applies the changes as one and tells the listeners. Status that is unchanged is left out. */
  public synchronized void publish(
      Stamp time,
      Event.Type type,
      String source,
      String text,
      Map<String, Object> details,
      List<Change> changes) {
    List<Change> news = changes.stream().filter(this::isNews).toList();
    if (type == Event.Type.STATE && news.isEmpty()) {
      return;
    }
    measure(time, news);
    undelivered.add(new Event(time, type, source, text, details, news, mode().isTest()));
    // A listener may publish in turn; every listener still hears the events in one order.
    if (undelivered.size() == 1) {
      for (Event event = undelivered.peek(); event != null; event = undelivered.peek()) {
        deliver(event);
        undelivered.remove();
      }
    }
  }

  /** The listener is called in order of publication, under the station's lock: it must not wait. */
  public Service onEvent(Consumer<Event> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  private void deliver(Event event) {
    for (Consumer<Event> listener : listeners) {
      try {
        listener.accept(event);
      } catch (RuntimeException e) {
        LoggerFactory.getLogger(Station.class)
            .error("an event did not reach one of its readers", e);
      }
    }
  }

  /** A measurand in an event is a result, such as a fault's place, and is news even if equal. */
  private boolean isNews(Change change) {
    Value old = value(change.reference());
    return change.reference().endsWith(".f")
        || old.number() != change.number()
        || old.valid() != change.valid();
  }
}
