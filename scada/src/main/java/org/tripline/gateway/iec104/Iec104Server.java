package org.tripline.gateway.iec104;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.openmuc.j60870.Connection;
import org.openmuc.j60870.Server;
import org.openmuc.j60870.ServerEventListener;
import org.tripline.gateway.access.Gate;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.server.ServerAlarms;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.station.Scada;

/** The IEC 60870-5-104 server. Each master has threads of its own, so none can hold up another. */
public final class Iec104Server implements AutoCloseable {
  static final int W_FRAMES = 8;
  static final int T2_MILLIS = 10_000;

  private static final long LOOK_MILLIS = 100;
  private static final long CLOSE_MILLIS = 2000;

  /** The library's t1 and t3 follow the wall clock. At their longest, the link's come first. */
  private static final int LONGEST_T1_MILLIS = 255_000;

  private static final int LONGEST_T3_MILLIS = 172_800_000;

  private final Scada scada;
  private final Iec104Settings settings;
  private final LongSupplier clockNanos;
  private final AddressMap addresses;
  private final Peers peers;
  private final Positions positions;
  private final Notes notes;
  private final ServerAlarms troubles;
  private final Gate gate;
  private final Server server;
  private final Set<Link> links = ConcurrentHashMap.newKeySet();
  private final CountDownLatch deaf = new CountDownLatch(1);
  private final Thread supervisor = new Thread(this::supervise, "IEC 104");

  /** Starts serving. */
  public Iec104Server(Scada scada, Iec104Settings settings) throws IOException {
    this(scada, settings, System::nanoTime);
  }

  Iec104Server(Scada scada, Iec104Settings settings, LongSupplier clockNanos) throws IOException {
    this.scada = scada;
    this.settings = settings;
    this.clockNanos = clockNanos;
    addresses = new AddressMap(scada.station().model(), settings);
    peers = new Peers(settings);
    positions =
        new Positions(
            scada.marks(), scada.station().journal(), settings.history(), peers.groupedHosts());
    notes = new Notes(clockNanos);
    troubles = new ServerAlarms("IEC 104", scada.alarms(), clockNanos);
    gate = new Gate(settings, text -> troubles.raise(ServerAlarms.Kind.REFUSED, text));
    server =
        Server.builder()
            .setSocketFactory(new Listener(this::accept))
            .setMaxConnections(Integer.MAX_VALUE)
            .setMaxNumOfOutstandingIPdus(settings.window())
            .setMaxTimeNoAckReceived(LONGEST_T1_MILLIS)
            .setMaxUnconfirmedIPdusReceived(W_FRAMES)
            .setMaxTimeNoAckSent(T2_MILLIS)
            .setMaxIdleTime(LONGEST_T3_MILLIS)
            .build();
    server.start(new Connections());
    supervisor.setDaemon(true);
    supervisor.start();
  }

  /** The library would stop listening for good at the first failure. */
  private Socket accept() throws IOException {
    while (true) {
      try {
        Link link = new Link(gate.accept(), gate, settings, troubles, clockNanos);
        links.add(link);
        return new FrameSocket(link);
      } catch (IOException e) {
        if (gate.isClosed()) {
          throw e;
        }
        troubles.raise(
            ServerAlarms.Kind.FAILED,
            "connections cannot be accepted ("
                + e.getMessage()
                + "). Check the limit on open files");
        LockSupport.parkNanos(LOOK_MILLIS * 1_000_000);
      }
    }
  }

  private void serve(Link link) throws IOException {
    while (true) {
      link.awaitStart();
      try {
        Peer peer = peers.of(link.address());
        Peer.Switchover moved = peer.start(link);
        if (moved != null) {
          notes.switchover(scada.station(), moved);
        }
        new Session(link, peer, scada, settings, addresses, positions, notes, clockNanos).run();
      } catch (Link.Stopped stopped) {
        // The next start resumes at what was acknowledged, on this connection or another.
      } finally {
        link.served();
      }
    }
  }

  private void supervise() {
    Journal journal = scada.station().journal();
    try {
      for (long seen = 0; ; ) {
        journal.awaitAfter(seen, LOOK_MILLIS);
        long before = seen;
        seen = journal.newest();
        for (Link link : links) {
          link.supervise();
          if (seen != before) {
            link.wake();
          }
        }
        troubles.clearQuietOnes();
        if (gate.isClosed()) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Cuts every master off, frees the port, and clears the server's alarms. */
  @Override
  public void close() {
    troubles.close();
    try {
      gate.close();
      deaf.await(CLOSE_MILLIS, TimeUnit.MILLISECONDS);
      links.forEach(Link::close);
      server.stop();
      supervisor.join(CLOSE_MILLIS);
      // No command may be under way once the next server has the settings.
      for (long waited = 0; !links.isEmpty() && waited < CLOSE_MILLIS; waited++) {
        Thread.sleep(1);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private final class Connections implements ServerEventListener {
    /** The library calls this on a thread for that connection alone. */
    @Override
    public void connectionIndication(Connection connection) {
      Link link = FrameSocket.opened();
      link.attach(connection);
      try {
        serve(link);
      } catch (ProtocolException e) {
        link.malformed(e.getMessage());
      } catch (IOException gone) {
        // Masters come and go, and the link has told of any trouble.
      } catch (RuntimeException e) {
        troubles.raise(
            ServerAlarms.Kind.FAILED,
            "serving " + link.host() + " failed (" + e + "). Report this as a bug");
      } finally {
        link.close();
        links.remove(link);
      }
    }

    @Override
    public void serverStoppedListeningIndication(IOException e) {
      deaf.countDown();
    }

    @Override
    public void connectionAttemptFailed(IOException e) {
      troubles.raise(
          ServerAlarms.Kind.FAILED, "a connection could not be set up (" + e.getMessage() + ")");
    }
  }
}
