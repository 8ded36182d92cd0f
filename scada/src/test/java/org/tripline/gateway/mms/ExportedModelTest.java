package org.tripline.gateway.mms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.beanit.openiec61850.BasicDataAttribute;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.Rcb;
import com.beanit.openiec61850.SclParser;
import com.beanit.openiec61850.ServerModel;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.export.SclExport;

/**
 * IEC61850bean reads the exported file, and must find in it what its client finds in the server.
 */
class ExportedModelTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ehv200",
        "feeder-west",
        "grid",
        "bay",
        "uhv600r",
        "field-275kv",
        "setting-groups"
      })
  void fileDescribesWhatIsServed(String example) throws Exception {
    try (Rig rig = new Rig(folder, example, 100, "")) {
      // The library mixes up the data sets of a file with several IEDs, so it gets the ICD.
      String icd =
          SclExport.icd(rig.scada.settings()).replace("TEMPLATE", rig.scada.settings().name());
      ServerModel described = SclParser.parse(new ByteArrayInputStream(icd.getBytes(UTF_8))).get(0);
      MmsClient client = rig.client();
      client.association().getAllDataValues();
      Set<String> served = facts(client.model());
      Set<String> written = facts(described);
      assertThat(served).hasSizeGreaterThan(100);
      assertThat(served.stream().filter(fact -> !written.contains(fact)).limit(12))
          .as(
              "only served; only written: %s",
              written.stream().filter(fact -> !served.contains(fact)).limit(12).toList())
          .isEmpty();
      assertThat(written).hasSameSizeAs(served);
      assertThat(icd).contains("<DynDataSet max=\"64\"", "datSet=\"Dyn\"");
      assertThat(icd.contains("link to East")).isEqualTo(example.equals("feeder-west"));
    }
  }

  private static Set<String> facts(ServerModel model) {
    Set<String> facts = new TreeSet<>();
    for (BasicDataAttribute attribute : model.getBasicDataAttributes()) {
      boolean block = attribute.getFc() == Fc.BR || attribute.getFc() == Fc.RP;
      // The library does not read SettingControl.
      if (!block && !attribute.getReference().toString().contains(".SGCB.")) {
        facts.add(
            attribute.getReference()
                + " "
                + attribute.getFc()
                + " "
                + attribute.getBasicType()
                + (attribute.getFc() == Fc.CF
                        || attribute.getFc() == Fc.DC
                        || attribute.getFc() == Fc.EX
                    ? " " + MmsClient.values(attribute).values()
                    : ""));
      }
    }
    model
        .getDataSets()
        .forEach(
            set ->
                facts.add(
                    set.getReferenceStr()
                        + set.getMembers().stream()
                            .map(member -> member.getReference() + " " + member.getFc())
                            .toList()));
    // The library does not read configRef, which is the second byte of OptFlds.
    Stream.<Rcb>concat(model.getBrcbs().stream(), model.getUrcbs().stream())
        .forEach(
            block ->
                facts.add(
                    block.getReference()
                        + " "
                        + block.getDatSet().getStringValue()
                        + " "
                        + block.getConfRev().getValue()
                        + " "
                        + Arrays.toString(block.getTrgOps().getValue())
                        + " "
                        + block.getOptFlds().getValue()[0]));
    return facts;
  }
}
