package org.tripline.testing;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.jspecify.annotations.Nullable;

/**
 * Ports of loopback that stay free until a test's server takes them, and while it reloads. One that
 * the kernel picks would not: once it is closed, any socket may get it. So these lie below the
 * kernel's range, in a block that this JVM claims by holding its first port.
 */
public final class Ports {
  private static final int FIRST = 20_000;
  private static final int FIRST_OF_KERNEL = 32_768;
  private static final int BLOCK_SIZE = 200;

  private static @Nullable ServerSocket claim;
  private static int handedOut;

  private Ports() {}

  public static synchronized int free() throws IOException {
    for (int port = FIRST; claim == null; port += BLOCK_SIZE) {
      if (port + BLOCK_SIZE > FIRST_OF_KERNEL) {
        throw new BindException("every block of ports is claimed");
      }
      claim = listenOrNull(port);
    }
    for (int tries = 0; tries < BLOCK_SIZE; tries++) {
      int port = claim.getLocalPort() + 1 + handedOut++ % (BLOCK_SIZE - 1);
      try (ServerSocket probe = listenOrNull(port)) {
        if (probe != null) {
          return port;
        }
      }
    }
    throw new BindException("every port of the block is in use");
  }

  private static @Nullable ServerSocket listenOrNull(int port) throws IOException {
    try {
      return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    } catch (BindException taken) {
      return null;
    }
  }
}
