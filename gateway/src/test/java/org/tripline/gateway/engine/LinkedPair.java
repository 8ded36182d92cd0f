package org.tripline.gateway.engine;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.linux.UdpSocket;
import org.tripline.ethernet.routable.Envelope;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.link.RoutedLink;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;

/**
 * The two linked examples on real UDP sockets of loopback, stepped by one thread in simulated time.
 * It counts what the calls of M's loop allocate.
 */
final class LinkedPair implements AutoCloseable {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final long SAMPLE_NANOS = 250_000;

  final List<Event> events = new ArrayList<>(100);
  final End near = new End("link-m", "South");
  final End far = new End("link-n", "North");
  long bytes;
  boolean firstPathCut;

  private final Keys keys = Keys.generate(Instant.EPOCH);
  private final byte[][] frames;
  private int sample;

  /** One gateway. */
  final class End {
    final List<UdpSocket> sockets = new ArrayList<>();
    RoutedLink link;
    Protection protection;

    private final Settings settings;
    private final String peer;
    private final InProcessBus bus = new InProcessBus();
    private final Link unit = bus.attach();
    private final Link port = bus.attach();

    End(String example, String peer) {
      settings = Examples.settings(example);
      this.peer = peer;
    }

    void start(NoticeSink notices) {
      link =
          new RoutedLink(
              port,
              settings,
              Map.of(peer, keys),
              (name, path) -> sockets.get(path.equals("A") ? 0 : 1),
              () -> 0);
      protection =
          new Protection(settings.zones(), settings.operation(), link, () -> 0, notices, true);
    }

    private void step(byte[] frame, long nowNanos) {
      bus.setTime(nowNanos);
      unit.send(frame, frame.length);
      if (firstPathCut) {
        sockets.get(0).discardWaiting();
      }
      sockets.get(0).drain(nowNanos);
      sockets.get(1).drain(nowNanos);
      if (sample % 4 == 0) {
        link.poll(nowNanos);
        protection.poll(nowNanos);
      }
    }
  }

  /** The frames are M's and N's by turns. */
  LinkedPair(byte[][] frames) {
    this.frames = frames;
    for (int path = 0; path < 2; path++) {
      int farPort;
      try (UdpSocket holder = open(0)) {
        farPort = holder.port();
        near.sockets.add(open(0, farPort));
      }
      far.sockets.add(open(farPort, near.sockets.get(path).port()));
    }
    near.start((event, stamp, mode) -> events.add(event));
    restartFar();
  }

  private static UdpSocket open(int port, int... farPorts) {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    return new UdpSocket(
        new InetSocketAddress(loopback, port),
        IntStream.of(farPorts).mapToObj(to -> new InetSocketAddress(loopback, to)).toList(),
        null,
        0,
        1);
  }

  void restartFar() {
    far.start((event, stamp, mode) -> {});
  }

  /** M gets noise, and datagrams with no MAC, an unknown key, a wrong MAC and a strange session. */
  void sendBadDatagrams() {
    byte[] pdu = {0x61, 0};
    byte[] datagram = new byte[Envelope.LARGEST_BYTES];
    UdpSocket socket = far.sockets.get(1);
    socket.send(datagram, 60);
    int length = 0;
    for (Envelope envelope :
        List.of(
            new Envelope(Security.NONE, Keys.NONE, 2),
            new Envelope(Security.HMAC, Keys.generate(Instant.EPOCH), 2),
            new Envelope(Security.HMAC, keys, 2))) {
      length = envelope.seal(datagram, 1, 1, 1, 0, false, false, 0, pdu, 0, pdu.length);
      socket.send(datagram, length);
    }
    datagram[length - 1] ^= 1;
    socket.send(datagram, length);
  }

  void runTo(int millis) {
    for (; sample < 4 * millis; sample++) {
      far.step(frames[2 * sample + 1], sample * SAMPLE_NANOS);
      int told = events.size();
      long before = THREADS.getCurrentThreadAllocatedBytes();
      near.step(frames[2 * sample], sample * SAMPLE_NANOS);
      long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
      bytes += events.size() > told && events.get(told) instanceof Event.Fault ? 0 : allocated;
    }
  }

  @Override
  public void close() {
    near.sockets.forEach(UdpSocket::close);
    far.sockets.forEach(UdpSocket::close);
  }
}
