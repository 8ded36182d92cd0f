package org.tripline.ethernet.linux;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.tripline.ethernet.capture.UdpPacket;
import org.tripline.input.BadInputException;
import org.tripline.testing.Await;

/**
 * Runs in {@link UdpSocketTest}'s namespace, where "near" is wired to "far", and prints what it
 * sees.
 */
final class UdpProbe {
  private UdpProbe() {}

  public static void main(String[] args) throws Exception {
    send("192.0.2.1", "239.1.2.3", 22);
    send("2001:db8::1", "ff15::7", 21);
    send("192.0.2.1", "192.0.2.2", 22);
    send("2001:db8::1", "2001:db8::2", 21);
    refuse(at("192.0.2.1", 102));
    refuse(at("192.0.2.9", 5000));
    refuse(at("239.1.2.3", 5000));
  }

  private static InetSocketAddress at(String address, int port) throws UnknownHostException {
    return new InetSocketAddress(InetAddress.getAllByName(address)[0], port);
  }

  private static void send(String from, String to, int timeToLiveAt) throws Exception {
    InetSocketAddress destination = at(to, 5001);
    try (PacketSocket far = new PacketSocket("far");
        UdpSocket sender = new UdpSocket(at(from, 5000), List.of(destination), "near", 46, 9);
        UdpSocket member =
            destination.getAddress().isMulticastAddress()
                ? new UdpSocket(destination, List.of(), "near", 0, 1)
                : null) {
      StringBuilder seen = new StringBuilder();
      far.takeEverything();
      far.receiveWith(
          (frame, length, now) ->
              UdpPacket.in(frame, length)
                  .ifPresent(
                      udp ->
                          seen.append(
                              "%s > %s dscp %d ttl %d"
                                  .formatted(
                                      udp.sender(),
                                      udp.destination(),
                                      udp.dscp(),
                                      frame[timeToLiveAt]))));
      sender.send(new byte[40], 40);
      Await.slowly(() -> far.drain(0) == 0 && !seen.isEmpty(), () -> "nothing left for " + to);
      if (member != null) {
        Await.slowly(() -> member.drain(0) == 1, () -> "the member of " + to + " heard nothing");
      }
      System.out.println(seen);
    }
  }

  private static void refuse(InetSocketAddress listen) {
    try {
      new UdpSocket(listen, List.of(), null, 0, 1).close();
    } catch (BadInputException e) {
      System.out.println(e.getMessage());
    }
  }
}
