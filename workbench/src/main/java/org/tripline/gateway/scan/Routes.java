package org.tripline.gateway.scan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tripline.ethernet.capture.UdpPacket;
import org.tripline.ethernet.routable.Spdu;

/** Sorts routable SV and GOOSE by route, so that each path's copy of a stream is judged alone. */
final class Routes {
  private static final int MOST = 256;

  private final Map<HeardRoute.Identity, HeardRoute> heard = new LinkedHashMap<>();
  private final Supplier<Scan> newScan;
  private final Spdu spdu = new Spdu();
  private int streams;

  Routes(Supplier<Scan> newScan) {
    this.newScan = newScan;
  }

  /** False if the frame is no whole routable datagram, or is of one route too many. */
  boolean add(byte[] frame, int length, Arrival arrival) {
    UdpPacket udp = UdpPacket.in(frame, length).filter(UdpPacket::isWhole).orElse(null);
    if (udp == null) {
      return false;
    }
    byte[] datagram = udp.payload();
    if (!spdu.wrap(datagram, datagram.length)
        || (spdu.macBytes() == 0 && !spdu.namesACipher() && !spdu.isReadable())) {
      return false;
    }
    HeardRoute.Identity identity =
        new HeardRoute.Identity(udp.sender(), udp.destination(), HeardRoute.securityOf(spdu));
    if (heard.size() == MOST && !heard.containsKey(identity)) {
      return false;
    }
    HeardRoute route = heard.computeIfAbsent(identity, key -> new HeardRoute(key, newScan.get()));
    int before = route.inside.count();
    route.add(frame, length, udp.dscp(), datagram, spdu, arrival);
    streams += route.inside.count() - before;
    return true;
  }

  int count() {
    return streams;
  }

  boolean isEmpty() {
    return heard.isEmpty();
  }

  long malformed() {
    return heard.values().stream().mapToLong(route -> route.inside.malformed()).sum();
  }

  Stream<String> ids() {
    return heard.values().stream().map(HeardRoute::ids).flatMap(List::stream);
  }

  Stream<Map<String, Object>> streams() {
    return heard.values().stream().map(HeardRoute::streams).flatMap(List::stream);
  }
}
