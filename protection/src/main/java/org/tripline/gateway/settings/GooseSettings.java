package org.tripline.gateway.settings;

import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.goose.ControlBlock;

/** How a GOOSE message, such as a breaker's trip, is published. */
public record GooseSettings(
    @Setting(doc = "Its goID; by default the breaker's name and '-trip'.") @Nullable String goId,
    @Setting(
            doc = "Its APPID; by default 0x8000 plus the breaker's number in this file.",
            min = 0,
            max = 0xFFFF)
        @Nullable Integer appid,
    @Setting(doc = "Its destination; by default 01-0C-CD-01-00-00 plus the breaker's number.")
        @Nullable MacAddress mac,
    @Setting(
            doc = "Its VLAN, in decimal; 0 sends the priority alone.",
            orElse = "0",
            min = 0,
            max = 4094)
        int vlan,
    @Setting(doc = "Its VLAN priority.", orElse = "4", min = 0, max = 7) int priority,
    @Setting(doc = "Its confRev.", orElse = "1", min = 1, max = 0xFFFF_FFFFL) long confRev,
    @Setting(
            doc = "The longest gap between frames.",
            unit = Unit.SECONDS,
            orElse = "1 s",
            min = 0.01,
            max = 60)
        double heartbeatSeconds) {
  /** smpCnt and the reference angle. */
  public static final int SCHEME_NUMBERS = 2;

  static final GooseSettings DEFAULTS = new GooseSettings(null, null, null, 0, 4, 1, 1);

  /** Scheme messages are numbered from here, above the trips. */
  private static final int FIRST_SCHEME = 0x1C0;

  /** Close messages are numbered from here, between the two. */
  private static final int FIRST_CLOSE = 0x100;

  /** Rules' messages are numbered from here, above the schemes'. */
  private static final int FIRST_RULE = 0x1E0;

  /** Command messages are numbered from here, up to the schemes'. */
  private static final int FIRST_COMMAND = 0x180;

  private static final long FIRST_MAC = 0x01_0C_CD_01_00_00L;
  private static final int FIRST_TRIP_APPID = 0x8000;

  /** Tr general, phsA, phsB, phsC, and breaker failure. */
  private static final int BOOLEANS = 5;

  /** OpCls general, phsA, phsB and phsC. */
  private static final int CLOSE_BOOLEANS = 4;

  public GooseSettings {
    InvalidSetting.unless(
        goId == null || goId.matches("[ -~]{1,129}"),
        "use 1 to 129 plain ASCII characters.",
        "go_id");
    InvalidSetting.unless(
        mac == null || mac.isMulticast(),
        "must be a multicast address, such as 01-0C-CD-01-00-01.",
        "mac");
  }

  public String goId(String breaker) {
    return goId == null ? breaker + "-trip" : goId;
  }

  /** The breaker's number counts from 1 through the whole file. */
  public ControlBlock block(String logicalDevice, String breaker, int number) {
    return new ControlBlock(
        logicalDevice + "/LLN0$GO$" + breaker + "_trip",
        logicalDevice + "/LLN0$" + breaker + "_trip",
        goId(breaker),
        confRev,
        destination(number),
        BOOLEANS,
        0,
        Math.round(heartbeatSeconds * 1e9));
  }

  String closeGoId(String breaker) {
    return goId == null ? breaker + "-close" : goId;
  }

  ControlBlock closeBlock(String logicalDevice, String breaker, int number) {
    return new ControlBlock(
        logicalDevice + "/LLN0$GO$" + breaker + "_close",
        logicalDevice + "/LLN0$" + breaker + "_close",
        closeGoId(breaker),
        confRev,
        destination(FIRST_CLOSE + number),
        CLOSE_BOOLEANS,
        0,
        Math.round(heartbeatSeconds * 1e9));
  }

  String commandGoId(String breaker) {
    return goId == null ? breaker + "-control" : goId;
  }

  /** Whether a breaker of that number has an address for its commands that nothing else takes. */
  boolean hasCommandAddress(int number) {
    return FIRST_COMMAND + number <= FIRST_SCHEME || (appid != null && mac != null);
  }

  /** Its members are OpOpn and OpCls. */
  ControlBlock commandBlock(String logicalDevice, String breaker, int number) {
    return new ControlBlock(
        logicalDevice + "/LLN0$GO$" + breaker + "_ctl",
        logicalDevice + "/LLN0$" + breaker + "_ctl",
        commandGoId(breaker),
        confRev,
        destination(FIRST_COMMAND + number),
        2,
        0,
        Math.round(heartbeatSeconds * 1e9));
  }

  /** The message of one gateway, numbered from 1, to the others that share its feeder. */
  ControlBlock schemeBlock(String logicalDevice, int number, long topologyRevision, int booleans) {
    return new ControlBlock(
        logicalDevice + "/LLN0$GO$scheme",
        logicalDevice + "/LLN0$scheme",
        goId == null ? logicalDevice + "-scheme" : goId,
        topologyRevision,
        destination(FIRST_SCHEME + number),
        booleans,
        SCHEME_NUMBERS,
        Math.round(heartbeatSeconds * 1e9));
  }

  /** The message of a rule of the user logic, numbered from 0. */
  ControlBlock ruleBlock(String logicalDevice, String rule, int number) {
    return new ControlBlock(
        logicalDevice + "/LLN0$GO$" + rule + "_rule",
        logicalDevice + "/LLN0$" + rule + "_rule",
        goId == null ? rule : goId,
        confRev,
        destination(FIRST_RULE + number),
        1,
        0,
        Math.round(heartbeatSeconds * 1e9));
  }

  private Destination destination(int number) {
    return new Destination(
        mac == null ? new MacAddress(FIRST_MAC + number) : mac,
        appid == null ? FIRST_TRIP_APPID + number : appid,
        vlan,
        priority);
  }
}
