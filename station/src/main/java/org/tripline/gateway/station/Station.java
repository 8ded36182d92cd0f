package org.tripline.gateway.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Change;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;

/** The model's present values, and the journal of how they came about. Any thread may use it. */
public final class Station {
  static final double DEADBAND_DEGREES = 1;

  private volatile Model model;
  private final Journal journal;
  private volatile Operation operation = new Operation(Mode.ON, false);
  private volatile Annunciator annunciator = new Annunciator();

  /**
   * Points start where the journal left them, so that a client is told of what has changed since.
   */
  public Station(Model model, Journal journal) {
    this.model = model;
    this.journal = journal;
    Stamp now = Stamp.now();
    model.points().forEach(point -> point.set(new Value(0, 0, false, false, now)));
    for (Entry entry : journal.after(0, Integer.MAX_VALUE)) {
      annunciate(entry);
      entry
          .changes()
          .forEach(
              change ->
                  model
                      .pointOf(change)
                      .ifPresent(point -> point.set(Value.of(change, entry.time()))));
    }
  }

  public Model model() {
    return model;
  }

  public Annunciator annunciator() {
    return annunciator;
  }

  public Journal journal() {
    return journal;
  }

  /**
   * Takes the values of the station before a reload, which may be older than the journal's buffer.
   */
  public void succeed(Station before) {
    annunciator = before.annunciator;
    Map<Point.Place, Value> values = new HashMap<>();
    before.model.points().forEach(point -> values.put(point.place(), point.value()));
    model.points().stream()
        .filter(point -> !point.isMeasurand())
        .forEach(point -> point.set(values.getOrDefault(point.place(), point.value())));
  }

  /** Goes on through a reload, with a model from {@link Model#renewedFor}. */
  public synchronized void renew(Model next) {
    model = next;
  }

  /** Every point's value, as the journal's entries up to that sequence number left it. */
  public record Snapshot(long sequence, Map<Point, Value> values) {}

  public Snapshot snapshot() {
    return snapshot(model.points());
  }

  /** The same of some points, in their order. */
  public synchronized Snapshot snapshot(List<Point> points) {
    Map<Point, Value> values = new LinkedHashMap<>();
    points.forEach(point -> values.put(point, point.value()));
    return new Snapshot(journal.newest(), values);
  }

  /** The gateway's own. */
  public Mode mode() {
    return operation.mode();
  }

  /** That of the named zone, from its own mode and the gateway's. */
  public Mode behaviourOf(String zone) {
    return behaviourOf(model.zoneModes().get(zone));
  }

  Mode behaviourOf(Point point) {
    return behaviourOf(model.modeOf(point));
  }

  private Mode behaviourOf(@Nullable ZoneMode own) {
    return own == null ? mode() : operation.behaviourOf(own.names());
  }

  void operate(Operation next) {
    operation = next;
  }

  /**
   * Journals an event, and sets its points as one. A number that is NaN makes its point invalid.
   */
  public void report(Stamp time, Report report, Map<Point, ? extends Number> numbers) {
    report(time, mode(), report, numbers);
  }

  /**
   * The same for an event that happened in a known mode. Points that it does not change are left
   * out, but the values that describe an event are always sent.
   */
  public synchronized void report(
      Stamp time, Mode during, Report report, Map<Point, ? extends Number> numbers) {
    List<Change> changes = new ArrayList<>();
    numbers.forEach(
        (point, number) -> {
          Value next = next(point, number.doubleValue(), 0, time, modeOf(point, during));
          if (point.shape() == Point.Shape.ANALOG || differs(point, next)) {
            point.set(next);
            changes.add(
                new Change(
                    point.id(), point.place().key(), next.number(), next.valid(), next.test()));
          }
        });
    if (during.isTest()) {
      report.fields().put("test", true);
    }
    annunciate(journal.append(time, report, changes));
  }

  /** The targets stand for as long as the station's trip indication does. */
  private void annunciate(Entry entry) {
    for (Change change : entry.changes()) {
      if (change.number() == 0
          && model.pointOf(change).filter(model.system().tripped::equals).isPresent()) {
        annunciator.resetTargets();
      }
    }
    annunciator.note(entry);
  }

  /** Whether that number would change the point. */
  public boolean isNews(Point point, double number) {
    return differs(point, next(point, number, 0, point.value().time(), behaviourOf(point)));
  }

  /** Renews a measurand if it has left its deadband. NaN makes it invalid. */
  public void measure(Point point, double number, double degrees, Stamp time) {
    Mode mode = behaviourOf(point);
    Value next = next(point, mode == Mode.OFF ? Double.NaN : number, degrees, time, mode);
    if (differs(point, next)
        || Math.abs(Math.IEEEremainder(next.degrees() - point.value().degrees(), 360))
            > DEADBAND_DEGREES) {
      point.set(next);
    }
  }

  /** Renews a measurand however little it has moved, so that it shows when it was worked out. */
  public void renew(Point point, double number, Stamp time) {
    point.set(next(point, number, 0, time, behaviourOf(point)));
  }

  /** Gives every status the quality of the present mode, in the entry that tells of that mode. */
  synchronized void restate(Stamp time, Report report, Map<Point, ? extends Number> numbers) {
    Map<Point, Number> all = new LinkedHashMap<>(numbers);
    model.points().stream()
        .filter(
            point ->
                point.shape() != Point.Shape.ANALOG
                    && !point.isMeasurand()
                    && point.value().valid()
                    && !model.describesAnEvent(point))
        .forEach(point -> all.putIfAbsent(point, point.value().number()));
    report(time, report, all);
  }

  /** One zone's test marks its own points, whatever the event, and none of the gateway's. */
  private Mode modeOf(Point point, Mode during) {
    if (model.zoneModes().isEmpty()) {
      return during;
    }
    ZoneMode own = model.modeOf(point);
    return own == null ? mode() : during.within(behaviourOf(own));
  }

  private Value next(Point point, double number, double degrees, Stamp time, Mode during) {
    boolean valid = Double.isFinite(number);
    // A master that drops test data must still learn that the gateway is in test.
    boolean test = during.isTest() && !model.showsAMode(point);
    return new Value(
        valid ? number : point.value().number(),
        valid ? degrees : point.value().degrees(),
        valid,
        test,
        time);
  }

  private static boolean differs(Point point, Value next) {
    Value now = point.value();
    return next.valid() != now.valid()
        || next.test() != now.test()
        || Math.abs(next.number() - now.number()) > point.deadband();
  }
}
