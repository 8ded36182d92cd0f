package org.tripline.logic.transformer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tripline.logic.line.FaultType;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

class InsideFaultTest {
  @Test
  void aSaturatedCtDoesNotTurnAFaultAtTheDeltaIntoAnEarthFault() {
    TransformerSettings settings =
        new TransformerSettings(
            VectorGroup.parse("YNd1"),
            List.of(1.0, 1.0),
            0.1,
            10,
            0.25,
            0.3,
            9,
            0.05,
            true,
            List.of());
    Triple volts =
        Triple.ofSequences(new Complex[] {Complex.ZERO, Complex.ONE, Complex.ZERO}, false);
    Triple none = volts.times(Complex.ZERO);
    // Phase B should read twice the others.
    Triple amps = new Triple(new Complex(3.5, 0), new Complex(-5, 0), new Complex(3.5, 0), false);
    InsideFault fault =
        InsideFault.of(
            settings,
            List.of(
                new InsideFault.Measured(amps, volts, 1.1),
                new InsideFault.Measured(none, none, 1)),
            List.of());
    assertThat(fault.candidates()).containsExactly(new InsideFault.Candidate(1, FaultType.BC));
  }
}
