package org.tripline.gateway.scan;

/** An oddity that a stream can show. Some texts take figures. */
enum Quirk {
  SECOND_SOURCE("sent by a second source address"),
  SIMULATED("marked as simulated"),
  CONF_REV_CHANGES("confRev changes"),
  SHARED_APPID("shares its APPID with other streams"),
  PRP_TRAILER("PRP trailer"),
  TRAILING_BYTES("bytes after the PDU"),
  LENGTH("Length field is %d bytes %s"),
  APPID_RANGE("APPID is outside 0x4000 to 0x7FFF"),
  UNREADABLE("frames that cannot be read"),
  ASDU_COUNT("noASDU is not the number of ASDUs"),
  FIELD_WIDTH("%s has a length of %d, not %d"),
  FIELD_ORDER("fields are out of order"),
  NO_SMP_SYNCH("smpSynch is left out"),
  CHANNELS_CHANGE("the number of channels changes"),
  ASDUS_CHANGE("the number of ASDUs changes"),
  GAP("smpCnt skips"),
  REPEAT("smpCnt repeats or goes back"),
  RESTART("smpCnt restarts, from %d to %d"),
  COUNT_TOO_HIGH("smpCnt is beyond any usual rate"),
  PAUSE("pauses for half a second or more"),
  NOT_SYNCHRONISED("not synchronised"),
  BAD_QUALITY("invalid or questionable quality in %s"),
  TEST_QUALITY("test quality"),
  DOTTED_REFERENCE("gocbRef is not written with $GO$"),
  OUTLIVED("a frame came after the time allowed to live"),
  CLOCK("its clock is more than a day from the capture's");

  final String text;

  Quirk(String text) {
    this.text = text;
  }
}
