package org.tripline.ethernet.linux;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** IP addresses with ports, as the kernel takes them and as people write them. */
@SuppressWarnings("ByteBufferBackingArray") // Libc.struct gives whole heap buffers
final class SocketAddresses {
  static final int AF_INET = 2;
  static final int AF_INET6 = 10;

  /** That of sockaddr_in6. The kernel takes a sockaddr_in with room to spare. */
  static final int BYTES = 28;

  static final int PORT_AT = 2;

  private SocketAddresses() {}

  static boolean isIpv6(InetSocketAddress address) {
    return address.getAddress() instanceof Inet6Address;
  }

  /** The interface is the scope of an IPv6 address that names none. */
  static byte[] struct(InetSocketAddress address, int interfaceIndex) {
    ByteBuffer name = Libc.struct(BYTES).putShort((short) (isIpv6(address) ? AF_INET6 : AF_INET));
    name.put((byte) (address.getPort() >> 8)).put((byte) address.getPort());
    if (address.getAddress() instanceof Inet6Address six) {
      name.putInt(0).put(six.getAddress());
      name.putInt(six.getScopeId() == 0 ? interfaceIndex : six.getScopeId());
    } else {
      name.put(address.getAddress().getAddress());
    }
    return name.array();
  }

  static String text(InetSocketAddress address) {
    String host = address.getHostString();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }
}
