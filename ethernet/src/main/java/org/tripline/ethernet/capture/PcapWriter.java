package org.tripline.ethernet.capture;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tripline.ethernet.FrameHandler;
import org.tripline.input.BadInputException;

/** Writes frames to a pcap file with nanosecond times. */
public final class PcapWriter implements FrameHandler, AutoCloseable {
  private final Path file;
  private final OutputStream out;

  public PcapWriter(Path file) {
    this.file = file;
    try {
      out = new BufferedOutputStream(Files.newOutputStream(file));
      out.write(
          ByteBuffer.allocate(24)
              .putInt(CaptureReader.PCAP_NANOS)
              .putShort((short) 2)
              .putShort((short) 4)
              .putLong(0)
              .putInt(0xFFFF)
              .putInt(LinkType.ETHERNET)
              .array());
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }

  @Override
  public void onFrame(byte[] frame, int length, long epochNanos) {
    try {
      out.write(
          ByteBuffer.allocate(16)
              .putInt((int) (epochNanos / 1_000_000_000))
              .putInt((int) (epochNanos % 1_000_000_000))
              .putInt(length)
              .putInt(length)
              .array());
      out.write(frame, 0, length);
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }
}
