package org.tripline.gateway.mms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.gateway.mms.RawClient.hex;
import static org.tripline.gateway.mms.RawClient.request;
import static org.tripline.gateway.mms.Rig.BUFFERED;
import static org.tripline.gateway.mms.Rig.COUNT;
import static org.tripline.gateway.mms.Rig.UNBUFFERED;

import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.DataSet;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.ModelNode;
import com.beanit.openiec61850.ServiceError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.station.LogicalDevice;
import org.tripline.gateway.station.LogicalNode;
import org.tripline.gateway.station.Point;

class ServicesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"ehv200", "feeder-east"})
  void aClientFindsAndReadsTheWholeModel(String example) throws Exception {
    try (Rig rig = new Rig(folder, example, 100, "");
        Tap tap = new Tap(rig.port, Tap.MMS, folder.resolve("mms.pcap"))) {
      MmsClient client = rig.client(tap.port(), new ClientSap());
      client.association().getAllDataValues();

      String ied = rig.station.model().iedName();
      for (LogicalDevice device : rig.station.model().devices()) {
        String domain = ied + device.instance();
        assertThat(client.model().getChild(domain).getChildren())
            .extracting(ModelNode::getName)
            .containsExactlyInAnyOrderElementsOf(
                device.nodes().stream().map(LogicalNode::name).toList());
        assertThat(client.read(domain + "/LLN0.NamPlt.vendor", Fc.DC)).isEqualTo("Tripline");
        for (var set : device.dataSets()) {
          DataSet found = client.model().getDataSet(domain + "/" + set.holder() + "." + set.name());
          assertThat(client.association().getDataSetValues(found))
              .hasSameSizeAs(set.members())
              .containsOnlyNulls();
        }
        for (LogicalDevice.ReportBlock block : device.reports()) {
          assertThat(
                  client.read(
                      domain + "/" + block.dataSet().holder() + "." + block.name() + "04.ConfRev",
                      block.buffered() ? Fc.BR : Fc.RP))
              .isEqualTo(block.confRev());
        }
      }
      for (Point point : rig.station.model().points()) {
        Fc fc = point.shape() == Point.Shape.ANALOG ? Fc.MX : Fc.ST;
        assertThat(MmsClient.values(client.node(ied + point.id(), fc)))
            .containsEntry(ied + point.id() + ".q", "4000");
      }
      assertThat(tap.tshark("mms.confirmed_ResponsePDU_element", "frame.number"))
          .hasSizeGreaterThan(100);
      assertThat(tap.malformed()).isEmpty();
    }
  }

  @Test
  void namesComeInPagesAndAnAnswerThatCannotFitIsAnError() throws Exception {
    try (Rig rig = new Rig(folder);
        Tap tap = new Tap(rig.port, Tap.MMS, folder.resolve("mms.pcap"))) {
      ClientSap small = new ClientSap();
      small.setMaxMmsPduSize(5000);
      assertThat(rig.client(tap.port(), small).model().getBasicDataAttributes())
          .hasSameSizeAs(rig.client().model().getBasicDataAttributes());
      assertThat(tap.tshark("mms.moreFollows == 1", "frame.number")).isNotEmpty();

      String[] many = Collections.nCopies(200, "TriplineMN/LLN0").toArray(String[]::new);
      assertThat(rig.keep(new RawClient(rig.port)).ask(RawClient.read(many)))
          .isEqualTo("a20a800107a205a003840103");
    }
  }

  @Test
  void tsharkReadsTheIdentityAGooseBlockAndTheRejects() throws Exception {
    try (Rig rig = new Rig(folder);
        Tap tap = new Tap(rig.port, Tap.MMS, folder.resolve("mms.pcap"))) {
      var goose = rig.station.model().devices().get(1).gooses().get(0).block();
      RawClient client = rig.keep(new RawClient(tap.port()));
      client.ask(request(hex("8200")));
      client.ask(request(hex("800100")));
      client.ask(RawClient.read(goose.gocbRef(), "TriplineMN/LLN0$ST$None"));
      client.ask(RawClient.write(goose.gocbRef() + "$GoEna", MmsData.flag(false)));
      client.ask(RawClient.write("TriplineMN/PTRC1$ST$Tr$general", MmsData.flag(true)));
      client.ask(RawClient.write("TriplineMN/LLN0$CF$Mod$ctlModel", MmsData.integer(1)));
      client.ask(RawClient.write("TriplineMN/LLN0$RP$urcbEvents01$BufTm", MmsData.flag(true)));
      // DeleteDomain.
      client.ask(request(Ber.text(0x9F24, "TriplineMN")));
      assertThat(client.ask(hex("8b00"))).isEqualTo("8c00");

      assertThat(tap.tshark("mms.vendorName", "mms.vendorName"))
          .containsExactly(List.of("Tripline"));
      assertThat(
              tap.tshark(
                      "mms.data.visible-string",
                      "mms.data.visible-string",
                      "mms.data.octet-string",
                      "mms.unsigned",
                      "mms.failure")
                  .get(0))
          .satisfies(
              fields -> {
                assertThat(fields.get(0)).isEqualTo(goose.goId() + "," + goose.datSet());
                assertThat(fields.get(1))
                    .isEqualTo(HexFormat.of().formatHex(goose.destination().mac().bytes()));
                assertThat(fields.get(2)).contains("," + goose.destination().appId() + ",");
              });
      // Non-existent, denied three times, and of the wrong type.
      assertThat(tap.tshark("mms.failure", "mms.failure"))
          .flatMap(each -> each)
          .containsExactly("10", "3", "3", "3", "7");
      assertThat(
              tap.tshark(
                  "mms.rejectPDU_element", "mms.originalInvokeID", "mms.confirmed_requestPDU"))
          .containsExactly(List.of("7", "1"));
      assertThat(tap.malformed()).isEmpty();
      assertThat(rig.alarms).isEmpty();
    }
  }

  @Test
  void aClientDefinesADataSetHasItReportedAndDeletesIt() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      DataSet own =
          new DataSet(
              "TriplineMN/LLN0.Own",
              List.of(client.node(COUNT, Fc.ST), client.node("TriplineMN/PTRC1.Tr.phsA", Fc.ST)));
      client.association().createDataSet(own);
      assertThatThrownBy(() -> client.association().createDataSet(own))
          .isInstanceOf(ServiceError.class);
      long revision = (Long) client.read(BUFFERED + ".ConfRev", Fc.BR);
      client.configure(BUFFERED, "DatSet", "TriplineMN/LLN0$Own");
      client.enable(BUFFERED);
      rig.event(Rig.TIME, Map.of("MN/PTRC1.Tr", 0));
      rig.event(Rig.TIME, Map.of("MN/PTRC1.Tr", 0b0101, "MN/RDRE1.FltNum", 3));

      MmsClient.Received report = client.await(COUNT, 3L);
      assertThat(report.values()).containsOnlyKeys(COUNT);
      assertThat(report.report().getConfRev()).isEqualTo(revision + 1);
      assertThat(rig.client().model().getDataSet("TriplineMN/LLN0.Own").isDeletable()).isTrue();
      for (DataSet kept : List.of(own, client.model().getDataSet("TriplineMN/LLN0.Measurements"))) {
        assertThatThrownBy(() -> client.association().deleteDataSet(kept))
            .hasMessageContaining("deleted not 1");
      }
      client.configure(BUFFERED, "RptEna", false);
      client.configure(BUFFERED, "DatSet", "TriplineMN/LLN0$Events");
      client.association().deleteDataSet(own);
      assertThat(rig.client().model().getDataSet("TriplineMN/LLN0.Own")).isNull();
    }
  }

  @Test
  void anAssociationsDataSetsAreLimitedAndEndWithIt() throws Exception {
    try (Rig rig = new Rig(folder)) {
      RawClient client = rig.keep(new RawClient(rig.port));
      for (int n = 0; n <= VariableLists.LIMIT_DEFINED; n++) {
        byte[] define =
            Ber.of(0xAB, Ber.text(0x82, "set" + n), RawClient.variables("TriplineMN/PTRC1$ST$Tr"));
        assertThat(client.ask(request(define)))
            .isEqualTo(
                n < VariableLists.LIMIT_DEFINED ? "a1050201078b00" : "a20a800107a205a003830104");
      }
      assertThat(
              client.ask(
                  RawClient.write("TriplineMN/LLN0$RP$urcbEvents01$DatSet", MmsData.text("@set0"))))
          .endsWith("8100");
      assertThat(
              client.ask(
                  RawClient.write("TriplineMN/LLN0$BR$brcbEvents01$DatSet", MmsData.text("@set0"))))
          .endsWith("80010b");
      client.ask(hex("8b00"));
      assertThat(rig.client().read(UNBUFFERED + ".DatSet", Fc.RP))
          .isEqualTo("TriplineMN/LLN0$Events");
    }
  }

  @Test
  void recordsAreListedInPagesAndFetchedWhole() throws Exception {
    try (Rig rig = new Rig(folder);
        Tap tap = new Tap(rig.port, Tap.MMS, folder.resolve("mms.pcap"))) {
      ClientSap small = new ClientSap();
      small.setMaxMmsPduSize(5000);
      MmsClient client = rig.client(tap.port(), small);
      assertThat(client.files()).isEmpty();
      Path records = Files.createDirectories(rig.scada.records());
      List<String> names = IntStream.range(100, 300).mapToObj(n -> "MN-" + n + ".cfg").toList();
      for (String name : names) {
        Files.createFile(records.resolve(name));
      }
      assertThat(client.files())
          .isEqualTo(names.stream().map(name -> "/COMTRADE/" + name).toList());

      byte[] content = new byte[200_000];
      new Random(1).nextBytes(content);
      Files.write(records.resolve("MN-100.dat"), content);
      assertThat(client.fetch("/COMTRADE/MN-100.dat")).isEqualTo(content);
      assertThat(client.fetch("COMTRADE/MN-100.cfg")).isEmpty();
      assertThat(tap.malformed()).isEmpty();
    }
  }

  @Test
  void nothingButRecordsCanBeReachedAndNoneDeleted() throws Exception {
    try (Rig rig = new Rig(folder)) {
      Path records = Files.createDirectories(rig.scada.records());
      Path outside = Files.writeString(folder.resolve("outside.cfg"), "private");
      Files.createSymbolicLink(records.resolve("link.cfg"), outside);
      Files.createDirectory(records.resolve("folder.cfg"));
      for (String name : List.of("good.cfg", ".part.cfg", "notes.txt", "folder.cfg/inner.cfg")) {
        Files.writeString(records.resolve(name), "text");
      }
      MmsClient client = rig.client();

      assertThat(client.files()).containsExactly("/COMTRADE/good.cfg");
      for (String name :
          List.of(
              "../outside.cfg",
              "..\\outside.cfg",
              outside.toString(),
              "link.cfg",
              "folder.cfg",
              "folder.cfg/inner.cfg",
              ".part.cfg",
              "notes.txt",
              "good.cfg\0.cfg")) {
        for (String path : List.of(name, "/COMTRADE/" + name)) {
          assertThatThrownBy(() -> client.fetch(path), path).isInstanceOf(ServiceError.class);
        }
      }
      assertThatThrownBy(() -> client.association().getFileDirectory("/COMTRADE/.."))
          .isInstanceOf(ServiceError.class);
      assertThatThrownBy(() -> client.association().deleteFile("/COMTRADE/good.cfg"))
          .isInstanceOf(ServiceError.class);
      assertThat(client.fetch("/COMTRADE/good.cfg")).asString(UTF_8).isEqualTo("text");

      RawClient hoarder = rig.keep(new RawClient(rig.port));
      byte[] open =
          request(
              Ber.of(0xBF48, Ber.of(0xA0, Ber.text(0x19, "/COMTRADE/good.cfg")), hex("810100")));
      for (int n = 0; n <= RecordFiles.LIMIT_OPEN; n++) {
        assertThat(hoarder.ask(open)).startsWith(n < RecordFiles.LIMIT_OPEN ? "a1" : "a2");
      }
    }
  }

  @Test
  void blocksOutsideLln0ReportTheirDataSets() throws Exception {
    try (Rig rig = new Rig(folder)) {
      MmsClient client = rig.client();
      client.enable("TriplineMN/EvtGGIO1.brcbMoreEvents01");
      client.enable("TriplineMN/MeaGGIO1.urcbMoreMeasurements01");

      rig.event(Rig.TIME, Map.of("MN/PTRC1.Str", 1));
      rig.station.measure(rig.point("MN/MMXU1.TotVA"), 1e9, 0, Rig.TIME);

      assertThat(client.await(2))
          .extracting(each -> each.report().getDataSetRef())
          .containsExactlyInAnyOrder(
              "TriplineMN/EvtGGIO1.MoreEvents", "TriplineMN/MeaGGIO1.MoreMeasurements");
    }
  }
}
