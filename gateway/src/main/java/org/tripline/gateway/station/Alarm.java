package org.tripline.gateway.station;

/** A condition that needs someone's attention, for as long as it lasts. */
public record Alarm(Group group, String source, String text, Stamp since) {
  /** Each group has a point in SYS/GGIO1, numbered for good. */
  public enum Group {
    PROTECTION(1, "Protection is blocked or reduced"),
    SAMPLED_VALUES(2, "A sampled-value stream is unusable"),
    GOOSE(3, "A GOOSE input is lost, or a frame could not be sent"),
    NETWORK(4, "A process-bus link is down or drops frames"),
    TIMING(5, "The protection loop or its reporting ran late"),
    STORAGE(6, "Events or records cannot be stored"),
    SCADA(7, "A SCADA client is stalled, refused or sends bad requests"),
    GRID(8, "The stability margin is low, or cannot be estimated"),
    SETTINGS(9, "New settings were refused");

    private final int number;
    private final String meaning;

    Group(int number, String meaning) {
      this.number = number;
      this.meaning = meaning;
    }

    public DataObject object() {
      return DataObject.status(
          Node.of(Node.SYSTEM, "GGIO", 1), "Alm" + number, DataClass.SPS, meaning);
    }
  }
}
