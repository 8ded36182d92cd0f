package org.tripline.gateway.mms;

import static org.assertj.core.api.Assertions.assertThat;

import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.ModelNode;
import com.beanit.openiec61850.Rcb;
import com.beanit.openiec61850.ServiceError;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.conformance.Tables;

/** The PICS, MICS and PIXIT against a live server. */
class StatementsTest {
  private static final String UNKNOWN_SERVICE = "a406800107810101";
  private static final String DENIED = "a503800103";

  @TempDir Path folder;

  @Test
  void theMmsServicesThatAreListedAreServedAndNoOther() throws Exception {
    try (Rig rig = new Rig(folder);
        RawClient client = new RawClient(rig.port)) {
      List<String> known = new ArrayList<>();
      // Those from 78 on are not confirmed requests, and 76 is there only to refuse a deletion.
      for (int service = 0; service < 78; service++) {
        boolean served = false;
        for (int form : new int[] {0x80, 0xA0}) {
          int tag = service < 31 ? form | service : (form | 0x1F) << 8 | service;
          served |= !client.ask(RawClient.request(Ber.of(tag))).equals(UNKNOWN_SERVICE);
        }
        if (served && service != 76) {
          known.add(Integer.toString(service));
        }
      }
      known.addAll(List.of("79", "83"));
      Tables pics = Tables.of(rig.scada.settings(), "pics");
      assertThat(pics.rows("MMS services").stream().map(row -> row.get(0))).isEqualTo(known);
      assertThat(client.ask(RawClient.request(Ber.of(0xBF4C, Ber.text(0x19, "a.cfg")))))
          .as("an error")
          .startsWith("a2");
      assertThat(pics.row("ACSI services", "S59")).contains("DeleteFile", "No");
    }
  }

  @Test
  void theMicsHasTheNodesObjectsAndExtensionsThatAClientBrowses() throws Exception {
    try (Rig rig = new Rig(folder)) {
      Set<String> objects = new TreeSet<>();
      Set<String> extensions = new TreeSet<>();
      for (ModelNode device : rig.client().model()) {
        for (ModelNode node : device) {
          for (ModelNode object : node) {
            String name = object.getReference().toString().substring("Tripline".length());
            if (!(object instanceof Rcb)) {
              objects.add(name);
            }
            if (object.getChild("dataNs") != null) {
              extensions.add(name);
            }
          }
        }
      }
      Tables mics = Tables.of(rig.scada.settings(), "mics");
      Set<String> stated = new TreeSet<>();
      Set<String> statedExtensions = new TreeSet<>();
      for (List<String> node : mics.rows("Logical nodes")) {
        for (List<String> object : mics.rows("Class " + node.get(1))) {
          if (object.get(3).equals("Every node")
              || List.of(object.get(3).split(", ", -1)).contains(node.get(0))) {
            stated.add(node.get(0) + "." + object.get(0));
            if (object.get(2).equals("Tripline")) {
              statedExtensions.add(node.get(0) + "." + object.get(0));
              assertThat(mics.row("Extensions", node.get(1) + "." + object.get(0)))
                  .contains(object.get(1));
            }
          }
        }
      }
      assertThat(stated).isEqualTo(objects).contains("MN/PTRC1.Tr");
      assertThat(statedExtensions).isEqualTo(extensions).contains("MN/PTRC1.TrElm");
    }
  }

  @ParameterizedTest
  @CsvSource({"BR, brcbEvents01, a buffered, 8", "RP, urcbEvents01, an unbuffered, 6"})
  void aReportBlockTakesTheWritesAndTheFieldsThatThePixitLists(
      String fc, String name, String kind, int fields) throws Exception {
    try (Rig rig = new Rig(folder);
        RawClient raw = new RawClient(rig.port)) {
      MmsClient client = rig.client();
      Tables pixit = Tables.of(rig.scada.settings(), "pixit");
      String block = "TriplineMN/LLN0." + name;
      client.configure(block, "OptFlds", "ffc0");
      assertThat(
              Integer.bitCount(
                  Integer.parseInt((String) client.read(block + ".OptFlds", Fc.valueOf(fc)), 16)))
          .isEqualTo(
              pixit
                  .fact("Reports", "Optional fields, " + kind.replaceFirst("an? ", ""))
                  .split(", ", -1)
                  .length)
          .isEqualTo(fields);

      List<String> writable = new ArrayList<>();
      for (ModelNode attribute : client.node(block, Fc.valueOf(fc))) {
        String reference = "TriplineSystem/LLN0$" + fc + "$" + name + "$" + attribute.getName();
        if (!raw.ask(RawClient.write(reference, MmsData.flag(false))).endsWith(DENIED)) {
          writable.add(attribute.getName());
        }
      }
      assertThat(pixit.fact("Reports", "Writable in " + kind + " block"))
          .isEqualTo(String.join(", ", writable));
    }
  }

  @ParameterizedTest
  @CsvSource({"off", "direct", "select"})
  void selectAndOperateAreTickedWhenTheyWork(String controls) throws Exception {
    try (Rig rig = new Rig(folder, "ehv200", 100, ", controls: " + controls)) {
      Tables pics = Tables.of(rig.scada.settings(), "pics");
      MmsClient client = rig.client();
      String object = "TriplineMN/RDRE1.RcdTrg";
      boolean selected = client.select(object);
      try {
        client.operate(object, true, false);
      } catch (ServiceError refused) {
        assertThat(rig.triggered).isEmpty();
      }
      assertThat(pics.row("ACSI services", "S51").get(2)).isEqualTo(answer(selected));
      assertThat(pics.row("ACSI services", "S54").get(2))
          .isEqualTo(answer(!rig.triggered.isEmpty()));
    }
  }

  @ParameterizedTest
  @CsvSource({"setting-groups, direct", "setting-groups, off", "ehv200, direct"})
  void theSettingGroupServicesAreTickedWhenTheyWork(String example, String controls)
      throws Exception {
    try (Rig rig = new Rig(folder, example, 100, ", controls: " + controls);
        RawClient client = new RawClient(rig.port)) {
      Tables pics = Tables.of(rig.scada.settings(), "pics");
      String block = "TriplineSystem/LLN0$SP$SGCB$";
      boolean read = client.ask(RawClient.read(block + "NumOfSG")).endsWith("860103");
      boolean selected =
          client.ask(RawClient.write(block + "ActSG", MmsData.unsigned(3))).endsWith("a5028100");
      boolean edits =
          client.ask(RawClient.write(block + "EditSG", MmsData.unsigned(1))).endsWith("a5028100");

      assertThat(pics.row("ACSI services", "S23").get(2)).isEqualTo(answer(read));
      assertThat(pics.row("ACSI services", "S18").get(2)).isEqualTo(answer(selected));
      assertThat(pics.row("ACSI services", "S19").get(2)).isEqualTo(edits ? "Yes" : "No");
    }
  }

  @Test
  void theLimitOnDataSetsIsTheOneThatIsStated() throws Exception {
    try (Rig rig = new Rig(folder);
        RawClient client = new RawClient(rig.port)) {
      int defined = 0;
      while (defined < 1000
          && client
              .ask(
                  RawClient.request(
                      Ber.of(
                          0xAB,
                          Name.parse("TriplineMN/LLN0$Set" + defined).encode(),
                          RawClient.variables("TriplineMN/PTRC1$ST$Tr"))))
              .startsWith("a1")) {
        defined++;
      }
      assertThat(
              Tables.of(rig.scada.settings(), "pixit")
                  .fact("Data and data sets", "Data sets that clients may define"))
          .isEqualTo(Integer.toString(defined));
    }
  }

  private static String answer(boolean works) {
    return works ? "Yes" : "Not with these settings";
  }
}
