package org.tripline.ethernet.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.ethernet.routable.Envelope;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.ethernet.routable.Verdict;
import org.tripline.input.BadInputException;
import org.tripline.testing.Await;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;

class UdpSocketTest {
  private static final byte[] PDU = {0x61, 1, 7};

  private static InetSocketAddress local(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  private static UdpSocket socket(int port, UdpSocket... to) {
    List<InetSocketAddress> sendTo = new ArrayList<>();
    for (UdpSocket other : to) {
      sendTo.add(local(other.port()));
    }
    return new UdpSocket(local(port), sendTo, null, 46, 64);
  }

  @ParameterizedTest
  @CsvSource({"HMAC, false", "GCM, false", "NONE, true"})
  void aLoopOfUdpAloneOpensWhatWasSealed(Security security, boolean spin) throws Exception {
    Keys keys = Keys.generate(Instant.EPOCH);
    Envelope envelope = new Envelope(security, keys, 2);
    BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    try (UdpSocket receiver = socket(0);
        UdpSocket sender = socket(0, receiver)) {
      receiver.receiveWith(
          (datagram, length, now) ->
              heard.add(envelope.open(datagram, length) + " " + envelope.tick()));
      byte[] datagram = new byte[Envelope.LARGEST_BYTES];
      sender.send(datagram, 10);
      LinkLoop loop =
          new LinkLoop(new LinkLoop.Manner(spin, 1, () -> {}), now -> {}, List.of(receiver));
      try {
        int length =
            new Envelope(security, keys, 2).seal(datagram, 1, 2, 3, 4, false, false, 5, PDU, 0, 3);
        assertThat(sender.send(datagram, length)).isTrue();
        assertThat(heard.poll(20, TimeUnit.SECONDS))
            .as("not what came before the loop")
            .isEqualTo("GOOD 3");
      } finally {
        assertThat(loop.stop()).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HMAC", "NONE"})
  void sendingAndReceivingAllocateNothing(Security security) {
    Envelope envelope = new Envelope(security, Keys.generate(Instant.EPOCH), 2);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int[] good = {0};
    byte[] datagram = new byte[Envelope.LARGEST_BYTES];
    try (UdpSocket receiver = socket(0);
        UdpSocket sender = socket(0, receiver)) {
      receiver.receiveWith(
          (bytes, length, now) -> good[0] += envelope.open(bytes, length) == Verdict.GOOD ? 1 : 0);
      // The first rounds load classes.
      long leastBytes = Long.MAX_VALUE;
      for (int round = 0; round < 5; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int n = 0; n < 200; n++) {
          int length = envelope.seal(datagram, n, round, n, 0, false, false, 1, PDU, 0, 3);
          sender.send(datagram, length);
          datagram[length - 1]++;
          sender.send(datagram, length - n % 2);
          receiver.drain(0);
          receiver.kernelDrops();
        }
        leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(leastBytes).isZero();
      assertThat(good[0]).isGreaterThan(900);
    }
  }

  @Test
  void aFloodIsDrainedInPartsAndWhatIsLostIsCounted() throws InterruptedException {
    int sent = 8000;
    int[] heard = {0};
    try (UdpSocket receiver = socket(0);
        UdpSocket sender = socket(0, receiver)) {
      receiver.receiveWith((bytes, length, now) -> heard[0]++);
      byte[] datagram = new byte[Envelope.LARGEST_BYTES];
      for (int n = 0; n < sent; n++) {
        sender.send(datagram, datagram.length);
      }
      assertThat(receiver.drain(0)).isEqualTo(UdpSocket.MOST_PER_DRAIN);
      Await.slowly(
          () -> drained(receiver) && heard[0] + receiver.kernelDrops() == sent,
          () -> "heard " + heard[0]);
      assertThat(receiver.kernelDrops()).isPositive();
    }
  }

  private static boolean drained(UdpSocket socket) {
    while (socket.drain(0) > 0) {
      // The handler has them.
    }
    return true;
  }

  @Test
  void aDestinationThatIsDownHindersNobodyAndIsHeardAgain() throws InterruptedException {
    UdpSocket gone = socket(0);
    int port = gone.port();
    try (UdpSocket up = socket(0);
        UdpSocket sender = socket(0, gone, up)) {
      gone.close();
      for (int n = 0; n < 3; n++) {
        assertThat(sender.send(PDU, 3)).isTrue();
        Await.slowly(() -> up.drain(0) == 1, () -> "the other destination heard nothing");
      }
      try (UdpSocket back = socket(port)) {
        assertThat(sender.send(PDU, 3)).isTrue();
        Await.slowly(() -> back.drain(0) == 1, () -> "nothing came");
      }
    }
  }

  @Test
  void emptyAndOversizeDatagramsReachTheHandlerAndAreRefused() throws Exception {
    Envelope envelope = new Envelope(Security.NONE, Keys.NONE, 2);
    List<String> heard = new ArrayList<>();
    try (UdpSocket receiver = socket(0);
        DatagramSocket other = new DatagramSocket(local(0))) {
      receiver.receiveWith(
          (bytes, length, now) -> heard.add(length + " " + envelope.open(bytes, length)));
      other.send(new DatagramPacket(new byte[0], 0, local(receiver.port())));
      other.send(new DatagramPacket(new byte[60_000], 60_000, local(receiver.port())));
      Await.slowly(() -> drained(receiver) && heard.size() == 2, heard::toString);
      assertThat(heard).containsExactly("0 MALFORMED", "1473 MALFORMED");
      assertThat(receiver.send(new byte[1473], 1473)).isFalse();
    }
  }

  @Test
  void saysWhyItCannotOpen() throws UnknownHostException {
    try (UdpSocket first = socket(0)) {
      assertThatThrownBy(() -> socket(first.port()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("port is in use");
    }
    List<InetSocketAddress> six =
        List.of(new InetSocketAddress(InetAddress.getAllByName("::1")[0], 5000));
    assertThatThrownBy(() -> new UdpSocket(local(0), six, null, 0, 1))
        .hasMessageContaining("IPv4 for both");
    assertThatThrownBy(() -> new UdpSocket(local(0), List.of(), "nowhere", 0, 1))
        .hasMessageContaining("no network interface");
    assertThatThrownBy(() -> new UdpSocket(local(0), List.of(), null, 64, 1))
        .hasMessageContaining("DSCP");
  }

  /** The probe keeps only the capability with which it watches the wire. */
  @Test
  void marksUnicastAndMulticastOfBothFamilies() {
    Needs.tool("setpriv");
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("near", "far");
      namespace.ip("address", "add", "192.0.2.1/24", "dev", "near");
      namespace.ip("address", "add", "2001:db8::1/64", "dev", "near", "nodad");
      for (String neighbour : List.of("192.0.2.2", "2001:db8::2")) {
        namespace.ip("neighbour", "add", neighbour, "lladdr", "02:00:00:00:00:02", "dev", "near");
      }
      String seen =
          namespace.run(
              List.of(
                  "setpriv",
                  "--bounding-set=-all,+net_raw",
                  "--inh-caps=-all",
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  UdpProbe.class.getName()));
      assertThat(seen)
          .contains(
              "192.0.2.1:5000 > 239.1.2.3:5001 dscp 46 ttl 9",
              "[2001:db8::1]:5000 > [ff15::7]:5001 dscp 46 ttl 9",
              "192.0.2.1:5000 > 192.0.2.2:5001 dscp 46 ttl 9",
              "[2001:db8::1]:5000 > [2001:db8::2]:5001 dscp 46 ttl 9",
              "192.0.2.1:102: a port below 1024 needs the capability CAP_NET_BIND_SERVICE",
              "192.0.2.9:5000: this machine has no such address",
              "239.1.2.3:5000: the group cannot be joined");
    }
  }
}
