package org.tripline.gateway.mms;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.SocketFactory;

/** Makes sockets that connect from a chosen loopback address. */
final class FromAddress extends SocketFactory {
  private final String local;
  private Socket last;

  FromAddress(String local) {
    this.local = local;
  }

  Socket last() {
    return last;
  }

  @Override
  public Socket createSocket() throws IOException {
    last = new Socket();
    last.bind(new InetSocketAddress(local, 0));
    return last;
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress from, int fromPort) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort) {
    throw new UnsupportedOperationException();
  }
}
