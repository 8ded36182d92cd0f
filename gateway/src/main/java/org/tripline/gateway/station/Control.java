package org.tripline.gateway.station;

/** What an operator can command. */
public enum Control {
  MODE("LLN0", 0, "Mod", DataClass.ENC, "Mode: 1 on, 2 blocked, 3 test, 4 test/blocked, 5 off"),
  SIMULATION("LPHD", 1, "Sim", DataClass.SPC, "Accept simulated SV and GOOSE"),
  RESET("LLN0", 0, "LEDRs", DataClass.SPC, "Reset the latched trip indications"),
  RECORD("RDRE", 1, "RcdTrg", DataClass.SPC, "Trigger a disturbance record");

  @SuppressWarnings("ImmutableEnumChecker") // a record of strings and numbers
  private final DataObject object;

  Control(String lnClass, int instance, String name, DataClass dataClass, String description) {
    object =
        DataObject.status(Node.of(Node.SYSTEM, lnClass, instance), name, dataClass, description);
  }

  public DataObject object() {
    return object;
  }
}
