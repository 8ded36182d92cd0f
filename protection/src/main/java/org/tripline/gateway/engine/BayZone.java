package org.tripline.gateway.engine;

import org.tripline.gateway.settings.ZonePlan;
import org.tripline.sv.AlignedSample;

/** One bay. Its breaker's overcurrent is all its protection. */
final class BayZone extends Zone {
  private final EndInputs inputs;

  BayZone(ZonePlan plan, Outputs outputs) {
    super(plan, outputs);
    Channels channels = new Channels(plan);
    inputs = new EndInputs(plan.terminals().get(0), false, channels);
    subscribe(channels, 0, false, this::step);
  }

  @Override
  void inspect(Alarms alarms) {
    super.inspect(alarms);
    boolean protects = breakers[0] != null;
    alarms.set(
        plan.title(),
        armed()
            ? null
            : (protects ? "overcurrent blocked" : "not measured")
                + ": its currents are missing or invalid",
        protects ? "protected" : "measured");
  }

  private void step(AlignedSample sample) {
    BreakerOutput breaker = breakers[0];
    finish(
        sample,
        breaker == null
            ? !Double.isNaN(
                inputs.amps(sample, 0) + inputs.amps(sample, 1) + inputs.amps(sample, 2))
            : breaker.overcurrentArmed());
  }
}
