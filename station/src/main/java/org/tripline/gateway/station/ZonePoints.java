package org.tripline.gateway.station;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.ControlBlock;

/**
 * The points of one zone.
 *
 * @param line null unless it is a line
 * @param terminals its own; those that it borrows have theirs in their own zones
 * @param outputs those that its functions declare
 * @param measurands likewise
 */
public record ZonePoints(
    Point health,
    Point trigger,
    Point recordMade,
    Point recordNumber,
    @Nullable LinePoints line,
    List<TerminalPoints> terminals,
    List<OutputPoint> outputs,
    List<MeasurandPoints> measurands) {

  public ZonePoints(
      Point health,
      Point trigger,
      Point recordMade,
      Point recordNumber,
      @Nullable LinePoints line,
      List<TerminalPoints> terminals) {
    this(health, trigger, recordMade, recordNumber, line, terminals, List.of(), List.of());
  }

  /** Its LLN0 has been started. */
  static ZonePoints add(DeviceBuilder device, ZonePlan plan) {
    Point health =
        device.status(
            "Health", Cdc.HEALTH, 1, "health: 1 protected, 2 protected less well, 3 not protected");
    device.node("", "RDRE", 1, plan.name());
    Point trigger = device.status("RcdTrg", Cdc.SPC, 2, "trigger a record");
    Point made =
        device.status("RcdMade", Cdc.SPS, 3, "the last record that was triggered is on disk");
    Point number = device.status("FltNum", Cdc.INS, 4, "how many records have been made");
    FunctionPoints functions = new FunctionPoints(device, plan);
    functions.add(Declaration.ZONE);
    LinePoints line = plan.lineKm().isPresent() ? LinePoints.add(device, plan, functions) : null;
    List<TerminalPoints> terminals = new ArrayList<>();
    for (int at = 0; at < plan.terminals().size(); at++) {
      Terminal terminal = plan.terminals().get(at);
      if (terminal.isBorrowed()) {
        functions.add(at);
      } else {
        terminals.add(TerminalPoints.add(device, at + 1, terminal, functions));
      }
    }
    plan.declarations()
        .forEach(
            function ->
                function
                    .sends()
                    .forEach(block -> addSchemeMessage(device, function.terminal(), block)));
    return new ZonePoints(
        health, trigger, made, number, line, terminals, functions.all(), functions.measurands());
  }

  private static void addSchemeMessage(DeviceBuilder device, int terminal, ControlBlock block) {
    LogicalNode node =
        device.node("Sch", "GGIO", Math.max(0, terminal) + 1, "the message to the other gateways");
    IntStream.rangeClosed(1, block.booleans()).forEach(n -> device.gooseOnly("Ind" + n, Cdc.SPS));
    IntStream.rangeClosed(1, block.numbers()).forEach(n -> device.gooseOnly("IntIn" + n, Cdc.INS));
    device.goose(
        block,
        node.objects().stream()
            .skip(1)
            .map(object -> new DataSet.Member(node, object, "ST", "stVal"))
            .toList());
  }
}
