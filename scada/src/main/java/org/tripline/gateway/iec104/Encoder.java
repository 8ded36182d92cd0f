package org.tripline.gateway.iec104;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.ie.IeCauseOfInitialization;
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
  /**
   * A value to send.
   *
   * @param total null unless it is a counter's
   */
  record Item(Signal signal, Value value, Counters.@Nullable Total total) {
    Item(Signal signal, Value value) {
      this(signal, value, null);
    }
  }

  static final ASduType END_OF_INITIALISATION = ASduType.M_EI_NA_1;

  private static final int POWER_ON = 0;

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
              .map(item -> object(item, withTime))
              .toArray(InformationObject[]::new);
      packed.add(
          new ASdu(
              kind.type(withTime), false, cause, test, false, originator, commonAddress, objects));
      next += objects.length;
    }
    return packed;
  }

  ASdu endOfInitialisation() {
    return new ASdu(
        END_OF_INITIALISATION,
        false,
        CauseOfTransmission.INITIALIZED,
        false,
        false,
        0,
        commonAddress,
        new InformationObject(0, new IeCauseOfInitialization(POWER_ON, false)));
  }

  long epochMillis(IeTime56 tag) {
    return tag.getTimestamp(2000, zone);
  }

  private InformationObject object(Item item, boolean withTime) {
    Signal signal = item.signal();
    Value value = item.value();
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
              case COUNTER -> List.of(Objects.requireNonNull(item.total()).encode(invalid));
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
