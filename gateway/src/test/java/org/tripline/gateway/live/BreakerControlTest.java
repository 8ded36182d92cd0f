package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.ServiceError;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.function.control.Hindrance;
import org.tripline.gateway.iec104.Master;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.mms.Tap;
import org.tripline.testing.Needs;

/** From two third-party clients to a simulated breaker and back, with tshark listening. */
class BreakerControlTest {
  private static final String POS = "TriplineL1/CSWI1.Pos";
  private static final String REASON = "L1/CSWI1.CmdRsn";
  private static final String SELECTED = "L1/CSWI1.Pos.stSeld";
  private static final List<String> DONE =
      List.of("select done", "operate done", "send done", "terminate done");

  @TempDir Path folder;

  private static boolean write(SwitchedBay bay, MmsClient client, String part, boolean closes)
      throws Exception {
    return bay.during(
        () -> {
          try {
            client.command(POS + "." + part, closes);
            return true;
          } catch (ServiceError refused) {
            return false;
          }
        });
  }

  private static void operate(SwitchedBay bay, MmsClient client, boolean closes) throws Exception {
    assertThat(write(bay, client, "SBOw", closes)).isTrue();
    assertThat(write(bay, client, "Oper", closes)).isTrue();
    bay.until(() -> Rigs.value(bay.rig, SELECTED).number() == 0);
  }

  private static boolean select(SwitchedBay bay, Master master, boolean closes) throws Exception {
    int address = bay.address(SwitchedBay.POSITION);
    return bay.during(() -> master.doubleCommand(address, closes, true));
  }

  /** Its confirmation, and if that is positive its termination. */
  private static List<Boolean> execute(SwitchedBay bay, Master master, boolean closes)
      throws Exception {
    int address = bay.address(SwitchedBay.POSITION);
    return bay.during(
        () ->
            master.doubleCommand(address, closes, false)
                ? List.of(true, master.termination())
                : List.of(false));
  }

  private static void assertReason(SwitchedBay bay, Master master, Hindrance why) {
    assertThat(master.interrogate().get(bay.address(REASON)).number()).isEqualTo(why.code());
  }

  /**
   * Of each LastApplError and CommandTermination: the variables that it names, and any AddCause.
   */
  private static List<String> notices(Tap tap) throws IOException {
    return tap
        .tshark(
            "mms.informationReport_element && mms.listOfVariable",
            "mms.vmd_specific",
            "mms.itemId",
            "mms.integer")
        .stream()
        .map(
            row ->
                (row.get(0) + " " + row.get(1) + row.get(2).replaceAll("^(0,2,(\\d+))?.*", " $2"))
                    .strip())
        .toList();
  }

  @Test
  void anMmsClientOpensAndClosesAndIsToldEachCause() throws Exception {
    Needs.tool("tshark");
    try (SwitchedBay bay = new SwitchedBay(folder, "select");
        Tap tap = new Tap(bay.mmsPort, Tap.MMS, folder.resolve("mms.pcap"));
        MmsClient client = new MmsClient(tap.port());
        Master other = new Master(bay.iecPort)) {
      assertThat(client.read(POS + ".ctlModel", Fc.CF)).isEqualTo(4L);
      assertThat(client.read("TriplineL1/XCBR1.Pos.ctlModel", Fc.CF)).isEqualTo(0L);
      client.enable("TriplineL1/LLN0.urcbEvents01");
      operate(bay, client, false);
      assertThat(bay.closed).isFalse();
      client.await(POS + ".stSeld", true);
      client.await(POS + ".stVal", "40");
      assertThat(bay.steps()).isEqualTo(DONE);
      assertThat(Rigs.entries(bay.rig, "control"))
          .allMatch(entry -> entry.text().matches(".* open L1 from MMS .*station-control desk.*"));

      assertThat(write(bay, client, "SBOw", true)).isTrue();
      bay.earthed = true;
      bay.pass(0.04);
      assertThat(write(bay, client, "Oper", true)).isFalse();
      assertThat(client.read("TriplineL1/CILO1.EnaCls.stVal", Fc.ST)).isEqualTo(false);
      bay.earthed = false;
      bay.local = true;
      bay.pass(0.04);
      assertThat(write(bay, client, "SBOw", true)).isFalse();
      assertThat(client.read("TriplineL1/CSWI1.Loc.stVal", Fc.ST)).isEqualTo(true);
      bay.local = false;
      bay.lineDegrees = 60;
      bay.pass(0.04);
      operate(bay, client, true);
      bay.lineDegrees = 0;
      bay.pass(0.3);
      operate(bay, client, true);
      assertThat(bay.closed).isTrue();
      bay.jammed = true;
      operate(bay, client, false);
      assertThat(write(bay, client, "Oper", false)).isFalse();
      assertThat(select(bay, other, false)).isTrue();
      assertThat(write(bay, client, "SBOw", false)).isFalse();
      assertThat(write(bay, client, "Oper", false)).isFalse();

      assertThat(bay.pulses).containsExactly("open", "close", "open");
      assertThat(notices(tap))
          .containsExactlyInAnyOrder(
              "CSWI1$CO$Pos$Oper",
              "LastApplError  10",
              "LastApplError  2",
              "LastApplError CSWI1$CO$Pos$Oper 11",
              "CSWI1$CO$Pos$Oper",
              "LastApplError CSWI1$CO$Pos$Oper 16",
              "LastApplError  18",
              "LastApplError  19",
              "LastApplError  27");
      assertThat(tap.malformed()).isEmpty();
    }
  }

  @Test
  void anIec104MasterOpensAndClosesAndReadsEachCause() throws Exception {
    try (SwitchedBay bay = new SwitchedBay(folder, "select");
        Master master = new Master(bay.iecPort);
        MmsClient other = new MmsClient(bay.mmsPort)) {
      assertThat(execute(bay, master, false)).containsExactly(false);
      assertReason(bay, master, Hindrance.NOT_SELECTED);
      assertThat(select(bay, master, false)).isTrue();
      assertThat(execute(bay, master, false)).containsExactly(true, true);
      assertThat(master.readings())
          .as("the position comes before the termination")
          .anyMatch(it -> it.address() == bay.address(SwitchedBay.POSITION) && it.number() == 1);
      assertThat(bay.steps()).endsWith(DONE.toArray(String[]::new));

      bay.earthed = true;
      bay.pass(0.04);
      assertThat(select(bay, master, true)).isFalse();
      assertReason(bay, master, Hindrance.INTERLOCKED);
      bay.earthed = false;
      bay.pass(0.04);
      assertThat(select(bay, master, true)).isTrue();
      bay.local = true;
      bay.pass(0.04);
      assertThat(execute(bay, master, true)).containsExactly(false);
      assertReason(bay, master, Hindrance.LOCAL);
      bay.local = false;
      bay.lineDegrees = 60;
      bay.pass(0.04);
      assertThat(select(bay, master, true)).isTrue();
      assertThat(execute(bay, master, true)).containsExactly(true, false);
      assertReason(bay, master, Hindrance.NO_SYNCHRONISM);
      bay.lineDegrees = 0;
      bay.pass(0.3);
      assertThat(select(bay, master, true)).isTrue();
      assertThat(execute(bay, master, true)).containsExactly(true, true);
      assertThat(bay.closed).isTrue();
      bay.jammed = true;
      assertThat(select(bay, master, false)).isTrue();
      assertThat(execute(bay, master, false)).containsExactly(true, false);
      assertReason(bay, master, Hindrance.NO_MOVEMENT);
      assertThat(select(bay, master, false)).isTrue();
      assertThat(execute(bay, master, true)).containsExactly(false);
      assertReason(bay, master, Hindrance.INCONSISTENT);
      assertThat(write(bay, other, "SBOw", false)).isTrue();
      assertThat(select(bay, master, false)).isFalse();
      assertReason(bay, master, Hindrance.ALREADY_SELECTED);
      assertThat(bay.pulses).containsExactly("open", "close", "open");
    }
  }

  @Test
  void aBreakerThatStopsInMidTravelFailsAndTakesNoFurtherCommand() throws Exception {
    try (SwitchedBay bay = new SwitchedBay(folder, "direct");
        Master master = new Master(bay.iecPort)) {
      bay.sticks = true;
      assertThat(execute(bay, master, false)).containsExactly(true, false);
      assertThat(execute(bay, master, true)).containsExactly(false);
      assertThat(bay.steps()).endsWith("terminate position_unknown", "operate position_unknown");
      assertThat(bay.pulses).containsExactly("open");
    }
  }

  @Test
  void bothAreRefusedWhileControlsAreOff() throws Exception {
    Needs.tool("tshark");
    try (SwitchedBay bay = new SwitchedBay(folder, "off");
        Tap tap = new Tap(bay.mmsPort, Tap.MMS, folder.resolve("mms.pcap"));
        MmsClient client = new MmsClient(tap.port());
        Master master = new Master(bay.iecPort)) {
      assertThat(client.read(POS + ".ctlModel", Fc.CF)).isEqualTo(0L);
      assertThat(select(bay, master, false)).isFalse();
      assertThat(execute(bay, master, false)).containsExactly(false);
      assertReason(bay, master, Hindrance.DISABLED);
      assertThat(write(bay, client, "SBOw", false)).isFalse();
      assertThat(write(bay, client, "Oper", false)).isFalse();
      assertThat(notices(tap)).containsExactly("LastApplError  1", "LastApplError  1");
      assertThat(bay.pulses).isEmpty();
    }
  }

  @Test
  void aSelectionOrAWaitingCloseEndsByCancelReloadTimeOrItsClientsGoing() throws Exception {
    try (SwitchedBay bay = new SwitchedBay(folder, "select")) {
      bay.closed = false;
      bay.lineDegrees = 60;
      assertThat(bay.reload("wait: 2 s", "wait: 60 s")).isTrue();
      bay.pass(0.5);
      try (Master master = new Master(bay.iecPort)) {
        assertThat(select(bay, master, true)).isTrue();
      }
      bay.until(() -> bay.steps().contains("deselect client_gone"));
      try (MmsClient client = new MmsClient(bay.mmsPort)) {
        for (String part : List.of("SBOw", "Cancel", "SBOw", "Oper", "Cancel")) {
          assertThat(write(bay, client, part, true)).as(part).isTrue();
        }
        bay.until(() -> bay.steps().contains("terminate cancelled"));
        assertThat(write(bay, client, "SBOw", true) && write(bay, client, "Oper", true)).isTrue();
        assertThat(bay.reload("wait: 2 s", "wait: 60 s")).isTrue();
        assertThat(write(bay, client, "SBOw", true) && write(bay, client, "Oper", true)).isTrue();
      }
      bay.until(() -> bay.steps().contains("terminate client_gone"));
      bay.lineDegrees = 0;
      bay.pass(0.3);
      assertThat(bay.reload("select_timeout: 60 s", "select_timeout: 1 s")).isTrue();
      bay.pass(0.5);
      try (Master master = new Master(bay.iecPort)) {
        assertThat(select(bay, master, true)).isTrue();
        bay.pass(1.1);
        assertThat(execute(bay, master, true)).containsExactly(false);
      }
      assertThat(bay.steps())
          .containsSubsequence(
              "deselect cancelled",
              "terminate reload",
              "deselect not_selected",
              "operate not_selected");
      assertThat(bay.pulses).isEmpty();
    }
  }

  @Test
  void aDirectCommandWithATimeTagMustBeFreshAndNameOneState() throws Exception {
    try (SwitchedBay bay = new SwitchedBay(folder, "direct");
        Master master = new Master(bay.iecPort)) {
      int address = bay.address(SwitchedBay.POSITION);
      assertThat(master.taggedDoubleCommand(address, 1, Instant.now().minusSeconds(60))).isFalse();
      assertThat(master.taggedDoubleCommand(address, 3, Instant.now())).isFalse();
      assertThat(
              bay.during(
                  () ->
                      master.taggedDoubleCommand(address, 1, Instant.now())
                          && master.termination()))
          .isTrue();
      assertThat(bay.steps()).startsWith("operate stale", "operate inconsistent", "operate done");
      assertThat(bay.closed).isFalse();
    }
  }
}
