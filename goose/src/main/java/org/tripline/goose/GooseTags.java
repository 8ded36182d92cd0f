package org.tripline.goose;

/** The BER tags of a GOOSE PDU. */
final class GooseTags {
  static final int PDU = 0x61;
  static final int GOCB_REF = 0x80;
  static final int TIME_ALLOWED_TO_LIVE = 0x81;
  static final int DAT_SET = 0x82;
  static final int GO_ID = 0x83;
  static final int TIME = 0x84;
  static final int ST_NUM = 0x85;
  static final int SQ_NUM = 0x86;
  static final int SIMULATION = 0x87;
  static final int CONF_REV = 0x88;
  static final int NDS_COM = 0x89;
  static final int ENTRY_COUNT = 0x8A;
  static final int ALL_DATA = 0xAB;

  static final int ARRAY = 0xA1;
  static final int STRUCTURE = 0xA2;
  static final int BOOLEAN = 0x83;
  static final int BIT_STRING = 0x84;
  static final int INTEGER = 0x85;
  static final int UNSIGNED = 0x86;
  static final int FLOAT = 0x87;
  static final int TEXT = 0x8A;
  static final int UTC_TIME = 0x91;

  /** A bit of a quality, which starts at the top of its two bytes. */
  static final int QUALITY_TEST = 0x10;

  private GooseTags() {}
}
