package org.tripline.gateway.live;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.linux.UdpSocket;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.engine.NoticeSink;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.link.RoutedLink;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;
import org.tripline.testset.inject.MergingUnits;

/**
 * Runs faults through two private gateways on a link of their own, so that the first real datagram
 * and the first intertrip meet compiled code. Their keys are thrown away, and their sockets are on
 * loopback and send only to each other.
 */
final class LinkWarmUp implements AutoCloseable {
  private static final long TICK_NANOS = 1_000_000;
  private static final int GAP_TICKS = 8;
  private static final List<String> ENDS = List.of("M", "N");
  private static final List<String> PATHS = List.of("A", "B");

  /**
   * Stands for one gateway's process bus.
   *
   * @param arrivals takes the frames that the link is to receive
   */
  record Bus(Link link, FrameHandler arrivals) {}

  /** By path, and then by end. */
  private final List<UdpSocket> sockets = new ArrayList<>();

  private final byte[] junk = new byte[100];

  /** Opens the sockets, on ports that the kernel finds free. */
  LinkWarmUp() {
    try {
      for (int path = 0; path < PATHS.size(); path++) {
        int farPort;
        try (UdpSocket holder = open(0, List.of())) {
          farPort = holder.port();
          sockets.add(open(0, List.of(loopback(farPort))));
        }
        sockets.add(open(farPort, List.of(loopback(sockets.get(2 * path).port()))));
      }
    } catch (BadInputException e) {
      close();
      throw e;
    }
  }

  private static UdpSocket open(int port, List<InetSocketAddress> sendTo) {
    return new UdpSocket(loopback(port), sendTo, null, 0, 1);
  }

  private static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  /** The units are those of the rehearsal's two ends, and each end has a bus. */
  void play(
      Security security,
      List<MergingUnits.Unit> units,
      double seconds,
      List<Bus> buses,
      NoticeSink notices) {
    Keys keys = Keys.generate(Instant.EPOCH);
    End[] ends = new End[ENDS.size()];
    Arrays.setAll(
        ends, end -> new End(end, security, keys, units.get(end), buses.get(end), notices));
    sockets.forEach(UdpSocket::discardWaiting);
    for (long tick = 0; tick * TICK_NANOS < seconds * 1e9; tick++) {
      for (End end : ends) {
        end.tick(tick * TICK_NANOS);
      }
      sockets.get(0).send(junk, junk.length);
      // By turns each path wins, and now and then the first loses some, so that samples are held.
      if (tick % 16 == 0) {
        sockets.get(0).discardWaiting();
      }
      // A gap just before a fault blocks one end, which leaves its trip to the intertrip.
      if (tick % 1000 < GAP_TICKS) {
        sockets.get(1).discardWaiting();
        sockets.get(3).discardWaiting();
      }
      for (int i = 0; i < sockets.size() && tick % 16 != 1; i++) {
        sockets.get(tick % 4 == 3 ? sockets.size() - 1 - i : i).drain(tick * TICK_NANOS);
      }
    }
  }

  /** One of the two gateways, with its merging unit. */
  private final class End {
    private final InProcessBus wire = new InProcessBus();
    private final Link input = wire.attach();
    private final MergingUnits unit;
    private final RoutedLink link;
    private final Protection protection;

    End(int end, Security security, Keys keys, MergingUnits.Unit own, Bus bus, NoticeSink notices) {
      Settings settings = Rehearsal.end(ENDS.get(end), ENDS.get(1 - end), security);
      unit = new MergingUnits(List.of(own), false);
      link =
          new RoutedLink(
              bus.link(),
              settings,
              Map.of(ENDS.get(1 - end), keys),
              (name, path) -> sockets.get(2 * PATHS.indexOf(path) + end),
              new WallClock());
      protection =
          new Protection(
              settings.zones(), settings.operation(), link, new WallClock(), notices, true);
      wire.attach().receiveWith(bus.arrivals());
    }

    void tick(long nowNanos) {
      wire.setTime(nowNanos);
      while (unit.nextSeconds() * 1e9 <= (double) nowNanos) {
        unit.sendNext(input);
      }
      link.poll(nowNanos);
      protection.poll(nowNanos);
    }
  }

  @Override
  public void close() {
    sockets.forEach(UdpSocket::close);
  }
}
