package org.tripline.gateway.iec104;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.openmuc.j60870.ie.IeBinaryCounterReading;
import org.openmuc.j60870.ie.IeBinaryCounterReading.Flag;
import org.tripline.gateway.iec104.Encoder.Item;
import org.tripline.gateway.station.Value;

/** The counters as one master has frozen them. Any thread may use it. */
final class Counters {
  /** So that a master which froze once, and then only reads, is not given old values for ever. */
  static final long FROZEN_NANOS = 3_600_000_000_000L;

  private static final int SEQUENCES = 32;

  /** In Wh, the 31 bits would last a large line for two hours. */
  private static final int UNITS_A_COUNT = 1000;

  /** A total starts again from 0 here, so that a master never sees a negative one. */
  static final long MODULUS = 1L << 31;

  /**
   * A counter's reading, in thousands of its point's unit.
   *
   * @param carry whether it has passed the modulus since the reading before
   * @param adjusted whether it has gone back since then
   */
  record Total(long count, int sequence, boolean carry, boolean adjusted) {
    IeBinaryCounterReading encode(boolean invalid) {
      Set<Flag> flags = EnumSet.noneOf(Flag.class);
      if (carry) {
        flags.add(Flag.CARRY);
      }
      if (adjusted) {
        flags.add(Flag.COUNTER_ADJUSTED);
      }
      if (invalid) {
        flags.add(Flag.INVALID);
      }
      return new IeBinaryCounterReading((int) (count % MODULUS), sequence, flags);
    }
  }

  private record Reading(Value value, Total total, boolean frozen, long takenNanos) {}

  private final Map<Integer, Reading> byAddress = new HashMap<>();

  synchronized void freeze(List<Signal> counters, long nowNanos) {
    counters.forEach(counter -> take(counter, true, nowNanos));
  }

  /** The frozen values, and the present ones of counters that are not frozen. */
  synchronized List<Item> read(List<Signal> counters, long nowNanos) {
    return counters.stream()
        .map(
            counter -> {
              Reading last = byAddress.get(counter.address());
              Reading reading =
                  last != null && last.frozen() && nowNanos - last.takenNanos() < FROZEN_NANOS
                      ? last
                      : take(counter, false, nowNanos);
              return new Item(counter, reading.value(), reading.total());
            })
        .toList();
  }

  private Reading take(Signal counter, boolean frozen, long nowNanos) {
    Reading last = byAddress.get(counter.address());
    Value value = Objects.requireNonNull(counter.point()).value();
    long count = (long) value.number() / UNITS_A_COUNT;
    long before = last == null ? count : last.total().count();
    int sequence = last == null ? 0 : (last.total().sequence() + 1) % SEQUENCES;
    Total total = new Total(count, sequence, count / MODULUS > before / MODULUS, count < before);
    Reading next = new Reading(value, total, frozen, nowNanos);
    byAddress.put(counter.address(), next);
    return next;
  }
}
