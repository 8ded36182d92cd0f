package org.tripline.gateway.iec104;

import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION_CON;
import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION_TERMINATION;
import static org.openmuc.j60870.CauseOfTransmission.DEACTIVATION;
import static org.openmuc.j60870.CauseOfTransmission.DEACTIVATION_CON;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.openmuc.j60870.ie.IeDoubleCommand;
import org.openmuc.j60870.ie.IeDoubleCommand.DoubleCommandState;
import org.openmuc.j60870.ie.IeTime56;
import org.openmuc.j60870.ie.InformationElement;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.function.control.Hindrance;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.Switching;
import org.tripline.gateway.station.Switching.Order;

/** One session's commands to breakers. It stands for its master in the table of selections. */
final class DoubleCommands {
  /** A command that was confirmed, and is still to be terminated. */
  private static final class Running {
    final Request request;
    final CompletableFuture<Hindrance> termination;

    /** The journal's newest entry when it was first seen to have ended. */
    long afterSequence = Long.MAX_VALUE;

    Running(Request request, CompletableFuture<Hindrance> termination) {
      this.request = request;
      this.termination = termination;
    }
  }

  private final Link link;
  private final Switching switching;
  private final Journal journal;
  private final ControlModel model;
  private final Predicate<IeTime56> isStale;
  private final List<Running> running = new ArrayList<>();

  DoubleCommands(Link link, Scada scada, ControlModel model, Predicate<IeTime56> isStale) {
    this.link = link;
    this.model = model;
    this.isStale = isStale;
    switching = scada.controls().switching();
    journal = scada.station().journal();
  }

  boolean takes(Point point) {
    return switching.has(point);
  }

  /** Answers an activation or a deactivation. The qualifier is ignored: the pulse is a setting. */
  void serve(Point position, Request request) throws IOException {
    InformationElement[] elements = request.object().getInformationElements()[0];
    IeDoubleCommand command = (IeDoubleCommand) elements[0];
    boolean closes = command.getCommandState() == DoubleCommandState.ON;
    String originator = request.originator() == 0 ? "" : " originator " + request.originator();
    Order order = new Order(position, closes, request.test(), this, link.origin() + originator);
    if (request.hasCause(DEACTIVATION)) {
      link.mirror(request, DEACTIVATION_CON, switching.cancel(order) != Hindrance.NONE);
      return;
    }
    Hindrance refusal;
    if (model == ControlModel.OFF) {
      refusal = switching.refuse(order, command.isSelect(), Hindrance.DISABLED);
    } else if (!closes && command.getCommandState() != DoubleCommandState.OFF) {
      refusal = switching.refuse(order, command.isSelect(), Hindrance.INCONSISTENT);
    } else if (elements[elements.length - 1] instanceof IeTime56 tag && isStale.test(tag)) {
      refusal = switching.refuse(order, command.isSelect(), Hindrance.STALE);
    } else if (command.isSelect()) {
      refusal = switching.select(order);
    } else {
      Switching.Answer answer = switching.operate(order, model == ControlModel.SELECT);
      refusal = answer.refusal();
      if (refusal == Hindrance.NONE) {
        running.add(new Running(request, answer.termination()));
      }
    }
    link.mirror(request, ACTIVATION_CON, refusal != Hindrance.NONE);
  }

  /** Terminates those that have ended, once the events that they caused have gone out. */
  void terminate(long sentSequence) throws IOException {
    for (Iterator<Running> each = running.iterator(); each.hasNext(); ) {
      Running command = each.next();
      if (command.termination.isDone()) {
        command.afterSequence = Math.min(command.afterSequence, journal.newest());
      }
      if (command.afterSequence <= sentSequence) {
        each.remove();
        link.mirror(
            command.request, ACTIVATION_TERMINATION, command.termination.join() != Hindrance.NONE);
      }
    }
  }

  void release() {
    switching.release(this);
  }
}
