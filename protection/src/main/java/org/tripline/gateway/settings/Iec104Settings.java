package org.tripline.gateway.settings;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.access.Access;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.access.Subnet;
import org.tripline.gateway.access.TlsSettings;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** The IEC 60870-5-104 server. */
public record Iec104Settings(
    @Setting(doc = Access.BIND_DOC, orElse = "127.0.0.1") Subnet bind,
    @Setting(doc = "Its TCP port.", orElse = "2404", min = 1, max = 65_535) int port,
    @Setting(doc = Access.ALLOW_DOC) List<Subnet> allow,
    @Setting(doc = Access.CLIENTS_DOC, orElse = "16", min = 1, max = 100) int maxClients,
    @Setting(doc = "Mutual TLS.") @Nullable TlsSettings tls,
    @Setting(doc = "Whether commands are taken: directly, or after a select.", orElse = "off")
        ControlModel controls,
    @Setting(doc = "The common address of its ASDUs.", orElse = "1", min = 1, max = 65_534)
        int commonAddress,
    @Setting(doc = "The zone of its time tags, such as Europe/Berlin or UTC+8.", orElse = "UTC")
        String timeZone,
    @Setting(
            doc =
                "A master that is silent for this long is cut off. A test frame goes out after a third of it (t3).",
            unit = Unit.SECONDS,
            orElse = "60 s",
            min = 1,
            max = 86_400)
        double idleTimeoutSeconds,
    @Setting(
            doc =
                "A master that leaves a frame unacknowledged for this long is cut off (t1). Keep it above the master's t2.",
            unit = Unit.SECONDS,
            orElse = "15 s",
            min = 1,
            max = 250)
        double ackTimeoutSeconds,
    @Setting(
            doc = "How many frames may be unacknowledged (k). Keep it above the master's w.",
            orElse = "12",
            min = 1,
            max = 1000)
        int window,
    @Setting(
            doc = "Whether a master that has never connected gets the buffered events.",
            orElse = "true")
        boolean history,
    @Setting(
            doc =
                "By group, such as 'breaker M': its block. A point's address is 100 times the block, plus its number.",
            min = 0,
            max = 167_771)
        Map<String, Integer> blocks,
    @Setting(
            doc = "By point, such as 'breaker M/1': an address of its own.",
            min = 1,
            max = LAST_ADDRESS)
        Map<String, Integer> addresses,
    @Setting(
            doc =
                "By a name of your choice: the IP addresses of masters that stand in for each other. They share their events, and one connection is started at a time.")
        Map<String, List<Subnet>> redundancyGroups,
    @Setting(
            doc =
                "By group or point, such as 'breaker M' or 'breaker M/1': the interrogation group that it answers, in place of its usual one.",
            min = 1,
            max = INTERROGATION_GROUPS)
        Map<String, Integer> interrogationGroups,
    @Setting(doc = "The same for counters, and their counter group.", min = 1, max = COUNTER_GROUPS)
        Map<String, Integer> counterGroups)
    implements Access {

  public static final int LAST_ADDRESS = 0xFF_FFFF;
  public static final int INTERROGATION_GROUPS = 16;
  public static final int COUNTER_GROUPS = 4;

  /** In all redundancy groups together. */
  public static final int LIMIT_GROUPED_ADDRESSES = 128;

  public Iec104Settings {
    Access.check(bind, tls);
    try {
      timeZone = ZoneId.of(timeZone).normalized().getId();
    } catch (DateTimeException e) {
      throw new InvalidSetting(
          "'" + timeZone + "' is no time zone. Write it like UTC, UTC+8 or Europe/Berlin.",
          "time_zone");
    }
    checkRedundancy(redundancyGroups, allow);
  }

  /** With no redundancy groups, and every point in its usual interrogation group. */
  public Iec104Settings(
      Subnet bind,
      int port,
      List<Subnet> allow,
      int maxClients,
      @Nullable TlsSettings tls,
      ControlModel controls,
      int commonAddress,
      String timeZone,
      double idleTimeoutSeconds,
      double ackTimeoutSeconds,
      int window,
      boolean history,
      Map<String, Integer> blocks,
      Map<String, Integer> addresses) {
    this(
        bind,
        port,
        allow,
        maxClients,
        tls,
        controls,
        commonAddress,
        timeZone,
        idleTimeoutSeconds,
        ackTimeoutSeconds,
        window,
        history,
        blocks,
        addresses,
        Map.of(),
        Map.of(),
        Map.of());
  }

  private static void checkRedundancy(Map<String, List<Subnet>> groups, List<Subnet> allow) {
    Set<Subnet> seen = new HashSet<>();
    groups.forEach(
        (name, members) -> {
          String[] place = {"redundancy_groups", name};
          InvalidSetting.unless(
              !members.isEmpty(), "list its masters, like [10.1.8.1, 10.1.8.2].", place);
          for (Subnet member : members) {
            InvalidSetting.unless(
                member.isOneAddress(), member + " is a subnet. List each master's address.", place);
            InvalidSetting.unless(
                seen.add(member), member + " is listed twice. Keep it in one group.", place);
            InvalidSetting.unless(
                allow.isEmpty() || allow.stream().anyMatch(net -> net.contains(member.address())),
                member + " could never connect. Add it to allow, or remove it here.",
                place);
            InvalidSetting.unless(
                seen.size() <= LIMIT_GROUPED_ADDRESSES,
                "the groups have more than " + LIMIT_GROUPED_ADDRESSES + " addresses. Remove some.",
                place);
          }
        });
  }
}
