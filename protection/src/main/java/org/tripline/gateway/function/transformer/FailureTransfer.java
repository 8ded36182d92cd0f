package org.tripline.gateway.function.transformer;

import java.util.Objects;
import java.util.stream.IntStream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.trip.Cause;
import org.tripline.sv.AlignedSample;

/**
 * Trips a transformer from all sides when one of its breakers has failed, since the others feed
 * that breaker's current. It needs no sample, so it works while the differential is blocked.
 */
public record FailureTransfer(int windings) implements ProtectionFunction {
  private static final Cause CAUSE = new Cause(54, "50BF-T");
  private static final String OPERATE = "50BF operate";

  @Override
  public Declaration declaration() {
    return Declaration.of("transformer breaker failure", Declaration.ZONE)
        .output(
            Output.signal(
                Declaration.ZONE,
                Output.Kind.OPERATE,
                OPERATE,
                "50BF",
                new Output.Address(
                    "", "RBRF", "OpEx", "zone", 50, "a breaker has failed, and all are tripped")))
        .tripsBy(CAUSE)
        .says("the failure of one of its breakers trips the others")
        .build();
  }

  @Override
  public Stage build(Wiring wiring) {
    Wiring.TripCircuit[] breakers =
        IntStream.range(0, windings)
            .mapToObj(winding -> Objects.requireNonNull(wiring.breaker(winding)))
            .toArray(Wiring.TripCircuit[]::new);
    int operate = wiring.output(Declaration.ZONE, OPERATE);
    return new Stage() {
      @Override
      public void step(AlignedSample sample, Signals io) {}

      @Override
      public void react(Signals io) {
        boolean failed = false;
        for (Wiring.TripCircuit breaker : breakers) {
          failed |= breaker.failed();
        }
        for (Wiring.TripCircuit breaker : breakers) {
          if (failed && !breaker.failed()) {
            breaker.demandFinal(CAUSE);
          }
        }
        io.set(operate, failed);
      }
    };
  }
}
