package org.tripline.ethernet.linux;

import java.io.File;
import java.net.InetAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/**
 * Limits how long TCP tries a peer that does not answer. Keep-alive cannot, while data is on its
 * way, and Java offers neither this option nor a socket's descriptor.
 */
public final class TcpTimeout {
  private static final int IPPROTO_TCP = 6;
  private static final int TCP_USER_TIMEOUT = 18;
  private static final int INET_BYTES = 16;
  private static final int INET6_BYTES = 28;

  private TcpTimeout() {}

  /** Returns false if the connection has ended already, or the system does not allow it. */
  public static boolean set(Socket socket, int millis) {
    byte[] value = Libc.struct(Integer.BYTES).putInt(millis).array();
    for (String name :
        Objects.requireNonNullElse(new File("/proc/self/fd").list(), new String[0])) {
      int fd = Integer.parseInt(name);
      if (isOf(socket, fd)
          && Libc.setsockopt(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, value, value.length) == 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOf(Socket socket, int fd) {
    byte[] name = new byte[INET6_BYTES];
    int[] length = {name.length};
    return Libc.getpeername(fd, name, length) == 0
        && names(name, length[0], socket.getInetAddress(), socket.getPort())
        && Libc.getsockname(fd, name, length) == 0
        && names(name, length[0], socket.getLocalAddress(), socket.getLocalPort());
  }

  private static boolean names(byte[] name, int length, InetAddress address, int port) {
    if ((length != INET_BYTES && length != INET6_BYTES)
        || ByteBuffer.wrap(name).getChar(2) != port) {
      return false;
    }
    try {
      // This also turns an IPv4 address that is mapped into IPv6 back.
      return address.equals(
          InetAddress.getByAddress(
              length == INET_BYTES
                  ? Arrays.copyOfRange(name, 4, 8)
                  : Arrays.copyOfRange(name, 8, 24)));
    } catch (UnknownHostException e) {
      throw new IllegalStateException(e);
    }
  }
}
