package org.tripline.gateway.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.gateway.mms.Rig.BUFFERED;
import static org.tripline.gateway.mms.Rig.COUNT;
import static org.tripline.gateway.mms.Rig.TIME;
import static org.tripline.gateway.mms.Rig.UNBUFFERED;

import com.beanit.openiec61850.BdaReasonForInclusion;
import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.ServerModel;
import com.beanit.openiec61850.ServiceError;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.mms.MmsClient.Received;
import org.tripline.testing.Await;

class ReportsTest {
  @TempDir Path folder;

  @Test
  void aTripThatIsOverIsReportedWithItsOwnValuesAndTime() throws Exception {
    try (Rig rig = new Rig(folder)) {
      rig.event(TIME, Map.of("MN/PTRC1.Tr", 0b0101, "MN/RFLO1.FltDiskm", 81.5));
      Stamp later = new Stamp(TIME.epochNanos() + 100_000_000, false);
      rig.event(later, Map.of("MN/PTRC1.Tr", 0));
      MmsClient client = rig.client();
      client.enable(BUFFERED);

      List<Received> reports = client.await(2);
      assertThat(reports.get(0).values())
          .containsEntry("TriplineMN/PTRC1.Tr.general", true)
          .containsEntry("TriplineMN/PTRC1.Tr.phsA", false)
          .containsEntry("TriplineMN/PTRC1.Tr.phsB", true)
          .containsEntry("TriplineMN/PTRC1.Tr.q", "0000")
          .containsEntry("TriplineMN/PTRC1.Tr.t", TIME)
          .containsEntry("TriplineMN/RFLO1.FltDiskm.mag.f", 81.5f);
      assertThat(reports.get(0).report().getRptId()).isEqualTo("TriplineMN/LLN0$BR$brcbEvents01");
      assertThat(reports.get(0).report().getTimeOfEntry().getTimestampValue())
          .isEqualTo(TIME.instant().toEpochMilli());
      assertThat(reports.get(1).values())
          .containsEntry("TriplineMN/PTRC1.Tr.general", false)
          .containsEntry("TriplineMN/PTRC1.Tr.t", later);
      assertThat(reports).extracting(Received::entryId).containsExactly(1L, 2L);
      assertThat(reports).extracting(each -> each.report().getSqNum()).containsExactly(0, 1);
    }
  }

  @Test
  void aThousandEventsWaitAcrossARestartAndNoneComesTwice() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      client.enable(BUFFERED);
      rig.count(1, 10);
      client.await(10);
      client.configure(BUFFERED, "RptEna", false);
      rig.count(11, 510);
    }
    try (Rig rig = new Rig(folder)) {
      rig.count(511, 1010);
      MmsClient client = rig.client();
      client.enable(BUFFERED);
      List<Received> reports = client.await(1000);
      assertThat(counts(reports)).isEqualTo(range(11, 1010));
      assertThat(reports).noneMatch(each -> each.report().getBufOvfl());
    }
  }

  @Test
  void aDeletedJournalDoesNotHideTheNewOnesEvents() throws Exception {
    try (Rig rig = new Rig(folder)) {
      rig.store.marks().put("MMS TriplineMN/LLN0$BR$brcbEvents01", 5_000_000);
    }
    try (Rig rig = new Rig(folder)) {
      rig.count(1, 2);
      MmsClient client = rig.client();
      client.enable(BUFFERED);
      assertThat(counts(client.await(2))).isEqualTo(range(1, 2));
    }
  }

  @Test
  void aClientResumesAfterTheEntryThatItWritesButNotBeforeAPurge() throws Exception {
    try (Rig rig = new Rig(folder)) {
      rig.count(1, 6);
      MmsClient first = rig.client();
      first.enable(BUFFERED);
      long fourth = first.await(6).get(3).entryId();
      first.configure(BUFFERED, "GI", true);
      long interrogation = first.await(7).get(6).entryId();
      assertThat(first.reports()).extracting(Received::entryId).doesNotHaveDuplicates();
      first.close();

      MmsClient second = rig.client();
      second.awaitRead(BUFFERED + ".RptEna", Fc.BR, false);
      assertThatThrownBy(() -> second.resume(BUFFERED, 99))
          .hasMessageContaining("object-value-invalid");
      second.resume(BUFFERED, fourth);
      second.await(2);
      second.configure(BUFFERED, "RptEna", false);
      rig.count(7, 7);
      second.resume(BUFFERED, interrogation);
      second.await(3);
      second.configure(BUFFERED, "RptEna", false);
      rig.count(8, 8);
      second.configure(BUFFERED, "PurgeBuf", true);
      rig.count(9, 9);
      second.resume(BUFFERED, 0);
      assertThat(counts(second.await(4))).containsExactly(5L, 6L, 7L, 9L);
    }
  }

  @Test
  void theFirstReportAfterAnOverflowSaysSo() throws Exception {
    try (Rig rig = new Rig(folder, "ehv200", 100, "")) {
      rig.count(1, 150);
      MmsClient client = rig.client();
      client.enable(BUFFERED);
      List<Received> reports = client.await(100);
      assertThat(counts(reports)).isEqualTo(range(51, 150));
      assertThat(reports)
          .filteredOn(each -> each.report().getBufOvfl())
          .containsExactly(reports.get(0));
    }
  }

  @Test
  void anUnbufferedBlockTellsOnlyWhatIsNewAndLeavesOutTheBuffersFields() throws Exception {
    try (Rig rig = new Rig(folder)) {
      rig.count(1, 3);
      MmsClient client = rig.client();
      client.configure(UNBUFFERED, "OptFlds", "7fc0");
      client.enable(UNBUFFERED);
      rig.count(4, 4);
      Received report = client.await(1).get(0);
      assertThat(report.values()).containsEntry(COUNT, 4L);
      assertThat(report.report().getEntryId()).isNull();
      assertThat(report.report().getBufOvfl()).isNull();
      assertThat(reason(report).isDataChange()).isTrue();
      assertThat(reason(report).isQualityChange()).isFalse();
    }
  }

  @Test
  void triggersTellValueFromQualityAndARepeatedResultIsNews() throws Exception {
    try (Rig rig = new Rig(folder)) {
      rig.event(TIME, Map.of("MN/RDRE1.FltNum", 1, "MN/RFLO1.FltDiskm", 20));
      MmsClient ofValue = rig.client();
      ofValue.configure(UNBUFFERED, "TrgOps", "40");
      ofValue.enable(UNBUFFERED);
      MmsClient ofQuality = rig.client();
      ofQuality.configure("TriplineMN/LLN0.urcbEvents02", "TrgOps", "20");
      ofQuality.enable("TriplineMN/LLN0.urcbEvents02");
      rig.count(2, 2);
      rig.event(TIME, Map.of("MN/RDRE1.FltNum", Double.NaN));
      rig.event(TIME, Map.of("MN/RFLO1.FltDiskm", 20));

      assertThat(ofValue.await(2).get(1).values())
          .containsEntry("TriplineMN/RFLO1.FltDiskm.mag.f", 20f);
      Received invalid = ofQuality.await(1).get(0);
      assertThat(invalid.values()).containsEntry("TriplineMN/RDRE1.FltNum.q", "4000");
      assertThat(reason(invalid).isQualityChange()).isTrue();
    }
  }

  @Test
  void bufferTimeJoinsChangesButLosesNoPulse() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      client.configure(BUFFERED, "BufTm", 50);
      client.enable(BUFFERED);
      rig.event(Rig.timeOf(1), Map.of("MN/PTRC1.Tr", 3));
      rig.event(Rig.timeOf(2), Map.of("MN/PTRC2.Tr", 3));
      rig.event(Rig.timeOf(3), Map.of("MN/PTRC1.Tr", 0));

      assertThat(client.await(1).get(0).values())
          .containsEntry("TriplineMN/PTRC1.Tr.general", true)
          .containsEntry("TriplineMN/PTRC2.Tr.t", Rig.timeOf(2));
      // A request takes its turn after the reports, so the last change is pending by its answer.
      client.read(COUNT, Fc.ST);
      assertThat(client.reports()).hasSize(1);
      rig.pass(Duration.ofMillis(50));
      assertThat(client.await(2).get(1).values())
          .containsEntry("TriplineMN/PTRC1.Tr.general", false);
    }
  }

  @Test
  void measurandsAreReportedWhenTheyMoveAndByThePeriod() throws Exception {
    String block = "TriplineMN/LLN0.urcbMeasurements01";
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      client.configure(block, "IntgPd", 1000);
      client.enable(block);
      rig.station.measure(rig.point("MN/MMXU1.A.phsB"), 512, -120, TIME);
      Received moved = client.await(1).get(0);
      assertThat(moved.report().getValues()).hasSize(1);
      assertThat(moved.values())
          .containsEntry("TriplineMN/MMXU1.A.phsB.cVal.mag.f", 512f)
          .containsEntry("TriplineMN/MMXU1.A.phsB.cVal.ang.f", -120f);

      rig.pass(Duration.ofSeconds(1));
      Received all = client.await(2).get(1);
      assertThat(all.report().getInclusionBitString()).doesNotContain(false);
      assertThat(reason(all).isIntegrity()).isTrue();
    }
  }

  @Test
  void aLargeReportComesInSegmentsThatFitThePdu() throws Exception {
    try (Rig rig = new Rig(folder);
        Tap tap = new Tap(rig.port, Tap.MMS, folder.resolve("mms.pcap"))) {
      ServerModel model = rig.client().model();
      ClientSap small = new ClientSap();
      small.setMaxMmsPduSize(1000);
      MmsClient client = rig.keep(new MmsClient(tap.port(), small, model));
      client.configure(BUFFERED, "OptFlds", "7f80");
      client.enable(BUFFERED);
      client.configure(BUFFERED, "GI", true);
      int members = model.getDataSet("TriplineMN/LLN0.Events").getMembers().size();
      Await.until(
          () ->
              client.reports().stream().mapToInt(each -> each.report().getValues().size()).sum()
                  == members);

      List<Received> segments = client.reports();
      assertThat(segments).hasSizeGreaterThan(1);
      for (int i = 0; i < segments.size(); i++) {
        assertThat(segments.get(i).report().getSqNum()).isZero();
        assertThat(segments.get(i).report().getSubSqNum()).isEqualTo(i);
        assertThat(segments.get(i).report().isMoreSegmentsFollow())
            .isEqualTo(i < segments.size() - 1);
        assertThat(reason(segments.get(i)).isGeneralInterrogation()).isTrue();
      }
      assertThat(tap.malformed()).isEmpty();
      // The layers below MMS add 24 bytes.
      assertThat(tap.tshark("tpkt.length > 1024", "frame.number")).isEmpty();
    }
  }

  @Test
  void aBlockBelongsToOneClientUntilItLetsGo() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient first = rig.client();
      MmsClient second = rig.client();
      first.configure(UNBUFFERED, "Resv", true);
      assertThat(second.read(UNBUFFERED + ".Owner", Fc.RP)).isEqualTo("7f000001");
      assertThatThrownBy(() -> second.enable(UNBUFFERED))
          .hasMessageContaining("temporarily-unavailable");
      first.configure(UNBUFFERED, "Resv", false);
      second.enable(UNBUFFERED);
      assertThatThrownBy(() -> second.configure(UNBUFFERED, "BufTm", 5))
          .isInstanceOf(ServiceError.class);
      second.close();
      first.awaitRead(UNBUFFERED + ".RptEna", Fc.RP, false);
      assertThat(first.read(UNBUFFERED + ".Owner", Fc.RP)).isEqualTo("");
    }
  }

  @Test
  void aReservationOutlastsItsConnectionForItsAddressAlone() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient first = rig.client();
      first.configure(BUFFERED, "ResvTms", 60);
      first.enable(BUFFERED);
      MmsClient other = rig.client(rig.port, new ClientSap(new FromAddress("127.0.0.2")));
      first.close();
      other.awaitRead(BUFFERED + ".RptEna", Fc.BR, false);
      assertThatThrownBy(() -> other.enable(BUFFERED))
          .hasMessageContaining("temporarily-unavailable");
      MmsClient back = rig.client();
      back.enable(BUFFERED);
      back.close();
      other.awaitRead(BUFFERED + ".RptEna", Fc.BR, false);
      rig.pass(Duration.ofSeconds(61));
      other.enable(BUFFERED);
      assertThat(other.read(BUFFERED + ".Owner", Fc.BR)).isEqualTo("7f000002");
    }
  }

  @Test
  void twoHundredQuickInterrogationsAllComplete() throws Exception {
    try (Rig rig = new Rig(folder)) {
      ServerModel model = rig.client().model();
      for (int cycle = 1; cycle <= 200; cycle++) {
        rig.count(cycle, cycle);
        try (MmsClient client = new MmsClient(rig.port, new ClientSap(), model)) {
          takeOver(client);
          client.configure(UNBUFFERED, "GI", true);
          Received report = client.await(1).get(0);
          assertThat(report.report().getInclusionBitString()).doesNotContain(false);
          assertThat(report.values()).containsEntry(COUNT, (long) cycle);
        }
      }
      assertThat(rig.alarms).isEmpty();
    }
  }

  /** The server must wait for the last connection's end, but a busy machine may outlast that. */
  private static void takeOver(MmsClient client) throws IOException, ServiceError {
    long startNanos = System.nanoTime();
    try {
      client.enable(UNBUFFERED);
    } catch (ServiceError stillHeld) {
      assertThat(Duration.ofNanos(System.nanoTime() - startNanos))
          .isGreaterThanOrEqualTo(Duration.ofMillis(ReportControl.HANDOVER_MILLIS));
      client.awaitRead(UNBUFFERED + ".RptEna", Fc.RP, false);
      client.enable(UNBUFFERED);
    }
  }

  private static BdaReasonForInclusion reason(Received report) {
    return report.report().getReasonCodes().get(0);
  }

  static List<Object> counts(List<Received> reports) {
    return reports.stream().map(each -> each.values().get(COUNT)).toList();
  }

  static List<Long> range(long first, long last) {
    return LongStream.rangeClosed(first, last).boxed().toList();
  }
}
