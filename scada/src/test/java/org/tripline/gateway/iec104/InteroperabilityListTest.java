package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.conformance.Tables;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;

/** The list against a live server, which is asked for every type and with every cause. */
class InteroperabilityListTest {
  private static final String TYPES = "Types and causes of transmission";
  private static final int NEGATIVE = 0x40;

  /** Of a private type, so that its mirror marks the end of the answer before it. */
  private static final String MARKER = "c801060001005a5a5a";

  /** The causes of each type that came without the negative bit. */
  private final Map<Integer, Set<Integer>> seen = new TreeMap<>();

  @ParameterizedTest
  @ValueSource(
      strings = {"controls: direct", "controls: off, interrogation_groups: {breaker M: 16}"})
  void whatIsTickedIsTakenOrSentAndAllElseIsRefused(String keys) throws IOException {
    try (Rig rig = Rig.justStarted(keys + ", window: 1000", new Journal(1000, 1), new Marks());
        RawMaster master = RawMaster.started(rig.port)) {
      Tables list = Tables.of(rig.scada.settings(), "iec104");
      Map<Integer, Set<Integer>> taken = new HashMap<>();
      Map<Integer, Set<Integer>> sent = new TreeMap<>();
      for (List<String> row : list.rows(TYPES)) {
        int type = Integer.parseInt(row.get(0));
        assertThat(row.get(3).equals("Yes")).isEqualTo(!(row.get(4) + row.get(5)).isEmpty());
        taken.put(type, numbers(row.get(4)));
        if (!row.get(5).isEmpty()) {
          sent.put(type, numbers(row.get(5)));
        }
      }
      rig.set(rig.trip, 1);
      rig.set(rig.station.model().point("MN/XCBR1.Pos").orElseThrow(), 2);
      rig.count(1);

      for (int type = 1; type < 256; type++) {
        Set<Integer> causes = taken.getOrDefault(type, Set.of());
        for (int cause : causes.isEmpty() ? List.of(3, 6) : Rig.range(0, 47)) {
          if (cause == 8 && causes.contains(cause)) {
            ask(master, type, 6, object(type, true), false);
          }
          assertThat(ask(master, type, cause, object(type, false)))
              .as("type %d with cause %d", type, cause)
              .isEqualTo(causes.contains(cause));
        }
      }
      for (int group = 1; group <= 16; group++) {
        assertThat(ask(master, 100, 6, "000000%02x".formatted(20 + group))).isTrue();
      }
      for (int group = 1; group <= 4; group++) {
        assertThat(ask(master, 101, 6, "0000000" + group)).isTrue();
      }
      for (Signal signal : rig.addresses.signals()) {
        ask(master, 102, 5, "%06x".formatted(Integer.reverseBytes(signal.address()) >>> 8));
      }
      assertThat(seen).isEqualTo(sent);

      int freeze = 0;
      for (String request : List.of("read", "freeze without reset", "freeze with reset", "reset")) {
        assertThat(ask(master, 101, 6, "000000%02x".formatted(freeze++ << 6 | 5)))
            .isEqualTo(
                list.fact("Basic application functions", "Counter " + request).equals("Yes"));
      }
    }
  }

  private boolean ask(RawMaster master, int type, int cause, String object) throws IOException {
    return ask(master, type, cause, object, type <= 101);
  }

  /** Whether nothing negative came back. */
  private boolean ask(RawMaster master, int type, int cause, String object, boolean terminated)
      throws IOException {
    master.request("%02x01%02x000100".formatted(type, cause) + object);
    boolean taken = true;
    // An ending waits for the events before it, which take turns with requests.
    for (boolean ends = false, first = true; first || ends; first = false) {
      master.request(MARKER);
      for (String asdu = master.asdu(); !asdu.endsWith("5a5a5a"); asdu = master.asdu()) {
        byte[] bytes = RawMaster.bytes(asdu);
        if ((bytes[2] & NEGATIVE) != 0) {
          taken = false;
        } else {
          seen.computeIfAbsent(bytes[0] & 0xFF, none -> new TreeSet<>()).add(bytes[2] & 0x3F);
          if (bytes[0] == type) {
            ends = terminated && bytes[2] == 7;
          }
        }
      }
    }
    return taken;
  }

  /** A sound one of that type. Commands reset the trip indication, or set the mode to on. */
  private static String object(int type, boolean select) {
    LocalDateTime now = LocalDateTime.now(ZoneOffset.UTC);
    int millis = 1000 * now.getSecond();
    String time =
        "%02x"
            .repeat(7)
            .formatted(
                millis & 0xFF,
                millis >> 8,
                now.getMinute(),
                now.getHour(),
                now.getDayOfMonth(),
                now.getMonthValue(),
                now.getYear() % 100);
    String tag = type >= 58 ? time : "";
    String qualifier = select ? "80" : "00";
    return switch (type) {
      case 45, 46, 58, 59 -> "030000" + (select ? "81" : "01") + tag;
      case 49, 62 -> "010000 0100" + qualifier + tag;
      case 50, 63 -> "010000 0000803f" + qualifier + tag;
      case 100 -> "000000 14";
      case 101 -> "000000 05";
      case 102 -> "010000";
      case 103 -> "000000" + time;
      case 107 -> "000000 0000" + time;
      default -> "000000 00";
    };
  }

  private static Set<Integer> numbers(String ranges) {
    List<Integer> numbers = new ArrayList<>();
    for (String range : ranges.isEmpty() ? new String[0] : ranges.split(", ", -1)) {
      String[] ends = range.split(" to ", -1);
      IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
          .forEach(numbers::add);
    }
    return new TreeSet<>(numbers);
  }
}
