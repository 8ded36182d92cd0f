package org.tripline.gateway.mms;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.function.control.Hindrance;
import org.tripline.gateway.mms.Commands.Request;
import org.tripline.gateway.station.Attribute;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Switching;
import org.tripline.gateway.station.Switching.Order;

/** Select-before-operate with enhanced security, for breakers. Any thread may use it. */
final class BreakerCommands {
  /**
   * The CommandTermination that a client is owed.
   *
   * @param operate its Oper, as it is sent back
   */
  @SuppressWarnings("ArrayRecordComponent") // its future makes it unique, and it is only sent
  record Termination(Request request, byte[] operate, CompletableFuture<Hindrance> outcome) {
    byte[] encode() {
      byte[] name = Ber.of(Ber.SEQUENCE, Ber.of(0xA0, request.name().encode()));
      Hindrance end = outcome.join();
      return end == Hindrance.NONE
          ? ReportFormat.informationReport(Ber.of(0xA0, name), List.of(operate))
          : ReportFormat.informationReport(
              Ber.of(0xA0, Commands.errorName(), name),
              List.of(Commands.error(request, end.addCause()), operate));
    }
  }

  private final Switching switching;
  private final boolean enabled;

  BreakerCommands(Switching switching, ControlModel model) {
    this.switching = switching;
    enabled = model != ControlModel.OFF;
  }

  boolean takes(Point point) {
    return switching.has(point);
  }

  /** Brings SBOw, Oper, Cancel or stSeld to life. */
  Variable bind(Name name, Point position, Variable attribute) {
    String part = attribute.name();
    if (part.equals("stSeld")) {
      return new Variable.Shown(
          part, Attribute.BasicType.BOOLEAN, switching.selectedOf(position), value -> value.bit(0));
    }
    return new Variable.Group(
        part,
        attribute.parts(),
        (client, value) -> {
          List<Written> parts = value.parts(attribute.parts().size());
          Request request = Request.of(name, position, parts);
          Order order =
              new Order(
                  position,
                  request.value() == 1,
                  request.test(),
                  client,
                  client.origin() + " (" + request.originator() + ")");
          Hindrance refusal =
              part.equals("Cancel")
                  ? switching.cancel(order)
                  : command(client, order, request, parts, part.equals("SBOw"));
          if (refusal != Hindrance.NONE) {
            throw Commands.refusal(client, request, refusal.addCause());
          }
        });
  }

  void release(Client client) {
    switching.release(client);
    client.terminations.clear();
  }

  private Hindrance command(
      Client client, Order order, Request request, List<Written> parts, boolean select)
      throws AccessFailure {
    // Check is only sent back: every check that is set is made, whatever the client asks for.
    int check = parts.get(parts.size() - 1).bits(2);
    if (!enabled) {
      return switching.refuse(order, select, Hindrance.DISABLED);
    } else if (select) {
      return switching.select(order);
    }
    byte[] operate =
        Ber.of(
            MmsData.STRUCTURE,
            MmsData.flag(order.closes()),
            request.origin(),
            MmsData.unsigned(request.number()),
            Ber.of(0x91, parts.get(3).data().getUtcTime().value),
            MmsData.flag(order.test()),
            MmsData.bits(2, check));
    Switching.Answer answer = switching.operate(order, true);
    if (answer.refusal() == Hindrance.NONE) {
      client.terminations.add(new Termination(request, operate, answer.termination()));
    }
    return answer.refusal();
  }
}
