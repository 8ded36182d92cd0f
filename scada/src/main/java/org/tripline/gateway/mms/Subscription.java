package org.tripline.gateway.mms;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Change;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.mms.ReportFormat.Item;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Value;

/**
 * An enabled report control block. It follows the journal at its client's pace, so nothing queues
 * up behind a slow one.
 */
final class Subscription {
  /** So that the client's requests and its other blocks get their turn during a backlog. */
  private static final int ENTRIES_A_TURN = 64;

  /** Sends one PDU, and may wait. */
  interface Sender {
    void send(byte[] pdu) throws IOException;
  }

  /** An attribute of the member at that place in the data set. */
  private record Watch(int member, Variable.Shown attribute) {}

  private final ReportControl control;
  private final ReportOptions options;
  private final Journal journal;
  private final @Nullable ReportBuffer buffer;
  private final ReportFormat format;
  private final LongSupplier clockNanos;
  private final Map<String, List<Watch>> watches = new HashMap<>();
  private final Map<Point, Value> measurands = new LinkedHashMap<>();

  /** The value of each journalled point as of the cursor, where the journal still tells it. */
  private final Map<String, Value> known = new HashMap<>();

  private final NavigableMap<Integer, Item> pending = new TreeMap<>();
  private Stamp pendingTime = new Stamp(0, false);
  private OptionalLong pendingEntry = OptionalLong.empty();
  private long pendingSinceNanos;
  private long cursor;
  private long integrityCursor;
  private long lastEntryId;
  private ReportBuffer.Place sent;
  private ReportBuffer.Place sentAtLastResponse;
  private ReportBuffer.Place surelyRead;
  private long integrityNanos;
  private boolean recalled;
  private boolean overflow;
  private boolean interrogated;

  Subscription(
      ReportControl control,
      ReportOptions options,
      Journal journal,
      @Nullable ReportBuffer buffer,
      int pduBytes,
      LongSupplier clockNanos) {
    this.control = control;
    this.options = options;
    this.journal = journal;
    this.buffer = buffer;
    sent = buffer == null ? new ReportBuffer.Place(journal.newest(), 0, 0) : buffer.sent();
    sentAtLastResponse = sent;
    surelyRead = sent;
    cursor = sent.sequence();
    integrityCursor = sent.integrity();
    lastEntryId = sent.entryId();
    this.clockNanos = clockNanos;
    format = new ReportFormat(options, pduBytes);
    integrityNanos = clockNanos.getAsLong();
    for (int member = 0; member < options.list.members().size(); member++) {
      for (Variable.Shown attribute : variable(member).shown().toList()) {
        Point point = attribute.point();
        watches
            .computeIfAbsent(point.place().key(), id -> new ArrayList<>())
            .add(new Watch(member, attribute));
        if (point.isMeasurand()) {
          measurands.put(point, point.value());
        }
      }
    }
  }

  void interrogate() {
    interrogated = (options.triggers & ReportOptions.INTERROGATION) != 0;
  }

  /** MMS acknowledges no report, but a client that asks again has read up to the last response. */
  void noteRequest() {
    surelyRead = sentAtLastResponse;
    sentAtLastResponse = sent;
  }

  /** The connection broke, so what may have been on its way goes back into the buffer. */
  void takeBack() {
    if (buffer != null) {
      buffer.pass(surelyRead);
    }
  }

  /** Sends what is due, and returns whether more is waiting. */
  boolean report(Sender out) throws IOException {
    control.keepIntegrityIfDue();
    List<Entry> entries = journal.after(cursor, ENTRIES_A_TURN);
    Deque<IntegrityReports.Kept> kept =
        new ArrayDeque<>(buffer == null ? List.of() : buffer.integrityAfter(integrityCursor));
    if (journal.lostAfter(cursor)) {
      flush(out);
      overflow = true;
      known.clear();
    }
    for (Entry entry : entries) {
      sendKept(kept, entry.sequence() - 1, out);
      take(entry, out);
      cursor = entry.sequence();
      if (options.bufferMillis == 0) {
        flush(out);
      }
    }
    boolean behind = entries.size() == ENTRIES_A_TURN;
    if (!behind) {
      sendKept(kept, cursor, out);
      reportThePresent(out);
    }
    // An overflow that is not yet told must be found again by the next client.
    if (!entries.isEmpty() && pending.isEmpty() && !overflow) {
      pass();
    }
    return behind;
  }

  private void reportThePresent(Sender out) throws IOException {
    takeMeasurands();
    long nowNanos = clockNanos.getAsLong();
    if (nowNanos - pendingSinceNanos >= TimeUnit.MILLISECONDS.toNanos(options.bufferMillis)) {
      flush(out);
    }
    if (interrogated) {
      interrogated = !reportAll(ReportOptions.INTERROGATION, out);
    }
    long periodNanos = options.integrityNanos();
    if (buffer == null
        && periodNanos > 0
        && nowNanos - integrityNanos >= periodNanos
        && reportAll(ReportOptions.INTEGRITY, out)) {
      integrityNanos = nowNanos - (nowNanos - integrityNanos) % periodNanos;
    }
  }

  /** Sends the buffered integrity reports that were taken before any entry past that one. */
  @SuppressWarnings("ReferenceEquality") // a change is a new object
  private void sendKept(Deque<IntegrityReports.Kept> kept, long upToSequence, Sender out)
      throws IOException {
    while (!kept.isEmpty() && kept.element().sequence() <= upToSequence) {
      IntegrityReports.Kept report = kept.remove();
      flush(out);
      overflow |= report.number() != integrityCursor + 1;
      Map<Point, Value> values = new HashMap<>();
      for (int i = 0; i < report.points().size(); i++) {
        values.put(report.points().get(i), report.values().get(i));
      }
      // The client now has these, so a measurand that has moved on since is news again.
      values.forEach(
          (point, value) -> {
            if (value != point.value()) {
              measurands.replace(point, value);
            }
          });
      hold(
          everyMember(ReportOptions.INTEGRITY),
          report.time(),
          point -> values.getOrDefault(point, point.value()));
      pendingEntry = OptionalLong.of(report.entryId());
      integrityCursor = report.number();
      flush(out);
    }
  }

  private Map<Integer, Integer> everyMember(int reason) {
    Map<Integer, Integer> reasons = new HashMap<>();
    IntStream.range(0, options.list.members().size())
        .forEach(member -> reasons.put(member, reason));
    return reasons;
  }

  private void take(Entry entry, Sender out) throws IOException {
    Map<Integer, Integer> reasons = new HashMap<>();
    for (Change change : entry.changes()) {
      if (watches.containsKey(change.place())) {
        recall(entry);
        Value now = Value.of(change, entry.time());
        addReasons(reasons, change.place(), known.put(change.place(), now), now);
      }
    }
    if (reasons.isEmpty()) {
      return;
    }
    // BufTm runs on the entries' own times too, so that a backlog is grouped as it was live.
    long apartNanos = Math.abs(entry.time().epochNanos() - pendingTime.epochNanos());
    if (apartNanos > TimeUnit.MILLISECONDS.toNanos(options.bufferMillis)
        || !Collections.disjoint(reasons.keySet(), pending.keySet())) {
      flush(out);
    }
    hold(reasons, entry.time(), point -> known.getOrDefault(point.place().key(), point.value()));
    pendingEntry = OptionalLong.of(entry.sequence());
  }

  /** Looks back once, to tell a change of value from one of quality. */
  private void recall(Entry first) {
    if (recalled) {
      return;
    }
    recalled = true;
    for (Entry entry : journal.before(first.sequence(), Integer.MAX_VALUE)) {
      for (Change change : entry.changes()) {
        if (watches.containsKey(change.place())) {
          known.putIfAbsent(change.place(), Value.of(change, entry.time()));
        }
      }
    }
  }

  /** A measurand that changes again within BufTm replaces its pending value. */
  @SuppressWarnings("ReferenceEquality") // a change is a new object
  private void takeMeasurands() {
    Map<Integer, Integer> reasons = new HashMap<>();
    Stamp time = pendingTime;
    for (Map.Entry<Point, Value> last : measurands.entrySet()) {
      Value now = last.getKey().value();
      if (now != last.getValue()) {
        addReasons(reasons, last.getKey().place().key(), last.setValue(now), now);
        time = now.time();
      }
    }
    hold(reasons, time, point -> measurands.getOrDefault(point, point.value()));
  }

  private void addReasons(
      Map<Integer, Integer> reasons, String place, @Nullable Value before, Value now) {
    for (Watch watch : watches.getOrDefault(place, List.of())) {
      int reason = reason(watch.attribute(), before, now) & options.triggers;
      if (reason != 0) {
        reasons.merge(watch.member(), reason, (one, other) -> one | other);
      }
    }
  }

  private static int reason(Variable.Shown attribute, @Nullable Value before, Value now) {
    boolean differs =
        before == null || !attribute.reader().apply(before).equals(attribute.reader().apply(now));
    // Two faults at the same distance are still two results.
    boolean result =
        attribute.point().shape() == Point.Shape.ANALOG && !attribute.point().isMeasurand();
    return switch (attribute.basicType()) {
      case TIMESTAMP -> 0;
      case QUALITY -> differs ? ReportOptions.QUALITY_CHANGE : 0;
      default -> differs || result ? ReportOptions.DATA_CHANGE : 0;
    };
  }

  private void hold(Map<Integer, Integer> reasons, Stamp time, Function<Point, Value> values) {
    if (pending.isEmpty()) {
      pendingTime = time;
      pendingSinceNanos = clockNanos.getAsLong();
    }
    reasons.forEach(
        (member, reason) ->
            pending.merge(
                member,
                new Item(variable(member).encode(values), reason),
                (old, next) -> new Item(next.value(), old.reasons() | next.reasons())));
  }

  /** Returns false if an event came in meanwhile: it goes first, so the values never step back. */
  private boolean reportAll(int reason, Sender out) throws IOException {
    flush(out);
    hold(everyMember(reason), Stamp.now(), Point::value);
    boolean overtaken =
        journal.after(cursor, Integer.MAX_VALUE).stream()
            .flatMap(entry -> entry.changes().stream())
            .anyMatch(change -> watches.containsKey(change.place()));
    if (overtaken) {
      pending.clear();
    }
    flush(out);
    return !overtaken;
  }

  private void flush(Sender out) throws IOException {
    if (pending.isEmpty()) {
      return;
    }
    long entryId =
        pendingEntry.orElseGet(
            () -> buffer == null ? 0 : buffer.otherIdAfter(cursor, integrityCursor));
    for (byte[] segment :
        format.encode(control.nextHead(pendingTime, overflow, entryId), pending)) {
      out.send(segment);
    }
    pending.clear();
    pendingEntry = OptionalLong.empty();
    overflow = false;
    lastEntryId = entryId;
    pass();
  }

  private void pass() {
    sent = new ReportBuffer.Place(cursor, integrityCursor, lastEntryId);
    if (buffer != null) {
      buffer.pass(sent);
    }
  }

  private Variable variable(int member) {
    return options.list.members().get(member).variable();
  }
}
