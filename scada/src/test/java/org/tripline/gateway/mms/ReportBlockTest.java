package org.tripline.gateway.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.gateway.mms.ReportsTest.counts;
import static org.tripline.gateway.mms.ReportsTest.range;
import static org.tripline.gateway.mms.Rig.BUFFERED;
import static org.tripline.gateway.mms.Rig.COUNT;
import static org.tripline.gateway.mms.Rig.UNBUFFERED;

import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.DataSet;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.ServiceError;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.mms.MmsClient.Received;
import org.tripline.testing.Await;

/** The rules of IEC 61850-7-2 for a report control block's attributes and its buffer. */
class ReportBlockTest {
  private static final int PERIOD_MILLIS = 5;
  private static final String BLOCK = "TriplineMN/LLN0$BR$brcbEvents01";
  private static final String UNAVAILABLE = "temporarily-unavailable";

  @TempDir Path folder;

  private static void assertRefused(MmsClient client, long entryId) {
    assertThatThrownBy(
            () -> client.configure(BUFFERED, "EntryID", HexFormat.of().toHexDigits(entryId)),
            "EntryID %x",
            entryId)
        .hasMessageContaining("object-value-invalid");
  }

  /** Each as its count, with "i" before that of an integrity report. */
  private static List<String> story(List<Received> reports) {
    return reports.stream()
        .map(
            each ->
                (each.report().getReasonCodes().get(0).isIntegrity() ? "i" : "")
                    + each.values().get(COUNT))
        .toList();
  }

  /** The server may not yet have seen the last client leave. */
  private static boolean enables(MmsClient client) {
    try {
      client.enable(BUFFERED);
      return true;
    } catch (IOException | ServiceError held) {
      return false;
    }
  }

  private static void passPeriod(Rig rig) {
    rig.pass(Duration.ofMillis(PERIOD_MILLIS));
    rig.server.inspect();
  }

  @Test
  void anUnknownOverwrittenOrPurgedEntryIdIsRefusedAndZeroMeansTheOldest() throws Exception {
    try (Rig rig = new Rig(folder, "ehv200", 100, "")) {
      MmsClient client = rig.client();
      rig.count(1, 149);
      rig.event(Rig.TIME, Map.of("System/GGIO1.Ind1", 1));
      // Overwritten, of another data set, still to come, and never given out.
      for (long id : List.of(7L, 150L, 151L, 1L << 48 | 100, -1L)) {
        assertRefused(client, id);
      }
      client.resume(BUFFERED, 0);
      assertThat(counts(client.await(99))).isEqualTo(range(51, 149));
      client.configure(BUFFERED, "GI", true);
      long interrogation = client.await(100).get(99).entryId();

      client.configure(BUFFERED, "RptEna", false);
      client.configure(BUFFERED, "PurgeBuf", true);
      for (long id : List.of(100L, 149L, interrogation)) {
        assertRefused(client, id);
      }
    }
  }

  @Test
  void aQuietBlockResumesThoughOthersEventsHavePushedItsLastOneOut() throws Exception {
    try (Rig rig = new Rig(folder, "ehv200", 100, "")) {
      MmsClient client = rig.client();
      client.enable(BUFFERED);
      rig.count(1, 1);
      for (int n = 0; n < 150; n++) {
        rig.event(Rig.TIME, Map.of("System/GGIO1.Ind1", n % 2));
        long newest = rig.station.journal().newest();
        if (n % 50 == 49) {
          Await.until(() -> rig.store.marks().get("MMS " + BLOCK, 0) == newest);
        }
      }
      client.configure(BUFFERED, "RptEna", false);
      rig.count(2, 2);
      client.resume(BUFFERED, 1);
      assertThat(counts(client.await(2))).isEqualTo(range(1, 2));
      assertThat(client.reports()).noneMatch(each -> each.report().getBufOvfl());
    }
  }

  @Test
  void aRestartKeepsEntryIdsButNotThoseInItsGap() throws Exception {
    long interrogation;
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      rig.count(1, 2);
      client.enable(BUFFERED);
      client.configure(BUFFERED, "GI", true);
      interrogation = client.await(3).get(2).entryId();
    }
    try (Rig rig = new Rig(folder)) {
      rig.count(3, 4);
      MmsClient client = rig.client();
      assertRefused(client, 3);
      client.resume(BUFFERED, interrogation);
      assertThat(counts(client.await(2))).isEqualTo(range(3, 4));
    }
  }

  @Test
  void aBlockWithAnEmptyDataSetCannotBeEnabled() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      for (String block : List.of(BUFFERED, UNBUFFERED)) {
        client.configure(block, "DatSet", "");
        assertThat(client.read(block + ".DatSet", block.equals(BUFFERED) ? Fc.BR : Fc.RP))
            .isEqualTo("");
        assertThatThrownBy(() -> client.enable(block)).hasMessageContaining(UNAVAILABLE);
        client.configure(block, "DatSet", "TriplineMN/LLN0$Events");
        client.enable(block);
      }
      rig.count(1, 1);
      assertThat(counts(client.await(2))).containsExactly(1L, 1L);
    }
  }

  @Test
  void aReservedBlockShowsItsResvTmsAndKeepsToIt() throws Exception {
    String seconds = BUFFERED + ".ResvTms";
    try (Rig rig = new Rig(folder)) {
      MmsClient first = rig.client();
      MmsClient other =
          rig.keep(
              new MmsClient(rig.port, new ClientSap(new FromAddress("127.0.0.2")), first.model()));
      assertRefused(first, 99);
      assertThat(other.read(seconds, Fc.BR)).isEqualTo(0L);
      first.configure(BUFFERED, "ResvTms", 40);
      assertThat(other.read(seconds, Fc.BR)).isEqualTo(40L);
      first.configure(BUFFERED, "ResvTms", 0);
      assertThat(other.read(BUFFERED + ".Owner", Fc.BR)).isEqualTo("");

      first.enable(BUFFERED);
      assertThat(other.read(seconds, Fc.BR)).isEqualTo(2L);
      first.close();
      other.awaitRead(BUFFERED + ".RptEna", Fc.BR, false);
      assertThatThrownBy(() -> other.enable(BUFFERED)).hasMessageContaining(UNAVAILABLE);
      rig.pass(Duration.ofSeconds(2));
      assertThat(other.read(seconds, Fc.BR)).isEqualTo(0L);
      other.enable(BUFFERED);
    }
  }

  @Test
  void aDisabledBlockRefusesAnInterrogation() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      for (String block : List.of(BUFFERED, UNBUFFERED)) {
        assertThatThrownBy(() -> client.configure(block, "GI", true))
            .hasMessageContaining(UNAVAILABLE);
      }
    }
  }

  @Test
  void aChangedAttributePurgesButARepeatedOneOrOptFldsDoesNot() throws Exception {
    Map<String, Object> changes =
        Map.of("TrgOps", "64", "RptID", "mine", "BufTm", 1, "IntgPd", 60_000, "DatSet", "");
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      int number = 0;
      for (Map.Entry<String, Object> change : changes.entrySet()) {
        client.configure(BUFFERED, "DatSet", "TriplineMN/LLN0$Events");
        rig.count(++number, number);
        client.configure(BUFFERED, "EntryID", HexFormat.of().toHexDigits((long) number));
        client.configure(BUFFERED, change.getKey(), change.getValue());
        client.configure(BUFFERED, "DatSet", "TriplineMN/LLN0$Events");
        assertRefused(client, number);
      }
      client.configure(BUFFERED, "BufTm", 0);
      rig.count(6, 7);
      client.configure(BUFFERED, "TrgOps", "64");
      client.configure(BUFFERED, "OptFlds", "7f80");
      client.resume(BUFFERED, 0);
      assertThat(counts(client.await(2))).isEqualTo(range(6, 7));
    }
  }

  @Test
  void settingABlockUpAsBeforeARestartPurgesNothing() throws Exception {
    for (int run = 1; run <= 2; run++) {
      try (Rig rig = new Rig(folder)) {
        MmsClient client = rig.client();
        client.configure(BUFFERED, "TrgOps", "64");
        client.configure(BUFFERED, "RptID", "mine");
        rig.count(run, run);
        if (run == 2) {
          client.enable(BUFFERED);
          assertThat(counts(client.await(2))).isEqualTo(range(1, 2));
        }
      }
    }
  }

  @Test
  void integrityReportsWaitInOrderWithTheEventsAndCanBeResumedFrom() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient first = rig.client();
      first.configure(BUFFERED, "IntgPd", PERIOD_MILLIS);
      first.close();
      rig.count(1, 1);
      passPeriod(rig);
      passPeriod(rig);
      rig.count(2, 3);
      passPeriod(rig);
      rig.count(4, 4);

      MmsClient client = rig.keep(new MmsClient(rig.port, new ClientSap(), first.model()));
      Await.until(() -> enables(client));
      List<Received> all = client.await(7);
      assertThat(story(all)).containsExactly("1", "i1", "i1", "2", "3", "i3", "4");
      assertThat(all).extracting(Received::entryId).doesNotHaveDuplicates();
      assertThat(all).noneMatch(each -> each.report().getBufOvfl());
      assertThat(all.get(1).report().getInclusionBitString()).doesNotContain(false);

      client.configure(BUFFERED, "RptEna", false);
      client.resume(BUFFERED, all.get(1).entryId());
      client.await(12);
      client.configure(BUFFERED, "RptEna", false);
      client.resume(BUFFERED, all.get(4).entryId());
      client.await(14);
      rig.pass(Duration.ofMillis(PERIOD_MILLIS));
      assertThat(story(client.await(15).subList(7, 15)))
          .containsExactly("i1", "2", "3", "i3", "4", "i3", "4", "i4");
    }
  }

  @Test
  void tooManyIntegrityReportsLoseTheOldestWithBufOvflAndNoEvent() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      client
          .association()
          .createDataSet(new DataSet("TriplineMN/LLN0.Own", List.of(client.node(COUNT, Fc.ST))));
      client.configure(BUFFERED, "DatSet", "TriplineMN/LLN0$Own");
      client.configure(BUFFERED, "IntgPd", PERIOD_MILLIS);
      rig.count(1, 1);
      passPeriod(rig);
      rig.count(2, 2);
      IntStream.range(0, IntegrityReports.LIMIT_KEPT).forEach(period -> passPeriod(rig));
      client.enable(BUFFERED);

      List<Received> all = client.await(2 + IntegrityReports.LIMIT_KEPT);
      assertThat(story(all)).startsWith("1", "2", "i2").doesNotContain("i1");
      assertThat(all).filteredOn(each -> each.report().getBufOvfl()).containsExactly(all.get(2));
    }
  }
}
