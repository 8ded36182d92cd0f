package org.tripline.gateway.station;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.settings.Commanding;
import org.tripline.gateway.settings.MmsSettings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;

/**
 * The points of one breaker's control.
 *
 * @param position that of its XCBR, which its CSWI shows too, and which takes the commands
 * @param reason what came of the last command
 * @param release null without a check of the voltages
 */
public record ControlPoints(
    String zone,
    String breaker,
    Commanding settings,
    Point position,
    Point selected,
    Point opening,
    Point closing,
    Point local,
    Point reason,
    Point enableOpen,
    Point enableClose,
    @Nullable Point release) {
  private static final int SBO_WITH_ENHANCED_SECURITY = 4;

  /** Those of a zone's breakers that take commands, by their position. */
  static Map<Point, ControlPoints> add(
      DeviceBuilder device, ZonePlan plan, ZonePoints zone, @Nullable MmsSettings mms) {
    Map<Point, ControlPoints> all = new LinkedHashMap<>();
    for (int i = 0; i < plan.ownTerminals().size(); i++) {
      Point position = zone.terminals().get(i).position();
      if (position != null && plan.terminals().get(i).commands() != null) {
        all.put(
            position,
            add(device, plan, i + 1, position, mms != null && mms.controls() != ControlModel.OFF));
      }
    }
    return all;
  }

  private static ControlPoints add(
      DeviceBuilder device, ZonePlan plan, int instance, Point position, boolean byMms) {
    Terminal terminal = plan.terminals().get(instance - 1);
    String name = terminal.name();
    Commanding settings = Objects.requireNonNull(terminal.commanding());
    device.group("control " + name);
    LogicalNode node = device.node("", "CSWI", instance, name);
    device.commanded(
        "Pos",
        position,
        Map.of(
            "ctlModel",
            byMms ? SBO_WITH_ENHANCED_SECURITY : 0,
            "sboTimeout",
            Math.round(settings.selectSeconds() * 1e3),
            "operTimeout",
            Math.round(settings.longestSeconds() * 1e3)));
    Point selected = device.part("Pos.stSeld", 1, "a client has selected the breaker");
    Point opening = device.status("OpOpn", Cdc.OPERATE, 2, "an open has been sent");
    Point closing = device.status("OpCls", Cdc.OPERATE, 3, "a close has been sent");
    Point local = device.status("Loc", Cdc.SPS, 4, "under local control");
    Point reason =
        device.extraStatus("CmdRsn", Cdc.INS, 5, "why the last command was refused or failed");
    device.goose(
        Objects.requireNonNull(terminal.commands()),
        Stream.of("OpOpn", "OpCls")
            .map(object -> new DataSet.Member(node, node.object(object), "ST", "general"))
            .toList());
    device.node("", "CILO", instance, name);
    Point enableOpen = device.status("EnaOpn", Cdc.SPS, 6, "the interlock allows an open");
    Point enableClose = device.status("EnaCls", Cdc.SPS, 7, "the interlock allows a close");
    Point release = null;
    if (settings.checksVoltages()) {
      device.node("Ctl", "RSYN", instance, name);
      release = device.status("Rel", Cdc.SPS, 8, "the voltages have released the commanded close");
    }
    return new ControlPoints(
        plan.name(),
        name,
        settings,
        position,
        selected,
        opening,
        closing,
        local,
        reason,
        enableOpen,
        enableClose,
        release);
  }

  /** The points that show a command, while none is selected or under way. */
  Map<Point, Number> atRest() {
    Map<Point, Number> numbers = new LinkedHashMap<>();
    Stream.of(selected, opening, closing, release)
        .filter(Objects::nonNull)
        .forEach(point -> numbers.put(point, 0));
    return numbers;
  }
}
