package org.tripline.ethernet.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.ethernet.routable.Envelope;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;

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
}
