package org.tripline.logic.line;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;

/** What a fault was. It is complete when handed over, and may then be read on any thread. */
@SuppressWarnings("EnumOrdinal") // an array by element, since a map would box
public final class FaultReport {
  private final LineSettings settings;
  private final Sampling sampling;
  private final FaultType type;
  private final MeanPhasors mean;
  private final boolean[] reactorOut;
  private final int[] samplesAgo;
  private final boolean locatable;

  FaultReport(
      LineSettings settings,
      Sampling sampling,
      FaultType type,
      MeanPhasors mean,
      boolean[] reactorOut,
      int[] samplesAgo,
      boolean locatable) {
    this.settings = settings;
    this.sampling = sampling;
    this.type = type;
    this.reactorOut = reactorOut.clone();
    this.samplesAgo = samplesAgo.clone();
    this.locatable = locatable;
    this.mean = mean;
  }

  public FaultType type() {
    return type;
  }

  /** The fraction of the line from its first end; empty without line data and voltages. */
  public OptionalDouble location() {
    double place =
        locatable
            ? new FaultLocator(settings, mean.corrected(), reactorOut, mean.hertz(), sampling)
                .locate()
            : Double.NaN;
    return Double.isNaN(place) ? OptionalDouble.empty() : OptionalDouble.of(place);
  }

  /** The RMS current at an end. */
  public double amps(int end, int phase) {
    return mean.corrected()[LineSignals.CURRENTS + 3 * end + phase].abs();
  }

  /** The elements that operated, each with how long before this report it first did. */
  public Map<Element, Double> secondsSinceOperating() {
    Map<Element, Double> times = new EnumMap<>(Element.class);
    for (Element element : Element.values()) {
      if (samplesAgo[element.ordinal()] >= 0) {
        times.put(element, samplesAgo[element.ordinal()] / sampling.perSecond());
      }
    }
    return times;
  }
}
