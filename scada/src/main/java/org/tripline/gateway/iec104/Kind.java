package org.tripline.gateway.iec104;

import org.openmuc.j60870.ASduType;
import org.tripline.gateway.station.Point;

/** How a value travels: without a time tag when asked for, and with one as an event. */
public enum Kind {
  SINGLE(ASduType.M_SP_NA_1, ASduType.M_SP_TB_1, 1),
  DOUBLE(ASduType.M_DP_NA_1, ASduType.M_DP_TB_1, 1),
  /** Codes and counts too, since a bus number or a count can outgrow a scaled value's 16 bits. */
  FLOAT(ASduType.M_ME_NC_1, ASduType.M_ME_TF_1, 5),
  /** Never an event. */
  COUNTER(ASduType.M_IT_NA_1, ASduType.M_IT_TB_1, 5);

  private static final int BODY_BYTES = 243;
  private static final int ADDRESS_BYTES = 3;
  private static final int TIME_BYTES = 7;

  private final ASduType plain;
  private final ASduType tagged;
  private final int valueBytes;

  Kind(ASduType plain, ASduType tagged, int valueBytes) {
    this.plain = plain;
    this.tagged = tagged;
    this.valueBytes = valueBytes;
  }

  static Kind of(Point.Shape shape) {
    return switch (shape) {
      case FLAG, PHASES -> SINGLE;
      case POSITION -> DOUBLE;
      case WHOLE, ANALOG -> FLOAT;
      case COUNTER -> COUNTER;
    };
  }

  public ASduType type(boolean withTime) {
    return withTime ? tagged : plain;
  }

  int mostInAnAsdu(boolean withTime) {
    return BODY_BYTES / (ADDRESS_BYTES + valueBytes + (withTime ? TIME_BYTES : 0));
  }
}
