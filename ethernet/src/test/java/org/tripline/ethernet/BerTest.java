package org.tripline.ethernet;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class BerTest {
  @Property(seed = "1", tries = 300)
  void whatIsWrittenIsReadBack(
      @ForAll @IntRange(max = 1400) int size, @ForAll @LongRange(max = 0xFFFF_FFFFL) long number) {
    BerWriter writer = new BerWriter();
    writer.unsigned(0x81, number);
    writer.octets(0x80, new byte[size]);
    writer.enclose(0x60, 0);
    byte[] frame = new byte[Link.LARGEST_FRAME_BYTES];
    int length =
        writer.toFrame(
            frame,
            new Destination(new MacAddress(1), 7, 5, 4),
            new MacAddress(2),
            FrameHeader.SV,
            true);

    FrameHeader header = new FrameHeader();
    assertThat(header.wrap(frame, length, FrameHeader.SV)).isTrue();
    assertThat(header.declaredEnd()).isEqualTo(length);
    BerReader reader = new BerReader();
    reader.wrap(frame, header.pduAt(), length - 1);
    assertThat(reader.next()).isFalse();
    reader.wrap(frame, header.pduAt(), length);
    assertThat(reader.seek(0x60)).isTrue();
    reader.enter();
    assertThat(reader.seek(0x81)).isTrue();
    assertThat(reader.unsigned()).isEqualTo(number);
    assertThat(frame[reader.valueAt()]).isNotNegative();
  }
}
