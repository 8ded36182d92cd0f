package org.tripline.gateway.engine;

import java.util.function.DoubleSupplier;
import org.tripline.gateway.settings.Polarity;
import org.tripline.gateway.settings.SingleCurrent;
import org.tripline.sv.AlignedSample;

/** Where one single current is in a group's aligned samples, and its newest value. */
final class SingleInput implements DoubleSupplier {
  private final int input;
  private final int sign;
  private double amps = Double.NaN;

  /** Adds its channel to the group's. */
  SingleInput(SingleCurrent single, Channels channels) {
    input = channels.use(single.streamName(), Polarity.channel(single.channel()));
    sign = Polarity.sign(single.channel());
  }

  void read(AlignedSample from) {
    amps = from.overRange(input) ? Double.NaN : sign * from.atLeast(input);
  }

  @Override
  public double getAsDouble() {
    return amps;
  }
}
