package org.tripline.gateway.mms;

/** The services of ISO 9506 that the server offers. It announces these and serves no others. */
public enum MmsService {
  STATUS(0, 0x80),
  GET_NAME_LIST(1, 0xA1),
  IDENTIFY(2, 0x82),
  READ(4, 0xA4),
  WRITE(5, 0xA5),
  GET_VARIABLE_ACCESS_ATTRIBUTES(6, 0xA6),
  DEFINE_NAMED_VARIABLE_LIST(11, 0xAB),
  GET_NAMED_VARIABLE_LIST_ATTRIBUTES(12, 0xAC),
  DELETE_NAMED_VARIABLE_LIST(13, 0xAD),
  FILE_OPEN(72, 0xBF48),
  FILE_READ(73, 0x9F49),
  FILE_CLOSE(74, 0x9F4A),
  FILE_DIRECTORY(77, 0xBF4D),
  INFORMATION_REPORT(79, -1),
  CONCLUDE(83, -1);

  /** Its place among the services that Initiate announces. */
  final int bit;

  /** That of its confirmed request; -1 if it is none. */
  final int tag;

  MmsService(int bit, int tag) {
    this.bit = bit;
    this.tag = tag;
  }
}
