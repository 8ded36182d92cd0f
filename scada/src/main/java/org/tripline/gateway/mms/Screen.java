package org.tripline.gateway.mms;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.tripline.ethernet.BigEndian;

/**
 * Stands between a client and the library's OSI layers, which believe any length that they read and
 * garble one that is longer than it need be. It takes whole messages of a bounded size, checks
 * them, and passes them on in their plainest form.
 */
final class Screen {
  /** The largest PDU, with its session and presentation headers. */
  static final int LIMIT_BYTES = Initiation.MOST_PDU_BYTES + 100;

  private static final int HEADER_BYTES = 4;

  // Transport, ISO 8073.
  private static final int CONNECTION_REQUEST = 0xE0;
  private static final int DISCONNECT_REQUEST = 0x80;
  private static final int DATA = 0xF0;
  private static final int LAST = 0x80;

  // Session, ISO 8327.
  private static final int CONNECT = 13;
  private static final int FINISH = 9;
  private static final int ABORT = 25;
  private static final int USER_DATA = 193;
  private static final int EXTENDED_USER_DATA = 194;
  private static final byte[] TRANSFER = {1, 0, 1, 0};

  /** A session's DISCONNECT around ACSE's release response, which the library lacks. */
  private static final String RELEASED = "0a10c10e610c300a020101a0056303800100";

  /** The presentation layer's levels, and the MMS PDU's own length. */
  private static final int ENVELOPE_LEVELS = 4;

  /** The library cannot read a message that ends in an empty element, as Conclude does. */
  private static final byte[] PADDING = {0};

  private final DataInputStream in;
  private final OutputStream out;
  private boolean transportOpen;
  private boolean sessionOpen;

  Screen(InputStream in, OutputStream out) {
    this.in = new DataInputStream(new BufferedInputStream(in));
    this.out = out;
  }

  /** The next packet for the library. A ProtocolException says what was wrong with it. */
  byte[] next() throws IOException {
    if (!transportOpen) {
      transportOpen = true;
      return packet(connectionRequest());
    }
    byte[] message = message();
    if (!sessionOpen) {
      sessionOpen = true;
      return data(new byte[] {CONNECT, 0, (byte) USER_DATA, 0}, connectData(message));
    } else if (message[0] == FINISH) {
      out.write(data(HexFormat.of().parseHex(RELEASED)));
      throw new EOFException("released");
    } else if (message[0] == ABORT) {
      throw new EOFException("aborted");
    }
    require(
        message.length > TRANSFER.length
            && Arrays.equals(message, 0, TRANSFER.length, TRANSFER, 0, TRANSFER.length),
        "its session layer is not valid");
    return data(
        TRANSFER, Ber.shortest(message, TRANSFER.length, message.length, ENVELOPE_LEVELS), PADDING);
  }

  private byte[] connectionRequest() throws IOException {
    byte[] unit = unit();
    int at = 7;
    while (at + 1 < unit.length) {
      at += 2 + (unit[at + 1] & 0xFF);
    }
    require(
        (unit[1] & 0xFF) == CONNECTION_REQUEST
            && (unit[0] & 0xFF) == unit.length - 1
            && at == unit.length,
        "it did not start with a transport connection request");
    return unit;
  }

  /** The user data of a session's CONNECT. Its selectors are not looked at, so any will do. */
  private static byte[] connectData(byte[] message) throws ProtocolException {
    require(message[0] == CONNECT, "it did not start with a session connect");
    Ber.Element whole = parameter(message, 0);
    for (int at = whole.from(); at < whole.to(); ) {
      Ber.Element each = parameter(message, at);
      if (each.tag() == USER_DATA || each.tag() == EXTENDED_USER_DATA) {
        require(
            Ber.check(message, each.from(), each.to(), Requests.LIMIT_LEVELS), "it nests too deep");
        return Ber.shortest(message, each.from(), each.to(), Requests.LIMIT_LEVELS);
      }
      at = each.to();
    }
    throw new ProtocolException("its session connect has no user data");
  }

  /** The session layer writes a length in one byte, or in the two after 255. */
  private static Ber.Element parameter(byte[] message, int at) throws ProtocolException {
    require(at + 2 <= message.length, "a length does not fit");
    boolean wide = message[at + 1] == -1 && at + 4 <= message.length;
    int from = at + (wide ? 4 : 2);
    int to = from + (int) BigEndian.unsigned(message, wide ? at + 2 : at + 1, wide ? 2 : 1);
    require(to <= message.length, "a length does not fit");
    return new Ber.Element(message[at] & 0xFF, false, from, to);
  }

  private byte[] message() throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    while (true) {
      byte[] unit = unit();
      if ((unit[1] & 0xFF) == DISCONNECT_REQUEST) {
        throw new EOFException("disconnected");
      }
      require(unit[0] == 2 && (unit[1] & 0xFF) == DATA, "its transport layer is not valid");
      require(
          message.size() + unit.length - 3 <= LIMIT_BYTES,
          "it is over " + Initiation.MOST_PDU_BYTES + " bytes long");
      message.write(unit, 3, unit.length - 3);
      if ((unit[2] & LAST) != 0 && message.size() > 0) {
        return message.toByteArray();
      }
    }
  }

  /** What one packet of RFC 1006 holds. */
  private byte[] unit() throws IOException {
    require(in.readUnsignedByte() == 3, "it is not RFC 1006; check whether both ends use TLS");
    in.readUnsignedByte();
    int length = in.readUnsignedShort() - HEADER_BYTES;
    require(length >= 3, "a length does not fit");
    byte[] unit = new byte[length];
    in.readFully(unit);
    return unit;
  }

  private static byte[] data(byte[]... parts) {
    ByteArrayOutputStream unit = new ByteArrayOutputStream();
    unit.writeBytes(new byte[] {2, (byte) DATA, (byte) LAST});
    Arrays.stream(parts).forEach(unit::writeBytes);
    return packet(unit.toByteArray());
  }

  private static byte[] packet(byte[] unit) {
    int length = HEADER_BYTES + unit.length;
    return ByteBuffer.allocate(length).putInt(3 << 24 | length).put(unit).array();
  }

  private static void require(boolean well, String otherwise) throws ProtocolException {
    if (!well) {
      throw new ProtocolException(otherwise);
    }
  }
}
