package org.tripline.gateway.mms;

import com.beanit.josistack.AcseAssociation;
import com.beanit.josistack.AcseAssociationListener;
import com.beanit.josistack.ServerAcseSap;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.tripline.gateway.server.ServerAlarms;
import org.tripline.gateway.settings.MmsSettings;
import org.tripline.gateway.station.Scada;

/** Serves the station to IEC 61850 clients, on IEC61850bean's OSI stack. */
public final class MmsServer implements AutoCloseable {
  /** How many data sets clients may define, and how many members each may have. */
  public static final int LIMIT_DATA_SETS = VariableLists.LIMIT_DEFINED;

  public static final int LIMIT_MEMBERS = VariableLists.LIMIT_MEMBERS;

  /** How many integrity reports a buffered block keeps. */
  public static final int LIMIT_INTEGRITY_REPORTS = IntegrityReports.LIMIT_KEPT;

  /** The ResvTms of a buffered block whose client has written none. */
  public static final int DEFAULT_RESERVATION_SECONDS = ReportControl.DEFAULT_RESERVATION_SECONDS;

  /** The longest that it takes to find a client whose link is cut. */
  public static final int LOST_CLIENT_SECONDS = Liveness.MOST_SECONDS;

  /** The attributes of a buffered block whose change purges it. */
  public static final List<String> PURGING_ATTRIBUTES =
      Arrays.stream(ReportOptions.Purging.values()).map(each -> each.attribute).toList();

  private static final long INSPECT_MILLIS = 100;
  private static final long JOIN_MILLIS = 2000;

  private final Scada scada;
  private final long idleNanos;
  private final ServerAlarms troubles;
  private final Commands commands;
  private final Directory directory;
  private final Listener listener;
  private final ServerAcseSap stack;
  private final Thread inspector = new Thread(this::keepInspecting, "mms-limits");

  /** Starts listening. */
  public MmsServer(Scada scada, MmsSettings settings) throws IOException {
    this(scada, settings, System::nanoTime);
  }

  MmsServer(Scada scada, MmsSettings settings, LongSupplier clockNanos) throws IOException {
    this.scada = scada;
    idleNanos = (long) (settings.idleTimeoutSeconds() * 1e9);
    troubles = new ServerAlarms("MMS", scada.alarms(), clockNanos);
    commands = new Commands(scada.controls(), settings.controls(), clockNanos);
    directory = new Directory(scada, commands, clockNanos);
    listener = new Listener(settings, troubles, clockNanos);
    stack =
        new ServerAcseSap(
            settings.port(), 0, settings.bind().address(), new Arrivals(), listener.asFactory());
    // The gate counts the clients. Past its own limit, the library leaves a socket open unserved.
    stack.serverTSap.setMaxConnections(Integer.MAX_VALUE);
    stack.startListening();
    inspector.setDaemon(true);
    inspector.start();
  }

  /**
   * Shows the constants of reloaded settings, whose model has the same points. Clients keep their
   * data sets, reports and reservations.
   */
  public void renew(Scada next) {
    directory.renew(next);
  }

  /** Cuts every client off, frees the port and clears the server's alarms. */
  @Override
  public void close() {
    troubles.close();
    inspector.interrupt();
    stack.stopListening();
    join(inspector);
  }

  /** Waits for a thread that has been told to end, even if this one has been told so too. */
  static void join(Thread thread) {
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(JOIN_MILLIS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Does what is due by the clock. */
  void inspect() {
    listener.connections().forEach(connection -> connection.inspect(idleNanos));
    directory.reportControls.forEach(ReportControl::keepIntegrityIfDue);
    troubles.clearQuietOnes();
  }

  private void keepInspecting() {
    try {
      while (true) {
        Thread.sleep(INSPECT_MILLIS);
        inspect();
      }
    } catch (InterruptedException closing) {
      // Nothing is left to inspect.
    }
  }

  private final class Arrivals implements AcseAssociationListener {
    @Override
    public void connectionIndication(AcseAssociation osi, ByteBuffer request) {
      Connection connection = Connection.associate();
      try {
        byte[] pdu = new byte[request.remaining()];
        request.get(pdu);
        Initiation initiation = new Initiation(pdu);
        if (initiation.pduBytes() < Initiation.LEAST_PDU_BYTES) {
          troubles.raise(
              ServerAlarms.Kind.REFUSED,
              connection.address().getAddress().getHostAddress()
                  + " was refused. Set its largest PDU to "
                  + Initiation.LEAST_PDU_BYTES
                  + " bytes or more");
          osi.accept(ByteBuffer.wrap(Initiation.PDU_TOO_SMALL));
        } else {
          osi.accept(ByteBuffer.wrap(initiation.response()));
          new Association(osi, connection, initiation.pduBytes(), directory, commands, scada)
              .serve();
        }
      } catch (ProtocolException e) {
        connection.malformed(String.valueOf(e.getMessage()));
      } catch (IOException ended) {
        // A client may leave at any time.
      } catch (RuntimeException e) {
        connection.failed(e);
      } finally {
        connection.close();
        osi.close();
      }
    }

    @Override
    public void serverStoppedListeningIndication(IOException e) {
      troubles.raise(
          ServerAlarms.Kind.FAILED,
          "it has stopped listening (" + e.getMessage() + "). Restart the gateway");
    }
  }
}
