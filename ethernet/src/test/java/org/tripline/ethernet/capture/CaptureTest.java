package org.tripline.ethernet.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.input.BadInputException;

class CaptureTest {
  private static final long TIME = 1_700_000_000_123_456_000L;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<String> read(byte[] bytes) throws IOException {
    List<String> frames = new ArrayList<>();
    CaptureReader.read(
        Files.write(folder.resolve("any.pcap"), bytes),
        (frame, length, nanos) -> frames.add(length + "@" + nanos),
        warnings::add);
    return frames;
  }

  private byte[] pcap() throws IOException {
    try (PcapWriter writer = new PcapWriter(folder.resolve("written"))) {
      writer.onFrame(new byte[99], 60, TIME);
      writer.onFrame(new byte[99], 61, TIME + 1);
    }
    return Files.readAllBytes(folder.resolve("written"));
  }

  private static byte[] pcapng() {
    ByteBuffer file = ByteBuffer.allocate(84).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(0x0A0D0D0A).putInt(28).putInt(0x1A2B3C4D).putInt(1).putLong(-1).putInt(28);
    file.putInt(1).putInt(20).putInt(1).putInt(0).putInt(20);
    file.putInt(6)
        .putInt(36)
        .putInt(0)
        .putInt((int) ((TIME / 1000) >> 32))
        .putInt((int) (TIME / 1000));
    file.putInt(3).putInt(3).putInt(0).putInt(36);
    return file.array();
  }

  @Test
  void readsEachFormatByItsContent() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(pcap());
    }
    ByteBuffer modified = ByteBuffer.allocate(50).order(ByteOrder.LITTLE_ENDIAN);
    modified
        .putInt(0xA1B2CD34)
        .putInt(20, 1)
        .putInt(24, 1_700_000_000)
        .putInt(28, 123_456)
        .putInt(32, 2);

    assertThat(read(zipped.toByteArray())).containsExactly("60@" + TIME, "61@" + (TIME + 1));
    assertThat(read(pcapng())).containsExactly("3@" + TIME);
    assertThat(read(modified.array())).containsExactly("2@" + TIME);
    assertThat(warnings).isEmpty();
  }

  @Test
  void keepsTheFramesOfAFileThatIsCutShort() throws IOException {
    assertThat(read(Arrays.copyOf(pcap(), 130))).hasSize(1);
    assertThat(warnings).singleElement().asString().contains("cut short after frame 1");
  }

  @Property(seed = "2", tries = 500)
  void damageGivesFramesOrAClearError(@ForAll long seed) throws IOException {
    byte[] bytes = pcapng();
    Random random = new Random(seed);
    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    Path file = Files.write(Files.createTempFile("tripline", ".pcap"), bytes);
    try {
      CaptureReader.read(
          file,
          (frame, length, nanos) -> assertThat(length).isLessThan(bytes.length),
          warnings::add);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith(file.toString());
    } finally {
      Files.delete(file);
    }
  }
}
