package org.tripline.gateway.mms;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.station.Cdc;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Controls.Outcome;
import org.tripline.gateway.station.Point;

/** Direct and select-before-operate control with normal security. Any thread may use it. */
final class Commands {
  private static final int OPER_PARTS = 6;
  private static final int CANCEL_PARTS = 5;

  // The AddCauses of IEC 61850-7-2.
  private static final int NOT_SUPPORTED = 1;
  private static final int BLOCKED_BY_MODE = 8;
  private static final int ALREADY_IN_EXECUTION = 12;
  private static final int NOT_SELECTED = 18;
  private static final int INCONSISTENT_PARAMETERS = 26;
  private static final int LOCKED_BY_OTHER_CLIENT = 27;

  private record Selection(Client client, long nanos) {}

  /** What Oper and Cancel share. The identity has one character for each of its bytes. */
  record Request(Name name, long value, int category, String identity, long number, boolean test) {
    static Request of(Name name, Point point, List<Written> parts) throws AccessFailure {
      List<Written> origin = parts.get(1).parts(2);
      parts.get(3).requireTimestamp();
      return new Request(
          name,
          point.shape() == Point.Shape.WHOLE
              ? parts.get(0).integer(Integer.MIN_VALUE, Integer.MAX_VALUE)
              : parts.get(0).flag() ? 1 : 0,
          (int) origin.get(0).integer(0, categories().size() - 1),
          new String(origin.get(1).octets(64), StandardCharsets.ISO_8859_1),
          parts.get(2).unsigned(255),
          parts.get(4).flag());
    }

    private static List<String> categories() {
      return Objects.requireNonNull(Cdc.ENUMERATIONS.get("Originator"));
    }

    byte[] identityBytes() {
      return identity.getBytes(StandardCharsets.ISO_8859_1);
    }

    byte[] origin() {
      return Ber.of(MmsData.STRUCTURE, MmsData.integer(category), MmsData.octets(identityBytes()));
    }

    String originator() {
      String who =
          identity.matches("[ -~]*") ? identity : HexFormat.of().formatHex(identityBytes());
      return (categories().get(category) + " " + who).strip();
    }
  }

  private final Controls controls;
  private final ControlModel model;
  private final BreakerCommands breakers;
  private final LongSupplier clockNanos;
  private final Map<Point, Selection> selections = new HashMap<>();

  Commands(Controls controls, ControlModel model, LongSupplier clockNanos) {
    this.controls = controls;
    this.model = model;
    this.clockNanos = clockNanos;
    breakers = new BreakerCommands(controls.switching(), model);
  }

  /** Brings an attribute under CO, or stSeld, to life. */
  Variable bind(Name object, Point point, Variable attribute) {
    String part = attribute.name();
    Name name = object.child(part);
    if (breakers.takes(point)) {
      return breakers.bind(name, point, attribute);
    }
    return switch (part) {
      case "SBO" ->
          new Variable.Selector(part, client -> select(client, point) ? name.reference() : "");
      case "stSeld" ->
          new Variable.Field(
              part, attribute::type, () -> MmsData.flag(isSelected(point)), Variable.READ_ONLY);
      case "Oper" ->
          new Variable.Group(
              part,
              attribute.parts(),
              (client, value) -> {
                List<Written> parts = value.parts(OPER_PARTS);
                // Check asks for interlocking and synchronism checks, which none of these has.
                parts.get(OPER_PARTS - 1).bits(2);
                operate(client, point, Request.of(name, point, parts));
              });
      case "Cancel" ->
          new Variable.Group(
              part,
              attribute.parts(),
              (client, value) ->
                  cancel(client, point, Request.of(name, point, value.parts(CANCEL_PARTS))));
      default -> attribute;
    };
  }

  synchronized void release(Client client) {
    breakers.release(client);
    selections.values().removeIf(selection -> selection.client() == client);
  }

  private synchronized boolean select(Client client, Point point) {
    if (model != ControlModel.SELECT || holder(point).orElse(client) != client) {
      return false;
    }
    selections.put(point, new Selection(client, clockNanos.getAsLong()));
    return true;
  }

  private synchronized void operate(Client client, Point point, Request request)
      throws AccessFailure {
    Controls.Order order =
        new Controls.Order(
            point,
            request.value(),
            request.test(),
            client.origin() + " (" + request.originator() + ")");
    Outcome outcome;
    if (model == ControlModel.OFF) {
      outcome = controls.refuse(order, Outcome.DISABLED);
    } else if (model == ControlModel.SELECT && !deselect(client, point)) {
      outcome = controls.refuse(order, Outcome.NOT_SELECTED);
    } else {
      outcome = controls.operate(order);
    }
    if (outcome != Outcome.DONE) {
      throw refusal(client, request, cause(outcome, point));
    }
  }

  private synchronized void cancel(Client client, Point point, Request request)
      throws AccessFailure {
    if (!deselect(client, point)) {
      throw refusal(
          client,
          request,
          cause(model == ControlModel.OFF ? Outcome.DISABLED : Outcome.NOT_SELECTED, point));
    }
  }

  private synchronized boolean isSelected(Point point) {
    return holder(point).isPresent();
  }

  private boolean deselect(Client client, Point point) {
    return holder(point).orElse(null) == client && selections.remove(point) != null;
  }

  private Optional<Client> holder(Point point) {
    return Optional.ofNullable(selections.get(point))
        .filter(
            selection -> clockNanos.getAsLong() - selection.nanos() < ControlModel.SELECTION_NANOS)
        .map(Selection::client);
  }

  private int cause(Outcome outcome, Point point) {
    return switch (outcome) {
      case DISABLED -> NOT_SUPPORTED;
      case NOT_SELECTED -> holder(point).isPresent() ? LOCKED_BY_OTHER_CLIENT : NOT_SELECTED;
      case BLOCKED_BY_MODE -> BLOCKED_BY_MODE;
      case TOO_FAST -> ALREADY_IN_EXECUTION;
      default -> INCONSISTENT_PARAMETERS;
    };
  }

  /** Tells the cause in a LastApplError, ahead of the negative response. */
  static AccessFailure refusal(Client client, Request request, int cause) {
    client.notices.add(
        ReportFormat.informationReport(Ber.of(0xA0, errorName()), List.of(error(request, cause))));
    return new AccessFailure(AccessFailure.Why.DENIED);
  }

  static byte[] errorName() {
    return Ber.of(Ber.SEQUENCE, Ber.of(0xA0, Ber.text(0x80, "LastApplError")));
  }

  static byte[] error(Request request, int cause) {
    return Ber.of(
        MmsData.STRUCTURE,
        MmsData.text(request.name().reference()),
        MmsData.integer(0),
        request.origin(),
        MmsData.unsigned(request.number()),
        MmsData.integer(cause));
  }
}
