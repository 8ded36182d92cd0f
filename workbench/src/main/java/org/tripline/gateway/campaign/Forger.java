package org.tripline.gateway.campaign;

import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.routable.Envelope;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.ethernet.routable.Verdict;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.function.intertrip.IntertripFunction;
import org.tripline.goose.GoosePublisher;

/**
 * Makes datagrams that would trip a gateway if it took them. It knows all but the key: each has the
 * live session, and the number and tick that come next.
 */
final class Forger {
  private static final int KEY_ID_AT = 22;
  private static final int KEY_ID_BYTES = 4;

  /** Three currents and three voltages end a PDU of samples. */
  private static final int SAMPLES_BYTES = 6 * Source.CHANNEL_BYTES;

  private static final int MILLIAMPS = 50_000_000;

  private final Envelope reader;
  private final Envelope wrongKey;
  private final Envelope noMac = new Envelope(Security.NONE, Keys.NONE, 2);
  private final byte[] intertrip;
  private final int intertripAt;
  private final SplittableRandom random;

  Forger(Security security, Keys trueKeys, String sender, SplittableRandom random) {
    this.random = random;
    reader = new Envelope(security, trueKeys, 2);
    wrongKey = new Envelope(security, Keys.generate(Instant.EPOCH), 2);
    intertrip =
        Source.sent(
            link ->
                new GoosePublisher(
                        Routed.message(sender + "MN", "intertrip", IntertripFunction.BOOLEANS, 3),
                        link)
                    .publish(-1, true, 0, true, 0));
    FrameHeader header = new FrameHeader();
    header.wrap(intertrip, intertrip.length, FrameHeader.GOOSE);
    intertripAt = header.pduAt();
  }

  /** Half of it begins like the true datagram. */
  static byte[] junk(byte[] truth, SplittableRandom random) {
    byte[] noise = new byte[random.nextInt(200)];
    random.split().nextBytes(noise);
    if (random.nextBoolean()) {
      System.arraycopy(truth, 0, noise, 0, Math.min(noise.length / 2, truth.length));
    }
    return noise;
  }

  /** The true datagram's false twin. */
  byte[] forge(byte[] truth, boolean withMac) {
    byte[] pdu = truth.clone();
    if (reader.open(pdu, pdu.length) != Verdict.GOOD || !reader.nextElement()) {
      throw new IllegalStateException("a gateway has sent what its own keys do not open");
    }
    boolean sv = reader.isSv() && random.nextInt(8) > 0;
    int at = sv ? reader.pduAt() : intertripAt;
    int length = sv ? reader.pduLength() : intertrip.length - intertripAt;
    if (sv) {
      BigEndian.put(pdu, at + length - SAMPLES_BYTES, Integer.BYTES, MILLIAMPS);
    }
    byte[] forged = new byte[Envelope.LARGEST_BYTES];
    int sealed =
        (withMac ? wrongKey : noMac)
            .seal(
                forged,
                reader.number(),
                reader.session(),
                reader.tick(),
                0,
                sv,
                false,
                reader.appId(),
                sv ? pdu : intertrip,
                at,
                length);
    if (withMac && random.nextBoolean()) {
      System.arraycopy(truth, KEY_ID_AT, forged, KEY_ID_AT, KEY_ID_BYTES);
    }
    return Arrays.copyOf(forged, sealed);
  }
}
