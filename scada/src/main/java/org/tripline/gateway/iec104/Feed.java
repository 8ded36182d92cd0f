package org.tripline.gateway.iec104;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.iec104.Encoder.Item;
import org.tripline.gateway.journal.Change;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.Value;

/** What one master has yet to be told, from the start of a transfer until its stop. */
final class Feed {
  private final Model model;
  private final Journal journal;
  private final AddressMap addresses;
  private final Map<Point, Value> measurands = new LinkedHashMap<>();
  private final Map<Point, Value> phases = new HashMap<>();
  private long cursor;

  /** Events follow that sequence number. Measurands follow their present values. */
  Feed(Station station, AddressMap addresses, long cursor) {
    model = station.model();
    journal = station.journal();
    this.addresses = addresses;
    this.cursor = cursor;
    model.points().stream()
        .filter(point -> point.isMeasurand() && point.shape() != Point.Shape.COUNTER)
        .filter(point -> !addresses.of(point).isEmpty())
        .forEach(point -> measurands.put(point, point.value()));
    for (Entry entry : journal.before(cursor + 1, Integer.MAX_VALUE)) {
      for (Change change : entry.changes()) {
        model
            .pointOf(change)
            .filter(point -> point.shape() == Point.Shape.PHASES)
            .ifPresent(point -> phases.putIfAbsent(point, Value.of(change, entry.time())));
      }
    }
  }

  /** The last entry that was handed out. */
  long cursor() {
    return cursor;
  }

  /** The values of the next entry, which may have none; empty if there is no entry. */
  Optional<List<Item>> nextEvent() {
    List<Entry> next = journal.after(cursor, 1);
    if (next.isEmpty()) {
      return Optional.empty();
    }
    Entry entry = next.get(0);
    List<Item> items = new ArrayList<>();
    if (journal.lostAfter(cursor)) {
      // The gap ends at this entry, so its time keeps the pulse in order.
      items.add(overflow(1, entry.time()));
      items.add(overflow(0, entry.time()));
      phases.clear();
    }
    for (Change change : entry.changes()) {
      model
          .pointOf(change)
          .ifPresent(point -> addChanged(point, Value.of(change, entry.time()), items));
    }
    cursor = entry.sequence();
    return Optional.of(items);
  }

  private void addChanged(Point point, Value value, List<Item> items) {
    Value before = point.shape() == Point.Shape.PHASES ? phases.put(point, value) : null;
    for (Signal signal : addresses.of(point)) {
      if (before == null
          || before.valid() != value.valid()
          || before.test() != value.test()
          || before.bit(signal.bit()) != value.bit(signal.bit())) {
        items.add(new Item(signal, value));
      }
    }
  }

  List<Item> changedMeasurands() {
    List<Item> items = new ArrayList<>();
    measurands.replaceAll(
        (point, sent) -> {
          Value now = point.value();
          if (!now.equals(sent)) {
            items.add(new Item(addresses.of(point).get(0), now));
          }
          return now;
        });
    return items;
  }

  /** The answer for one signal: a measurand as it is now, and a status as the source has it. */
  Item answer(Signal signal, Function<Point, @Nullable Value> statuses) {
    Point point = signal.point();
    if (point == null) {
      return overflow(0, Stamp.now());
    }
    Value value =
        point.isMeasurand() ? point.value() : Objects.requireNonNull(statuses.apply(point));
    measurands.replace(point, value);
    return new Item(signal, value);
  }

  private Item overflow(int number, Stamp time) {
    return new Item(addresses.overflow(), new Value(number, 0, true, false, time));
  }
}
