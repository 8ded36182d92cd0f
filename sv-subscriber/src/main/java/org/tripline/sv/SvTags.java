package org.tripline.sv;

/** The BER tags of a sampled-value PDU. */
final class SvTags {
  static final int PDU = 0x60;
  static final int ASDU_COUNT = 0x80;
  static final int ASDU_LIST = 0xA2;
  static final int ASDU = 0x30;
  static final int SV_ID = 0x80;
  static final int SMP_CNT = 0x82;
  static final int CONF_REV = 0x83;
  static final int REFR_TM = 0x84;
  static final int SMP_SYNCH = 0x85;
  static final int SAMPLES = 0x87;
  static final int GM_IDENTITY = 0x89;

  private SvTags() {}
}
