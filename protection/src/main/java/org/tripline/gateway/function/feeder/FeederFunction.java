package org.tripline.gateway.function.feeder;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.function.overcurrent.OvercurrentFunction;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.feeder.SchemeSettings;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;

/**
 * This gateway's part of a feeder's directional blocking scheme (67). Relays have their numbers in
 * the whole feeder.
 *
 * @param local one for each of the zone's terminals
 * @param toPeers null unless the feeder is shared
 */
public record FeederFunction(
    SchemeSettings settings,
    Sampling sampling,
    List<Relay> local,
    List<Gateway> peers,
    @Nullable ControlBlock toPeers)
    implements ProtectionFunction {
  static final String FORWARD = "forward";
  static final String BLOCKING = "blocking";
  static final String FALLBACK = ". Until then, time-graded overcurrent stands in";

  /**
   * One of this gateway's relays.
   *
   * @param head for a tail, the head of its section; else −1
   */
  public record Relay(int number, int head) {}

  /** Another gateway, with its message and its relays. */
  public record Gateway(String name, ControlBlock block, List<Integer> relays) {}

  @Override
  public Declaration declaration() {
    Cause directional = Element.DIRECTIONAL.cause();
    Declaration.Builder declared =
        Declaration.of("blocking scheme", Declaration.ZONE)
            .tripsBy(directional)
            .tripsBy(Element.TRANSFER.cause());
    for (int terminal = 0; terminal < local.size(); terminal++) {
      if (local.get(terminal).number() != 0) {
        declared.output(
            Output.tripped(
                terminal, Output.Kind.TRIPPED, OvercurrentFunction.OPERATE, List.of(directional)));
      } else if (settings.voltageReference()) {
        declared.readsVoltagesAt(terminal);
      }
      declared
          .output(
              Output.signal(
                  terminal,
                  Output.Kind.FORWARD,
                  FORWARD,
                  "forward element",
                  new Output.Address("", "RDIR", "Dir", "breaker", 13, "forward fault")))
          .output(Output.decision(terminal, BLOCKING, "blocking signal"));
      FeederGauges.declare(declared, terminal, settings);
      declared.shows(
          new Parameter.Node(terminal, "", "RDIR")
              .analog("BlkValA", settings.phaseAmps(), "A", "phase pickup"));
    }
    for (Gateway peer : peers) {
      declared.hears(
          new Declaration.Link(
              peer.name(),
              peer.block(),
              "its scheme is blocked, or has no global clock. See its own alarms",
              FALLBACK,
              Map.of()));
    }
    if (toPeers != null) {
      declared.sends(toPeers);
    }
    return declared.build();
  }

  @Override
  public Stage build(Wiring wiring) {
    return new FeederStage(this, wiring);
  }
}
