package org.tripline.gateway.mms;

import com.beanit.josistack.AcseAssociation;
import com.beanit.josistack.ClientAcseSap;
import com.beanit.josistack.DecodingException;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.TimeoutException;

/** Sends any bytes as MMS PDUs, and reads only when it is asked to. */
final class RawClient implements AutoCloseable {
  static final String INITIATE =
      "a826800300fde881010582010583010aa416800101810305f100820c03ee1c00000408000079ef18";

  private final AcseAssociation osi;

  RawClient(int port) throws IOException {
    osi =
        new ClientAcseSap()
            .associate(
                InetAddress.getLoopbackAddress(),
                port,
                null,
                -1,
                null,
                ByteBuffer.wrap(hex(INITIATE)));
    osi.setMessageTimeout(30_000);
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  /** A confirmed request with the invoke ID 7. */
  static byte[] request(byte[] service) {
    return Ber.of(0xA0, hex("020107"), service);
  }

  static byte[] variables(String... references) {
    return Ber.of(
        0xA0,
        Arrays.stream(references)
            .map(each -> Ber.of(0x30, Ber.of(0xA0, Name.parse(each).encode())))
            .toList());
  }

  static byte[] read(String... references) {
    return request(Ber.of(0xA4, Ber.of(0xA1, variables(references))));
  }

  static byte[] write(String reference, byte[] value) {
    return request(Ber.of(0xA5, variables(reference), Ber.of(0xA0, value)));
  }

  void send(byte[] pdu) throws IOException {
    osi.send(ByteBuffer.wrap(pdu));
  }

  /** The next PDU, in hex. */
  String receive() throws IOException {
    ByteBuffer message = ByteBuffer.allocate(66_000);
    try {
      return HexFormat.of().formatHex(osi.receive(message));
    } catch (DecodingException emptyPdu) {
      // The library cannot read a PDU that is only a tag and a length of 0.
      return HexFormat.of().toHexDigits(message.getShort(message.limit() - 2));
    } catch (TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  String ask(byte[] pdu) throws IOException {
    send(pdu);
    return receive();
  }

  @Override
  public void close() {
    osi.close();
  }
}
