package org.tripline.gateway.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.beanit.openiec61850.Fc;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.ethernet.BerWriter;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.UtcTime;
import org.tripline.ethernet.linux.KernelClock;
import org.tripline.gateway.engine.PcClock;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.iec104.Master;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.station.Value;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.StatusInput;
import org.tripline.testing.Ports;

/** Positions from a breaker's own GOOSE, and the clocks that time them. */
class PositionTest {
  private static final String POSITION = "B/XCBR1.Pos";
  private static final String SETTINGS =
      """
      frequency: 50 Hz
      streams: {B: {}}
      bays:
        B: {ct: 600 A, position: {gocb_ref: Pos, travel_time: 200 ms}, overcurrent: {pickup: 900 A}}
      logic:
        inputs: {Closed: {gocb_ref: Pos, travel_time: 200 ms, wait: 0 s}}
        rules: {Open: {when: not Closed, point: 1, publish: {}}}
      """;
  private static final Destination TO =
      new Destination(MacAddress.parse("01-0C-CD-01-01-FF"), 1, 0, 4);

  @TempDir Path folder;
  private int stNum;

  private Rig closedBreaker(String more) {
    Rig rig = new Rig(Rigs.settings(SETTINGS + more), folder);
    play(rig, 0.01);
    send(rig, 2, 0);
    play(rig, 0.3);
    return rig;
  }

  private static void play(Rig rig, double seconds) {
    rig.play(stream -> (time, values) -> {}, seconds);
  }

  private static long nanos(Rig rig) {
    return Duration.between(Instant.EPOCH, rig.now()).toNanos();
  }

  /** The data set is the double point and its quality. */
  private void send(Rig rig, int dbpos, long utcTime) {
    send(rig, "840206%02x8403030000".formatted(dbpos << 6), utcTime);
  }

  private void send(Rig rig, String data, long utcTime) {
    BerWriter pdu = new BerWriter();
    pdu.octets(0xAB, HexFormat.of().parseHex(data));
    pdu.unsigned(0x88, 1);
    pdu.unsigned(0x86, 0);
    pdu.unsigned(0x85, ++stNum);
    pdu.fixed(0x84, 8, utcTime);
    pdu.unsigned(0x81, 60_000);
    pdu.octets(0x80, "Pos".getBytes(UTF_8));
    pdu.enclose(0x61, 0);
    byte[] frame = new byte[Link.LARGEST_FRAME_BYTES];
    rig.attach().send(frame, pdu.toFrame(frame, TO, TO.mac(), FrameHeader.GOOSE, false));
  }

  private static List<Object> positions(Rig rig) {
    return Rigs.entries(rig, "position").stream()
        .map(entry -> entry.fields().get("position"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0, intermediate, neither open nor closed", "3, faulty, both open and closed"})
  void doublePointBetweenItsEndsIsGoodAndAlarmsOnlyAfterTheTravelTime(
      int dbpos, String word, String alarm) throws Exception {
    int mmsPort = Ports.free();
    int iecPort = Ports.free();
    try (Rig rig =
            closedBreaker("mms: {port: %d}\niec104: {port: %d}\n".formatted(mmsPort, iecPort));
        MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort)) {
      send(rig, dbpos, 0);
      play(rig, 0.18);
      assertThat(Rigs.entries(rig, "alarm")).isEmpty();
      assertThat(rig.gateway().loops().zones().get(0).status("position of B"))
          .isEqualTo(StatusInput.Status.UNKNOWN);
      assertThat(client.read("Tripline" + POSITION + ".stVal", Fc.ST))
          .isEqualTo("%02x".formatted(dbpos << 6));
      assertThat(client.read("Tripline" + POSITION + ".q", Fc.ST)).isEqualTo("0000");
      var scada = rig.gateway().view().scada();
      int address =
          new AddressMap(scada.station().model(), scada.settings().iec104())
              .of(scada.station().model().point(POSITION).orElseThrow())
              .get(0)
              .address();
      assertThat(master.interrogate().get(address))
          .extracting(Master.Reading::number, Master.Reading::valid)
          .containsExactly((double) dbpos, true);

      play(rig, 0.05);
      assertThat(Rigs.entries(rig, "alarm")).anyMatch(entry -> entry.text().contains(alarm));
      assertThat(Rigs.value(rig, POSITION).valid()).isTrue();
      send(rig, 1, 0);
      play(rig, 0.05);
      assertThat(rig.gateway().alarms().standing()).isEmpty();
      assertThat(positions(rig)).containsExactly("closed", word, "open");
    }
  }

  @Test
  void invalidQualityIsNoTravel() {
    try (Rig rig = closedBreaker("")) {
      send(rig, "840206008403034000", 0);
      play(rig, 0.03);
      assertThat(Rigs.value(rig, POSITION).valid()).isFalse();
      assertThat(Rigs.entries(rig, "alarm"))
          .anyMatch(entry -> entry.text().contains("marked invalid"));
    }
  }

  @Test
  void noChangeIsLostBetweenTwoLooksAndOpeningsOutlastARestart() {
    try (Rig rig = closedBreaker("")) {
      for (int dbpos : new int[] {0, 1, 0, 2, 0, 1}) {
        send(rig, dbpos, 0);
        play(rig, 0.001);
      }
      assertThat(rig.gateway().reload(() -> Rigs.settings(SETTINGS.replace("900 A", "950 A"))))
          .isTrue();
      play(rig, 0.3);
      assertThat(positions(rig))
          .containsExactly(
              "closed", "intermediate", "open", "intermediate", "closed", "intermediate", "open");
      assertThat(Rigs.entries(rig, "position").stream().map(entry -> entry.time().epochNanos()))
          .isSorted()
          .doesNotHaveDuplicates();
    }
    try (Rig rig = closedBreaker("")) {
      assertThat(Rigs.value(rig, "B/XCBR1.OpCnt"))
          .extracting(Value::number, Value::valid)
          .containsExactly(2.0, true);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "7, 0x0A, true",
    "1900, 0x0A, true",
    "7, 0x2A, false",
    "7, 0x4A, false",
    "37000, 0x0A, false",
    "-1000, 0x0A, false"
  })
  void positionHasItsPublishersTimeOnlyIfThatIsSynchronisedAndPlausible(
      long ageMillis, int quality, boolean believed) {
    try (Rig rig = closedBreaker("")) {
      play(rig, 0.003);
      long arrivalNanos = nanos(rig);
      long claimedNanos = (arrivalNanos / 1_000_000 - ageMillis) * 1_000_000;
      send(rig, 1, (UtcTime.of(claimedNanos, true) & ~0xFFL) | quality);
      play(rig, 0.02);
      Stamp time = Rigs.value(rig, POSITION).time();
      assertThat(time.synchronised()).isEqualTo(believed);
      assertThat(time.epochNanos())
          .isCloseTo(believed ? claimedNanos : arrivalNanos, within(believed ? 0L : 300_000L));
    }
  }

  @Test
  void timeInTheDataSetComesBeforeThatOfTheFrame() {
    try (Rig rig = new Rig(Rigs.settings(SETTINGS), folder)) {
      play(rig, 0.3);
      long contactNanos = (nanos(rig) / 1_000_000 - 12) * 1_000_000;
      send(
          rig,
          "8402064084030300009108%016x".formatted(UtcTime.of(contactNanos, true)),
          UtcTime.of(nanos(rig), true));
      play(rig, 0.02);
      assertThat(Rigs.value(rig, POSITION).time()).isEqualTo(new Stamp(contactNanos, true));
    }
  }

  @Test
  void timesOfThePcAreSynchronisedWhileItsClockIsDisciplined() {
    List<Boolean> answers = new ArrayList<>();
    boolean[] disciplined = {true};
    try (PcClock ignored =
            PcClock.follow(
                () -> {
                  answers.add(disciplined[0]);
                  return Optional.of(new KernelClock(disciplined[0], 0.001));
                });
        Rig rig = closedBreaker("")) {
      List<Boolean> inGoose = new ArrayList<>();
      GooseFrame goose = new GooseFrame();
      rig.attach()
          .receiveWith(
              (frame, length, nanos) -> {
                if (goose.wrap(frame, length)
                    && goose.sqNum() == 0
                    && goose.gocbRef().contains("Open")) {
                  inGoose.add(goose.synchronisedFraction().isPresent());
                }
              });
      send(rig, 1, 0);
      play(rig, 0.02);
      assertThat(Rigs.entries(rig, ".*"))
          .hasSizeGreaterThan(3)
          .allMatch(entry -> entry.time().synchronised());
      assertThat(inGoose).containsOnly(true);
      assertThat(Rigs.value(rig, "System/LTMS1.TmChSt1").number()).isOne();

      disciplined[0] = false;
      play(rig, 1);
      inGoose.clear();
      send(rig, 2, 0);
      play(rig, 0.02);
      assertThat(inGoose).containsOnly(false);
      assertThat(Rigs.value(rig, POSITION).time().synchronised()).isFalse();
      assertThat(Rigs.entries(rig, "clock"))
          .extracting(Entry::text)
          .singleElement()
          .asString()
          .contains("runs free");
      assertThat(Rigs.value(rig, "System/LTMS1.TmChSt1").number()).isZero();
      assertThat(answers).as("once at the start, and once a second").containsExactly(true, false);
    }
  }
}
