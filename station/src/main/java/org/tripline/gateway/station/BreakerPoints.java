package org.tripline.gateway.station;

import java.util.stream.Stream;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.trip.Element;

/**
 * The points of one breaker's trip.
 *
 * @param operate the decision, which a blocked mode keeps from becoming the trip
 */
public record BreakerPoints(
    Point trip,
    Point operate,
    Point element,
    Point failure,
    Point overcurrentStart,
    Point overcurrentOperate) {
  static BreakerPoints add(DeviceBuilder device, int instance, String name, ControlBlock block) {
    LogicalNode conditioning = device.node("", "PTRC", instance, name);
    Point trip = device.status("Tr", Cdc.ACT, 1, "trip");
    Point operate = device.status("Op", Cdc.ACT, 5, "operate, also while blocked");
    Point element =
        device.extraStatus(
            "TrElm",
            Cdc.INS,
            9,
            "element of the last trip: " + Codes.list(Element.values(), Element::code));
    LogicalNode supervision = device.node("", "RBRF", instance, name);
    Point failure = device.status("OpEx", Cdc.OPERATE, 10, "breaker failure");
    device.node("", "PTOC", instance, name);
    BreakerPoints points =
        new BreakerPoints(
            trip,
            operate,
            element,
            failure,
            device.status("Str", Cdc.START, 11, "overcurrent start"),
            device.status("Op", Cdc.OPERATE, 12, "overcurrent operate"));
    device.goose(
        block,
        Stream.concat(
                Stream.of("general", "phsA", "phsB", "phsC")
                    .map(
                        part ->
                            new DataSet.Member(
                                conditioning, conditioning.object("Tr"), "ST", part)),
                Stream.of(
                    new DataSet.Member(supervision, supervision.object("OpEx"), "ST", "general")))
            .toList());
    return points;
  }
}
