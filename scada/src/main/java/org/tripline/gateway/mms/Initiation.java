package org.tripline.gateway.mms;

import com.beanit.jasn1.ber.types.BerInteger;
import com.beanit.openiec61850.internal.mms.asn1.InitiateRequestPDU;
import java.math.BigInteger;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What a client and the server agree on when they associate. */
final class Initiation {
  /** The largest member of a data set fits in one segment of this size. */
  static final int LEAST_PDU_BYTES = 1000;

  static final int MOST_PDU_BYTES = 65_000;

  /** Initiate-Error: initiate, max-segment-insufficient. */
  static final byte[] PDU_TOO_SMALL = Ber.of(0xAA, Ber.of(0xA0, Ber.number(0x88, 2)));

  static final int OUTSTANDING_REQUESTS = 10;
  static final int NESTING_LEVELS = 10;

  /** Arrays, structures, named variables, alternate access and named lists. */
  private static final byte[] PARAMETERS = bits(0x81, 11, 0, 1, 2, 3, 7);

  private static final byte[] SERVICES =
      bits(0x82, 85, Arrays.stream(MmsService.values()).mapToInt(each -> each.bit).toArray());

  private final InitiateRequestPDU request;

  Initiation(byte[] pdu) throws ProtocolException {
    request = Requests.decode(pdu).getInitiateRequestPDU();
    if (request == null) {
      throw new ProtocolException("it did not start with Initiate");
    }
  }

  int pduBytes() {
    return atMost(request.getLocalDetailCalling(), MOST_PDU_BYTES);
  }

  byte[] response() {
    return Ber.of(
        0xA9,
        Ber.number(0x80, pduBytes()),
        Ber.number(
            0x81, atMost(request.getProposedMaxServOutstandingCalling(), OUTSTANDING_REQUESTS)),
        Ber.number(
            0x82, atMost(request.getProposedMaxServOutstandingCalled(), OUTSTANDING_REQUESTS)),
        Ber.number(0x83, atMost(request.getProposedDataStructureNestingLevel(), NESTING_LEVELS)),
        Ber.of(0xA4, Ber.number(0x80, 1), PARAMETERS, SERVICES));
  }

  private static int atMost(@Nullable BerInteger proposed, int most) {
    return proposed == null
        ? most
        : proposed.value.max(BigInteger.ZERO).min(BigInteger.valueOf(most)).intValue();
  }

  private static byte[] bits(int tag, int count, int... set) {
    BitSet bits = new BitSet();
    Arrays.stream(set).forEach(bits::set);
    return Ber.bits(tag, count, bits);
  }
}
