package org.tripline.gateway.live;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.locks.LockSupport;

/** Sends a file's datagrams, one a line in hexadecimal, to a port of its namespace's loopback. */
public final class LinkReplayer {
  private LinkReplayer() {}

  public static void main(String[] args) throws IOException {
    try (DatagramSocket socket = new DatagramSocket()) {
      for (String line : Files.readAllLines(Path.of(args[0]))) {
        byte[] bytes = HexFormat.of().parseHex(line);
        socket.send(
            new DatagramPacket(
                bytes, bytes.length, InetAddress.getLoopbackAddress(), Integer.parseInt(args[1])));
        LockSupport.parkNanos(250_000);
      }
    }
  }
}
