package org.tripline.gateway.iec104;

import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION;
import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION_CON;
import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION_TERMINATION;
import static org.openmuc.j60870.CauseOfTransmission.DEACTIVATION;
import static org.openmuc.j60870.CauseOfTransmission.DEACTIVATION_CON;
import static org.openmuc.j60870.CauseOfTransmission.INTERROGATED_BY_STATION;
import static org.openmuc.j60870.CauseOfTransmission.REQUEST;
import static org.openmuc.j60870.CauseOfTransmission.SPONTANEOUS;
import static org.openmuc.j60870.CauseOfTransmission.UNKNOWN_CAUSE_OF_TRANSMISSION;
import static org.openmuc.j60870.CauseOfTransmission.UNKNOWN_COMMON_ADDRESS_OF_ASDU;
import static org.openmuc.j60870.CauseOfTransmission.UNKNOWN_INFORMATION_OBJECT_ADDRESS;
import static org.openmuc.j60870.CauseOfTransmission.UNKNOWN_TYPE_ID;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.ie.IeQualifierOfInterrogation;
import org.openmuc.j60870.ie.InformationObject;
import org.tripline.gateway.iec104.Encoder.Item;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.Value;

/**
 * Serves one master from STARTDT to STOPDT. Requests and events take turns; measurands come last.
 */
final class Session {
  private static final int GLOBAL_ADDRESS = 0xFFFF;
  private static final int WHOLE_STATION = 20;

  /** The end of a request, which waits until the events before it have gone out. */
  private record Ending(
      Request request, long afterSequence, @Nullable Map<Point, Value> interrogated) {}

  private final Link link;
  private final Station station;
  private final AddressMap addresses;
  private final Positions positions;
  private final int commonAddress;
  private final Encoder encoder;
  private final Commands commands;
  private final Feed feed;
  private final Deque<Ending> endings = new ArrayDeque<>();

  Session(
      Link link,
      Scada scada,
      Iec104Settings settings,
      AddressMap addresses,
      Positions positions,
      LongSupplier clockNanos) {
    this.link = link;
    this.addresses = addresses;
    this.positions = positions;
    station = scada.station();
    commonAddress = settings.commonAddress();
    encoder = new Encoder(settings);
    commands =
        new Commands(scada.controls(), settings.controls(), encoder, link.origin(), clockNanos);
    feed = new Feed(station, addresses, positions.resume(link.host()));
  }

  /** Ends only by an exception. */
  void run() throws IOException {
    while (true) {
      Request request = link.nextRequest();
      if (request != null) {
        serve(request);
      }
      while (!endings.isEmpty() && endings.element().afterSequence() <= feed.cursor()) {
        end(endings.remove());
      }
      Optional<List<Item>> event = feed.nextEvent();
      if (event.isPresent()) {
        send(event.get(), SPONTANEOUS, 0);
        long sequence = feed.cursor();
        link.whenAcknowledged(() -> positions.advance(link.host(), sequence));
      } else if (request == null) {
        send(feed.changedMeasurands(), SPONTANEOUS, 0);
        link.pause();
      }
    }
  }

  private void serve(Request request) throws IOException {
    ASduType type = request.type();
    boolean mayBeGlobal = type == ASduType.C_IC_NA_1 || type == ASduType.C_CS_NA_1;
    if (request.commonAddress() != commonAddress
        && !(mayBeGlobal && request.commonAddress() == GLOBAL_ADDRESS)) {
      link.mirror(request, UNKNOWN_COMMON_ADDRESS_OF_ASDU, true);
    } else if (AddressMap.isCommand(type)) {
      command(request);
    } else if (type == ASduType.C_RD_NA_1) {
      read(request);
    } else if (mayBeGlobal || type == ASduType.C_TS_TA_1) {
      serveForStation(request);
    } else {
      link.mirror(request, UNKNOWN_TYPE_ID, true);
    }
  }

  private void serveForStation(Request request) throws IOException {
    InformationObject object = request.object();
    if (!request.hasCause(ACTIVATION)) {
      link.mirror(request, UNKNOWN_CAUSE_OF_TRANSMISSION, true);
    } else if (object.getInformationObjectAddress() != 0) {
      link.mirror(request, UNKNOWN_INFORMATION_OBJECT_ADDRESS, true);
    } else if (object.getInformationElements()[0][0] instanceof IeQualifierOfInterrogation scope) {
      boolean taken =
          scope.getValue() == WHOLE_STATION
              && endings.stream().allMatch(ending -> ending.interrogated() == null);
      link.mirror(request, ACTIVATION_CON, !taken);
      if (taken) {
        // In its place among the events, so that no older one can follow and overwrite it.
        Station.Snapshot snapshot = station.snapshot();
        endings.add(new Ending(request, snapshot.sequence(), snapshot.values()));
      }
    } else {
      // Times come from the process bus, so a master cannot set the clock.
      link.mirror(request, ACTIVATION_CON, request.type() == ASduType.C_CS_NA_1);
    }
  }

  private void read(Request request) throws IOException {
    Signal signal = addresses.at(request.object().getInformationObjectAddress());
    if (!request.hasCause(REQUEST)) {
      link.mirror(request, UNKNOWN_CAUSE_OF_TRANSMISSION, true);
    } else if (signal == null) {
      link.mirror(request, UNKNOWN_INFORMATION_OBJECT_ADDRESS, true);
    } else {
      send(List.of(feed.answer(signal, Point::value)), REQUEST, request.originator());
    }
  }

  private void command(Request request) throws IOException {
    InformationObject object = request.object();
    Signal signal = addresses.at(object.getInformationObjectAddress());
    Point point =
        signal != null && signal.commands().contains(request.type()) ? signal.point() : null;
    if (point == null) {
      link.mirror(request, UNKNOWN_INFORMATION_OBJECT_ADDRESS, true);
    } else if (request.hasCause(DEACTIVATION)) {
      link.mirror(request, DEACTIVATION_CON, !commands.cancel(point));
    } else if (!request.hasCause(ACTIVATION)) {
      link.mirror(request, UNKNOWN_CAUSE_OF_TRANSMISSION, true);
    } else {
      Commands.Result result =
          commands.activate(point, object.getInformationElements()[0], request);
      link.mirror(request, ACTIVATION_CON, result == Commands.Result.REFUSED);
      if (result == Commands.Result.DONE) {
        endings.add(new Ending(request, station.journal().newest(), null));
      }
    }
  }

  private void end(Ending ending) throws IOException {
    Map<Point, Value> values = ending.interrogated();
    if (values != null) {
      List<Item> items =
          addresses.signals().stream()
              .filter(signal -> signal.kind() != Kind.TOTAL)
              .sorted(Comparator.comparing(Signal::kind))
              .map(signal -> feed.answer(signal, values::get))
              .toList();
      send(items, INTERROGATED_BY_STATION, ending.request().originator());
    }
    link.mirror(ending.request(), ACTIVATION_TERMINATION, false);
  }

  private void send(List<Item> items, CauseOfTransmission cause, int originator)
      throws IOException {
    for (ASdu asdu : encoder.pack(items, cause, originator)) {
      link.send(asdu);
    }
  }
}
