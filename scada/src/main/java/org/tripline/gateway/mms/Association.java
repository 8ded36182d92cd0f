package org.tripline.gateway.mms;

import com.beanit.josistack.AcseAssociation;
import com.beanit.josistack.DecodingException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.station.Scada;

/**
 * Serves one client. One thread answers its requests and another sends its reports. They take turns
 * at the socket, and hold nothing that is shared while they wait for it.
 */
final class Association {
  /** How often measurands, BufTm and IntgPd are looked at. An event is sent at once. */
  static final long LOOK_MILLIS = 20;

  private static final int CONCLUDE = 0x8B;

  private final AcseAssociation osi;
  private final Connection connection;
  private final Client client;
  private final Directory directory;
  private final Commands commands;
  private final Scada scada;
  private final ReentrantLock turn = new ReentrantLock(true);
  private final Thread reporter = new Thread(this::keepReporting, "mms-reports");
  private boolean reporting;

  Association(
      AcseAssociation osi,
      Connection connection,
      int pduBytes,
      Directory directory,
      Commands commands,
      Scada scada) {
    this.osi = osi;
    this.connection = connection;
    this.directory = directory;
    this.commands = commands;
    this.scada = scada;
    client = new Client(connection.address(), pduBytes);
  }

  /** Returns only by an exception, when the connection ends. */
  void serve() throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Screen.LIMIT_BYTES + 1);
    try (RecordFiles files = new RecordFiles(scada.records(), client)) {
      Requests requests =
          new Requests(client, new ModelServices(directory, client), files, connection::malformed);
      while (true) {
        answer(requests, receive(buffer));
      }
    } finally {
      connection.close();
      reporter.interrupt();
      turn.lock();
      try {
        if (connection.broke()) {
          client.subscriptions.values().forEach(Subscription::takeBack);
        }
        release();
      } finally {
        turn.unlock();
      }
      MmsServer.join(reporter);
    }
  }

  private byte[] receive(ByteBuffer buffer) throws IOException {
    try {
      return osi.receive(buffer.clear());
    } catch (DecodingException | TimeoutException | RuntimeException e) {
      connection.malformed("its presentation layer is not valid");
      throw new IOException(e);
    }
  }

  private void answer(Requests requests, byte[] pdu) throws IOException {
    turn.lock();
    try {
      client.subscriptions.values().forEach(Subscription::noteRequest);
      if ((pdu[0] & 0xFF) == CONCLUDE) {
        release();
        send(Ber.of(CONCLUDE + 1));
      } else {
        requests.answer(pdu).ifPresent(client.notices::add);
        for (byte[] notice : client.notices) {
          send(notice);
        }
        client.notices.clear();
      }
      connection.setListening(client.listens());
      if (!reporting && client.listens()) {
        reporting = true;
        reporter.setDaemon(true);
        reporter.start();
      }
    } finally {
      turn.unlock();
    }
  }

  private void keepReporting() {
    Journal journal = scada.station().journal();
    try {
      while (true) {
        long newest = journal.newest();
        if (!report()) {
          journal.awaitAfter(newest, LOOK_MILLIS);
        }
      }
    } catch (IOException | InterruptedException ended) {
      // The other thread finds the connection closed, and tidies up.
    } catch (RuntimeException e) {
      connection.failed(e);
    } finally {
      connection.close();
    }
  }

  /** Returns whether more is waiting. */
  private boolean report() throws IOException, InterruptedException {
    turn.lockInterruptibly();
    try {
      // Those that had ended before the reports were made, so that the position comes first.
      List<BreakerCommands.Termination> ended =
          client.terminations.stream().filter(each -> each.outcome().isDone()).toList();
      boolean behind = false;
      for (Subscription subscription : client.subscriptions.values()) {
        behind |= subscription.report(this::send);
      }
      for (BreakerCommands.Termination termination : ended) {
        client.terminations.remove(termination);
        send(termination.encode());
        connection.setListening(client.listens());
      }
      return behind;
    } finally {
      turn.unlock();
    }
  }

  private void send(byte[] pdu) throws IOException {
    osi.send(ByteBuffer.wrap(pdu));
  }

  private void release() {
    client.subscriptions.clear();
    directory.reportControls.forEach(block -> block.release(client));
    commands.release(client);
  }
}
