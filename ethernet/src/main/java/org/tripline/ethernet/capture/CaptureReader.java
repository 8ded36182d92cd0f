package org.tripline.ethernet.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.tripline.ethernet.FrameHandler;
import org.tripline.input.BadInputException;

/** Streams the Ethernet frames of a pcap or pcapng file, gzipped or not, whatever its name. */
public final class CaptureReader {
  static final int PCAP_NANOS = 0xA1B23C4D;
  private static final int PCAP_MICROS = 0xA1B2C3D4;
  private static final int PCAP_MODIFIED = 0xA1B2CD34;
  private static final int GZIP = 0x1F8B;

  /** In a pcap file's link type: the top four bits then give the FCS in 16-bit words. */
  private static final int FCS_DECLARED = 1 << 26;

  private CaptureReader() {}

  /** Whether the file starts like a capture. */
  public static boolean recognises(Path file) {
    try (InputStream in = open(file)) {
      int magic = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(4), 4)).getInt();
      return magic == Pcapng.SECTION_BLOCK || isPcap(magic) || isPcap(Integer.reverseBytes(magic));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /**
   * Gives every Ethernet frame as it was captured, with its time in nanoseconds since 1970. {@link
   * BusCapture} gives just those that are fit to use, and accounts for the others.
   */
  public static void read(Path file, FrameHandler handler, Consumer<String> warnings) {
    PassedOver passedOver = new PassedOver();
    readPackets(
        file,
        packet -> {
          byte[] frame = LinkType.toEthernet(packet, passedOver);
          if (frame != null) {
            handler.onFrame(frame, frame.length, packet.epochNanos());
          }
        },
        warnings);
    passedOver.remarks().forEach(remark -> warnings.accept(file + ": " + remark));
  }

  static void readPackets(Path file, Consumer<Packet> packets, Consumer<String> warnings) {
    try (InputStream stream = open(file)) {
      CaptureInput in = new CaptureInput(file, stream);
      try {
        readAll(in, packets);
      } catch (EOFException cut) {
        warnings.accept(file + ": cut short after frame " + in.frames + "; using what is there.");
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

  private static void readAll(CaptureInput in, Consumer<Packet> packets) throws IOException {
    int magic = in.peekInt();
    if (magic == Pcapng.SECTION_BLOCK) {
      Pcapng.read(in, packets);
    } else if (isPcap(magic)) {
      readRecords(in, packets);
    } else if (isPcap(Integer.reverseBytes(magic))) {
      in.order = ByteOrder.LITTLE_ENDIAN;
      readRecords(in, packets);
    } else {
      throw in.refusal("not a capture. Save it as pcap or pcapng.");
    }
  }

  private static void readRecords(CaptureInput in, Consumer<Packet> packets) throws IOException {
    ByteBuffer start = in.take(24);
    int magic = start.getInt(0);
    int link = start.getInt(20);
    int fcsBytes = (link & FCS_DECLARED) == 0 ? 0 : 2 * (link >>> 28);
    Packet.Port port = new Packet.Port(0, link & 0xFFFF, Integer.toUnsignedLong(start.getInt(16)));
    while (in.hasMore()) {
      ByteBuffer header = in.take(magic == PCAP_MODIFIED ? 24 : 16);
      long nanos =
          Integer.toUnsignedLong(header.getInt(0)) * 1_000_000_000
              + header.getInt(4) * (magic == PCAP_NANOS ? 1L : 1000L);
      byte[] bytes = in.take(header.getInt(8)).array();
      long wireBytes = Integer.toUnsignedLong(header.getInt(12));
      packets.accept(new Packet(++in.frames, port, nanos, true, bytes, wireBytes, fcsBytes));
    }
  }
}
