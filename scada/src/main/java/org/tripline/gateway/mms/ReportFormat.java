package org.tripline.gateway.mms;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tripline.gateway.engine.Stamp;

/** Encodes reports, in as many segments as the client's PDU size needs. */
final class ReportFormat {
  /** More than the fields and tags of a report take, apart from its texts and inclusion bits. */
  private static final int FIXED_BYTES = 96;

  private static final int REASON_BYTES = 4;

  /** A member's encoded value, and why it is reported. */
  @SuppressWarnings("ArrayRecordComponent") // items are never compared
  record Item(byte[] value, int reasons) {}

  /** What a report says of itself. */
  record Head(int number, Stamp time, boolean overflow, long entryId) {}

  private final ReportOptions options;
  private final int pduBytes;

  ReportFormat(ReportOptions options, int pduBytes) {
    this.options = options;
    this.pduBytes = pduBytes;
  }

  static byte[] informationReport(byte[] variables, List<byte[]> values) {
    return Ber.of(0xA3, Ber.of(0xA0, variables, Ber.of(0xA0, values)));
  }

  /** The items go by their place in the data set. */
  List<byte[]> encode(Head head, NavigableMap<Integer, Item> items) {
    int roomBytes =
        pduBytes
            - FIXED_BYTES
            - options.id.length()
            - options.list.name().reference().length()
            - options.list.members().size() / 8;
    List<Map<Integer, Item>> segments = new ArrayList<>();
    int usedBytes = 0;
    for (Map.Entry<Integer, Item> item : items.entrySet()) {
      int bytes =
          item.getValue().value().length
              + REASON_BYTES
              + (options.has(ReportOptions.DATA_REFERENCE) ? reference(item.getKey()).length : 0);
      if (segments.isEmpty() || usedBytes + bytes > roomBytes) {
        segments.add(new TreeMap<>());
        usedBytes = 0;
      }
      segments.get(segments.size() - 1).put(item.getKey(), item.getValue());
      usedBytes += bytes;
    }
    return IntStream.range(0, segments.size())
        .mapToObj(index -> segment(head, segments.get(index), index, segments.size()))
        .toList();
  }

  private byte[] segment(Head head, Map<Integer, Item> items, int index, int count) {
    List<byte[]> values = new ArrayList<>();
    values.add(MmsData.text(options.id));
    values.add(
        MmsData.bits(
            ReportOptions.FIELD_BITS,
            options.fields | (count > 1 ? ReportOptions.SEGMENTATION : 0)));
    addIf(values, ReportOptions.SEQUENCE_NUMBER, MmsData.unsigned(head.number()));
    addIf(values, ReportOptions.TIME, MmsData.entryTime(head.time()));
    addIf(values, ReportOptions.DATA_SET, MmsData.text(options.list.name().reference()));
    addIf(values, ReportOptions.OVERFLOW, MmsData.flag(head.overflow() && index == 0));
    addIf(values, ReportOptions.ENTRY_ID, MmsData.entryId(head.entryId()));
    addIf(values, ReportOptions.REVISION, MmsData.unsigned(options.confRev));
    if (count > 1) {
      values.add(MmsData.unsigned(index));
      values.add(MmsData.flag(index < count - 1));
    }
    BitSet included = new BitSet();
    items.keySet().forEach(included::set);
    values.add(MmsData.bits(options.list.members().size(), included));
    if (options.has(ReportOptions.DATA_REFERENCE)) {
      items.keySet().forEach(member -> values.add(reference(member)));
    }
    items.values().forEach(item -> values.add(item.value()));
    for (Item item : items.values()) {
      addIf(values, ReportOptions.REASON, MmsData.bits(ReportOptions.TRIGGER_BITS, item.reasons()));
    }
    return informationReport(Ber.of(0xA1, Ber.text(0x80, "RPT")), values);
  }

  private void addIf(List<byte[]> values, int field, byte[] value) {
    if (options.has(field)) {
      values.add(value);
    }
  }

  private byte[] reference(int member) {
    return MmsData.text(options.list.members().get(member).name().reference());
  }
}
