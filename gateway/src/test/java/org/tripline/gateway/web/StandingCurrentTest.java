package org.tripline.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.beanit.openiec61850.Fc;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.iec104.Master;
import org.tripline.gateway.live.Rigs;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.station.Scada;
import org.tripline.testing.Ports;
import org.tripline.testset.transients.Fault;

/** One end's currents read 0.8 of the truth, as every interface shows it. */
class StandingCurrentTest {
  @TempDir Path folder;

  private static Recording withWrongRatio(Fault... faults) {
    Recording recording = Rigs.record(faults);
    for (Recording.Analog current : recording.analogs().subList(6, 9)) {
      Arrays.setAll(current.values(), n -> 0.8 * current.values()[n]);
    }
    return recording;
  }

  @Test
  void alarmMeasurandsAndReportReachEveryInterface() throws Exception {
    int mmsPort = Ports.free();
    int iecPort = Ports.free();
    String servers = "mms: {port: " + mmsPort + "}\niec104: {port: " + iecPort + "}\n";
    try (Site site = new Site(folder, "", text -> text + servers);
        MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort)) {
      Recording load = withWrongRatio();
      site.rig.play(load, 1);
      JsonNode zone;
      int plays = 0;
      do {
        // On a busy machine the loop can seem to have stopped by the time the page asks.
        assertThat(++plays).isLessThan(100);
        site.rig.play(load, 0.02);
        zone = new ObjectMapper().readTree(site.get("/api/status").body()).at("/zones/0");
      } while (zone.at("/measurands/0/values/1").isNull());

      assertThat(zone.get("reason").asText()).contains("Likely cause: ratio");
      assertThat(zone.at("/measurands/0/name").asText()).isEqualTo("Differential current");
      double differential = zone.at("/measurands/0/values/1").asDouble();
      double restraint = zone.at("/measurands/1/values/1").asDouble();
      double atM = Rigs.value(site.rig, "MN/MMXU1.A.phsB").number();
      double atN = Rigs.value(site.rig, "MN/MMXU2.A.phsB").number();
      assertThat(differential).isCloseTo(atN / 4, within(5.0));
      assertThat(restraint).isCloseTo((atM + atN) / 2, within(5.0));

      assertThat(client.read("TriplineMN/LLN0.Health.stVal", Fc.ST)).hasToString("2");
      assertThat((Float) client.read("TriplineMN/PDIF1.DifAClc.phsB.cVal.mag.f", Fc.MX))
          .isCloseTo((float) differential, within(2f));
      Scada scada = site.rig.gateway().view().scada();
      int address =
          new AddressMap(scada.station().model(), scada.settings().iec104())
              .of(scada.station().model().point("MN/PDIF1.RstA.phsB").orElseThrow())
              .get(0)
              .address();
      assertThat(master.interrogate().get(address).number()).isCloseTo(restraint, within(2.0));
      assertThat(site.get("/metrics").body())
          .containsPattern(
              "tripline_zone_measurand\\{zone=\"MN\",name=\"differential_current\",unit=\"A\","
                  + "phase=\"B\"} 1[56]\\d\\.");

      site.rig.play(withWrongRatio(Fault.lasting("BG", 0.5, 300, 0.2)), 0.3);
      Map<String, Object> fields = Rigs.entries(site.rig, "fault").get(0).fields();
      JsonNode fault = new ObjectMapper().valueToTree(fields);
      assertThat(fault.get("fault").asText()).isEqualTo("BG");
      assertThat(fault.at("/wiring/cause").asText()).isEqualTo("standing");
      assertThat(fault.at("/volts/N/0").asDouble()).isBetween(280e3, 305e3);
    }
  }
}
