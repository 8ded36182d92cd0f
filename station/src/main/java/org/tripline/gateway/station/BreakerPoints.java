package org.tripline.gateway.station;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.goose.ControlBlock;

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
    Point overcurrentOperate,
    @Nullable Point start) {
  /** With no general start. */
  public BreakerPoints(
      Point trip,
      Point operate,
      Point element,
      Point failure,
      Point overcurrentStart,
      Point overcurrentOperate) {
    this(trip, operate, element, failure, overcurrentStart, overcurrentOperate, null);
  }

  static BreakerPoints add(
      DeviceBuilder device,
      int instance,
      String name,
      ControlBlock block,
      FunctionPoints functions) {
    LogicalNode conditioning = device.node("", "PTRC", instance, name);
    Point trip = device.status("Tr", Cdc.ACT, 1, "trip");
    Point operate = device.status("Op", Cdc.ACT, 5, "operate, also while blocked");
    Point element =
        device.extraStatus(
            "TrElm",
            Cdc.INS,
            9,
            "element of the last trip: "
                + device.causes().stream()
                    .map(cause -> cause.number() + " " + cause.code())
                    .collect(Collectors.joining(", ")));
    Point start = device.apart(() -> device.status("Str", Cdc.START, 70, "general start"));
    LogicalNode supervision = device.node("", "RBRF", instance, name);
    Point failure = device.status("OpEx", Cdc.OPERATE, 10, "breaker failure");
    functions.add(instance - 1);
    BreakerPoints points =
        new BreakerPoints(
            trip,
            operate,
            element,
            failure,
            functions.get("PTOC" + instance + ".Str"),
            functions.get("PTOC" + instance + ".Op"),
            start);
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
