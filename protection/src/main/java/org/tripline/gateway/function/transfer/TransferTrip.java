package org.tripline.gateway.function.transfer;

import java.util.stream.IntStream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/** Trips all of a zone's breakers three-pole while another device's status is on (85). */
public record TransferTrip(String inputName, GooseStatus status, int terminals)
    implements ProtectionFunction {
  private static final Cause CAUSE = Element.TRANSFER.cause();

  @Override
  public Declaration declaration() {
    return Declaration.of("transfer trip", Declaration.ZONE)
        .input(inputName, status)
        .tripsBy(CAUSE)
        .says("85 trips three-pole while its input is on")
        .build();
  }

  @Override
  public Stage build(Wiring wiring) {
    Input input = wiring.input(inputName);
    Wiring.TripCircuit[] breakers =
        IntStream.range(0, terminals).mapToObj(wiring::breaker).toArray(Wiring.TripCircuit[]::new);
    return new Stage() {
      @Override
      public void step(AlignedSample sample, Signals io) {
        react(io);
      }

      @Override
      public void react(Signals io) {
        if (input.isOn(io)) {
          for (Wiring.TripCircuit breaker : breakers) {
            breaker.demand(Poles.ALL, CAUSE);
          }
        }
      }
    };
  }
}
