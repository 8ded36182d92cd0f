package org.tripline.gateway.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.FcModelNode;
import com.beanit.openiec61850.ServiceError;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.settings.Mode;

class CommandsOverMmsTest {
  private static final String TRIGGER = "TriplineMN/RDRE1.RcdTrg";
  private static final String MODE = "TriplineMN/LLN0.Mod";

  @TempDir Path folder;

  @Test
  void controlsAreOffUntilTheSettingsEnableThem() throws Exception {
    try (Rig rig = new Rig(folder);
        Tap tap = new Tap(rig.port, Tap.MMS, folder.resolve("mms.pcap"))) {
      MmsClient client = rig.client(tap.port(), new ClientSap());
      assertThat(client.read(MODE + ".ctlModel", Fc.CF)).isEqualTo(0L);
      assertThat(client.select(MODE)).isFalse();
      refused(client, MODE, 5, false);

      assertThat(rig.station.mode()).isEqualTo(Mode.ON);
      assertThat(outcomes(rig)).containsExactly("disabled");
      // LastApplError: no error code, station-control, and the cause not-supported.
      assertThat(
              tap.tshark(
                  "mms.informationReport_element",
                  "mms.vmd_specific",
                  "mms.data.visible-string",
                  "mms.integer"))
          .containsExactly(List.of("LastApplError", "TriplineMN/LLN0$CO$Mod$Oper", "0,2,1"));
      assertThat(tap.malformed()).isEmpty();
    }
  }

  @Test
  void aTestCommandActsOnlyInATestMode() throws Exception {
    try (Rig rig = new Rig(folder, "ehv200", 100, ", controls: direct")) {
      MmsClient client = rig.client();
      refused(client, TRIGGER, true, true);
      refused(client, MODE, 9, false);
      client.operate(MODE, 3, false);
      refused(client, TRIGGER, true, false);
      assertThat(rig.triggered).isEmpty();
      client.operate(TRIGGER, true, true);

      assertThat(rig.triggered).containsExactly("MN");
      assertThat(client.read("TriplineMN/PTRC1.Beh.stVal", Fc.ST)).isEqualTo(3L);
      assertThat(outcomes(rig))
          .containsExactly("blocked_by_mode", "bad_value", "done", "blocked_by_mode", "done");
      assertThat(rig.station.journal().after(0, 1).get(0).fields().get("origin"))
          .asString()
          .matches("MMS 127\\.0\\.0\\.1:\\d+ \\(station-control desk\\)");
    }
  }

  @Test
  void aSelectionServesOneClientOnceAndNotForLong() throws Exception {
    try (Rig rig = new Rig(folder, "ehv200", 100, ", controls: select");
        Tap tap = new Tap(rig.port, Tap.MMS, folder.resolve("mms.pcap"))) {
      MmsClient first = rig.client(tap.port(), new ClientSap());
      MmsClient second = rig.client(tap.port(), new ClientSap());
      first.association().getDataValues(first.node(TRIGGER, Fc.CO));
      refused(first, TRIGGER, true, false);

      assertThat(first.select(TRIGGER)).isTrue();
      assertThat(second.select(TRIGGER)).isFalse();
      refused(second, TRIGGER, true, false);
      first.operate(TRIGGER, true, false);
      refused(first, TRIGGER, true, false);

      assertThat(first.select(TRIGGER)).isTrue();
      FcModelNode cancel = first.node(TRIGGER + ".Cancel", Fc.CO);
      first.association().setDataValues(cancel);
      assertThat(second.select(TRIGGER)).isTrue();
      rig.pass(Duration.ofSeconds(31));
      refused(second, TRIGGER, true, false);

      assertThat(rig.triggered).containsExactly("MN");
      assertThat(outcomes(rig))
          .containsExactly("not_selected", "not_selected", "done", "not_selected", "not_selected");
      // The causes object-not-selected and locked-by-other-client.
      assertThat(tap.tshark("mms.informationReport_element", "mms.integer"))
          .flatMap(each -> each)
          .containsExactly("0,2,18", "0,2,27", "0,2,18", "0,2,18");
    }
  }

  private static void refused(MmsClient client, String object, Object value, boolean test) {
    assertThatThrownBy(() -> client.operate(object, value, test))
        .isInstanceOf(ServiceError.class)
        .hasMessageContaining("object-access-denied");
  }

  private static List<Object> outcomes(Rig rig) {
    return rig.station.journal().after(0, 100).stream()
        .map(Entry::fields)
        .map(fields -> fields.get("outcome"))
        .toList();
  }
}
