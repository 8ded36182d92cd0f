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
  private static final int FILE_DELETE = 0xBF4C;

  private static final byte[] UNKNOWN_PDU = Ber.number(0x85, 0);
  private static final byte[] INVALID_PDU = Ber.number(0x85, 1);
  private static final byte[] UNKNOWN_SERVICE = Ber.number(0x81, 1);
  private static final byte[] UNKNOWN_MODIFIER = Ber.number(0x81, 2);
  private static final byte[] INVALID_ARGUMENT = Ber.number(0x81, 4);
  private static final byte[] NOTHING_TO_CANCEL = Ber.number(0x86, 1);

  private interface Service {
    byte[] serve(byte[] pdu, Encoded request) throws ServiceFailure, ProtocolException;
  }

  /** A service whose request the library decodes. */
  private interface Decoded {
    byte[] serve(ConfirmedServiceRequest request) throws ServiceFailure;
  }

  /** One that reads its request itself. */
  private interface Direct {
    byte[] serve(Encoded request) throws ServiceFailure, ProtocolException;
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
            direct(MmsService.STATUS, request -> status()),
            direct(MmsService.IDENTIFY, request -> identity()),
            direct(MmsService.READ, model::read),
            direct(MmsService.WRITE, model::write),
            direct(MmsService.DEFINE_NAMED_VARIABLE_LIST, model::define),
            service(MmsService.GET_NAME_LIST, request -> model.names(request.getGetNameList())),
            service(
                MmsService.GET_VARIABLE_ACCESS_ATTRIBUTES,
                request -> model.type(request.getGetVariableAccessAttributes().getName())),
            service(
                MmsService.GET_NAMED_VARIABLE_LIST_ATTRIBUTES,
                request -> model.members(request.getGetNamedVariableListAttributes())),
            service(
                MmsService.DELETE_NAMED_VARIABLE_LIST,
                request -> model.delete(request.getDeleteNamedVariableList())),
            service(MmsService.FILE_OPEN, request -> files.open(request.getFileOpen())),
            service(MmsService.FILE_READ, request -> files.read(request.getFileRead().value)),
            service(MmsService.FILE_CLOSE, request -> files.close(request.getFileClose().value)),
            service(MmsService.FILE_DIRECTORY, request -> files.list(request.getFileDirectory())),
            Map.entry(
                FILE_DELETE,
                (pdu, request) -> {
                  throw new ServiceFailure(ServiceFailure.Why.FILE_DENIED);
                }));
  }

  private static void requireSound(byte[] pdu) throws ProtocolException {
    if (!Ber.check(pdu, 0, pdu.length, LIMIT_LEVELS)) {
      throw new ProtocolException("it nests deeper than " + LIMIT_LEVELS + " levels");
    }
  }

  /** The library trusts the lengths and the depth of what it decodes, so they are checked first. */
  static MMSpdu decode(byte[] pdu) throws ProtocolException {
    requireSound(pdu);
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
      Encoded request = new Encoded(pdu, first.to(), whole.to());
      Service service = services.get(request.tag());
      if (service == null) {
        return reject(id, request.tag() == Ber.SEQUENCE ? UNKNOWN_MODIFIER : UNKNOWN_SERVICE);
      }
      byte[] result = service.serve(pdu, request);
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

  private static byte[] status() {
    return Ber.of(0xA0, Ber.number(0x80, 0), Ber.number(0x81, 0));
  }

  private static byte[] identity() {
    return Ber.of(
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

  private static Map.Entry<Integer, Service> service(MmsService kind, Decoded service) {
    return Map.entry(
        kind.tag,
        (pdu, request) -> service.serve(decode(pdu).getConfirmedRequestPDU().getService()));
  }

  private static Map.Entry<Integer, Service> direct(MmsService kind, Direct service) {
    return Map.entry(
        kind.tag,
        (pdu, request) -> {
          requireSound(pdu);
          return service.serve(request);
        });
  }
}
