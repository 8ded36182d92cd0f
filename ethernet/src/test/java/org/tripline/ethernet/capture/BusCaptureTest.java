package org.tripline.ethernet.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.tripline.testing.CaptureFile.COOKED_V1;
import static org.tripline.testing.CaptureFile.COOKED_V2;
import static org.tripline.testing.CaptureFile.ETHERNET;
import static org.tripline.testing.CaptureFile.cooked;
import static org.tripline.testing.CaptureFile.hex;
import static org.tripline.testing.CaptureFile.join;
import static org.tripline.testing.CaptureFile.retagged;
import static org.tripline.testing.CaptureFile.withFcs;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHeader;
import org.tripline.input.BadInputException;
import org.tripline.testing.CaptureFile;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

class BusCaptureTest {
  private static final long SECONDS = 1_700_000_000;
  private static final long MICROS = SECONDS * 1_000_000;
  private static final String ADDRESSES = "010ccd040001 020000000001";
  private static final String IPV4 = "0800 45000030 00000000 4011 0000 c0000201 ef000001";

  @TempDir Path folder;
  private final List<CapturedFrame> frames = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final CaptureFile file = new CaptureFile();

  /** 56 bytes, on VLAN 5. */
  private static byte[] sv(int smpCnt) {
    return hex(
        ADDRESSES
            + "81008005 88ba 4000 0026 00000000 601c 800101 a217 3015 80014d 8202%04x 8303000001 850102 8704 00000001"
                .formatted(smpCnt));
  }

  private static byte[] goose() {
    return hex(
        ADDRESSES
            + "81008005 88b8 0001 0028 00000000 611e 800147 81010a 820144 850101 860100 880101 8a0101 ab07 830101 85020102");
  }

  private Path path() {
    return folder.resolve("capture");
  }

  private Map<String, Long> read() {
    return BusCapture.read(file.write(path()), frames::add, warnings::add).counts();
  }

  private static FrameHeader header(CapturedFrame frame) {
    FrameHeader header = new FrameHeader();
    byte[] bytes = frame.bytes();
    assertThat(
            header.wrap(bytes, bytes.length, FrameHeader.SV)
                || header.wrap(bytes, bytes.length, FrameHeader.GOOSE))
        .isTrue();
    return header;
  }

  private static int smpCnt(CapturedFrame frame) {
    return BigEndian.uint16(frame.bytes(), header(frame).pduAt() + 14);
  }

  @Test
  void everyOrderOfTagsUpToTheLimitIsReadAsTsharkReadsIt() {
    List<String> stacks = new ArrayList<>(List.of(""));
    for (int i = 0; i < 85; i++) {
      for (String tag : List.of("8100%04x", "88a8%04x", "9100%04x", "892f0030%04x")) {
        stacks.add(stacks.get(i) + tag.formatted(stacks.size()));
      }
    }
    file.port(ETHERNET, 0);
    for (String stack : stacks) {
      file.packet(0, MICROS, retagged(sv(1), stack)).packet(0, MICROS, retagged(goose(), stack));
    }
    file.packet(0, MICROS, retagged(sv(1), "81000001".repeat(5)));

    assertThat(read()).containsExactly(entry("under more than 4 tags", 1L));
    List<List<String>> judged =
        Programs.tshark(
            path(),
            "frame.number <= 682",
            "sv.appid",
            "goose.appid",
            "vlan.id",
            "ieee8021ad.id",
            "ieee8021ad.svid",
            "ieee8021ad.cvid");
    assertThat(frames).hasSize(682).hasSameSizeAs(judged);
    for (int i = 0; i < frames.size(); i++) {
      FrameHeader header = header(frames.get(i));
      List<String> row = judged.get(i);
      assertThat(header.appId()).isEqualTo(Integer.decode(row.get(0) + row.get(1)));
      // Each tag has a higher VLAN than those outside it.
      List<Integer> vlans =
          Arrays.stream(String.join(",", row.subList(2, 6)).split(",", -1))
              .filter(id -> !id.isEmpty())
              .map(Integer::valueOf)
              .sorted()
              .toList();
      assertThat(header.vlans()).as(stacks.get(i / 2)).isEqualTo(vlans);
      assertThat(header.vlan()).isEqualTo(vlans.isEmpty() ? -1 : vlans.get(vlans.size() - 1));
    }
  }

  @Test
  void sectionsInterfacesAndBlocksGiveTsharksNumbersAndTimes() {
    file.port(0, 0)
        .port(ETHERNET, 0, file.option(9, 1, 9))
        .port(COOKED_V1, 0, file.option(9, 1, 0x80 | 10))
        .port(COOKED_V2, 0, file.option(9, 1, 3), file.option(14, 8, SECONDS))
        .packet(0, MICROS, hex("02000000 45"))
        .packet(1, MICROS * 1000 + 1, sv(1))
        .block(0xBAD, new byte[8])
        .packet(2, SECONDS * 1024 + 256, cooked(COOKED_V1, 0, sv(2)))
        .obsoletePacket(1, MICROS * 1000 + 300_000_000, sv(3))
        .packet(3, 400, cooked(COOKED_V2, 2, sv(4)))
        .block(0x777, new byte[2 << 20])
        .section(ByteOrder.BIG_ENDIAN)
        .port(ETHERNET, 0)
        .obsoletePacket(0, MICROS + 500_000, sv(5))
        .simplePacket(sv(6), 56);

    assertThat(read()).containsExactly(entry("of link type 0 (loopback)", 1L));
    assertThat(frames).extracting(BusCaptureTest::smpCnt).containsExactly(1, 2, 3, 4, 5, 6);
    List<List<String>> judged = Programs.tshark(path(), "sv", "frame.number", "frame.time_epoch");
    assertThat(frames)
        .extracting(frame -> "" + frame.number())
        .isEqualTo(judged.stream().map(row -> row.get(0)).toList());
    for (int i : new int[] {0, 1, 2, 4}) {
      assertThat("" + frames.get(i).epochNanos()).isEqualTo(judged.get(i).get(1).replace(".", ""));
    }
    // tshark applies an interface's offset only from version 4.2.
    assertThat(frames.get(3).epochNanos()).isEqualTo(MICROS * 1000 + 400_000_000);
    assertThat(frames).extracting(CapturedFrame::timed).endsWith(true, false);
    assertThat(frames)
        .extracting(CapturedFrame::addressed)
        .containsExactly(true, false, true, false, true, true);
  }

  @Test
  void interfacesAreMergedByTimeAndEachKeepsItsOwnOrder() {
    file.port(ETHERNET, 0).port(ETHERNET, 0);
    file.packet(0, 10, sv(1)).packet(0, 30, sv(3)).packet(0, 5, sv(4));
    file.packet(1, 20, sv(2)).packet(1, 40, sv(5));
    read();
    assertThat(frames).extracting(BusCaptureTest::smpCnt).containsExactly(1, 2, 3, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(ints = {COOKED_V1, COOKED_V2})
  void aFrameSeenOnAPortAndOnItsVlanCountsOnce(int type) {
    file.port(type, 0);
    for (int second = 0; second < 2; second++) {
      file.packet(0, second * 1_000_000L, cooked(type, 2, sv(7)));
      file.packet(0, second * 1_000_000L + 3, cooked(type, 3, retagged(sv(7), "")));
    }
    assertThat(read()).containsExactly(entry(PassedOver.COPIES, 2L));
    assertThat(frames).extracting(CapturedFrame::number).containsExactly(1L, 3L);
    assertThat(header(frames.get(0)).source()).isEqualTo(0x0200_0000_0001L);
  }

  @Test
  void aRepeatOnOneInterfaceOrToAnotherAddressIsKeptAndPrpsOtherLanIsNot() {
    byte[] elsewhere = sv(2);
    elsewhere[5]++;
    file.port(ETHERNET, 0).port(ETHERNET, 0).port(COOKED_V2, 0);
    file.packet(0, 1, sv(1)).packet(0, 2, sv(1));
    file.packet(0, 3, sv(2)).packet(1, 4, elsewhere);
    file.packet(2, 5, cooked(COOKED_V2, 2, sv(3))).packet(2, 6, cooked(COOKED_V2, 2, sv(3)));
    file.packet(0, 7, join(sv(4), hex("0001a02c88fb")))
        .packet(1, 8, join(sv(4), hex("0001b02c88fb")));
    assertThat(read()).containsExactly(entry(PassedOver.COPIES, 1L));
    assertThat(frames).extracting(BusCaptureTest::smpCnt).containsExactly(1, 1, 2, 2, 3, 3, 4);
  }

  /**
   * The forms that Linux 6.18 gives for two and three tags, and an HSR count that looks like one.
   */
  @ParameterizedTest
  @CsvSource({
    "113, 88a80064 88ba8005, '[100, 5]'",
    "113, 88a80064 88ba0007 81008005, '[100, 7, 5]'",
    "276, 88ba8005, [5]",
    "276, 892f8005 892f00300001, [5]",
    "276, 892f0030892f, []"
  })
  void stackedTagsThatACookedHeaderGarbledAreRestored(int type, String tags, String vlans) {
    file.port(type, 0).packet(0, 0, cooked(type, 2, retagged(sv(9), tags)));
    assertThat(read()).isEmpty();
    assertThat(smpCnt(frames.get(0))).isEqualTo(9);
    assertThat(header(frames.get(0)).vlans()).hasToString(vlans);
  }

  @Test
  void anFcsIsCheckedAndTakenOffWhetherDeclaredOrNot() {
    byte[] spoilt = withFcs(sv(2));
    spoilt[55] ^= 1;
    file.port(ETHERNET, 0).port(ETHERNET, 0, file.option(13, 1, 4));
    file.port(ETHERNET, 0, file.option(13, 1, 32)).port(ETHERNET, 0);
    file.packet(0, 1, withFcs(sv(1))).packet(0, 2, spoilt).packet(0, 3, sv(3));
    file.packet(1, 4, spoilt).packet(2, 5, spoilt).packet(3, 6, spoilt, file.option(2, 4, 4 << 5));
    file.packet(1, 7, withFcs(sv(4))).cutPacket(1, 8, withFcs(sv(5)), 58);

    assertThat(read()).containsExactly(entry(PassedOver.WRONG_FCS, 4L));
    assertThat(frames).extracting(CapturedFrame::bytes).containsExactly(sv(1), sv(3), sv(4), sv(5));
  }

  @Test
  void aPcapFileDeclaresItsFcsBesideTheLinkType() throws IOException {
    byte[] spoilt = withFcs(sv(2));
    spoilt[55] ^= 1;
    try (PcapWriter writer = new PcapWriter(path())) {
      writer.onFrame(spoilt, 60, 0);
      writer.onFrame(withFcs(sv(3)), 60, 0);
    }
    Files.write(path(), ByteBuffer.wrap(Files.readAllBytes(path())).putInt(20, 0x24000001).array());
    assertThat(BusCapture.read(path(), frames::add, warnings::add).counts())
        .containsExactly(entry(PassedOver.WRONG_FCS, 1L));
    assertThat(frames).extracting(CapturedFrame::bytes).containsExactly(sv(3));
    assertThat(
            Programs.run(
                List.of(
                    Needs.tool("tshark").toString(),
                    "-r",
                    path().toString(),
                    "-o",
                    "eth.check_fcs:TRUE",
                    "-o",
                    "eth.fcs:Always",
                    "-T",
                    "fields",
                    "-e",
                    "eth.fcs.status")))
        .isEqualTo("0\n1\n");
  }

  @Test
  void aSnapLengthCountsOnlyWhereItReachesThePdu() {
    file.port(ETHERNET, 42).port(ETHERNET, 0).port(COOKED_V2, 0);
    file.simplePacket(sv(1), 42).packet(0, 1, Arrays.copyOf(sv(2), 42));
    file.cutPacket(1, 2, sv(3), 14).cutPacket(1, 3, goose(), 40);
    file.cutPacket(2, 4, cooked(COOKED_V2, 2, sv(4)), 10);
    file.cutPacket(1, 5, join(sv(5), new byte[20]), 56);
    file.cutPacket(1, 6, hex(ADDRESSES + "88f7" + "00".repeat(90)), 42);

    assertThat(read()).containsOnly(entry("cut by the snap length", 5L), entry("PTP", 1L));
    assertThat(frames).extracting(BusCaptureTest::smpCnt).containsExactly(5);
    assertThat(warnings)
        .anyMatch(text -> text.contains("snap length of 42 bytes, and they had up to 62"));
  }

  @Test
  void otherTrafficIsNamedAsTsharkNamesIt() {
    String ipv6 = "86dd 60000000 001c 11 40" + "fd000000000000000000000000000001".repeat(2);
    String[][] kinds = {
      {"routable GOOSE", "udp:goose", IPV4 + "9c400066001c0000 0140a117 8015"},
      {"routable GOOSE", "udp:goose", "81000005" + ipv6 + "9c409c40001c0000 0140a117 8015"},
      {"routable SV", "udp", IPV4 + "9c400066001c0000 0140a217 8015"},
      {"PTP", "ptp", "88f7 0002"},
      {"PTP", "ptp", IPV4 + "013f013f001c0000 0002"},
      {"NTP", "ntp", IPV4 + "007b007b001c0000 23"},
      {"other UDP", "udp", IPV4 + "9c409c40001c0000"},
      {"MMS", "tcp", IPV4.replace("4011", "4006") + "9c400066 00000000 00000000 5002"},
      {"IP fragments", "ip", IPV4.replace("00000000", "000000b9")},
      {"ARP", "arp", "0806 0001080006040001"},
      {"LLDP", "lldp", "88cc"},
      {"PRP or HSR supervision", "hsr_prp_supervision", "88fb 0001"},
      {"LLC (such as spanning tree)", "stp", "0026 424203"},
      {"of EtherType 0x88B5", "data", "88b5"}
    };
    file.port(ETHERNET, 0);
    for (String[] kind : kinds) {
      file.packet(0, MICROS, hex(ADDRESSES + kind[2] + "00".repeat(50)));
    }
    assertThat(read())
        .isEqualTo(
            Arrays.stream(kinds)
                .collect(Collectors.groupingBy(kind -> kind[0], Collectors.counting())));
    List<List<String>> judged = Programs.tshark(path(), "frame", "frame.protocols");
    for (int i = 0; i < kinds.length; i++) {
      assertThat(judged.get(i).get(0)).contains(":" + kinds[i][1]);
    }
  }

  @Test
  void theKindsThatAreListedAreBounded() {
    file.port(ETHERNET, 0);
    for (int type = 0x7000; type < 0x7100; type++) {
      file.packet(0, 0, hex(ADDRESSES + "%04x".formatted(type)));
    }
    assertThat(read()).hasSize(25).containsEntry("of other kinds", 232L);
  }

  @Test
  void damageGivesFramesOrAClearError() throws IOException {
    file.port(ETHERNET, 56, file.option(9, 1, 9), file.option(13, 1, 4));
    file.port(COOKED_V1, 0, file.option(14, 8, 1)).port(COOKED_V2, 0);
    file.simplePacket(sv(1), 56).obsoletePacket(0, 1, withFcs(goose()));
    file.packet(1, 2, cooked(COOKED_V1, 0, sv(2)), file.option(2, 4, 4 << 5));
    file.cutPacket(2, 3, cooked(COOKED_V2, 1, hex(ADDRESSES + IPV4 + "9c400066")), 41);
    byte[] sound = Files.readAllBytes(file.write(path()));
    Random random = new Random(3);
    for (int i = 0; i < 2 * sound.length; i++) {
      byte[] bytes = sound.clone();
      bytes[i % bytes.length] = (byte) random.nextInt(i % 2 == 0 ? 64 : 256);
      try {
        BusCapture.read(Files.write(path(), bytes), frames::add, warnings::add);
      } catch (BadInputException refused) {
        assertThat(refused).hasMessageStartingWith(path().toString());
      }
    }
    assertThat(frames).isNotEmpty().allSatisfy(BusCaptureTest::header);
  }
}
