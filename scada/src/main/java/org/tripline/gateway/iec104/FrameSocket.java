package org.tripline.gateway.iec104;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.Objects;

/** What j60870 takes for a socket: whole frames, from and to a {@link Link}. */
final class FrameSocket extends Socket {
  /**
   * j60870 does not say which socket a connection has. But it asks for the output stream on the
   * thread that then announces the connection.
   */
  private static final ThreadLocal<Link> OPENING = new ThreadLocal<>();

  private final Link link;

  FrameSocket(Link link) {
    this.link = link;
  }

  /** The link of the connection that this thread has just made. */
  static Link opened() {
    Link link = Objects.requireNonNull(OPENING.get());
    OPENING.remove();
    return link;
  }

  /** j60870 asks anew for each frame. */
  @Override
  public InputStream getInputStream() throws IOException {
    return new ByteArrayInputStream(link.nextFrame());
  }

  /** j60870 flushes after each frame. */
  @Override
  public OutputStream getOutputStream() {
    OPENING.set(link);
    return new ByteArrayOutputStream() {
      @Override
      public void flush() throws IOException {
        byte[] frame = toByteArray();
        reset();
        link.write(frame);
      }
    };
  }

  @Override
  public void setSoTimeout(int millis) {
    // The link has its own deadlines.
  }

  @Override
  public synchronized void close() {
    link.closedByLibrary();
  }
}
