package org.tripline.gateway.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.testing.Await;

class StoreTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();
  private final Alarms alarms = new Alarms(alarm -> {});

  private Store open(long limitBytes) {
    Store store = new Store(folder, limitBytes, 100, warnings::add);
    store.start(alarms);
    return store;
  }

  private static Entry add(Store store, String text) {
    return store
        .journal()
        .append(
            new Stamp(1_700_000_000_123_456_000L, true),
            Report.of(text, "type", "note", "n", 1),
            List.of(new Change("MN/PTRC1.Tr", "breaker M#1", 5, true, false)));
  }

  private List<Entry> onDisk() {
    List<Entry> entries = new ArrayList<>();
    new JournalFiles(folder).read(entries::add, warnings::add);
    return entries;
  }

  @Test
  void entriesAndMarksOutlastARestartAndNumbersAreNotUsedAgain() {
    Entry first;
    try (Store store = open(1_000_000)) {
      first = add(store, "Süd \"1\"\n\u2028");
      store.marks().put("master", 7);
    }
    try (Store store = open(1_000_000)) {
      assertThat(store.journal().after(0, 9)).containsExactly(first);
      assertThat(store.marks().get("master", 0)).isEqualTo(7);
      assertThat(add(store, "next").sequence()).isEqualTo(1_000_001);
    }
    assertThat(warnings).isEmpty();
  }

  /** Whatever changes, this must still open. */
  @Test
  void readsVersionOne() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("journal")).resolve("000000000000001.log"),
        """
        tripline journal 1
        4fbd2902 {"seq":1,"ns":1700000000123456000,"sync":true,"text":"trip","fields":{"type":"trip"},"changes":[{"point":"MN/PTRC1.Tr","place":"breaker M#1","value":5.0,"valid":true,"test":false}]}
        """);
    Files.writeString(folder.resolve("state.json"), "{\"version\":1,\"marks\":{\"mode\":3}}");
    try (Store store = open(1_000_000)) {
      assertThat(store.journal().after(0, 9))
          .containsExactly(
              new Entry(
                  1,
                  new Stamp(1_700_000_000_123_456_000L, true),
                  "trip",
                  Map.of("type", "trip"),
                  List.of(new Change("MN/PTRC1.Tr", "breaker M#1", 5, true, false))));
      assertThat(store.marks().get("mode", 0)).isEqualTo(3);
    }
  }

  @Test
  void fileCutAtAnyByteKeepsEveryWholeEntry() throws IOException {
    try (Store store = open(1_000_000)) {
      IntStream.range(0, 3).forEach(n -> add(store, "é" + n));
    }
    Path file = new JournalFiles(folder).list().get(0);
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      long ends = IntStream.rangeClosed(0, length).filter(at -> whole[at] == '\n').count();
      assertThat(onDisk()).hasSize((int) Math.max(0, ends - 1));
    }
    whole[whole.length / 2] ^= 1;
    Files.write(file, whole);
    warnings.clear();
    assertThat(onDisk()).extracting(Entry::text).containsExactly("é0", "é2");
    assertThat(warnings).singleElement().asString().contains("1 torn or damaged");
  }

  @Test
  void staysWithinItsSizeAndTellsAReaderOfWhatItMissed() throws IOException {
    try (Store store = open(100_000)) {
      for (int n = 1; n <= 2000; n++) {
        long sequence = add(store, "event " + n).sequence();
        Await.until(() -> sequence % 50 != 0 || store.written() == sequence);
      }
      assertThat(store.journal().lostAfter(1899)).isTrue();
      assertThat(store.journal().lostAfter(1900)).isFalse();
    }
    assertThat(
            new JournalFiles(folder)
                .list().stream().mapToLong(file -> file.toFile().length()).sum())
        .isBetween(50_000L, 100_000L);
    assertThat(onDisk()).extracting(Entry::sequence).isSorted().endsWith(2000L);
  }

  @Test
  void catchesUpWhenTheDiskIsWellAgain() throws IOException {
    try (Store store = open(1_000_000)) {
      Files.delete(folder.resolve("journal"));
      Files.createFile(folder.resolve("journal"));
      add(store, "while it failed");
      Await.until(() -> alarms.stands(Store.ALARM));
      Files.delete(folder.resolve("journal"));
      Await.until(() -> !alarms.stands(Store.ALARM));
    }
    assertThat(onDisk()).extracting(Entry::text).containsExactly("while it failed");
  }

  @Test
  void leavesAFolderThatIsTakenOrFromALaterVersionAlone() throws IOException {
    try (Store first = open(1_000_000);
        Store second = open(1_000_000)) {
      add(second, "in memory");
      assertThat(alarms.standing().get(Store.ALARM)).contains("another gateway");
    }
    Path later =
        Files.writeString(
            folder.resolve("journal/000000000000001.log"), "tripline journal 2\nnew\n");
    try (Store store = open(1_000_000)) {
      add(store, "in memory");
      assertThat(alarms.standing().get(Store.ALARM)).contains("Upgrade Tripline");
    }
    assertThat(later).hasContent("tripline journal 2\nnew\n");
  }

  @Test
  void burstOfLongEntriesStaysWithinTheSizeAndWhatItPushedOutIsKnownAfterARestart()
      throws IOException {
    try (Store store = new Store(folder, 100_000, 1000, warnings::add)) {
      IntStream.range(0, 200).forEach(n -> add(store, "x".repeat(2000)));
      store.start(alarms);
      Await.until(() -> store.written() == 200);
    }
    assertThat(
            new JournalFiles(folder)
                .list().stream().mapToLong(file -> file.toFile().length()).sum())
        .isLessThan(100_000);
    try (Store store = new Store(folder, 100_000, 1000, warnings::add)) {
      long oldest = store.journal().after(0, 1).get(0).sequence();
      assertThat(store.journal().lostAfter(oldest - 2)).isTrue();
      assertThat(store.journal().lostAfter(oldest - 1)).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\0\0\0\0", "{\"version\":1,\"mar", "{\"marks\":{\"mode\":\"x\"}}"})
  void damagedStateRaisesAnAlarmAndLeavesTheJournalWorking(String text) throws IOException {
    Files.writeString(folder.resolve("state.json"), text);
    try (Store store = open(1_000_000)) {
      add(store, "kept");
      assertThat(alarms.standing()).containsOnlyKeys(Store.MARKS_ALARM);
    }
    assertThat(onDisk()).hasSize(1);
  }

  @Test
  void commandedModeOutlastsAJournalThatCannotBeRead() throws IOException {
    Files.createDirectories(folder.resolve("journal/000000000000001.log"));
    Files.writeString(folder.resolve("state.json"), "{\"version\":1,\"marks\":{\"mode\":2}}");
    try (Store store = open(1_000_000)) {
      assertThat(alarms.stands(Store.ALARM)).isTrue();
      assertThat(store.marks().get("mode", 0)).isEqualTo(2);
    }
  }

  @Test
  void writeThatHangsRaisesAnAlarm() throws Exception {
    // Opening a pipe that nobody reads waits for ever, as a dead disk does.
    Path pipe = folder.resolve("state.json.new");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    try (Store store = open(1_000_000)) {
      BooleanSupplier hangs =
          () -> {
            store.inspect(alarms, System.nanoTime() + 60_000_000_000L);
            return alarms.stands("journal disk");
          };
      store.marks().put("master", 1);
      Await.until(
          () -> {
            store.inspect(alarms, System.nanoTime() + 4_500_000_000L);
            return alarms.stands("journal disk");
          });
      try (RandomAccessFile reader = new RandomAccessFile(pipe.toFile(), "rw")) {
        Files.delete(pipe);
        Await.until(() -> !hangs.getAsBoolean());
      }
    }
  }
}
