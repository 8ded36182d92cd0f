package org.tripline.gateway.iec104;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.ie.IeBinaryCounterReading;
import org.openmuc.j60870.ie.IeDoublePointWithQuality;
import org.openmuc.j60870.ie.IeDoublePointWithQuality.DoublePointInformation;
import org.openmuc.j60870.ie.IeQuality;
import org.openmuc.j60870.ie.IeShortFloat;
import org.openmuc.j60870.ie.IeSinglePointWithQuality;
import org.openmuc.j60870.ie.IeTime56;
import org.openmuc.j60870.ie.InformationElement;
import org.openmuc.j60870.ie.InformationObject;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.station.Value;

/** Packs values into ASDUs, in their order. */
final class Encoder {
  record Item(Signal signal, Value value) {}

  private final int commonAddress;
  private final TimeZone zone;

  Encoder(Iec104Settings settings) {
    commonAddress = settings.commonAddress();
    zone = TimeZone.getTimeZone(ZoneId.of(settings.timeZone()));
  }

  /** Only spontaneous values have a time tag. */
  List<ASdu> pack(List<Item> items, CauseOfTransmission cause, int originator) {
    boolean withTime = cause == CauseOfTransmission.SPONTANEOUS;
    List<ASdu> packed = new ArrayList<>();
    for (int next = 0; next < items.size(); ) {
      Kind kind = items.get(next).signal().kind();
      boolean test = items.get(next).value().test();
      InformationObject[] objects =
          items.subList(next, items.size()).stream()
              .limit(kind.mostInAnAsdu(withTime))
              .takeWhile(item -> item.signal().kind() == kind && item.value().test() == test)
              .map(item -> object(item.signal(), item.value(), withTime))
              .toArray(InformationObject[]::new);
      packed.add(
          new ASdu(
              kind.type(withTime), false, cause, test, false, originator, commonAddress, objects));
      next += objects.length;
    }
    return packed;
  }

  long epochMillis(IeTime56 tag) {
    return tag.getTimestamp(2000, zone);
  }

  private InformationObject object(Signal signal, Value value, boolean withTime) {
    // Many masters ignore the T bit, and some the blocked bit, but all heed the invalid bit.
    boolean blocked = value.test();
    boolean invalid = value.test() || !value.valid();
    List<InformationElement> elements =
        new ArrayList<>(
            switch (signal.kind()) {
              case SINGLE ->
                  List.of(
                      new IeSinglePointWithQuality(
                          value.bit(signal.bit()), blocked, false, false, invalid));
              case DOUBLE ->
                  List.of(
                      new IeDoublePointWithQuality(
                          position(value), blocked, false, false, invalid));
              case FLOAT ->
                  List.of(
                      new IeShortFloat((float) value.number()),
                      new IeQuality(false, blocked, false, false, invalid));
              case TOTAL ->
                  List.of(
                      new IeBinaryCounterReading(
                          (int) ((long) value.number() & Integer.MAX_VALUE),
                          0,
                          invalid ? Set.of(IeBinaryCounterReading.Flag.INVALID) : Set.of()));
            });
    if (withTime) {
      elements.add(
          new IeTime56(value.time().instant().toEpochMilli(), zone, !value.time().synchronised()));
    }
    return new InformationObject(signal.address(), elements.toArray(InformationElement[]::new));
  }

  private static DoublePointInformation position(Value value) {
    return switch ((int) value.number()) {
      case 0 -> DoublePointInformation.INDETERMINATE_OR_INTERMEDIATE;
      case 1 -> DoublePointInformation.OFF;
      case 2 -> DoublePointInformation.ON;
      default -> DoublePointInformation.INDETERMINATE;
    };
  }
}
