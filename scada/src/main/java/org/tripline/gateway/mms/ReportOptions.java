package org.tripline.gateway.mms;

import java.util.concurrent.TimeUnit;

/** What a client can set in a report control block. It is fixed while the block is enabled. */
final class ReportOptions {
  // TrgOps, and the reasons for inclusion.
  static final int TRIGGER_BITS = 6;
  static final int DATA_CHANGE = 1 << 1;
  static final int QUALITY_CHANGE = 1 << 2;
  static final int INTEGRITY = 1 << 4;
  static final int INTERROGATION = 1 << 5;

  /** Those that can cause a report. */
  static final int TRIGGERS = DATA_CHANGE | QUALITY_CHANGE | INTEGRITY | INTERROGATION;

  // OptFlds.
  static final int FIELD_BITS = 10;
  static final int SEQUENCE_NUMBER = 1 << 1;
  static final int TIME = 1 << 2;
  static final int REASON = 1 << 3;
  static final int DATA_SET = 1 << 4;
  static final int DATA_REFERENCE = 1 << 5;
  static final int OVERFLOW = 1 << 6;
  static final int ENTRY_ID = 1 << 7;
  static final int REVISION = 1 << 8;
  static final int SEGMENTATION = 1 << 9;

  /** The attributes whose change purges a buffer, by IEC 61850-7-2. OptFlds is not among them. */
  enum Purging {
    ID("RptID"),
    LIST("DatSet"),
    BUFFER_TIME("BufTm"),
    TRIGGERS("TrgOps"),
    PERIOD("IntgPd");

    final String attribute;

    Purging(String attribute) {
      this.attribute = attribute;
    }

    String valueIn(ReportOptions options) {
      return switch (this) {
        case ID -> options.id;
        case LIST ->
            options.list.reference()
                + options.list.members().stream().map(member -> member.name().reference()).toList();
        case BUFFER_TIME -> Long.toString(options.bufferMillis);
        // The first bit is reserved.
        case TRIGGERS -> Integer.toString(options.triggers & ~1);
        case PERIOD -> Long.toString(options.integrityMillis);
      };
    }
  }

  final boolean buffered;
  String id;
  VariableList list;
  long confRev;
  int fields;
  int triggers = TRIGGERS;
  long bufferMillis;
  long integrityMillis;

  ReportOptions(boolean buffered, String id, VariableList list, long confRev) {
    this.buffered = buffered;
    this.id = id;
    this.list = list;
    this.confRev = confRev;
    setFields(SEQUENCE_NUMBER | TIME | REASON | DATA_SET | REVISION | OVERFLOW | ENTRY_ID);
  }

  /** Segmentation is for the server to say, and an unbuffered report has no buffer to tell of. */
  static int possibleFields(boolean buffered) {
    return ~(1 | SEGMENTATION | (buffered ? 0 : OVERFLOW | ENTRY_ID));
  }

  void setFields(int wanted) {
    fields = wanted & possibleFields(buffered);
  }

  /** The period of integrity reports; 0 if there are none. */
  long integrityNanos() {
    return (triggers & INTEGRITY) == 0 || list.members().isEmpty()
        ? 0
        : TimeUnit.MILLISECONDS.toNanos(integrityMillis);
  }

  boolean has(int field) {
    return (fields & field) != 0;
  }
}
