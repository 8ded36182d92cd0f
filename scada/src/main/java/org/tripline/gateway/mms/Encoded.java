package org.tripline.gateway.mms;

import com.beanit.openiec61850.internal.mms.asn1.Data;
import com.beanit.openiec61850.internal.mms.asn1.ObjectName;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An element of a request whose lengths and depth have been checked. */
final class Encoded {
  private interface Decoder {
    int decode(InputStream in) throws IOException;
  }

  private final byte[] pdu;
  private final int start;
  private final Ber.Element element;

  Encoded(byte[] pdu, int start, int limit) throws ProtocolException {
    this.pdu = pdu;
    this.start = start;
    element = Ber.element(pdu, start, limit);
  }

  int tag() {
    return element.tag();
  }

  Encoded tagged(int tag) throws ProtocolException {
    require(tag() == tag);
    return this;
  }

  List<Encoded> parts() throws ProtocolException {
    require(element.constructed());
    List<Encoded> parts = new ArrayList<>();
    for (int at = element.from(); at < element.to(); ) {
      Encoded part = new Encoded(pdu, at, element.to());
      parts.add(part);
      at = part.element.to();
    }
    return parts;
  }

  List<Encoded> parts(int least, int most) throws ProtocolException {
    List<Encoded> parts = parts();
    require(parts.size() >= least && parts.size() <= most);
    return parts;
  }

  Encoded only() throws ProtocolException {
    return parts(1, 1).get(0);
  }

  /** As it came, with its tag. */
  byte[] bytes() {
    return Arrays.copyOfRange(pdu, start, element.to());
  }

  boolean flag() throws ProtocolException {
    require(element.to() - element.from() == 1);
    return pdu[element.from()] != 0;
  }

  String text() {
    return new String(
        pdu, element.from(), element.to() - element.from(), StandardCharsets.ISO_8859_1);
  }

  Name name() throws ProtocolException {
    ObjectName name = new ObjectName();
    decode(in -> name.decode(in, null));
    return Name.of(name);
  }

  Written value() throws ProtocolException {
    Data data = new Data();
    decode(in -> data.decode(in, null));
    return new Written(data);
  }

  private void decode(Decoder decoder) throws ProtocolException {
    boolean valid;
    try {
      valid = decoder.decode(new ByteArrayInputStream(pdu, start, element.to() - start)) > 0;
    } catch (IOException | RuntimeException e) {
      // Its message may quote the client at any length.
      valid = false;
    }
    require(valid);
  }

  private static void require(boolean valid) throws ProtocolException {
    if (!valid) {
      throw new ProtocolException("it is not valid MMS");
    }
  }
}
