package org.tripline.gateway.iec104;

import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION;
import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION_CON;
import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION_TERMINATION;
import static org.openmuc.j60870.CauseOfTransmission.DEACTIVATION;
import static org.openmuc.j60870.CauseOfTransmission.DEACTIVATION_CON;
import static org.openmuc.j60870.CauseOfTransmission.REQUEST;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.CauseOfTransmission;

/** What a master may ask for. A session dispatches by this, and the statement is made from it. */
enum Service {
  COMMAND,
  READ,
  INTERROGATION,
  COUNTERS,
  CLOCK,
  TEST;

  /** Null for a type that is refused. */
  static @Nullable Service of(@Nullable ASduType type) {
    if (type == null) {
      return null;
    }
    return switch (type) {
      case C_RD_NA_1 -> READ;
      case C_IC_NA_1 -> INTERROGATION;
      case C_CI_NA_1 -> COUNTERS;
      case C_CS_NA_1 -> CLOCK;
      case C_TS_TA_1 -> TEST;
      default -> AddressMap.isCommand(type) ? COMMAND : null;
    };
  }

  List<CauseOfTransmission> causesTaken() {
    return switch (this) {
      case COMMAND -> List.of(ACTIVATION, DEACTIVATION);
      case READ -> List.of(REQUEST);
      default -> List.of(ACTIVATION);
    };
  }

  /** Those with which a request that is taken comes back. */
  List<CauseOfTransmission> causesAnswered() {
    return switch (this) {
      case COMMAND -> List.of(ACTIVATION_CON, DEACTIVATION_CON, ACTIVATION_TERMINATION);
      case READ -> List.of();
      case INTERROGATION, COUNTERS -> List.of(ACTIVATION_CON, ACTIVATION_TERMINATION);
      case CLOCK, TEST -> List.of(ACTIVATION_CON);
    };
  }

  /** Whether it has the object address 0, and not that of a point. */
  boolean isForTheStation() {
    return this != COMMAND && this != READ;
  }

  /** Whether it may go to the common address of all stations. */
  boolean mayBeGlobal() {
    return this == INTERROGATION || this == COUNTERS || this == CLOCK;
  }
}
