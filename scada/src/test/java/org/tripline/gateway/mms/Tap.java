package org.tripline.gateway.mms;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.tripline.ethernet.capture.PcapWriter;
import org.tripline.gateway.engine.Stamp;
import org.tripline.testing.Programs;

/**
 * A relay on loopback that writes what passes into a pcap, so that tshark can judge it without
 * root. In the pcap the server has its well-known port, which tells tshark the protocol.
 */
public final class Tap implements AutoCloseable {
  public static final int MMS = 102;

  private static final int HEADERS_BYTES = 54;

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final Path file;
  private final PcapWriter pcap;
  private boolean closed;

  public Tap(int serverPort, int wellKnownPort, Path file) throws IOException {
    this.file = file;
    pcap = new PcapWriter(file);
    start(
        () -> {
          while (true) {
            Socket client = listener.accept();
            sockets.add(client);
            Socket server = new Socket(listener.getInetAddress(), serverPort);
            sockets.add(server);
            int[] ports = {client.getPort(), wellKnownPort};
            int[] sent = {1, 1};
            start(() -> pass(client, server, 0, ports, sent));
            start(() -> pass(server, client, 1, ports, sent));
          }
        });
  }

  /** Where clients connect. */
  public int port() {
    return listener.getLocalPort();
  }

  /** Ends the relay, and gives those fields of each frame that matches. */
  public List<List<String>> tshark(String filter, String... fields) throws IOException {
    close();
    return Programs.tshark(file, filter, fields);
  }

  /** Ends the relay, and gives the frames that tshark finds fault with. */
  public List<List<String>> malformed() throws IOException {
    return tshark(
        "_ws.malformed || _ws.expert.severity >= warning", "frame.number", "_ws.expert.message");
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      listener.close();
      for (Socket socket : sockets) {
        socket.close();
      }
      pcap.close();
    }
  }

  private Void pass(Socket from, Socket to, int side, int[] ports, int[] sent) throws IOException {
    try (to) {
      to.setTcpNoDelay(true);
      byte[] bytes = new byte[16_000];
      for (int count; (count = from.getInputStream().read(bytes)) > 0; ) {
        captureEachPacket(ByteBuffer.wrap(bytes, 0, count), side, ports, sent);
        to.getOutputStream().write(bytes, 0, count);
      }
      return null;
    }
  }

  /** TPKTs that were read together get a frame each, so that tshark's fields do not mix. */
  private void captureEachPacket(ByteBuffer read, int side, int[] ports, int[] sent) {
    while (read.hasRemaining()) {
      boolean tpkt = read.remaining() > 4 && read.getShort(read.position()) == 0x0300;
      int length = tpkt ? Math.max(4, read.getChar(read.position() + 2)) : read.remaining();
      byte[] packet = new byte[Math.min(length, read.remaining())];
      read.get(packet);
      capture(packet, packet.length, side, ports, sent);
    }
  }

  private synchronized void capture(byte[] bytes, int count, int side, int[] ports, int[] sent) {
    ByteBuffer frame = ByteBuffer.allocate(HEADERS_BYTES + count);
    frame.position(12).putShort((short) 0x0800);
    frame.putInt(0x4500_0000 | (40 + count)).putInt(0).putInt(0x4006_0000);
    frame.putInt(0x7F00_0001 + side).putInt(0x7F00_0002 - side);
    frame.putShort((short) ports[side]).putShort((short) ports[1 - side]);
    frame.putInt(sent[side]).putInt(sent[1 - side]).putInt(0x5018_FFFF).putInt(0);
    frame.put(bytes, 0, count);
    sent[side] += count;
    if (!closed) {
      pcap.onFrame(frame.array(), frame.capacity(), Stamp.now().epochNanos());
    }
  }

  /** The work ends with the exception of a socket that closes. */
  private static void start(Callable<Void> work) {
    Thread thread = new Thread(new FutureTask<>(work), "tap");
    thread.setDaemon(true);
    thread.start();
  }
}
