package org.tripline.gateway.iec104;

import io.netty.util.NetUtil;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;
import org.openmuc.j60870.ASdu;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.CauseOfTransmission;
import org.openmuc.j60870.Connection;
import org.tripline.gateway.access.Gate;
import org.tripline.gateway.server.ServerAlarms;
import org.tripline.gateway.settings.Iec104Settings;

/**
 * One master's connection. j60870 numbers, acknowledges and confirms the frames. This stands
 * between it and the socket, and adds what version 1.5.0 lacks: checks before decoding, word of
 * what was acknowledged, a STOPDT that waits for that, and deadlines that ignore the wall clock.
 *
 * <p>The library's thread reads, the session's thread sends, and any thread may close it.
 */
final class Link {
  /**
   * Requests and their mirrors pass j60870 under a private type. It decodes the others without
   * regard to the frame's length, and closes the connection on a reserved one.
   */
  static final ASduType OPAQUE = ASduType.PRIVATE_255;

  /** The master has stopped the transfer, which may since have been started again. */
  static final class Stopped extends IOException {}

  private static final class Unacknowledged {
    final long sentNanos;
    final List<Runnable> then = new ArrayList<>();

    Unacknowledged(long sentNanos) {
      this.sentNanos = sentNanos;
    }
  }

  private static final int START = 0x68;
  private static final int APCI_BYTES = 6;
  static final int LONGEST = 253;
  private static final int SEQUENCE_MASK = 0x7FFF;
  private static final int S_FORMAT = 0x01;
  private static final int STARTDT = 0x07;
  private static final int STOPDT = 0x13;
  private static final int TESTFR = 0x43;
  private static final int TESTFR_CONFIRMED = 0x83;
  static final int LIMIT_REQUESTS = 1024;
  private static final long PAUSE_NANOS = 100_000_000;

  /** How long a switchover waits for what the old connection's master has already sent. */
  static final long GIVE_WAY_NANOS = 250_000_000;

  private final Socket socket;
  private final Gate gate;
  private final Iec104Settings settings;
  private final ServerAlarms troubles;
  private final LongSupplier clockNanos;
  private final String host;
  private final CompletableFuture<Connection> connection = new CompletableFuture<>();
  private final Object writing = new Object();

  // Guarded by this, which is never held while the socket or the library is called.
  private final Deque<Unacknowledged> unacknowledged = new ArrayDeque<>();
  private final Deque<Request> requests = new ArrayDeque<>();
  private int acknowledged;
  private boolean started;
  private boolean interrupted;
  private boolean closed;
  private boolean serving;
  private boolean givingWay;

  // The reading thread's.
  private byte @Nullable [] withLibrary;
  private boolean stopWaits;

  private volatile @Nullable Thread reader;
  private volatile @Nullable Thread sender;
  private volatile long heardNanos;

  /** When the test frame left that is not yet confirmed. */
  private volatile OptionalLong probedNanos = OptionalLong.empty();

  private volatile byte mirroredType;

  Link(
      Socket socket,
      Gate gate,
      Iec104Settings settings,
      ServerAlarms troubles,
      LongSupplier clockNanos) {
    this.socket = socket;
    this.gate = gate;
    this.settings = settings;
    this.troubles = troubles;
    this.clockNanos = clockNanos;
    heardNanos = clockNanos.getAsLong();
    host = socket.getInetAddress().getHostAddress();
  }

  String host() {
    return host;
  }

  InetAddress address() {
    return socket.getInetAddress();
  }

  String origin() {
    return "IEC 104 " + NetUtil.toSocketAddressString(host, socket.getPort());
  }

  /** The calling thread becomes the sender. */
  void attach(Connection made) {
    sender = Thread.currentThread();
    connection.complete(made);
  }

  /** The next frame for the library. That it asks shows that it accepted the last one. */
  byte[] nextFrame() throws IOException {
    // Its reader starts before its constructor has ended.
    connection.join();
    if (reader == null && socket instanceof SSLSocket secure) {
      shakeHands(secure);
    }
    reader = Thread.currentThread();
    try {
      byte[] last = withLibrary;
      withLibrary = null;
      if (last != null) {
        accepted(last);
      }
      byte[] frame = nextToPass();
      withLibrary = frame.clone();
      if (isInformation(frame)) {
        frame[APCI_BYTES] = (byte) OPAQUE.getId();
      }
      return frame;
    } catch (ProtocolException e) {
      malformed(e.getMessage());
      throw e;
    }
  }

  private void shakeHands(SSLSocket secure) throws IOException {
    try {
      secure.startHandshake();
    } catch (SSLException e) {
      troubles.raise(
          ServerAlarms.Kind.REFUSED,
          host + " was refused by TLS. Check its certificate against tls.clients");
      throw e;
    }
  }

  private byte[] nextToPass() throws IOException {
    while (true) {
      synchronized (this) {
        if (stopWaits && unacknowledged.isEmpty()) {
          stopWaits = false;
          return unnumbered(STOPDT);
        }
      }
      byte[] frame = read();
      int control = frame[2] & 0xFF;
      synchronized (this) {
        if (!started && (isInformation(frame) || (control == S_FORMAT && !stopWaits))) {
          throw new ProtocolException("a numbered frame without STARTDT");
        } else if (control != STOPDT) {
          stopWaits &= control != STARTDT;
          return frame;
        }
        stopWaits = true;
        started = false;
        interrupted = true;
        requests.clear();
      }
    }
  }

  private byte[] read() throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    int length = in.readUnsignedByte() == START ? in.readUnsignedByte() : 0;
    if (length < APCI_BYTES - 2 || length > LONGEST) {
      throw new ProtocolException("bytes that are no IEC 104 frame");
    }
    byte[] frame = new byte[2 + length];
    frame[0] = START;
    frame[1] = (byte) length;
    in.readFully(frame, 2, length);
    int control = frame[2] & 0xFF;
    boolean sound =
        isInformation(frame)
            ? frame.length >= APCI_BYTES + Request.SHORTEST_BYTES
            : control == S_FORMAT
                ? frame.length == APCI_BYTES
                : List.of(STARTDT, STOPDT, TESTFR, TESTFR_CONFIRMED).contains(control)
                    && Arrays.equals(frame, unnumbered(control));
    if (!sound) {
      throw new ProtocolException("a frame whose length or control field is wrong");
    }
    heardNanos = clockNanos.getAsLong();
    if (control == TESTFR_CONFIRMED) {
      probedNanos = OptionalLong.empty();
    }
    return frame;
  }

  private synchronized void accepted(byte[] frame) throws ProtocolException {
    started |= frame[2] == STARTDT;
    if (isNumbered(frame)) {
      int upTo = ((frame[4] & 0xFF) | (frame[5] & 0xFF) << 8) >> 1;
      for (; acknowledged != upTo; acknowledged = (acknowledged + 1) & SEQUENCE_MASK) {
        unacknowledged.remove().then.forEach(Runnable::run);
      }
    }
    if (isInformation(frame)) {
      if (requests.size() == LIMIT_REQUESTS) {
        throw new ProtocolException(
            "over " + LIMIT_REQUESTS + " requests without taking the answers");
      }
      requests.add(new Request(Arrays.copyOfRange(frame, APCI_BYTES, frame.length)));
    }
    wake();
  }

  void write(byte[] frame) throws IOException {
    if (frame.length > APCI_BYTES && frame[APCI_BYTES] == (byte) OPAQUE.getId()) {
      frame[APCI_BYTES] = mirroredType;
    }
    synchronized (writing) {
      try {
        socket.getOutputStream().write(frame);
      } catch (IOException gone) {
        close();
        throw gone;
      }
    }
  }

  /** Returns once the master has started the transfer. */
  void awaitStart() throws IOException {
    while (true) {
      synchronized (this) {
        if (started) {
          interrupted = false;
          serving = true;
          return;
        }
      }
      pause();
    }
  }

  /** The sender has done all that it will for the last start. */
  synchronized void served() {
    serving = false;
  }

  /**
   * Another connection of its redundancy group has started. This one sends and serves no more, and
   * is closed unless its master stops it. Returns whether it had to be closed.
   */
  boolean giveWay() {
    long fromNanos = System.nanoTime();
    do {
      synchronized (this) {
        givingWay = serving || !(closed || (!started && unacknowledged.isEmpty()));
        if (!givingWay) {
          return false;
        }
      }
      wake();
      LockSupport.parkNanos(1_000_000);
    } while (System.nanoTime() - fromNanos < GIVE_WAY_NANOS);
    close();
    return true;
  }

  synchronized @Nullable Request nextRequest() throws IOException {
    requireStarted();
    return givingWay ? null : requests.poll();
  }

  /** Waits for room in the window, where the library would print on standard output. */
  void send(ASdu asdu) throws IOException {
    while (!reserve()) {
      pause();
    }
    connection.join().send(asdu);
  }

  void mirror(Request request, CauseOfTransmission cause, boolean negative) throws IOException {
    mirroredType = request.typeId();
    boolean foreign = cause == CauseOfTransmission.UNKNOWN_COMMON_ADDRESS_OF_ASDU;
    send(
        request.mirror(
            cause, negative, foreign ? request.commonAddress() : settings.commonAddress()));
  }

  /** Runs it once all that was sent is acknowledged, after any that waits for the same. */
  synchronized void whenAcknowledged(Runnable then) {
    if (unacknowledged.isEmpty()) {
      then.run();
    } else {
      unacknowledged.getLast().then.add(then);
    }
  }

  private synchronized boolean reserve() throws IOException {
    requireStarted();
    return !givingWay
        && unacknowledged.size() < settings.window()
        && unacknowledged.add(new Unacknowledged(clockNanos.getAsLong()));
  }

  private void requireStarted() throws IOException {
    if (closed) {
      throw new EOFException();
    } else if (interrupted) {
      throw new Stopped();
    }
  }

  /** The sender waits a little for news, and probes a silent master. */
  void pause() throws IOException {
    if (isClosed()) {
      throw new EOFException();
    }
    if (probedNanos.isEmpty() && secondsSince(heardNanos) > t3Seconds(settings)) {
      probedNanos = OptionalLong.of(clockNanos.getAsLong());
      write(unnumbered(TESTFR));
    }
    LockSupport.parkNanos(PAUSE_NANOS);
  }

  static double t3Seconds(Iec104Settings settings) {
    return settings.idleTimeoutSeconds() / 3;
  }

  void wake() {
    LockSupport.unpark(sender);
  }

  /** Cuts off a master that is overdue. Both of the link's own threads may be stuck on it. */
  void supervise() {
    Unacknowledged oldest;
    synchronized (this) {
      oldest = unacknowledged.peek();
    }
    OptionalLong probed = probedNanos;
    if (oldest != null && secondsSince(oldest.sentNanos) > settings.ackTimeoutSeconds()) {
      troubles.raise(
          ServerAlarms.Kind.STALLED,
          host
              + " stopped acknowledging and was cut off; its events wait. Check the master and its link");
      close();
    } else if (secondsSince(heardNanos) > settings.idleTimeoutSeconds()) {
      troubles.raise(
          ServerAlarms.Kind.STALLED,
          host + " fell silent and was cut off; its events wait. Check the master and its link");
      close();
    } else if (probed.isPresent()
        && secondsSince(probed.getAsLong()) > settings.ackTimeoutSeconds()) {
      troubles.raise(
          ServerAlarms.Kind.STALLED,
          host
              + " left a test frame unanswered and was cut off; its events wait. Check the master and its link");
      close();
    }
  }

  void malformed(@Nullable String what) {
    troubles.raise(
        ServerAlarms.Kind.MALFORMED,
        host + " sent " + what + ", and was cut off. Check the master's protocol settings");
  }

  /** On its reading thread, the library closes over a frame only if the numbers are wrong. */
  void closedByLibrary() {
    if (Thread.currentThread().equals(reader)
        && !isClosed()
        && withLibrary != null
        && isNumbered(withLibrary)) {
      malformed("a wrong sequence number");
    }
    close();
  }

  void close() {
    synchronized (this) {
      closed = true;
    }
    gate.cut(socket);
    wake();
  }

  synchronized boolean isClosed() {
    return closed;
  }

  private static boolean isInformation(byte[] frame) {
    return (frame[2] & 1) == 0;
  }

  private static boolean isNumbered(byte[] frame) {
    return isInformation(frame) || frame[2] == S_FORMAT;
  }

  private static byte[] unnumbered(int control) {
    return new byte[] {START, APCI_BYTES - 2, (byte) control, 0, 0, 0};
  }

  private double secondsSince(long nanos) {
    return (clockNanos.getAsLong() - nanos) / 1e9;
  }
}
