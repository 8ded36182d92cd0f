package org.tripline.gateway.iec104;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.ie.InformationObject;
import org.openmuc.j60870.internal.ExtendedDataInputStream;

/** An ASDU from a master. It keeps its bytes, so that one of any type can be mirrored. */
final class Request {
  private static final int HEADER_BYTES = 6;
  static final int ADDRESS_BYTES = 3;
  static final int SHORTEST_BYTES = HEADER_BYTES + ADDRESS_BYTES;

  private final byte[] bytes;

  Request(byte[] bytes) {
    this.bytes = bytes;
  }

  byte typeId() {
    return bytes[0];
  }

  /** Null for a reserved one. */
  @Nullable ASduType type() {
    return ASduType.typeFor(bytes[0] & 0xFF);
  }

  /** A request with the negative bit has no cause that we know. */
  boolean hasCause(CauseOfTransmission cause) {
    return (bytes[2] & 0x7F) == cause.getId();
  }

  boolean test() {
    return (bytes[2] & 0x80) != 0;
  }

  int originator() {
    return bytes[3] & 0xFF;
  }

  int commonAddress() {
    return (bytes[4] & 0xFF) | (bytes[5] & 0xFF) << 8;
  }

  /** Every request that we serve has exactly one. */
  InformationObject object() throws IOException {
    InputStream body = new ByteArrayInputStream(body());
    try {
      InformationObject object =
          InformationObject.decode(new ExtendedDataInputStream(body), type(), 1, ADDRESS_BYTES);
      if (bytes[1] == 1 && body.available() == 0) {
        return object;
      }
      throw new ProtocolException("a request with more or less than one object");
    } catch (EOFException e) {
      throw new ProtocolException("a request that is too short for its type");
    }
  }

  /** The same objects with another cause. The link puts the type back. */
  ASdu mirror(CauseOfTransmission cause, boolean negative, int commonAddress) {
    return new ASdu(
        Link.OPAQUE,
        bytes[1] < 0,
        bytes[1] & 0x7F,
        cause,
        test(),
        negative,
        originator(),
        commonAddress,
        body());
  }

  private byte[] body() {
    return Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length);
  }
}
