package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.HexFormat;

/**
 * A master that sends just the bytes that a test writes in hex, and acknowledges only when told.
 */
final class RawMaster implements AutoCloseable {
  static final String STARTDT = "680407000000";
  static final String STOPDT = "680413000000";
  static final String TESTFR = "680443000000";
  static final String TESTFR_CONFIRMED = "680483000000";
  static final String INTERROGATION = "640106000100 000000 14";

  private final Socket socket;
  private int sent;
  private int received;

  RawMaster(int port) throws IOException {
    this(port, "127.0.0.1");
  }

  RawMaster(int port, String from) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName(from), 0);
    socket.setSoTimeout(30_000);
    socket.setTcpNoDelay(true);
  }

  static RawMaster started(int port) throws IOException {
    return started(port, "127.0.0.1");
  }

  static RawMaster started(int port, String from) throws IOException {
    RawMaster master = new RawMaster(port, from);
    master.write(STARTDT);
    assertThat(master.read()).isEqualTo("68040b000000");
    return master;
  }

  static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  void write(String hex) throws IOException {
    socket.getOutputStream().write(bytes(hex));
  }

  /** Sends an ASDU, and acknowledges what was read. */
  void request(String asdu) throws IOException {
    write("68%02x".formatted(4 + bytes(asdu).length) + number(sent++) + number(received) + asdu);
  }

  void acknowledge() throws IOException {
    write("68040100" + number(received));
  }

  String read() throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    byte[] head = {in.readByte(), in.readByte()};
    byte[] rest = in.readNBytes(head[1] & 0xFF);
    received += 1 - (rest[0] & 1);
    return HexFormat.of().formatHex(head) + HexFormat.of().formatHex(rest);
  }

  /** The next ASDU. */
  String asdu() throws IOException {
    String frame = read();
    return frame.length() == 12 ? asdu() : frame.substring(12);
  }

  /** Waits for an ASDU or the end, but only briefly, since the server may still await bytes. */
  void allowTimeToAnswer() throws IOException {
    socket.setSoTimeout(20);
    try {
      asdu();
    } catch (IOException cutOrWaiting) {
      // Both are proper.
    }
  }

  /** Returns how many bytes came first. */
  int awaitCut() throws IOException {
    try {
      return socket.getInputStream().readAllBytes().length;
    } catch (SocketException reset) {
      return 0;
    }
  }

  private static String number(int sequence) {
    return "%02x%02x".formatted(sequence << 1 & 0xFF, sequence >> 7 & 0xFF);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
