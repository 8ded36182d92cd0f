package org.tripline.gateway.mms;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketImpl;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tripline.gateway.access.Gate;
import org.tripline.gateway.server.ServerAlarms;

/**
 * A client's socket as the library gets it: screened, watched, and closed without waiting. The
 * library uses only the methods that are overridden here.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // closing must never wait for a lock
final class Connection extends Socket {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

  /** The library tells its listener nothing of the socket, but calls both on one thread. */
  private static final ThreadLocal<Connection> OF_THREAD = new ThreadLocal<>();

  static final long HANDSHAKE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long STALL_ALARM_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long STALL_CUT_NANOS = TimeUnit.SECONDS.toNanos(Liveness.SILENCE_SECONDS);

  /** Small, so that a client that stops reading is soon noticed. */
  private static final int SEND_BUFFER_BYTES = 64 << 10;

  private final Socket socket;
  private final Gate gate;
  private final ServerAlarms troubles;
  private final LongSupplier clockNanos;
  private final InetSocketAddress address;
  private final long openedNanos;
  private final Output output;
  private final Screen screen;
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile @Nullable Thread thread;
  private volatile long heardNanos;
  private volatile long writeNanos;
  private volatile boolean writing;
  private volatile boolean associated;
  private volatile boolean listening;
  private volatile boolean broke;

  Connection(Socket socket, Gate gate, ServerAlarms troubles, LongSupplier clockNanos)
      throws IOException {
    super((SocketImpl) null);
    this.socket = socket;
    this.gate = gate;
    this.troubles = troubles;
    this.clockNanos = clockNanos;
    address = new InetSocketAddress(socket.getInetAddress(), socket.getPort());
    openedNanos = clockNanos.getAsLong();
    heardNanos = openedNanos;
    socket.setSendBufferSize(SEND_BUFFER_BYTES);
    output = new Output(socket.getOutputStream());
    screen = new Screen(socket.getInputStream(), output);
  }

  /** The connection that the library has just taken through its handshake on this thread. */
  static Connection associate() {
    Connection connection = Objects.requireNonNull(OF_THREAD.get());
    connection.associated = true;
    return connection;
  }

  InetSocketAddress address() {
    return address;
  }

  Optional<Thread> thread() {
    return Optional.ofNullable(thread);
  }

  /** A client that waits for reports is not idle. {@link Liveness} finds one that has gone. */
  void setListening(boolean now) {
    listening = now;
  }

  /** Whether it ended in a way that may have lost what was sent. */
  boolean broke() {
    return broke;
  }

  void malformed(String why) {
    troubles.raise(ServerAlarms.Kind.MALFORMED, who() + " sent a malformed request: " + why);
  }

  void failed(RuntimeException e) {
    if (troubles.raise(
        ServerAlarms.Kind.FAILED,
        who() + " was cut off by a fault in Tripline (" + e + "). Please report it")) {
      LOG.error("MMS failed", e);
    }
  }

  /** Applies the time limits. */
  void inspect(long idleNanos) {
    long nowNanos = clockNanos.getAsLong();
    long stalledNanos = writing ? nowNanos - writeNanos : 0;
    if (stalledNanos > Math.min(STALL_ALARM_NANOS, idleNanos)) {
      troubles.raise(
          ServerAlarms.Kind.STALLED,
          who() + " has stopped reading. Check that client and the network to it");
    }
    if (!associated && nowNanos - openedNanos > Math.min(HANDSHAKE_NANOS, idleNanos)) {
      troubles.raise(
          ServerAlarms.Kind.REFUSED, who() + " was cut off, since it did not associate in time");
      close();
    } else if (stalledNanos > Math.min(STALL_CUT_NANOS, idleNanos)
        || (!listening && !writing && nowNanos - heardNanos > idleNanos)) {
      close();
    }
  }

  @Override
  public InputStream getInputStream() {
    OF_THREAD.set(this);
    thread = Thread.currentThread();
    return new Input();
  }

  @Override
  public OutputStream getOutputStream() {
    return output;
  }

  /** {@link #inspect} keeps the time. */
  @Override
  public void setSoTimeout(int millis) {}

  @Override
  public boolean isClosed() {
    return closed.get();
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      gate.cut(socket);
    }
  }

  private void requireOpen() throws SocketException {
    if (isClosed()) {
      throw new SocketException("closed");
    }
  }

  private String who() {
    return address.getAddress().getHostAddress();
  }

  private final class Input extends InputStream {
    private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

    @Override
    public int read() throws IOException {
      return filled().read();
    }

    @Override
    public int read(byte[] bytes, int from, int most) throws IOException {
      return filled().read(bytes, from, most);
    }

    private InputStream filled() throws IOException {
      requireOpen();
      try {
        if (packet.available() == 0) {
          packet = new ByteArrayInputStream(screen.next());
          heardNanos = clockNanos.getAsLong();
        }
        return packet;
      } catch (IOException e) {
        if (!(e instanceof EOFException) && !isClosed()) {
          broke = true;
        }
        if (e instanceof ProtocolException) {
          malformed(String.valueOf(e.getMessage()));
        } else if (e instanceof SSLException && !associated && !isClosed()) {
          troubles.raise(
              ServerAlarms.Kind.REFUSED,
              who()
                  + " was refused by TLS. It needs TLS 1.2 or 1.3, and a certificate that tls.clients vouches for");
        }
        Connection.this.close();
        throw e;
      }
    }

    /** The library gives no reason when it drops a handshake. */
    @Override
    public void close() {
      if (!associated && !isClosed()) {
        malformed("its association request is not valid");
      }
      OF_THREAD.remove();
      Connection.this.close();
    }
  }

  private final class Output extends OutputStream {
    private final OutputStream out;

    Output(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      requireOpen();
      writeNanos = clockNanos.getAsLong();
      writing = true;
      try {
        out.write(bytes, from, count);
      } catch (IOException e) {
        broke = true;
        Connection.this.close();
        throw e;
      } finally {
        writing = false;
      }
    }
  }
}
