package org.tripline.gateway.mms;

import com.beanit.openiec61850.internal.mms.asn1.ConfirmedServiceRequest;
import com.beanit.openiec61850.internal.mms.asn1.MMSpdu;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.tripline.ethernet.BigEndian;
import org.tripline.gateway.station.Version;

/** Answers one association's confirmed requests, and rejects whatever else it sends. */
final class Requests {
  /** How deep a PDU may nest. No request on this model needs half as many. */
  static final int LIMIT_LEVELS = 20;

  private static final int CONFIRMED_REQUEST = 0xA0;
  private static final int REJECT = 0xA4;
  private static final int CANCEL = 0x85;
  private static final int STATUS = 0x80;
  private static final int IDENTIFY = 0x82;

  private static final byte[] UNKNOWN_PDU = Ber.number(0x85, 0);
  private static final byte[] INVALID_PDU = Ber.number(0x85, 1);
  private static final byte[] UNKNOWN_SERVICE = Ber.number(0x81, 1);
  private static final byte[] UNKNOWN_MODIFIER = Ber.number(0x81, 2);
  private static final byte[] INVALID_ARGUMENT = Ber.number(0x81, 4);
  private static final byte[] NOTHING_TO_CANCEL = Ber.number(0x86, 1);

  private interface Service {
    byte[] serve(ConfirmedServiceRequest request) throws ServiceFailure;
  }

  private final Client client;
  private final Consumer<String> malformed;
  private final Map<Integer, Service> services;

  /** The consumer is told what was wrong with a malformed request. */
  Requests(Client client, ModelServices model, RecordFiles files, Consumer<String> malformed) {
    this.client = client;
    this.malformed = malformed;
    services =
        Map.ofEntries(
            service(0xA1, request -> model.names(request.getGetNameList())),
            service(0xA4, request -> model.read(request.getRead())),
            service(0xA5, request -> model.write(request.getWrite())),
            service(
                0xA6, request -> model.type(request.getGetVariableAccessAttributes().getName())),
            service(0xAB, request -> model.define(request.getDefineNamedVariableList())),
            service(0xAC, request -> model.members(request.getGetNamedVariableListAttributes())),
            service(0xAD, request -> model.delete(request.getDeleteNamedVariableList())),
            service(0xBF48, request -> files.open(request.getFileOpen())),
            service(0x9F49, request -> files.read(request.getFileRead().value)),
            service(0x9F4A, request -> files.close(request.getFileClose().value)),
            service(
                0xBF4C,
                request -> {
                  throw new ServiceFailure(ServiceFailure.Why.FILE_DENIED);
                }),
            service(0xBF4D, request -> files.list(request.getFileDirectory())));
  }

  /** The library trusts the lengths and the depth of what it decodes, so they are checked first. */
  static MMSpdu decode(byte[] pdu) throws ProtocolException {
    if (!Ber.check(pdu, 0, pdu.length, LIMIT_LEVELS)) {
      throw new ProtocolException("it nests deeper than " + LIMIT_LEVELS + " levels");
    }
    try {
      MMSpdu decoded = new MMSpdu();
      if (decoded.decode(new ByteArrayInputStream(pdu), null) > 0) {
        return decoded;
      }
    } catch (IOException | RuntimeException e) {
      // Its message may quote the client at any length.
    }
    throw new ProtocolException("it is not valid MMS");
  }

  /** Empty for a reject, which is never answered. */
  Optional<byte[]> answer(byte[] pdu) {
    try {
      Ber.Element whole = Ber.element(pdu, 0, pdu.length);
      return switch (whole.tag()) {
        case CONFIRMED_REQUEST -> Optional.of(confirm(pdu, whole));
        case REJECT -> Optional.empty();
        case CANCEL -> Optional.of(reject(invokeId(pdu, whole), NOTHING_TO_CANCEL));
        default -> {
          malformed.accept("it is no request");
          yield Optional.of(Ber.of(REJECT, UNKNOWN_PDU));
        }
      };
    } catch (ProtocolException e) {
      malformed.accept(String.valueOf(e.getMessage()));
      return Optional.of(Ber.of(REJECT, INVALID_PDU));
    }
  }

  private byte[] confirm(byte[] pdu, Ber.Element whole) throws ProtocolException {
    Ber.Element first = Ber.element(pdu, whole.from(), whole.to());
    if (first.tag() != Ber.INTEGER) {
      throw new ProtocolException("it has no invoke ID");
    }
    long id = invokeId(pdu, first);
    try {
      int tag = Ber.element(pdu, first.to(), whole.to()).tag();
      Service service = services.get(tag);
      if (service == null && tag != STATUS && tag != IDENTIFY) {
        return reject(id, tag == Ber.SEQUENCE ? UNKNOWN_MODIFIER : UNKNOWN_SERVICE);
      }
      byte[] result =
          service == null
              ? describe(tag)
              : service.serve(decode(pdu).getConfirmedRequestPDU().getService());
      byte[] response = Ber.of(0xA1, Ber.number(Ber.INTEGER, id), result);
      ServiceFailure.unless(response.length <= client.pduBytes, ServiceFailure.Why.TOO_LARGE);
      return response;
    } catch (ServiceFailure failure) {
      return failure.encode(id);
    } catch (ProtocolException e) {
      malformed.accept(String.valueOf(e.getMessage()));
      return reject(id, INVALID_ARGUMENT);
    }
  }

  /** The library has no classes for these two. */
  private static byte[] describe(int tag) {
    return tag == STATUS
        ? Ber.of(0xA0, Ber.number(0x80, 0), Ber.number(0x81, 0))
        : Ber.of(
            0xA2,
            Ber.text(0x80, "Tripline"),
            Ber.text(0x81, "Tripline"),
            Ber.text(0x82, Version.number()));
  }

  private static long invokeId(byte[] pdu, Ber.Element element) throws ProtocolException {
    int width = element.to() - element.from();
    long id = width < 1 || width > 5 ? -1 : BigEndian.unsigned(pdu, element.from(), width);
    if (id >>> Integer.SIZE != 0) {
      throw new ProtocolException("its invoke ID is out of range");
    }
    return id;
  }

  private static byte[] reject(long id, byte[] reason) {
    return Ber.of(REJECT, Ber.number(0x80, id), reason);
  }

  private static Map.Entry<Integer, Service> service(int tag, Service service) {
    return Map.entry(tag, service);
  }
}
