package org.tripline.gateway.station;

import java.util.stream.Stream;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.reclose.RecloseState;

/**
 * The points of one breaker's auto-reclose.
 *
 * @param obstacle why it is locked out or not ready
 */
public record ReclosePoints(Point close, Point state, Point shot, Point obstacle) {
  public RecloseState stateNow() {
    return Stream.of(RecloseState.values())
        .filter(each -> each.code() == state.value().number())
        .findAny()
        .orElse(RecloseState.NOT_READY);
  }

  public Obstacle obstacleNow() {
    return Stream.of(Obstacle.values())
        .filter(each -> each.code() == obstacle.value().number())
        .findAny()
        .orElse(Obstacle.NONE);
  }

  static ReclosePoints add(DeviceBuilder device, int instance, String name, ControlBlock block) {
    device.group("reclose " + name);
    LogicalNode node = device.node("", "RREC", instance, name);
    ReclosePoints points =
        new ReclosePoints(
            device.status("OpCls", Cdc.ACT, 1, "close"),
            device.status(
                "AutoRecSt",
                Cdc.RECLOSING,
                5,
                "reclose: 1 ready, 2 dead time, 3 successful, 4 reclaim, 10 lockout, 12 not ready"),
            device.status("RecCyc", Cdc.INS, 6, "the shot under way"),
            device.extraStatus("BlkRsn", Cdc.INS, 7, "why it is locked out or not ready"));
    device.goose(
        block,
        Stream.of("general", "phsA", "phsB", "phsC")
            .map(part -> new DataSet.Member(node, node.object("OpCls"), "ST", part))
            .toList());
    return points;
  }
}
