package org.tripline.gateway.mms;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import javax.net.ServerSocketFactory;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.access.Gate;
import org.tripline.gateway.server.ServerAlarms;
import org.tripline.gateway.settings.MmsSettings;

/** The listening socket as the library gets it. It hands out {@link Connection}s from the gate. */
final class Listener extends ServerSocket {
  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Gate gate;
  private final double idleSeconds;
  private final ServerAlarms troubles;
  private final LongSupplier clockNanos;
  private final List<Connection> connections = new CopyOnWriteArrayList<>();
  private volatile @Nullable Thread acceptor;

  Listener(MmsSettings access, ServerAlarms troubles, LongSupplier clockNanos) throws IOException {
    idleSeconds = access.idleTimeoutSeconds();
    this.troubles = troubles;
    this.clockNanos = clockNanos;
    gate = new Gate(access, text -> troubles.raise(ServerAlarms.Kind.REFUSED, text));
  }

  List<Connection> connections() {
    connections.removeIf(Connection::isClosed);
    return connections;
  }

  /** The library would stop listening for good at one failure, such as too many open files. */
  @Override
  public Socket accept() throws IOException {
    acceptor = Thread.currentThread();
    while (true) {
      try {
        return admit(gate.accept());
      } catch (IOException e) {
        if (gate.isClosed()) {
          throw e;
        }
        troubles.raise(
            ServerAlarms.Kind.FAILED, "a client cannot be taken (" + e.getMessage() + ")");
        LockSupport.parkNanos(RETRY_NANOS);
      }
    }
  }

  private Connection admit(Socket socket) throws IOException {
    try {
      Liveness.watch(socket, idleSeconds);
      Connection connection = new Connection(socket, gate, troubles, clockNanos);
      connections().add(connection);
      return connection;
    } catch (IOException e) {
      gate.cut(socket);
      throw e;
    }
  }

  @Override
  public boolean isBound() {
    return true;
  }

  /** The port is free once the thread that waited on it has left. */
  @Override
  public void close() throws IOException {
    List<Connection> last = new ArrayList<>(connections);
    gate.close();
    Optional.ofNullable(acceptor).ifPresent(MmsServer::join);
    last.addAll(connections);
    last.forEach(Connection::close);
    List<Thread> threads =
        last.stream().flatMap(connection -> connection.thread().stream()).toList();
    threads.forEach(Thread::interrupt);
    threads.forEach(MmsServer::join);
    super.close();
  }

  ServerSocketFactory asFactory() {
    return new ServerSocketFactory() {
      @Override
      public ServerSocket createServerSocket(int port) {
        return Listener.this;
      }

      @Override
      public ServerSocket createServerSocket(int port, int backlog) {
        return Listener.this;
      }

      @Override
      public ServerSocket createServerSocket(int port, int backlog, InetAddress address) {
        return Listener.this;
      }
    };
  }
}
