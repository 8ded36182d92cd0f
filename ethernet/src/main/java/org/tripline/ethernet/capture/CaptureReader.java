package org.tripline.ethernet.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.tripline.ethernet.FrameHandler;
import org.tripline.input.BadInputException;

/** Streams the Ethernet frames of a pcap or pcapng file, gzipped or not, whatever its name. */
public final class CaptureReader {
  static final int PCAP_NANOS = 0xA1B23C4D;
  static final int ETHERNET = 1;
  private static final int PCAP_MICROS = 0xA1B2C3D4;
  private static final int PCAP_MODIFIED = 0xA1B2CD34;
  private static final int GZIP = 0x1F8B;
  private static final int SECTION_BLOCK = 0x0A0D0D0A;
  private static final int BYTE_ORDER_MARK = 0x1A2B3C4D;
  private static final int INTERFACE_BLOCK = 1;
  private static final int PACKET_BLOCK = 6;
  private static final int RESOLUTION_OPTION = 9;
  private static final int LIMIT_BLOCK_BYTES = 1 << 20;

  private final Path file;
  private final InputStream in;
  private final FrameHandler handler;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private long frames;

  private CaptureReader(Path file, InputStream in, FrameHandler handler) {
    this.file = file;
    this.in = in;
    this.handler = handler;
  }

  /** Whether the file starts like a capture. */
  public static boolean recognises(Path file) {
    try (InputStream in = open(file)) {
      int magic = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(4), 4)).getInt();
      return magic == SECTION_BLOCK || isPcap(magic) || isPcap(Integer.reverseBytes(magic));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The handler's time is the capture's, in nanoseconds since 1970. */
  public static void read(Path file, FrameHandler handler, Consumer<String> warnings) {
    try (InputStream in = open(file)) {
      CaptureReader reader = new CaptureReader(file, in, handler);
      try {
        reader.readAll();
      } catch (EOFException cut) {
        warnings.accept(
            file + ": cut short after frame " + reader.frames + "; using what is there.");
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  private static InputStream open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(2);
      boolean zipped = (in.read() << 8 | in.read()) == GZIP;
      in.reset();
      return zipped ? new BufferedInputStream(new GZIPInputStream(in)) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static boolean isPcap(int magic) {
    return magic == PCAP_MICROS || magic == PCAP_NANOS || magic == PCAP_MODIFIED;
  }

  private void readAll() throws IOException {
    in.mark(4);
    int magic = take(4).getInt();
    if (magic == SECTION_BLOCK) {
      in.reset();
      readBlocks();
    } else if (isPcap(magic)) {
      readRecords(magic);
    } else if (isPcap(Integer.reverseBytes(magic))) {
      order = ByteOrder.LITTLE_ENDIAN;
      readRecords(Integer.reverseBytes(magic));
    } else {
      throw new BadInputException(file, "not a capture. Save it as pcap or pcapng.");
    }
  }

  private void readRecords(int magic) throws IOException {
    requireEthernet(take(20).getInt(16) & 0xFFFF);
    while (hasMore()) {
      ByteBuffer header = take(magic == PCAP_MODIFIED ? 24 : 16);
      long nanos =
          Integer.toUnsignedLong(header.getInt(0)) * 1_000_000_000
              + header.getInt(4) * (magic == PCAP_NANOS ? 1L : 1000L);
      deliver(take(header.getInt(8)).array(), nanos);
    }
  }

  private void readBlocks() throws IOException {
    List<ByteBuffer> interfaces = new ArrayList<>();
    while (hasMore()) {
      ByteBuffer header = take(8);
      int type = header.getInt(0);
      if (type == SECTION_BLOCK) {
        order =
            take(4).order(ByteOrder.BIG_ENDIAN).getInt() == BYTE_ORDER_MARK
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
        interfaces.clear();
      }
      ByteBuffer body = take(header.order(order).getInt(4) - (type == SECTION_BLOCK ? 12 : 8));
      if (type == INTERFACE_BLOCK) {
        require(body.limit() >= 12);
        interfaces.add(body);
      } else if (type == PACKET_BLOCK) {
        require(body.limit() >= 24 && body.getInt(0) >= 0 && body.getInt(0) < interfaces.size());
        ByteBuffer source = interfaces.get(body.getInt(0));
        requireEthernet(source.getChar(0));
        int length = body.getInt(12);
        require(length >= 0 && length <= body.limit() - 20);
        long ticks = (long) body.getInt(4) << 32 | Integer.toUnsignedLong(body.getInt(8));
        byte[] frame = new byte[length];
        body.get(20, frame);
        long perSecond = ticksPerSecond(source);
        deliver(
            frame,
            ticks / perSecond * 1_000_000_000 + Math.round(ticks % perSecond * 1e9 / perSecond));
      }
    }
  }

  private static long ticksPerSecond(ByteBuffer source) {
    for (int at = 8; at + 5 <= source.limit(); at += 4 + (source.getChar(at + 2) + 3) / 4 * 4) {
      if (source.getChar(at) == RESOLUTION_OPTION) {
        int code = source.get(at + 4);
        return (long) Math.pow(code < 0 ? 2 : 10, code & 0x7F);
      }
    }
    return 1_000_000;
  }

  private void deliver(byte[] frame, long nanos) {
    frames++;
    handler.onFrame(frame, frame.length, nanos);
  }

  private boolean hasMore() throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }

  private ByteBuffer take(int count) throws IOException {
    require(count >= 0 && count <= LIMIT_BLOCK_BYTES);
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  private void require(boolean sound) {
    if (!sound) {
      throw new BadInputException(
          file,
          "damaged after frame "
              + frames
              + ": a block is malformed or over 1 MiB. Cut the file there with editcap.");
    }
  }

  private void requireEthernet(int linkType) {
    if (linkType != ETHERNET) {
      throw new BadInputException(
          file,
          "link type " + linkType + " is not Ethernet. Capture on one interface, not on 'any'.");
    }
  }
}
