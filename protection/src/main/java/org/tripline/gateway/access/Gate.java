package org.tripline.gateway.access;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * A listening socket that hands out only the clients that the settings let in, under TLS if that is
 * on.
 */
public final class Gate extends ServerSocket {
  private static final int BACKLOG = 128;

  private final Access access;
  private final Consumer<String> refusals;
  private final @Nullable SSLContext tls;

  /** The plain socket under each that was handed out. */
  private final Map<Socket, Socket> clients = new ConcurrentHashMap<>();

  /** Starts listening. The consumer is told why a client was turned away. */
  public Gate(Access access, Consumer<String> refusals) throws IOException {
    this.access = access;
    this.refusals = refusals;
    TlsSettings files = access.tls();
    try {
      tls = files == null ? null : files.context().context();
      setReuseAddress(true);
      bind(access.address(), BACKLOG);
    } catch (IOException | RuntimeException e) {
      super.close();
      throw e;
    }
  }

  /** The TLS handshake is left to the first read, so that a silent client cannot hold up others. */
  @Override
  public Socket accept() throws IOException {
    while (true) {
      Socket client = super.accept();
      clients.values().removeIf(Socket::isClosed);
      String who = client.getInetAddress().getHostAddress();
      try {
        if (!access.allows(client.getInetAddress())) {
          refusals.accept(who + " was refused. If it belongs here, add it to allow");
        } else if (clients.size() >= access.maxClients()) {
          refusals.accept(
              who
                  + " was refused, since "
                  + clients.size()
                  + " clients are connected. See max_clients");
        } else {
          return admit(client);
        }
      } catch (IOException gone) {
        refusals.accept(who + " left at once");
      }
      client.close();
    }
  }

  private Socket admit(Socket client) throws IOException {
    client.setTcpNoDelay(true);
    client.setKeepAlive(true);
    Socket served = tls == null ? client : secured(client, tls);
    clients.put(served, client);
    return served;
  }

  private static Socket secured(Socket client, SSLContext tls) throws IOException {
    SSLSocket secure = (SSLSocket) tls.getSocketFactory().createSocket(client, null, true);
    secure.setEnabledProtocols(TlsSettings.PROTOCOLS.toArray(String[]::new));
    secure.setNeedClientAuth(true);
    return secure;
  }

  /**
   * Cuts a client off at once. Closing its TLS socket could wait for ever on one that does not
   * read.
   */
  public void cut(Socket client) {
    Socket plain = clients.get(client);
    if (plain != null) {
      closeQuietly(plain);
    }
  }

  /** Cuts every client off too. */
  @Override
  public void close() throws IOException {
    super.close();
    clients.values().forEach(Gate::closeQuietly);
  }

  private static void closeQuietly(Socket client) {
    try {
      client.close();
    } catch (IOException gone) {
      // It is closed all the same.
    }
  }
}
