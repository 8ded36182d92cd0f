package org.tripline.gateway.iec104;

import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION_CON;
import static org.openmuc.j60870.CauseOfTransmission.ACTIVATION_TERMINATION;
import static org.openmuc.j60870.CauseOfTransmission.DEACTIVATION;
import static org.openmuc.j60870.CauseOfTransmission.DEACTIVATION_CON;
import static org.openmuc.j60870.CauseOfTransmission.REQUEST;
import static org.openmuc.j60870.CauseOfTransmission.REQUESTED_BY_GENERAL_COUNTER;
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
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.ie.IeQualifierOfCounterInterrogation;
import org.openmuc.j60870.ie.IeQualifierOfInterrogation;
import org.openmuc.j60870.ie.IeTime56;
import org.openmuc.j60870.ie.InformationElement;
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
  static final int GLOBAL_ADDRESS = 0xFFFF;

  /** An interrogation's qualifier is also the cause of its answers. The groups follow this one. */
  static final int WHOLE_STATION = 20;

  private static final int ALL_COUNTERS = 5;
  private static final int COUNTER_READ = 0;
  private static final int COUNTER_FREEZE = 1;

  /**
   * The end of a request, which waits until the events before it have gone out.
   *
   * @param interrogated null unless it is an interrogation
   */
  private record Ending(Request request, long afterSequence, @Nullable Interrogated interrogated) {}

  private record Interrogated(int qualifier, Map<Point, Value> values) {}

  private final Link link;
  private final Peer peer;
  private final Station station;
  private final AddressMap addresses;
  private final Positions positions;
  private final Notes notes;
  private final LongSupplier clockNanos;
  private final int commonAddress;
  private final Encoder encoder;
  private final Commands commands;
  private final DoubleCommands breakers;
  private final Feed feed;
  private final Deque<Ending> endings = new ArrayDeque<>();

  Session(
      Link link,
      Peer peer,
      Scada scada,
      Iec104Settings settings,
      AddressMap addresses,
      Positions positions,
      Notes notes,
      LongSupplier clockNanos) {
    this.link = link;
    this.peer = peer;
    this.notes = notes;
    this.clockNanos = clockNanos;
    this.addresses = addresses;
    this.positions = positions;
    station = scada.station();
    commonAddress = settings.commonAddress();
    encoder = new Encoder(settings);
    commands =
        new Commands(scada.controls(), settings.controls(), encoder, link.origin(), clockNanos);
    breakers = new DoubleCommands(link, scada, settings.controls(), commands::isStale);
    feed = new Feed(station, addresses, positions.resume(peer.hosts()));
  }

  /** Ends only by an exception. */
  void run() throws IOException {
    try {
      converse();
    } finally {
      breakers.release();
    }
  }

  private void converse() throws IOException {
    if (!positions.knowsOfTheStart(peer.hosts())) {
      link.send(encoder.endOfInitialisation());
      link.whenAcknowledged(() -> positions.toldOfTheStart(peer.hosts()));
    }
    while (true) {
      Request request = link.nextRequest();
      if (request != null) {
        serve(request);
      }
      while (!endings.isEmpty() && endings.element().afterSequence() <= feed.cursor()) {
        end(endings.remove());
      }
      breakers.terminate(feed.cursor());
      Optional<List<Item>> event = feed.nextEvent();
      if (event.isPresent()) {
        send(event.get(), SPONTANEOUS, 0);
        long sequence = feed.cursor();
        link.whenAcknowledged(() -> positions.advance(peer.hosts(), sequence));
      } else if (request == null) {
        send(feed.changedMeasurands(), SPONTANEOUS, 0);
        link.pause();
      }
    }
  }

  private void serve(Request request) throws IOException {
    Service service = Service.of(request.type());
    if (request.commonAddress() != commonAddress
        && !(service != null
            && service.mayBeGlobal()
            && request.commonAddress() == GLOBAL_ADDRESS)) {
      link.mirror(request, UNKNOWN_COMMON_ADDRESS_OF_ASDU, true);
      return;
    } else if (service == null) {
      link.mirror(request, UNKNOWN_TYPE_ID, true);
      return;
    }
    InformationObject object = request.object();
    if (service.causesTaken().stream().noneMatch(request::hasCause)) {
      link.mirror(request, UNKNOWN_CAUSE_OF_TRANSMISSION, true);
    } else if (service.isForTheStation() && object.getInformationObjectAddress() != 0) {
      link.mirror(request, UNKNOWN_INFORMATION_OBJECT_ADDRESS, true);
    } else {
      switch (service) {
        case COMMAND -> command(request);
        case READ -> read(request);
        case INTERROGATION -> interrogate(request, (IeQualifierOfInterrogation) first(object));
        case COUNTERS -> count(request, (IeQualifierOfCounterInterrogation) first(object));
        case CLOCK -> confirmClock(request, (IeTime56) first(object));
        case TEST -> link.mirror(request, ACTIVATION_CON, false);
      }
    }
  }

  private static InformationElement first(InformationObject object) {
    return object.getInformationElements()[0][0];
  }

  private void interrogate(Request request, IeQualifierOfInterrogation scope) throws IOException {
    int qualifier = scope.getValue();
    boolean taken =
        qualifier >= WHOLE_STATION
            && qualifier <= WHOLE_STATION + Iec104Settings.INTERROGATION_GROUPS
            && endings.stream()
                .map(Ending::interrogated)
                .noneMatch(waiting -> waiting != null && waiting.qualifier() == qualifier);
    link.mirror(request, ACTIVATION_CON, !taken);
    if (taken) {
      // In its place among the events, so that no older one can follow and overwrite it.
      Station.Snapshot snapshot = station.snapshot();
      endings.add(
          new Ending(request, snapshot.sequence(), new Interrogated(qualifier, snapshot.values())));
    }
  }

  /** A reset is refused, since every other client reads the same counters. */
  static boolean takesCounterRequest(int freeze) {
    return freeze == COUNTER_READ || freeze == COUNTER_FREEZE;
  }

  private void count(Request request, IeQualifierOfCounterInterrogation scope) throws IOException {
    boolean taken =
        scope.getRequest() >= 1
            && scope.getRequest() <= ALL_COUNTERS
            && takesCounterRequest(scope.getFreeze());
    int group = scope.getRequest() % ALL_COUNTERS;
    if (taken && scope.getFreeze() == COUNTER_FREEZE) {
      peer.counters().freeze(signals(true, group), clockNanos.getAsLong());
    }
    link.mirror(request, ACTIVATION_CON, !taken);
    if (taken) {
      if (scope.getFreeze() == COUNTER_READ) {
        send(
            peer.counters().read(signals(true, group), clockNanos.getAsLong()),
            CauseOfTransmission.causeFor(REQUESTED_BY_GENERAL_COUNTER.getId() + group),
            request.originator());
      }
      link.mirror(request, ACTIVATION_TERMINATION, false);
    }
  }

  /** The counters, or the others, of one group; 0 is all. */
  private List<Signal> signals(boolean counters, int group) {
    return addresses.signals().stream()
        .filter(signal -> signal.isCounter() == counters)
        .filter(signal -> group == 0 || addresses.groups().of(signal) == group)
        .toList();
  }

  /** Times come from the process bus and the PC, so a master's is only noted. */
  private void confirmClock(Request request, IeTime56 time) throws IOException {
    notes.clock(
        station,
        link,
        time.isInvalid() ? OptionalLong.empty() : OptionalLong.of(encoder.epochMillis(time)));
    link.mirror(request, ACTIVATION_CON, false);
  }

  private void read(Request request) throws IOException {
    Signal signal = addresses.at(request.object().getInformationObjectAddress());
    if (signal == null || signal.isCounter()) {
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
    } else if (breakers.takes(point)) {
      breakers.serve(point, request);
    } else if (request.hasCause(DEACTIVATION)) {
      link.mirror(request, DEACTIVATION_CON, !commands.cancel(point));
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
    Interrogated asked = ending.interrogated();
    if (asked != null) {
      List<Item> items =
          signals(false, asked.qualifier() - WHOLE_STATION).stream()
              .sorted(Comparator.comparing(Signal::kind))
              .map(signal -> feed.answer(signal, asked.values()::get))
              .toList();
      send(items, CauseOfTransmission.causeFor(asked.qualifier()), ending.request().originator());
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
