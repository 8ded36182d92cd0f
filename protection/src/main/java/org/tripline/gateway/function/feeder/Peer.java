package org.tripline.gateway.function.feeder;

import java.util.List;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.feeder.FeederInput;
import org.tripline.sv.Clocks;

/** Another gateway of a shared feeder, as its GOOSE shows it. */
final class Peer {
  /** A report older than this could be taken for one of the next second. */
  private static final long FRESH_NANOS = 100_000_000;

  private final Wiring.Message message;

  /** The feeder's numbers of its relays. */
  private final int[] relays;

  private final int samplesPerSecond;

  Peer(Wiring.Message message, List<Integer> relays, int samplesPerSecond) {
    this.message = message;
    this.relays = relays.stream().mapToInt(Integer::intValue).toArray();
    this.samplesPerSecond = samplesPerSecond;
  }

  /** Marks the relays that it has tripped. */
  void fillTrips(boolean[] tripped) {
    boolean trusted = message.alive() && message.valid();
    for (int i = 0; i < relays.length; i++) {
      tripped[relays[i]] = trusted && message.flag(SchemeMessage.member(i, SchemeMessage.TRIP));
    }
  }

  /** Puts what it last saw into the input. */
  void fill(FeederInput input, boolean sameClock) {
    boolean alive = message.alive();
    int age =
        Clocks.ahead(input.smpCnt, (int) message.number(SchemeMessage.SMP_CNT), samplesPerSecond);
    boolean fresh =
        alive
            && message.valid()
            && sameClock
            && message.ageNanos() < FRESH_NANOS
            && Math.abs(age) < samplesPerSecond / 10;
    for (int i = 0; i < relays.length; i++) {
      input.peerBlocking[relays[i]] = message.flag(SchemeMessage.member(i, SchemeMessage.BLOCK));
      input.peerAgeSamples[relays[i]] = fresh ? age : Double.POSITIVE_INFINITY;
      input.peerForward |= alive && message.flag(SchemeMessage.member(i, SchemeMessage.FORWARD));
    }
    if (relays[0] == 0) {
      input.peerReferenceRadians =
          fresh && message.flag(SchemeMessage.referenceValidMember(relays.length))
              ? SchemeMessage.radians(message.number(SchemeMessage.REFERENCE))
              : Double.NaN;
      input.peerReferenceAgeSamples = age;
    }
  }
}
