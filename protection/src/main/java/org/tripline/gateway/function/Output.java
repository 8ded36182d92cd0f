package org.tripline.gateway.function;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.trip.Cause;

/**
 * One binary output of a function.
 *
 * @param terminal whose it is, or {@link Declaration#ZONE}
 * @param label its channel in records and plots, after its terminal's or zone's name
 * @param subject how the journal calls it
 * @param address null if SCADA does not see it
 * @param causes for those that show a trip, by which
 */
public record Output(
    int terminal,
    Kind kind,
    String label,
    String subject,
    @Nullable Address address,
    List<Cause> causes) {

  /** How it is set and shown. */
  public enum Kind {
    /** A signal for records and plots alone. */
    STATE,
    /** A state that holds elements back or lets them go, which a replay also tells of. */
    DECISION,
    START,
    /** A start that also tells the direction. */
    FORWARD,
    OPERATE,
    /** No signal: it is on from a trip by one of its causes, until that trip resets. */
    TRIPPED,
    /** The same, with the poles. */
    TRIPPED_POLES;

    public boolean isSignal() {
      return this != TRIPPED && this != TRIPPED_POLES;
    }
  }

  /**
   * Where SCADA finds an output. Masters are configured with it, so it never changes.
   *
   * @param prefix with the class and the terminal's number, it names the logical node
   * @param block with the terminal's or zone's name, it names a block of IEC 104 addresses
   * @param number in that block, from 1 to 99
   */
  public record Address(
      String prefix, String lnClass, String object, String block, int number, String meaning) {}

  public static Output state(int terminal, String label) {
    return new Output(terminal, Kind.STATE, label, label, null, List.of());
  }

  public static Output decision(int terminal, String label, String subject) {
    return new Output(terminal, Kind.DECISION, label, subject, null, List.of());
  }

  public static Output signal(
      int terminal, Kind kind, String label, String subject, Address address) {
    return new Output(terminal, kind, label, subject, address, List.of());
  }

  public static Output tripped(int terminal, Kind kind, Address address, List<Cause> causes) {
    return new Output(terminal, kind, "", "", address, causes);
  }
}
