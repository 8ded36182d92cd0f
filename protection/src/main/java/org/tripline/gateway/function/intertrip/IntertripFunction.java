package org.tripline.gateway.function.intertrip;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.trip.Cause;

/**
 * What the gateways of one line tell each other beside their samples: the intertrip, the statuses
 * of their own ends, and checksums of the settings that they must share.
 *
 * @param own this gateway's message
 * @param localEnds the terminals whose breakers are here
 * @param relayed the message for each input that the others need too, by the input's name
 * @param checksums by what they cover, in the order of the message's numbers
 * @param blockInput while it is on, the others get no samples that they could trip on
 */
public record IntertripFunction(
    ControlBlock own,
    List<Gateway> far,
    List<Integer> localEnds,
    Map<String, ControlBlock> relayed,
    Map<String, Long> checksums,
    String blockInput)
    implements ProtectionFunction {
  /** The poles A, B and C, then "direct": three-pole, and never reclosed. */
  public static final int BOOLEANS = 4;

  static final int DIRECT_MEMBER = 3;
  static final Cause DIFFERENTIAL = new Cause(37, "87IT");
  static final Cause DIRECT = new Cause(38, "85DT");
  static final String SENT = "intertrip sent";
  static final String RECEIVED = "intertrip received";

  /** Another gateway, with its message and the terminals that it has. */
  public record Gateway(String name, ControlBlock message, List<Integer> ends) {}

  @Override
  public Declaration declaration() {
    int zone = Declaration.ZONE;
    Declaration.Builder declared =
        Declaration.of("intertrip", zone)
            .tripsBy(DIFFERENTIAL)
            .tripsBy(DIRECT)
            .output(signal(SENT, "Snd", 1))
            .output(signal(RECEIVED, "Rcv", 2))
            .says(
                "intertrip to and from "
                    + far.stream().map(Gateway::name).collect(Collectors.joining(" and ")));
    far.forEach(
        gateway ->
            declared.hears(
                new Declaration.Link(
                    gateway.name(),
                    gateway.message(),
                    "it has stopped the differential, by its mode or its block input. See its own alarms",
                    "",
                    checksums)));
    return declared.build();
  }

  private static Output signal(String label, String prefix, int number) {
    return Output.signal(
        Declaration.ZONE,
        Output.Kind.STATE,
        label,
        label,
        new Output.Address("Itr" + prefix, "GGIO", "Ind1", "intertrip", number, label));
  }

  @Override
  public Stage build(Wiring wiring) {
    return buildForAll(List.of(this), wiring);
  }

  @Override
  public Stage buildForAll(List<ProtectionFunction> byGroup, Wiring wiring) {
    return new IntertripStage(
        this,
        byGroup.stream()
            .map(
                each ->
                    ((IntertripFunction) each)
                        .checksums.values().stream().mapToLong(Long::longValue).toArray())
            .toArray(long[][]::new),
        wiring);
  }
}
